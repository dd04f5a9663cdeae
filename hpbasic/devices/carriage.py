"""The line that PRINT, DISP or LABEL is building. Text here is in the machine's characters."""

from abc import ABC, abstractmethod
from collections.abc import Callable


class Carriage(ABC):
    """Gathers text into lines of at most `width` characters, and gives each finished one to `sink`."""

    def __init__(self, sink: Callable[[str], None], width: int) -> None:
        self.sink = sink
        self.width = width
        self.held = ""
        # Whether this statement has yet to print an item or finish a line.
        self.untouched = True
        # For the control codes that act on the device, where the machine has any.
        self.on_bell: Callable[[], None] = lambda: None
        self.on_page: Callable[[], None] = lambda: None

    @abstractmethod
    def put(self, text: str) -> None:
        """Add text, running on to further lines as need be."""

    @abstractmethod
    def item(self, text: str, separator: str) -> None:
        """Add an item of a list, on a new line if it does not fit, and act on what follows it."""

    @abstractmethod
    def tab(self, column: int) -> None:
        """Go to a column, counted from 1; on the next line if it is already passed."""

    @abstractmethod
    def end_statement(self) -> None:
        """End the line, as a statement without a trailing separator does."""

    def space(self, count: int) -> None:
        """Add blanks, or start a new line if they do not fit."""
        if len(self.held) + count > self.width:
            self.new_line()
        else:
            self.put(" " * count)

    def new_line(self) -> None:
        self.untouched = False
        self.sink(self.take_held())

    def end_held_line(self) -> None:
        if self.held:
            self.new_line()

    def put_above(self, text: str) -> None:
        """Print a line of its own ahead of the one being built."""
        self.sink(text)

    def take_held(self) -> str:
        """Remove and return the unfinished line."""
        held, self.held = self.held, ""
        return held


class Hp85Carriage(Carriage):
    """A line ends the moment it is full. The only control code is a carriage return that stands alone."""

    ZONE = 21

    def put(self, text: str) -> None:
        if text == "\r":
            self.end_statement()
            return
        line, width = self.held + text, self.width
        full = len(line) - len(line) % width
        self.held = line[full:]
        if full:
            self.untouched = False
            for start in range(0, full, width):
                self.sink(line[start : start + width])

    def item(self, text: str, separator: str) -> None:
        if len(self.held) + len(text) > self.width:
            self.end_held_line()
        self.put(text)
        self.untouched = False
        # The last item of a statement is treated as if a comma followed it.
        if separator != ";" and text != "\r":
            column = len(self.held)
            if column % self.ZONE or not text:
                self.put(" " * min(self.ZONE - column % self.ZONE, self.width - column))

    def tab(self, column: int) -> None:
        before = (column - 1) % self.width
        if before < len(self.held):
            self.new_line()
        self.held = self.held.ljust(before)

    def end_statement(self) -> None:
        if self.held or self.untouched:
            self.new_line()
