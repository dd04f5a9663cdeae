"""Shows the graphics screen as it changes: in a window if there can be one, or else in the terminal."""

import time
from collections.abc import Callable
from functools import cached_property

from hpbasic.desktop.window import PlotWindow, open_window
from hpbasic.library.graphics import Graphics

_PAUSE_FOR_DRAWING = 4  # times as long as a redraw took, so that the program keeps most of the time


class Pictures:
    def __init__(
        self,
        graphics: Graphics,
        room: Callable[[], tuple[int, int]],
        write: Callable[[str], None],
        press: Callable[[int], None],
    ) -> None:
        """`room` gives the rows and columns for a picture, and `press` takes a soft key from the window."""
        self.graphics = graphics
        self.room = room
        self.write = write
        self.press = press
        self._left: int | None = graphics.revision  # the one that was last left for good
        self._drawn: int | None = None
        self._text = ""
        self._due = 0.0
        self._was_visible = self._has_drawn = False

    def begin(self) -> None:
        """A command starts. A window that was closed may open again."""
        self._was_visible = self.graphics.visible
        if self._has_drawn and self._window and not self._window.is_open:
            del self._window
            self._drawn = None

    def live(self) -> str:
        """What to show below the text while a program runs."""
        if not self._is_new():
            return ""
        if time.monotonic() >= self._due:
            self._draw()
        return self._text if self.graphics.visible else ""

    def settle(self) -> None:
        """The program waits for somebody, who should see even a picture that text has replaced."""
        if not self.graphics.visible:
            self.leave_behind()
        elif self._is_new():
            self._draw()

    def leave_behind(self) -> None:
        if self._is_new():
            self._draw()
            self._left = self.graphics.revision
            for line in self._text.splitlines():
                self.write(line)

    def attend_window(self) -> None:
        if self._has_drawn and self._window:
            self._window.attend()

    def _is_new(self) -> bool:
        if self.graphics.visible and not self._was_visible:
            self._left = self._drawn = None
        self._was_visible = self.graphics.visible
        return self.graphics.revision != self._left

    def _draw(self) -> None:
        graphics = self.graphics
        if graphics.revision == self._drawn or (graphics.crt.is_blank and not self._has_drawn):
            return
        window, self._has_drawn = self._window, True
        started, self._drawn, self._text = time.monotonic(), graphics.revision, ""
        if window and window.is_open:
            window.show(graphics.picture())
        elif not graphics.crt.is_blank:
            from hpbasic.desktop.braille import in_braille

            self._text = in_braille(graphics.picture(), *self.room())
        now = time.monotonic()
        self._due = now + _PAUSE_FOR_DRAWING * (now - started)

    @cached_property
    def _window(self) -> PlotWindow | None:
        return open_window(self.graphics.crt.screen, self.graphics.computer.machine.title, self.press)
