"""Parses rows for one machine, each text only once."""

from hpbasic.dialects import HP85, Dialect
from hpbasic.source.problems import Problem
from hpbasic.source.rows import MAX_LINE_LENGTH, Row
from hpbasic.source.typography import MissingCharacterError, machine_text, typed_column
from hpbasic.syntax.errors import SYNTAX, TOO_BIG, ParseError
from hpbasic.syntax.parser import parse_line
from hpbasic.syntax.program import Line, Origin


class LineReader:
    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self._outcomes: dict[str, Line | ParseError] = {}

    def outcome(self, text: str) -> Line | ParseError:
        """An error's column counts in `text`."""
        text = text.rstrip(" ")
        if text not in self._outcomes:
            self._outcomes[text] = self._parse(text)
        return self._outcomes[text]

    def parses(self, text: str) -> bool:
        return isinstance(self.outcome(text), Line)

    def is_sound(self, row: Row) -> bool:
        return row.number is not None and not row.is_bare_number and self.parses(row.text)

    def read(self, row: Row) -> Line | Problem:
        outcome = self.outcome(row.text)
        if isinstance(outcome, Line):
            return outcome._replace(origin=Origin(row.file, row.pieces[0].row))
        words = f"Error {outcome.fault.hp85} : {outcome.fault.words}" if self.dialect == HP85 else ""
        return row.problem(outcome.cause, outcome.column)._replace(words=words)

    def _parse(self, text: str) -> Line | ParseError:
        if len(text) > MAX_LINE_LENGTH:
            return ParseError(
                TOO_BIG, 0, f"the line is longer than the limit of {MAX_LINE_LENGTH:,} characters"
            )
        try:
            return parse_line(machine_text(text, self.dialect), self.dialect)
        except MissingCharacterError as error:
            name = " ".join(f"U+{ord(point):04X}" for point in error.glyph)
            return ParseError(SYNTAX, error.column, f"the machine has no character {error.glyph} ({name})")
        except ParseError as error:
            column = error.column if text.isascii() else typed_column(text, self.dialect, error.column)
            return ParseError(error.fault, column, error.cause)  # without the traceback, which is large
