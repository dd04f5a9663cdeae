"""The outside world as a running program meets it. The command line, desktop and API each supply one."""

from collections.abc import Mapping
from enum import Enum
from typing import NamedTuple


class Device(Enum):
    PRINTER = "printer"
    DISPLAY = "display"


class Report(NamedTuple):
    """An error or a warning, as the machine gave it and in plain words."""

    is_warning: bool
    number: int
    line: int | None  # None for a statement typed at the keyboard
    message: str  # "Error 10 on line 70 : SQR(-)"
    cause: str


class Console:
    """A console with nobody at it, which discards output. All text is printable Unicode."""

    def write_line(self, device: Device, text: str) -> None:
        """Take a finished line."""

    def clear_display(self) -> None:
        """Blank the text screen."""

    def show_key_labels(self, labels: Mapping[int, str]) -> None:
        """Show what the soft keys do, by key number."""

    def report(self, report: Report) -> None:
        """Take a warning, or an error after which the program goes on."""

    def read_line(self, prompt: str) -> str | None:
        """Show the prompt and the reply to INPUT. None means that no reply will come."""
        return None

    def offer_reply(self, text: str) -> bool:
        """Let the next reply start as this text. False if it cannot be changed in place here."""
        return False

    def next_key(self, idle: bool) -> int | None:
        """The soft key pressed since the last call, if any. `idle` says the program has nothing to do."""
        return None

    def wait(self, seconds: float) -> bool:
        """Let up to that much time pass, less if a key comes. False if nobody is there to wait for."""
        return False

    def beep(self) -> None:
        """Sound the beeper."""
