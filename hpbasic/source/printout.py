"""Rejoins lines that a machine broke at its last column, in the middle of words and numbers.

The HP-85's printer indents what is carried over; its display does not, nor do many copies of a printout.
Without the indent, only the parser and the line numbers can tell `GOTO 12` + `50` from a new line.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from hpbasic.source.journal import Journal
from hpbasic.source.line_reader import LineReader
from hpbasic.source.page_matter import heading_of, is_furniture, is_prose
from hpbasic.source.problems import counted
from hpbasic.source.rows import MAX_LINE_LENGTH, Row, indent_of, width_of
from hpbasic.source.typography import Part, ends_in

_WIDTHS = (32, 80)
_INDENT = 4
_FEWEST_IN_PART = 3  # broken statements that show a printout among wider pages
_SCAN_SLACK = 5  # how far a scanned row's width strays
_LISTED_START = re.compile(" *[1-9][0-9]{0,4} +[A-Za-z!]")
_SET_APART = re.compile("(?:AND|OR|EXOR|THEN|ELSE|TO|STEP|MOD|DIV|GOTO|GOSUB) ")
_ADVICE = "Put each line on one row."


def unwrap(rows: list[Row], reader: LineReader, journal: Journal) -> list[Row]:
    """The rows as they are, unless they are such a printout."""
    printed = [row for row in rows if not row.is_blank]
    starts = [_width(row) for row in printed if _starts(row)]
    for width in _WIDTHS:
        too_wide = sum(start > width for start in starts)
        carried = [
            row
            for above, row in pairwise(printed)
            if width - 2 <= _width(above) <= width and not _starts(row) and not is_furniture(row.text)
        ]
        in_part = sum("@" in row.text for row in carried) >= _FEWEST_IN_PART
        if in_part or (carried and too_wide <= len(starts) / 4):
            return _Printout(rows, width, carried, reader, journal).lines()
    return rows


class _Printout:
    def __init__(
        self, rows: list[Row], width: int, carried: list[Row], reader: LineReader, journal: Journal
    ) -> None:
        self.rows, self.width, self.reader, self.journal = rows, width, reader, journal
        self.indented = sum(indent_of(row.text) >= _INDENT for row in carried) > len(carried) * 0.8
        self.indent_lost = not self.indented and self._shows_lost_indent(carried)
        scanned = sum(width < _width(row) <= width + _SCAN_SLACK for row in rows if _starts(row))
        self.slack = _SCAN_SLACK if scanned > 2 else 1
        self.double_spaced = sum(row.is_blank for row in rows) > len(rows) / 3
        self.headings = self._headings()
        self.page_numbers = {
            row
            for above, row, below in zip(rows, rows[1:], rows[2:], strict=False)
            if row.is_bare_number and above.is_blank and below.is_blank and not self.double_spaced
        }
        self.joins = 0

    def lines(self) -> list[Row]:
        result: list[Row] = []
        at, last_number, step = 0, 0, 0
        while at < len(self.rows):
            row, at = self.rows[at], at + 1
            if row.number is not None and not row.is_bare_number:
                step, last_number = row.number - last_number, row.number
                row, at = self._line(row, at, step)
            result.append(row)
        if self.joins:
            self.journal.tell(
                result[0].file, f"joined {counted(self.joins, 'line')} broken at column {self.width}"
            )
        return self._without_free_memory(result)

    def _line(self, first: Row, at: int, step: int) -> tuple[Row, int]:
        """The line that starts with `first`, and the index of the row after it."""
        line, last, end = self._extended(first, first, at)
        while (following := self._carried_over(line, last, end)) is not None and _starts(
            self.rows[following]
        ):
            if not self._continues(line, last, end, following, step):
                break
            line, last, end = self._extended(
                self._joined(line, last, end, following), self.rows[following], following + 1
            )
        for row in self.rows[at:end]:
            if self._is_page_matter(row):
                self.journal.skip(row)
        self.joins += end > at
        if self.indent_lost and any(
            ends_in(line.text[: piece.offset]) is Part.OPEN_STRING for piece in line.pieces
        ):
            self.journal.note(
                line, "look at", f"line {line.number}: a blank may be lost where its string is broken"
            )
        return line, end

    def _extended(self, line: Row, last: Row, at: int) -> tuple[Row, Row, int]:
        """With the rows carried over from it, up to one that could start a line."""
        while (following := self._carried_over(line, last, at)) is not None:
            row = self.rows[following]
            if _starts(row) and not (self.indented and indent_of(row.text) >= _INDENT):
                break
            longer = self._joined(line, last, at, following)
            apart = (following > at and not self.double_spaced) or (
                len(row.text.split()) > 1 and is_prose(row.text)
            )
            if apart and self._complete(line) and not self._may_parse(longer, row):
                break
            line, last, at = longer, row, following + 1
        return line, last, at

    def _carried_over(self, line: Row, last: Row, at: int) -> int | None:
        """The index of the next row of print, if `last` is full enough to have run over into it."""
        full = _width(last) >= self._room(line, last) - self.slack
        if len(line.text) > MAX_LINE_LENGTH or _width(last) > self.width + self.slack:
            return None
        following = next(self._printed_from(at), None)
        if following is None or (self.indented and indent_of(self.rows[following].text) < _INDENT):
            return None
        if full or ends_in(line.text) is Part.OPEN_STRING:
            return following
        return following if self.indented and following == at and ends_in(line.text) is Part.REMARK else None

    def _continues(self, line: Row, last: Row, at: int, following: int, step: int) -> bool:
        """Whether a row that starts with a number is still part of the line."""
        row = self.rows[following]
        own, _, end = self._extended(row, row, following + 1)
        joined = self._joined(line, last, at, following)
        joined = self._extended(joined, row, following + 1)[0]
        number, before = row.number or 0, line.number or 0
        after = next(
            (
                other.number
                for other in map(self.rows.__getitem__, self._printed_from(end))
                if _starts(other) and (other.number or 0) > before
            ),
            None,
        )
        in_order = before < number and (after is None or number < after or not self._complete(joined))
        if not self._complete(joined):
            return not in_order and not self._complete(own) and not self._complete(line)
        if not self._complete(line):
            return True
        if not self._complete(own):
            return not in_order
        in_remark = ends_in(line.text) is Part.REMARK
        if in_order and (in_remark or step in (number - before, (after or 0) - number)):
            return False
        if in_order or in_remark:
            self.journal.refuse(row, f"this could be line {number} or the rest of line {before}", _ADVICE)
            return False
        return True

    def _joined(self, line: Row, last: Row, at: int, following: int) -> Row:
        """Blanks at the end of a row are often trimmed, and a row of blanks in a string left empty."""
        row, between = self.rows[following], self.rows[at:following]
        indent = self._indent(line) if self.indented or self.indent_lost else 0
        blanks = max(0, self._room(line, last) - width_of(last.text))
        part = ends_in(line.text)
        if self.slack > 1 or (self.indent_lost and part is Part.CODE):
            blanks = int(bool(_SET_APART.match(row.text)))
        if part is Part.OPEN_STRING and not self.double_spaced and all(gap.is_blank for gap in between):
            blanks += len(between) * (self.width - indent)
        return line.joined(row, " " * blanks, min(indent, indent_of(row.text)))

    def _room(self, line: Row, last: Row) -> int:
        if not self.indent_lost:
            return self.width
        if last.pieces[0] == line.pieces[0]:
            return self.width - max(0, _INDENT - 1 - len(str(line.number)) - indent_of(last.text))
        return self.width - self._indent(line)

    def _indent(self, line: Row) -> int:
        return max(_INDENT, indent_of(line.text) + len(str(line.number)) + 1)

    def _shows_lost_indent(self, carried: list[Row]) -> bool:
        rest = [row for row in self.rows if not row.is_blank and not _starts(row)]
        room = self.width - _INDENT
        return (
            any(_width(row) in (room, room - 1) for row in carried)
            and sum(_width(row) in (room, room - 1) for row in rest)
            > 2 * sum(_width(row) >= self.width - 1 for row in rest)
            and sum(row.text.startswith(" ") for row in carried) <= len(carried) / 20
        )

    def _headings(self) -> set[str]:
        """Prose that stands somewhere that nothing can be carried over to."""
        printed = [row for row in self.rows if not row.is_blank]
        free = [printed[0]] + [
            row
            for above, row in pairwise(printed)
            if not _starts(row)
            and _starts(above)
            and _width(above) < self.width - _SCAN_SLACK
            and ends_in(above.text) is not Part.REMARK
            and self._complete(above)
        ]
        return {heading_of(row.text) for row in free if not _starts(row) and is_prose(row.text)}

    def _printed_from(self, at: int) -> Iterator[int]:
        for index in range(at, min(at + 100, len(self.rows))):
            if not self.rows[index].is_blank and not self._is_page_matter(self.rows[index]):
                yield index

    def _is_page_matter(self, row: Row) -> bool:
        if _starts(row) or row.is_blank:
            return False
        too_wide = _width(row) > self.width + _SCAN_SLACK
        return (
            too_wide
            or is_furniture(row.text)
            or row in self.page_numbers
            or heading_of(row.text) in self.headings
        )

    def _complete(self, line: Row) -> bool:
        return self.reader.parses(line.text)

    def _may_parse(self, line: Row, last: Row) -> bool:
        return (
            self._complete(line)
            or _width(last) >= self._room(line, last) - 1
            or ends_in(line.text) is Part.OPEN_STRING
        )

    def _without_free_memory(self, rows: list[Row]) -> list[Row]:
        """LIST ends with the number of bytes free, which must not delete a line."""
        last = next(row for row in reversed(rows) if not row.is_blank and not is_furniture(row.text))
        if last.is_bare_number and last.text.startswith(" "):
            self.journal.skip(last)
            return [row for row in rows if row is not last]
        return rows


def _starts(row: Row) -> bool:
    return bool(_LISTED_START.match(row.text))


def _width(row: Row) -> int:
    return width_of(row.text.rstrip())
