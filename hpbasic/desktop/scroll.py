"""Finished lines, on their way to the terminal's own scrollback above the prompt."""

from collections import deque
from threading import Condition

from prompt_toolkit.application import Application
from prompt_toolkit.formatted_text import StyleAndTextTuples, fragment_list_width

_MOST_WAITING = 2000  # lines; beyond that, a program waits for the terminal


class Scroll:
    """It counts the rows in use, so that the bars can stand at the bottom without asking the terminal."""

    def __init__(self) -> None:
        self._waiting: deque[StyleAndTextTuples | None] = deque()  # None starts a fresh screen
        self._room = Condition()
        self.rows_used = 0
        self._rows_before = 0  # of the terminal, when it was last drawn

    def add(self, line: StyleAndTextTuples | None) -> None:
        with self._room:
            self._room.wait_for(lambda: len(self._waiting) < _MOST_WAITING, 1)
            self._waiting.append(line)

    def write(self, app: Application[None]) -> None:
        """On the screen's thread, just before it draws."""
        rows, columns = app.output.get_size()
        if drawn := app.renderer.last_rendered_screen:
            self.rows_used = max(0, min(self.rows_used, min(rows, self._rows_before) - drawn.height))
        self._rows_before = rows
        with self._room:
            lines, self._waiting = self._waiting, deque()
            self._room.notify_all()
        if not lines:
            return
        app.renderer.erase()
        fragments: StyleAndTextTuples = []
        for line in lines:
            if line is None:
                # What is on the screen is scrolled away, not wiped, so that it can still be read.
                app.print_text([*fragments, ("", "\n" * (rows - 1))])
                app.output.cursor_goto(1, 1)
                fragments, self.rows_used = [], 0
            else:
                fragments += [*line, ("", "\n")]
                height = max(1, -(-fragment_list_width(line) // max(1, columns)))
                self.rows_used = min(self.rows_used + height, rows - 1)
        app.print_text(fragments)
