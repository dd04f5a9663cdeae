"""Gives lines new numbers, and makes the statements that name them follow."""

from collections.abc import Mapping, Sequence

from hpbasic.dialects import Dialect
from hpbasic.syntax.listing import list_line
from hpbasic.syntax.nodes import LineReference, walk
from hpbasic.syntax.parser import parse_line
from hpbasic.syntax.program import Line


def renumbered(lines: Sequence[Line], numbers: Mapping[int, int], dialect: Dialect) -> tuple[Line, ...]:
    """A number that is not mapped stays. Raises ParseError for one that the machine cannot have."""
    result = []
    for line in lines:
        copy = parse_line(line.text, dialect)
        for node in walk(*copy.statements):
            if isinstance(node, LineReference) and isinstance(node.to, int):
                node.to = numbers.get(node.to, node.to)
        text = list_line(copy._replace(number=numbers.get(line.number, line.number)), dialect, retypable=True)
        result.append(parse_line(text, dialect, line.origin))
    return tuple(result)
