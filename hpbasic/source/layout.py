"""Finds the program's lines among a file's rows: skips what surrounds them and joins what ran over."""

import re
from collections import Counter
from collections.abc import Container
from itertools import groupby

from hpbasic.source import page_matter
from hpbasic.source.journal import Journal
from hpbasic.source.line_reader import LineReader
from hpbasic.source.page_matter import heading_of, is_fence, is_furniture, is_prose, resembles_code
from hpbasic.source.printout import unwrap
from hpbasic.source.rows import MAX_LINE_LENGTH, Row
from hpbasic.source.typography import Part, ends_in
from hpbasic.syntax import nodes as n
from hpbasic.syntax.program import Line

_COMMAND = re.compile(r" *(?:P?LIST|RUN|SCRATCH|STORE|SAVE|LOAD|GET|CAT)\b", re.IGNORECASE)
_MOST_CARRIED = 12  # rows that one statement is tried over


def find_lines(rows: list[Row], earlier: Container[int], reader: LineReader, journal: Journal) -> list[Row]:
    """Rows that each start with a line number. One with nothing else deletes that line.

    `earlier` holds the line numbers of the files that this one is typed over.
    """
    if all(row.is_blank or _is_sound(row, reader) for row in rows):
        return [row for row in rows if not row.is_blank]
    return _Layout(unwrap(rows, reader, journal), earlier, reader, journal).lines()


def _is_sound(row: Row, reader: LineReader) -> bool:
    return row.number is not None and not row.is_bare_number and reader.parses(row.text)


class _Layout:
    def __init__(
        self, rows: list[Row], earlier: Container[int], reader: LineReader, journal: Journal
    ) -> None:
        self.rows = [row for row in rows if not row.is_blank]
        self.earlier, self.reader, self.journal = earlier, reader, journal
        self.found: list[Row] = []
        self.numbers: set[int | None] = set()
        self.sound = [_is_sound(row, reader) for row in self.rows]
        self.next_numbers = self._next_numbers()
        self.outside = self._outside_fences()
        self.headings = Counter(heading_of(row.text) for row in self.rows if row.number is None)
        self.spacing = 2 if len(rows) > 1.8 * len(self.rows) else 1

    def lines(self) -> list[Row]:
        at = 0
        while at < len(self.rows):
            row = self.rows[at]
            if self.sound[at]:
                self._keep(row)
            elif is_furniture(row.text) or self._is_outside(at):
                self.journal.skip(row)
            elif carried := self._completion(at):
                at += carried
            elif row.is_bare_number:
                self._bare_number(at)
            elif row.number is not None:
                self._damaged(at)
            else:
                self._unnumbered(at)
            at += 1
        return self.found

    def _completion(self, at: int) -> int:
        """Keep a numbered row with those after it that make it parse, and say how many they are."""
        line = self.rows[at]
        if line.number is None or (line.is_bare_number and not self._in_order(at)):
            return 0
        for count, row in enumerate(self.rows[at + 1 : at + _MOST_CARRIED], 1):
            starts_line = row.number is not None and self._in_order(at + count, line.number)
            if (
                starts_line
                or self.sound[at + count]
                or not self._adjoins(line, row)
                or is_furniture(row.text)
            ):
                break
            in_string = ends_in(line.text) is Part.OPEN_STRING
            line = _joined(line, row)
            if in_string:
                cause = f"a string in line {line.number} is broken here, and blanks may be lost at the break"
                self.journal.refuse(row, cause, _ADVICE)
            if self.reader.parses(line.text) or in_string and ends_in(line.text) is not Part.OPEN_STRING:
                self._keep(line)
                self.journal.note(self.rows[at + 1], "joined", f"to line {line.number}")
                return count
        return 0

    def _bare_number(self, at: int) -> None:
        row = self.rows[at]
        if row.number in self.earlier:
            self._keep(row)
        elif row.number not in self.numbers:
            self.journal.skip(row)
        elif self._follows_line(row) and not self._follows_remark(row):
            self.journal.note(row, "deleted", f"line {row.number}, as a number alone does")
            self._keep(row)
        else:
            cause = f"this could be a page number or part of a remark, or could delete line {row.number}"
            self.journal.refuse(row, cause, "Take out this row, or the line too.")

    def _damaged(self, at: int) -> None:
        row = self.rows[at]
        stray = not self._in_order(at) and row.number not in self.earlier
        if stray and self._follows_remark(row) and not resembles_code(row.text, self.reader.dialect):
            self._join(row)
        elif stray and self._is_heading(row):
            self.journal.skip(row)
        else:
            self._keep(row)

    def _unnumbered(self, at: int) -> None:
        row = self.rows[at]
        adjoins = self._follows_line(row)
        statement = self._statement(row)
        if page_matter.has_damaged_number(row.text) and self.reader.parses(
            "1 " + row.text.split(None, 1)[-1]
        ):
            self.journal.refuse(row, "the line number cannot be read")
        elif (self._is_running_header(row) and not statement) or self._is_command(at):
            self.journal.skip(row)
        elif (
            adjoins
            and row.text.lstrip().startswith("!")
            and self.reader.parses(_joined(self.found[-1], row).text)
        ):
            self._join(row)
        elif statement and not self._ends_remark(row, statement) and self._is_among_lines(at, statement):
            rest = f", and could be the rest of line {self.found[-1].number}" if self._would_join(row) else ""
            self.journal.refuse(row, f"this statement has no line number{rest}")
        elif self._follows_remark(row):
            self._join(row)
        elif self._would_join(row):
            self._continue_statement(row)
        elif not self._within_program(at) or self._is_heading(row) or not any(map(str.isalpha, row.text)):
            self.journal.skip(row)
        elif adjoins and not self.reader.parses(self.found[-1].text):
            self._join(row)
        else:
            self.journal.refuse(row, "the line has no number")

    def _continue_statement(self, row: Row) -> None:
        """The line parses with the row and without it."""
        line = self.found[-1]
        runs_together = line.text.rstrip()[-1].isalnum() and row.text.lstrip()[0].isalnum()
        if runs_together and not row.text.lstrip().upper().startswith(("ELSE ", "STEP ", "AND ", "OR ")):
            self.journal.refuse(
                row, f"this could be the rest of line {line.number}, or no part of the program", _ADVICE
            )
        else:
            self._join(row)

    def _keep(self, row: Row) -> None:
        self.found.append(row)
        self.numbers.add(row.number)

    def _join(self, row: Row) -> None:
        self.found[-1] = _joined(self.found[-1], row)
        self.journal.note(row, "joined", f"to line {self.found[-1].number}")

    def _statement(self, row: Row) -> n.Statement | None:
        """What it would be with a number. A title that starts with REM or DATA does not count."""
        line = self.reader.outcome(f"1 {row.text}") if not row.text.lstrip()[0].isdigit() else None
        if not isinstance(line, Line) or not line.statements or isinstance(line.statements[0], n.Remark):
            return None
        return line.statements[0]

    def _is_among_lines(self, at: int, statement: n.Statement) -> bool:
        """Before and after a program stand titles, and its output."""
        if self._within_program(at):
            return True
        row = self.rows[at]
        beside = self._follows_line(row) or (
            self.sound[at + 1 : at + 2] == [True] and self._adjoins(row, self.rows[at + 1])
        )
        return beside and not isinstance(statement, n.Data | n.Image)

    def _ends_remark(self, row: Row, statement: n.Statement) -> bool:
        """One word after a remark that has run over is its last, even if it is GRAPH, but not if it is END."""
        steers = isinstance(statement, n.Word | n.Return | n.Next | n.Structure | n.Restore)
        return (
            row.text.strip().isalpha()
            and not steers
            and self._follows_remark(row)
            and len(self.found[-1].pieces) > 1
        )

    def _is_command(self, at: int) -> bool:
        return not self._within_program(at) and bool(_COMMAND.match(self.rows[at].text))

    def _within_program(self, at: int) -> bool:
        return bool(self.found) and self.next_numbers[at] is not None

    def _in_order(self, at: int, before: int | None = None) -> bool:
        number, after = self.rows[at].number or 0, self.next_numbers[at]
        before = before or (self.found[-1].number if self.found else None) or 0
        return before < number and (after is None or number < after)

    def _adjoins(self, line: Row, row: Row) -> bool:
        return row.pieces[0].row - line.pieces[-1].row <= self.spacing and not row.after_page_break

    def _follows_line(self, row: Row) -> bool:
        return (
            bool(self.found)
            and self._adjoins(self.found[-1], row)
            and len(self.found[-1].text) <= MAX_LINE_LENGTH
        )

    def _follows_remark(self, row: Row) -> bool:
        return self._follows_line(row) and ends_in(self.found[-1].text) is Part.REMARK

    def _would_join(self, row: Row) -> bool:
        if not self._follows_line(row) or self.found[-1].is_bare_number:
            return False
        return self.reader.parses(_joined(self.found[-1], row).text)

    def _is_heading(self, row: Row) -> bool:
        return is_prose(row.text) and not resembles_code(row.text, self.reader.dialect)

    def _is_running_header(self, row: Row) -> bool:
        repeated = self.headings[heading_of(row.text)] > 1 and len(row.text.split()) > 1
        return (repeated or row.after_page_break) and is_prose(row.text)

    def _is_outside(self, at: int) -> bool:
        row = self.rows[at]
        if row.number is not None and resembles_code(row.text, self.reader.dialect):
            return False
        return self.outside[at]

    def _next_numbers(self) -> list[int | None]:
        """For each row, the number of the next one that is surely a line."""
        numbers: list[int | None] = [None]
        for row, sound in zip(self.rows[:0:-1], self.sound[:0:-1], strict=True):
            numbers.append(row.number if sound else numbers[-1])
        return numbers[::-1]

    def _outside_fences(self) -> list[bool]:
        """For each row, whether a fence parts it from every line of the program."""
        outside: list[bool] = []
        for _, indexes in groupby(range(len(self.rows)), lambda at: is_fence(self.rows[at].text)):
            sound = [self.sound[at] for at in indexes]
            outside += [not any(sound)] * len(sound)
        return outside if any(self.sound) else [False] * len(outside)


_ADVICE = "Put the whole line on one row."


def _joined(line: Row, row: Row) -> Row:
    cut = len(row.text) - len(row.text.lstrip())
    return line._replace(text=line.text.rstrip()).joined(row, " ", cut)
