"""The rows of a file, which remember where their pieces came from when they are joined."""

import re
from typing import NamedTuple
from unicodedata import combining, normalize

from hpbasic.source.problems import Place, Problem, refusal_of

MAX_ROWS = 200_000
MAX_LINE_LENGTH = 10_000

_BREAK = re.compile("\r\r\n|\r\n|\n\r(?!\n)|[\r\n\u2028\u2029]")
_BLANKS = str.maketrans(
    dict.fromkeys("\t\xa0\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B))), " ")
    | dict.fromkeys("\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\xad")
)
_LINE_START = re.compile(r" *([0-9]{1,9})(?: *[A-Za-z!]| *$| +[^ 0-9,;@=*/^&<>#+)-])")


class Piece(NamedTuple):
    offset: int  # in the joined text
    row: int  # in the file, from 1
    column: int  # in that row, from 0


class Row(NamedTuple):
    file: str
    text: str
    pieces: tuple[Piece, ...]
    after_page_break: bool = False

    @property
    def number(self) -> int | None:
        """The line number, if the row starts as a program line does."""
        found = _LINE_START.match(self.text)
        return int(found.group(1)) if found else None

    @property
    def is_blank(self) -> bool:
        return not self.text.strip()

    @property
    def is_bare_number(self) -> bool:
        return self.number is not None and self.text.strip().isdigit()

    def follows(self, other: "Row") -> bool:
        return self.pieces[0].row == other.pieces[-1].row + 1 and not self.after_page_break

    def joined(self, more: "Row", between: str = "", cut: int = 0) -> "Row":
        """With another row after it, less that row's first `cut` characters."""
        text = self.text + between
        first, *others = more.pieces
        pieces = [Piece(len(text), first.row, first.column + cut)]
        pieces += [piece._replace(offset=piece.offset - cut + len(text)) for piece in others]
        return self._replace(text=text + more.text[cut:], pieces=(*self.pieces, *pieces))

    def place(self, column: int = 0) -> Place:
        piece = next(piece for piece in reversed(self.pieces) if piece.offset <= column)
        return Place(self.file, piece.row, piece.column + column - piece.offset + 1)

    def problem(self, cause: str, column: int | None = None, *hints: str) -> Problem:
        at = indent_of(self.text) if column is None else column
        return Problem(self.place(at), cause, self.text[:at], self.text[at:], hints=hints)


def split_rows(text: str, file: str) -> list[Row]:
    """Odd blanks become plain ones, and a margin or the `>` of a quotation is taken off."""
    if not text.isascii():
        text = normalize("NFC", text)
    lines = _BREAK.split(text.translate(_BLANKS), maxsplit=MAX_ROWS)
    if len(lines) > MAX_ROWS:
        raise refusal_of(file, f"the file has more than the limit of {MAX_ROWS:,} rows")
    margin = _margin(lines)
    rows, paged = [], False
    for count, line in enumerate(lines, 1):
        if len(line) > MAX_LINE_LENGTH:
            raise refusal_of(
                f"{file}:{count}", f"the line is longer than the limit of {MAX_LINE_LENGTH:,} characters"
            )
        unpaged = line.lstrip("\f\0")
        start = len(line) - len(unpaged) + min(margin, _margin_of(unpaged))
        paged |= line.startswith("\f")
        rows.append(Row(file, line[start:].rstrip("\f"), (Piece(0, count, start),), paged))
        paged = line.endswith("\f") or (paged and not unpaged.strip())
    return rows


def indent_of(text: str) -> int:
    return len(text) - len(text.lstrip(" "))


def width_of(text: str) -> int:
    return len(text) if text.isascii() else sum(not combining(point) for point in text)


def _margin(lines: list[str]) -> int:
    """What stands before nearly all the line numbers, which a printer aligns right in three columns."""
    margins = []
    for line in lines:
        start = _margin_of(line)
        if found := _LINE_START.match(line, start):
            margins.append(max(min(start, found.end(1) - 3), line.rfind(">", 0, start) + 1))
    return sorted(margins)[len(margins) // 10] if margins else 0


def _margin_of(line: str) -> int:
    return len(line) - len(line.lstrip("> "))
