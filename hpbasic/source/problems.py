"""What is wrong with a program's text, and how that is shown."""

from collections.abc import Iterable
from typing import NamedTuple
from unicodedata import category, combining, east_asian_width

_WIDEST = 110  # of a source line in a message


class LoadError(Exception):
    """A program cannot be loaded. The message is complete, and safe to write to a terminal."""


class Place(NamedTuple):
    file: str
    row: int  # counted from 1, as is the column
    column: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.row}:{self.column}"


class Problem(NamedTuple):
    place: Place
    cause: str
    before: str  # the line up to the caret
    after: str
    words: str = ""  # the machine's own, as in "Error 92 : SYNTAX"
    hints: tuple[str, ...] = ()

    def excerpt(self) -> list[str]:
        """The source line, a caret, and the hints."""
        before, after = printable(self.before).lstrip(), printable(self.after)
        if len(before) + len(after) > _WIDEST:
            before = before if len(before) <= _WIDEST - 20 else "..." + before[-_WIDEST // 2 :]
            after = shortened(after, _WIDEST - len(before))
        lines = [before + after, " " * _width(before) + "^", *map(printable, self.hints)]
        return [f"    {line}".rstrip() for line in lines]


def load_error(problems: Iterable[Problem], closing: str = "") -> LoadError:
    lines = []
    for problem in problems:
        lines += [problem.words, printable(f"{problem.place}: {problem.cause}"), *problem.excerpt()]
    return LoadError("\n".join(filter(None, [*lines, printable(closing)])))


def refusal_of(label: str, reason: str) -> LoadError:
    """For a file as a whole."""
    return LoadError(printable(f"{label}: {reason}"))


def printable(text: str) -> str:
    """The text with nothing that a terminal would act on, or that cannot be encoded."""
    if text.isprintable():
        return text
    return "".join(point if point.isprintable() else _stand_in(point) for point in text)


def shortened(text: str, most: int = 60) -> str:
    return text if len(text) <= most else text[: most - 3] + "..."


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _stand_in(point: str) -> str:
    return " " if point == "\t" or category(point) == "Zs" else "\ufffd"


def _width(text: str) -> int:
    return sum(0 if combining(point) else 2 if east_asian_width(point) in "WF" else 1 for point in text)
