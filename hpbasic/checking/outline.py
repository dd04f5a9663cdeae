"""A program as the checks see it: in segments, with stand-ins for the lines that do not parse."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hpbasic.dialects import HP9845, Dialect
from hpbasic.syntax import nodes as n
from hpbasic.syntax.program import Line


class Segment(NamedTuple):
    """The main program, or one of the 9845's subprograms, which have their own variables and lines."""

    lines: list[Line]
    # The code of those lines that do not parse. Whatever is named in one may be set, read or jumped to.
    unread: dict[int, str]

    def nodes(self) -> Iterator[tuple[Line, n.Node]]:
        return ((line, node) for line in self.lines for node in n.walk(*line.statements))

    def numbers(self) -> dict[int | str, int]:
        """Line numbers by all that a jump can call them."""
        return {name: line.number for line in self.lines for name in (line.number, line.label) if name}


def segments(lines: Sequence[Line], unread: dict[int, str], dialect: Dialect) -> list[Segment]:
    found = [Segment([], {})]
    for line in lines:
        if dialect == HP9845 and found[-1].lines and _opens_segment(line, unread.get(line.number, "")):
            found.append(Segment([], {}))
        found[-1].lines.append(line)
        if line.number in unread:
            found[-1].unread[line.number] = unread[line.number]
    return found


def _opens_segment(line: Line, code: str) -> bool:
    first = line.statements[0] if line.statements else None
    is_function = isinstance(first, n.Define) and first.value is None
    return isinstance(first, n.Sub) or is_function or code.lstrip("0123456789 ").startswith("SUB ")
