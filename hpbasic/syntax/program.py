"""A parsed program."""

from typing import NamedTuple

from hpbasic.dialects import Dialect
from hpbasic.syntax.nodes import Statement


class Origin(NamedTuple):
    file: str
    row: int  # counted from 1


class Line(NamedTuple):
    number: int
    label: str | None
    statements: tuple[Statement, ...]
    remark: str | None  # what follows a closing `!`
    text: str  # the whole line as given, in the machine's characters; columns count in it
    origin: Origin | None = None


class Program(NamedTuple):
    dialect: Dialect
    lines: tuple[Line, ...]  # in order of their numbers, each number once
    name: str = ""
    roms: frozenset[str] = frozenset()  # option ROMs that it was stored with, which its text may not show

    def line(self, number: int | None) -> Line | None:
        return next((line for line in self.lines if line.number == number), None)
