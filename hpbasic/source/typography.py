"""Undoes what word processors and web pages do to a line, and gives it the machine's characters."""

import re
from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple
from unicodedata import combining, normalize

from hpbasic.devices.characters import from_unicode
from hpbasic.dialects import HP85, HP9845, Dialect

_CURLY = "“”„‟″«»"
_PLAIN = {
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("‘’‚′" + _CURLY, "'"),
    **dict.fromkeys("≤⩽≦", "<="),
    **dict.fromkeys("≥⩾≧", ">="),
    **dict.fromkeys("×∗", "*"),
    **dict.fromkeys("÷⁄", "/"),
    **dict.fromkeys("↑ˆ", "^"),
    "…": "...",
}
_UNEQUAL: dict[Dialect, str] = {HP85: "#", HP9845: "<>"}
_GLYPH = re.compile("[^\u0300-\u036f][\u0300-\u036f]*|.")
_REM = r"(?i:(?:^[ 0-9]*(?:[a-z]\w*: *)?|@ *|THEN *|ELSE *)(?P<rem>REM))(?![a-z0-9_]+\$? *[=(:])"
_NOT_UNDERLINED = "(?!\u0332)"
_OPENER = re.compile(f'["{_CURLY}!]{_NOT_UNDERLINED}|{_REM}')
_ANY_QUOTE = re.compile(f'["{_CURLY}]{_NOT_UNDERLINED}')
_STRAIGHT_QUOTE = re.compile(f'"{_NOT_UNDERLINED}')


class Part(Enum):
    CODE = "code"
    STRING = "string"  # with its quotes
    OPEN_STRING = "open string"
    REMARK = "remark"


class Stretch(NamedTuple):
    part: Part
    start: int
    end: int


class MissingCharacterError(Exception):
    def __init__(self, glyph: str, column: int) -> None:
        super().__init__(glyph, column)
        self.glyph, self.column = glyph, column


def stretches(text: str) -> Iterator[Stretch]:
    """The line cut into code, strings and a remark, whether or not it parses."""
    at, paired = 0, len(_STRAIGHT_QUOTE.findall(text)) % 2 == 0
    while opener := _OPENER.search(text, at):
        start = opener.end() if opener["rem"] else opener.start()
        yield Stretch(Part.CODE, at, start)
        if opener["rem"] or opener.group() == "!":
            yield Stretch(Part.REMARK, start, len(text))
            return
        closer = (_STRAIGHT_QUOTE if paired and opener.group() == '"' else _ANY_QUOTE).search(text, start + 1)
        if not closer:
            yield Stretch(Part.OPEN_STRING, start, len(text))
            return
        at = closer.end()
        yield Stretch(Part.STRING, start, at)
    yield Stretch(Part.CODE, at, len(text))


def ends_in(text: str) -> Part:
    return list(stretches(text))[-1].part


def code_of(text: str) -> str:
    """The line without its remark, and with blanks for what is in its strings. Columns are kept."""
    pieces = []
    for part, start, end in stretches(text):
        if part is Part.CODE:
            pieces.append(text[start:end])
        elif part is not Part.REMARK:
            pieces.append('"'.ljust(end - start - 1) + '"' * (part is Part.STRING))
    return "".join(pieces)


def machine_text(text: str, dialect: Dialect) -> str:
    """Raises MissingCharacterError, except in a remark, where the nearest character will do."""
    return text if text.isascii() else "".join(characters for _, characters in _converted(text, dialect))


def typed_column(text: str, dialect: Dialect, machine_column: int) -> int:
    """The column in `text` that gave a column of its machine text."""
    for column, characters in _converted(text, dialect):
        machine_column -= len(characters)
        if machine_column < 0:
            return column
    return len(text)


def _converted(text: str, dialect: Dialect) -> Iterator[tuple[int, str]]:
    for part, start, end in stretches(text):
        quotes = {Part.STRING: (start, end - 1), Part.OPEN_STRING: (start,)}.get(part, ())
        for found in _GLYPH.finditer(text, start, end):
            characters = '"' if found.start() in quotes else _characters(found.group(), part, dialect)
            if characters is None:
                raise MissingCharacterError(found.group(), found.start())
            yield found.start(), characters


def _characters(glyph: str, part: Part, dialect: Dialect) -> str | None:
    plain = _UNEQUAL[dialect] if glyph == "≠" else _PLAIN.get(glyph)
    if part is Part.REMARK and glyph in _CURLY:
        return '"'
    if plain and part is Part.CODE:
        return plain
    try:
        return from_unicode(dialect, glyph)
    except ValueError:
        bare = "".join(point for point in normalize("NFKD", glyph) if not combining(point))
    if plain:
        return plain
    if bare.isascii() and (part is Part.REMARK or normalize("NFKC", glyph) == bare):
        return bare  # a ligature or a full-width form anywhere, a letter without its accent in a remark
    return "?" if part is Part.REMARK else None
