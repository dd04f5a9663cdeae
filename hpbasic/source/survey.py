"""What can be told about each row of a file from where it stands."""

from collections import Counter
from itertools import groupby

from hpbasic.source.line_reader import LineReader
from hpbasic.source.page_matter import heading_of, is_fence, is_prose, resembles_code
from hpbasic.source.rows import Row

_FEWEST_FRAGMENTS = 3


class Survey:
    """Rows are counted without the blank ones."""

    def __init__(self, rows: list[Row], reader: LineReader) -> None:
        self.rows = [row for row in rows if not row.is_blank]
        self.sound = [reader.is_sound(row) for row in self.rows]
        self._dialect = reader.dialect
        self._spacing = 2 if len(rows) > 1.8 * len(self.rows) else 1
        self._next_numbers = self._find_next_numbers()
        self._fenced_off = self._find_fenced_off()
        self._headings = Counter(heading_of(row.text) for row in self.rows if row.number is None)
        lines = [at for at in range(len(self.rows)) if self._looks_like_line(at)]
        self._program = range(lines[0], lines[-1] + 1) if lines else range(0)
        unnumbered = (self.rows[at].text for at in self._program if self.rows[at].number is None)
        # Whether statements run over, at no fixed column.
        self.is_ragged = sum("@" in text or "=" in text for text in unnumbered) >= _FEWEST_FRAGMENTS

    def within_program(self, at: int) -> bool:
        return at in self._program

    def in_order(self, at: int, before: int | None) -> bool:
        number, after = self.rows[at].number or 0, self._next_numbers[at]
        return (before or 0) < number and (after is None or number < after)

    def adjoins(self, line: Row, row: Row) -> bool:
        return row.pieces[0].row - line.pieces[-1].row <= self._spacing and not row.after_page_break

    def precedes_line(self, at: int) -> bool:
        return at + 1 in self._program and self.adjoins(self.rows[at], self.rows[at + 1])

    def is_fenced_off(self, at: int) -> bool:
        return self._fenced_off[at] and not (self.rows[at].number is not None and self.is_code(at))

    def is_code(self, at: int) -> bool:
        return resembles_code(self.rows[at].text, self._dialect)

    def is_heading(self, at: int) -> bool:
        return is_prose(self.rows[at].text) and not self.is_code(at)

    def is_running_header(self, at: int) -> bool:
        row = self.rows[at]
        repeated = self._headings[heading_of(row.text)] > 1 and len(row.text.split()) > 1
        return (repeated or row.after_page_break) and is_prose(row.text)

    def _looks_like_line(self, at: int) -> bool:
        row = self.rows[at]
        if self.sound[at] or row.number is None or self.is_fenced_off(at):
            return self.sound[at]
        if not row.is_bare_number:
            return self.is_code(at)
        return at + 1 < len(self.rows) and self.rows[at + 1].number is None and self.is_code(at + 1)

    def _find_next_numbers(self) -> list[int | None]:
        """For each row, the number of the next one that is surely a line."""
        numbers: list[int | None] = [None]
        for row, sound in zip(self.rows[:0:-1], self.sound[:0:-1], strict=True):
            numbers.append(row.number if sound else numbers[-1])
        return numbers[::-1]

    def _find_fenced_off(self) -> list[bool]:
        """For each row, whether a fence parts it from every line of the program."""
        outside: list[bool] = []
        for _, indexes in groupby(range(len(self.rows)), lambda at: is_fence(self.rows[at].text)):
            sound = [self.sound[at] for at in indexes]
            outside += [not any(sound)] * len(sound)
        return outside if any(self.sound) else [False] * len(outside)
