"""What a session needs of its console, beyond what a running program does."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import NamedTuple

from hpbasic.devices.console import Console

NO_SOFT_KEY = "A soft key works only while a program waits for it."
_ROLL = 1_000_000  # lines of paper


class Offer(NamedTuple):
    """Text that waits at the prompt to be changed."""

    text: str = ""
    cursor: int = 0


class Terminal(Console, ABC):
    attended = False  # somebody types here, so what they type is nowhere else
    ended = False  # no more input will come

    @property
    def width(self) -> int:
        return 80

    @cached_property
    def paper(self) -> deque[str]:
        return deque(maxlen=_ROLL)

    @abstractmethod
    def read_command(self, prompt: str, offer: Offer) -> str | None:
        """A line, or several if they were pasted. None is Ctrl-D, and Ctrl-C raises KeyboardInterrupt."""

    @abstractmethod
    def type_ahead(self, entries: Sequence[str]) -> None:
        """Take these as if they were typed next."""

    @property
    def has_typed_ahead(self) -> bool:
        return False

    @abstractmethod
    def ask(self, question: str) -> bool:
        """Whether the answer is yes."""

    @abstractmethod
    def show(self, text: str) -> None:
        """Show a line that was asked for, such as one of HELP."""

    @abstractmethod
    def tell(self, text: str) -> None:
        """Show a note of the desktop's own."""

    @abstractmethod
    def complain(self, text: str) -> None:
        """Show the machine's error, with its explanation in the lines after it."""

    @contextmanager
    def running(self) -> Iterator[None]:
        """BASIC runs within this."""
        yield

    def show_copied(self, save: Callable[[], None]) -> None:
        """COPY or DUMP GRAPHICS takes the picture."""
        save()


def is_yes(answer: str | None) -> bool:
    return (answer or "").strip().lower() in ("y", "yes")
