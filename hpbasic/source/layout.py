"""Finds the program's lines among a file's rows: skips what surrounds them and joins what ran over.

Nothing that could be a statement is skipped or lost in a remark: it is refused, with its place.
"""

import re
from collections.abc import Container

from hpbasic.source.journal import Journal
from hpbasic.source.line_reader import LineReader
from hpbasic.source.page_matter import has_damaged_number, is_furniture
from hpbasic.source.printout import unwrap
from hpbasic.source.rows import MAX_LINE_LENGTH, Row
from hpbasic.source.survey import Survey
from hpbasic.source.typography import Part, ends_in
from hpbasic.syntax import nodes as n
from hpbasic.syntax.program import Line

_COMMAND = re.compile(r" *(?:P?LIST|RUN|SCRATCH|STORE|SAVE|LOAD|GET|CAT)\b", re.IGNORECASE)
_CARRIES_ON = re.compile(" *(?:ELSE|STEP|AND|OR) ", re.IGNORECASE)
_SIGN_OF_CODE = re.compile(r'[=@()"\[\]]')
_PAGE_LABEL = re.compile(" *(?:[A-Z]-[0-9]+|[A-Z]{2} [0-9-]+) *")  # B-5, TR 7023
_STEERING = (n.Word, n.Return, n.Next, n.Structure, n.Restore)
_MOST_CARRIED = 12  # rows that one statement is tried over
_ADVICE = "Put the whole line on one row."


def find_lines(rows: list[Row], earlier: Container[int], reader: LineReader, journal: Journal) -> list[Row]:
    """Rows that each start with a line number. One with nothing else deletes that line.

    `earlier` holds the line numbers of the files that this one is typed over.
    """
    return _Layout(Survey(unwrap(rows, reader, journal), reader), earlier, reader, journal).lines()


class _Layout:
    def __init__(self, survey: Survey, earlier: Container[int], reader: LineReader, journal: Journal) -> None:
        self.survey, self.rows = survey, survey.rows
        self.earlier, self.reader, self.journal = earlier, reader, journal
        self.found: list[Row] = []
        self.numbers: set[int | None] = set()

    def lines(self) -> list[Row]:
        at = 0
        while at < len(self.rows):
            row = self.rows[at]
            if self.survey.sound[at]:
                self._keep(row)
            elif is_furniture(row.text) or self.survey.is_fenced_off(at):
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
        line, broken_strings = self.rows[at], []
        if line.number is None or (line.is_bare_number and not self._in_order(at)):
            return 0
        for following in range(at + 1, min(at + _MOST_CARRIED, len(self.rows))):
            row = self.rows[following]
            is_line = self.survey.sound[following] or self.survey.in_order(following, line.number)
            if is_line or is_furniture(row.text) or not self.survey.adjoins(line, row):
                break
            if ends_in(line.text) is Part.OPEN_STRING:
                broken_strings.append(row)
            line = _joined(line, row)
            if self.reader.parses(line.text):
                self._keep(line)
                self.journal.note(self.rows[at + 1], "joined", f"to line {line.number}")
                for broken in broken_strings[:1]:
                    cause = f"a string in line {line.number} is broken here, and blanks may be lost with that"
                    self.journal.refuse(broken, cause, _ADVICE)
                return following - at
        return self._number_above_statement(at)

    def _number_above_statement(self, at: int) -> int:
        """A scan can put the two on separate rows. The statement is damaged, or it would have been joined."""
        number, *below = self.rows[at : at + 2]
        if not (number.is_bare_number and below and self.survey.adjoins(number, below[0])):
            return 0
        if below[0].number is not None or not self.survey.is_code(at + 1):
            return 0
        self._keep(number)
        self._join(below[0])
        return 1

    def _bare_number(self, at: int) -> None:
        row = self.rows[at]
        if row.number in self.earlier:
            self._keep(row)
        elif self.survey.is_ragged and not self._follows_remark(row) and self._would_join(row):
            self._refuse_as_rest(row)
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
        is_code = self.survey.is_code(at) or self._has_misread_number(row)
        stray = not self._in_order(at) and row.number not in self.earlier and not is_code
        if stray and self._follows_remark(row):
            self._join(row)
        elif stray and self.survey.is_heading(at):
            self.journal.skip(row)
        else:
            self._keep(row)

    def _unnumbered(self, at: int) -> None:
        row, within = self.rows[at], self.survey.within_program(at)
        statement = self._statement(row)
        if self._has_misread_number(row):
            self.journal.refuse(row, "the line number cannot be read")
        elif (self.survey.is_running_header(at) and not statement) or (
            not within and _COMMAND.match(row.text)
        ):
            self.journal.skip(row)
        elif statement and self._is_among_lines(at, statement) and not self._ends_remark(row, statement):
            rest = f", and could be the rest of line {self.found[-1].number}" if self._would_join(row) else ""
            self.journal.refuse(row, f"this statement has no line number{rest}")
        elif self._follows_remark(row):
            self._join(row)
        elif self._would_join(row):
            self._continue_statement(at)
        elif self._is_no_code(at):
            self.journal.skip(row)
        elif self._follows_line(row) and not self.reader.parses(self.found[-1].text):
            self._join(row)
        else:
            self.journal.refuse(row, "the line has no number")

    def _continue_statement(self, at: int) -> None:
        """The line parses with the row and without it."""
        row = self.rows[at]
        starts_word = row.text.lstrip()[0].isalnum() and not _CARRIES_ON.match(row.text)
        if starts_word and (self.found[-1].text.rstrip()[-1].isalnum() or self.survey.is_heading(at)):
            self._refuse_as_rest(row)
        else:
            self._join(row)

    def _keep(self, row: Row) -> None:
        self.found.append(row)
        self.numbers.add(row.number)

    def _join(self, row: Row) -> None:
        self.found[-1] = _joined(self.found[-1], row)
        self.journal.note(row, "joined", f"to line {self.found[-1].number}")

    def _refuse_as_rest(self, row: Row) -> None:
        cause = f"this could be the rest of line {self.found[-1].number}, or no part of the program"
        self.journal.refuse(row, cause, _ADVICE)

    def _has_misread_number(self, row: Row) -> bool:
        return has_damaged_number(row.text) and self.reader.parses("1 " + row.text.split(None, 1)[-1])

    def _statement(self, row: Row) -> n.Statement | None:
        """What it would be with a number. A title that starts with REM does not count."""
        line = self.reader.outcome(f"1 {row.text}") if not row.text.lstrip()[0].isdigit() else None
        if not isinstance(line, Line) or not line.statements or isinstance(line.statements[0], n.Remark):
            return None
        first = line.statements[0]
        is_sentence = isinstance(first, n.Data) and any(
            not item.quoted and item.text.count(" ") > 1 for item in first.items
        )
        return None if is_sentence and self._follows_remark(row) else first

    def _is_among_lines(self, at: int, statement: n.Statement) -> bool:
        """Before and after a program stand titles, which may start with DATA, and its output."""
        beside = self._follows_line(self.rows[at]) or self.survey.precedes_line(at)
        return self.survey.within_program(at) or (beside and not isinstance(statement, n.Data | n.Image))

    def _ends_remark(self, row: Row, statement: n.Statement) -> bool:
        """One more word for a remark that has run over already, such as GRAPH, but not END."""
        is_word = row.text.strip().isalpha() and not isinstance(statement, _STEERING)
        return is_word and self._follows_remark(row) and len(self.found[-1].pieces) > 1

    def _is_no_code(self, at: int) -> bool:
        text = self.rows[at].text
        if not self.survey.within_program(at):
            return not (self._follows_line(self.rows[at]) and self.survey.is_code(at))
        is_ornament = not any(map(str.isalpha, text)) and not _SIGN_OF_CODE.search(text)
        is_page_label = bool(_PAGE_LABEL.fullmatch(text)) and not self.survey.is_code(at)
        return self.survey.is_heading(at) or is_ornament or is_page_label or text.lstrip().startswith("!")

    def _in_order(self, at: int) -> bool:
        return self.survey.in_order(at, self.found[-1].number if self.found else None)

    def _follows_line(self, row: Row) -> bool:
        last = self.found[-1] if self.found else None
        return last is not None and self.survey.adjoins(last, row) and len(last.text) <= MAX_LINE_LENGTH

    def _follows_remark(self, row: Row) -> bool:
        return self._follows_line(row) and ends_in(self.found[-1].text) is Part.REMARK

    def _would_join(self, row: Row) -> bool:
        if not self._follows_line(row) or self.found[-1].is_bare_number:
            return False
        return self.reader.parses(_joined(self.found[-1], row).text)


def _joined(line: Row, row: Row) -> Row:
    cut = len(row.text) - len(row.text.lstrip())
    return line._replace(text=line.text.rstrip()).joined(row, " ", cut)
