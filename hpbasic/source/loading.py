"""From files to a parsed program."""

import re
from collections.abc import Callable, Sequence

from hpbasic.devices.characters import from_unicode, to_unicode
from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.source.files import SourceFile
from hpbasic.source.problems import LoadError, Place, Problem, load_error
from hpbasic.syntax.errors import ParseError
from hpbasic.syntax.parser import parse_line
from hpbasic.syntax.program import Line, Origin, Program

__all__ = ["LoadError", "load_program"]


def load_program(
    files: Sequence[SourceFile],
    dialect: Dialect | None = None,
    notify: Callable[[str], None] = lambda note: None,
) -> Program:
    """Later files are typed over earlier ones. `notify` is told what was skipped or joined."""
    order: tuple[Dialect, ...] = (HP9845, HP85) if "9845" in files[0].name else (HP85, HP9845)
    failures = []
    for candidate in (dialect,) if dialect else order:
        lines, problems = _read(files, candidate)
        if not problems:
            return Program(candidate, tuple(lines[number] for number in sorted(lines)), files[0].name)
        failures.append(problems)
    raise load_error(min(failures, key=len))


def _read(files: Sequence[SourceFile], dialect: Dialect) -> tuple[dict[int, Line], list[Problem]]:
    lines, problems = dict[int, Line](), []
    for file in files:
        text = file.data if isinstance(file.data, str) else file.data.decode("utf-8-sig", "replace")
        for row, typed in enumerate(re.split("\r\n|\r|\n", text), 1):
            if re.fullmatch(r"\s*[0-9]{1,5}\s*", typed):
                lines.pop(int(typed), None)
            elif typed.strip():
                try:
                    typed = from_unicode(dialect, typed)
                    line = parse_line(typed, dialect, Origin(file.label, row))
                    lines[line.number] = line
                except ValueError as error:
                    problems.append(Problem(Place(file.label, row), str(error), "", typed))
                except ParseError as error:
                    before, after = (
                        to_unicode(dialect, part) for part in (typed[: error.column], typed[error.column :])
                    )
                    words = f"Error {error.fault.hp85} : {error.fault.words}" if dialect == HP85 else ""
                    problems.append(
                        Problem(Place(file.label, row, error.column + 1), error.cause, before, after, words)
                    )
    return lines, problems
