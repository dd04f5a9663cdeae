"""Checks for what parses, but that no machine would have printed."""

import re
from collections.abc import Iterator, Sequence

from hpbasic.checking.findings import Smell
from hpbasic.checking.lookalikes import offer
from hpbasic.dialects import HP85, Dialect
from hpbasic.numbers.ranges import DIGITS
from hpbasic.source.typography import code_of
from hpbasic.syntax import nodes as n
from hpbasic.syntax.program import Line

_SMALL_FOR_DIGIT = {"l": "1", "o": "0"}


def spelling_smells(lines: Sequence[Line], dialect: Dialect) -> Iterator[Smell]:
    for line in lines:
        nodes = list(n.walk(*line.statements))
        for node in nodes:
            if isinstance(node, n.Number) or (isinstance(node, n.Datum) and node.is_number):
                count = len(re.sub(r"[Ee].*|\D", "", node.text).strip("0"))
                if count > DIGITS:
                    yield Smell(
                        line.number, node.column, f"this has {count} digits, and the machine keeps {DIGITS}"
                    )
            if isinstance(node, n.Datum) and node.quoted and '"' not in line.text[node.column + 1 :]:
                yield Smell(
                    line.number, node.column, "this quote is not closed, so it takes the rest of the line"
                )
        if dialect == HP85 and not any(isinstance(node, n.Data | n.Image) for node in nodes):
            yield from _small_letters(line)


def _small_letters(line: Line) -> Iterator[Smell]:
    code = code_of(line.text) if line.statements else ""
    small = list(re.finditer("[a-z]", code))
    if re.search("[A-Z]", code) and all(found.group() in _SMALL_FOR_DIGIT for found in small):
        for found in small:
            if not re.search("[A-Z]", code[found.start() - 1] + code[found.end() : found.end() + 1]):
                cause = (
                    f"a small {found.group()} among capitals is read as the variable {found.group().upper()}"
                )
                yield Smell(line.number, found.start(), cause, offer([_SMALL_FOR_DIGIT[found.group()]]))
