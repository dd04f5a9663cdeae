"""One thing that `check` has to say."""

from enum import IntEnum
from typing import NamedTuple

from hpbasic.source.problems import Problem, printable


class Gravity(IntEnum):
    """The values are the exit status."""

    WARNING = 0
    CANNOT_RUN = 1
    CANNOT_LOAD = 2


class Finding(NamedTuple):
    gravity: Gravity
    problem: Problem

    def __str__(self) -> str:
        problem = self.problem
        kind = "error" if self.gravity else "warning"
        words = f" ({problem.words})" if problem.words else ""
        return "\n".join([printable(f"{problem.place}: {kind}: {problem.cause}{words}"), *problem.excerpt()])


class Smell(NamedTuple):
    """A finding in a line that parses, before it is traced to its place in the file."""

    line: int
    column: int
    cause: str
    hint: str = ""
    gravity: Gravity = Gravity.WARNING
