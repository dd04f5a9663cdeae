"""The line that PRINT, DISP or LABEL is building. Text here is in the machine's characters."""

from abc import ABC, abstractmethod
from collections.abc import Callable


class Surroundings:
    """What a line can affect besides itself. Here, nothing."""

    def is_paper(self) -> bool:
        return False

    def bell(self) -> None:
        """BEL was sent."""

    def form_feed(self) -> None:
        """FF was sent."""

    def overrun(self) -> None:
        """A blank was stored just past the end of the HP-85's line buffer."""


class Carriage(ABC):
    """Gathers text into lines of at most `width` characters, and gives each finished one to `sink`."""

    def __init__(self, sink: Callable[[str], None], width: int) -> None:
        self.sink = sink
        self.width = width
        self.held = ""
        # Whether this statement has yet to print an item or finish a line.
        self.untouched = True
        self.surroundings = Surroundings()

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

    @property
    def room(self) -> int:
        """How many more characters fit on this line."""
        return self.width - len(self.held)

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
    BUFFER = 32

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
            into_zone = len(self.held) % self.ZONE
            if into_zone or not text:
                self._pad(self.ZONE - into_zone)

    def tab(self, column: int) -> None:
        before = (column - 1) % self.width
        if before < len(self.held):
            self.new_line()
        self.held = self.held.ljust(before)

    def end_statement(self) -> None:
        if self.held or self.untouched:
            self.new_line()

    def _pad(self, blanks: int) -> None:
        if len(self.held) + blanks < self.width:
            self.held += " " * blanks
            return
        if self.width == self.BUFFER:
            self.surroundings.overrun()
        self.held = self.held.ljust(self.width)
        self.new_line()
