"""A matplotlib window for the graphics screen."""

import os
import re
import sys
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from hpbasic.graphics.picture import Picture, Screen

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_WIDTH_INCHES = 7.68
_BETWEEN_LOOKS = 0.04  # seconds


class PlotWindow:
    def __init__(self, figure: "Figure", press: Callable[[int], None]) -> None:
        self.figure = figure
        self.press = press
        self.is_open = True
        self._due = 0.0
        figure.canvas.mpl_connect("close_event", self._closed)
        figure.canvas.mpl_connect("key_press_event", self._key)

    def show(self, picture: Picture) -> None:
        from hpbasic.graphics.figure import figure

        figure(picture, onto=self.figure)
        self.figure.canvas.draw()
        self.figure.canvas.flush_events()

    def attend(self) -> None:
        """Let it answer the mouse and the window manager."""
        if self.is_open and time.monotonic() >= self._due:
            self.figure.canvas.flush_events()
            self._due = time.monotonic() + _BETWEEN_LOOKS

    def _closed(self, event: Any) -> None:
        self.is_open = False

    def _key(self, event: Any) -> None:
        if found := re.fullmatch("f([0-9]+)", event.key or ""):
            self.press(int(found[1]))


def open_window(screen: Screen, title: str, press: Callable[[int], None]) -> PlotWindow | None:
    """None where there is no display, or matplotlib has no way to use it."""
    is_local_desktop = sys.platform in ("darwin", "win32") and "SSH_CONNECTION" not in os.environ
    if not (is_local_desktop or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        return None
    try:
        from matplotlib import pyplot

        with pyplot.rc_context({"figure.raise_window": False}):  # typing stays in the terminal
            size = _WIDTH_INCHES, _WIDTH_INCHES * screen.height / screen.width
            figure = pyplot.figure(f"{title} graphics", figsize=size)
            if not figure.canvas.required_interactive_framework:
                pyplot.close(figure)
                return None
            figure.show()
    except Exception:  # each toolkit has its own way of saying that the display is not there
        return None
    return PlotWindow(figure, press)
