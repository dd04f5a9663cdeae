"""Files read for one machine: the lines that parse, and all that is wrong with the rest."""

from collections.abc import Sequence
from typing import NamedTuple

from hpbasic.dialects import Dialect
from hpbasic.source.decoding import decode
from hpbasic.source.files import SourceFile
from hpbasic.source.journal import Journal
from hpbasic.source.line_reader import LineReader
from hpbasic.source.problems import Problem
from hpbasic.source.rows import Row, split_rows
from hpbasic.source.strangers import refuse_if_no_program
from hpbasic.syntax.program import Line, Program


class Draft(NamedTuple):
    reader: LineReader
    name: str
    typed: list[Row]  # every numbered row, in the order of the files
    rows: dict[int, Row]  # those that stand in the end, by line number
    journal: Journal

    @property
    def dialect(self) -> Dialect:
        return self.reader.dialect

    def bad_rows(self) -> list[Row]:
        return [row for row in self.rows.values() if not self.reader.parses(row.text)]

    def problems(self) -> list[Problem]:
        bad = [outcome for row in self.bad_rows() if isinstance(outcome := self.reader.read(row), Problem)]
        return sorted(bad + self.journal.problems, key=lambda problem: problem.place)

    def program(self) -> Program:
        """Of the lines that parse."""
        outcomes = (self.reader.read(self.rows[number]) for number in sorted(self.rows))
        return Program(self.dialect, tuple(line for line in outcomes if isinstance(line, Line)), self.name)


def draft_for(files: Sequence[SourceFile], dialect: Dialect) -> Draft:
    """Raises LoadError for a file that is not a program at all."""
    draft = Draft(LineReader(dialect), files[0].name if files else "", [], {}, Journal())
    for file in files:
        decoded = decode(file, dialect)
        if decoded.note:
            draft.journal.tell(file.label, decoded.note)
        rows = split_rows(decoded.text, file.label)
        refuse_if_no_program(rows, file.label, is_overlay=bool(draft.rows))
        _type_in(_lines_in(rows, draft), draft)
    return draft


def _lines_in(rows: list[Row], draft: Draft) -> list[Row]:
    printed = [row for row in rows if not row.is_blank]
    if all(map(draft.reader.is_sound, printed)):
        return printed
    from hpbasic.source.layout import find_lines  # a clean file starts sooner without it

    return find_lines(rows, draft.rows, draft.reader, draft.journal)


def _type_in(rows: list[Row], draft: Draft) -> None:
    own = set[int]()
    for row in rows:
        number = row.number or 0
        draft.typed.append(row)
        if row.is_bare_number:
            draft.rows.pop(number, None)
            continue
        if number in own and number in draft.rows:
            first = draft.rows[number].pieces[0].row
            draft.journal.note(row, "replaced", f"line {number}, which row {first} has too")
        own.add(number)
        draft.rows[number] = row
