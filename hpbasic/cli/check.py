"""`hpbasic check`: every problem in each file, without running it."""

import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from hpbasic.dialects import HP85, Dialect
from hpbasic.source.files import SourceFile, open_source
from hpbasic.source.problems import LoadError, counted, printable, refusal_of

if TYPE_CHECKING:
    from hpbasic.checking.examination import Examination

_CANNOT_LOAD = 2
_PROGRAM_SUFFIXES = (".bas", ".txt", ".prog", ".lst", "")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files", metavar="FILE", nargs="+", help="a program, or a folder or disc image of them"
    )
    parser.add_argument(
        "--fix", action="store_true", help="write NAME.fixed.bas with the repairs that are not in doubt"
    )


def execute(arguments: Namespace) -> int:
    statuses = []
    for argument in arguments.files:
        for program in _programs_in(argument):
            try:
                statuses.append(_check(program, arguments.dialect, arguments.fix))
            except LoadError as error:
                sys.stdout.flush()
                print(error, file=sys.stderr)
                statuses.append(_CANNOT_LOAD)
    if len(statuses) > 1:
        print(f"{statuses.count(0)} of {counted(len(statuses), 'program')} can run")
    return max(statuses)


def _programs_in(argument: str) -> list[str]:
    from hpbasic.source.discs import programs_on

    path = Path(argument)
    try:
        if path.is_dir():
            found = [str(file) for file in sorted(path.iterdir()) if _may_be_program(file)]
        else:
            found = [f"{argument}:{name}" for name in programs_on(path)] if path.is_file() else []
    except (OSError, ValueError):
        found = []  # opening it will say why
    return found or [argument]


def _may_be_program(path: Path) -> bool:
    return path.suffix.lower() in _PROGRAM_SUFFIXES and not path.name.startswith(".") and path.is_file()


def _check(argument: str, dialect: Dialect | None, fix: bool) -> int:
    from hpbasic.checking.examination import examine

    file = open_source(argument)
    examination = examine(file, dialect)
    for note in examination.draft.journal.notes():
        print(note, file=sys.stderr)
    for finding in examination.findings:
        print(finding)
    print(printable(examination.verdict or f"{file.label}: {', '.join(_summary(examination))}"))
    if fix and examination.sure_repairs:
        copy = _fix(
            file, examination, Path(argument).parent if file.label == argument and not file.stored else Path()
        )
        examination = examine(open_source(str(copy)), examination.draft.dialect)
        print(printable(f"{copy}: {', '.join(_summary(examination))}"))
    elif fix:
        print(
            printable(
                f"{file.label}: no repair is certain, so no copy is written"
                if examination.gravity
                else f"{file.label}: nothing to repair"
            )
        )
    return examination.gravity.value


def _summary(examination: "Examination") -> Iterator[str]:
    findings, draft = examination.findings, examination.draft
    errors = sum(bool(finding.gravity) for finding in findings)
    yield f"{counted(len(draft.rows), 'line')} for the {'HP-85' if draft.dialect == HP85 else 'HP 9845'}"
    yield (
        f"{counted(errors, 'error')}, {counted(len(findings) - errors, 'warning')}"
        if findings
        else "no problems"
    )
    needs = (
        re.fullmatch("hpbasic does not run .*: it (needs .*)", finding.problem.cause) for finding in findings
    )
    yield from dict.fromkeys(need.group(1) for need in needs if need)
    if examination.sure_repairs:
        yield f"{len(examination.sure_repairs)} that --fix repairs"


def _fix(file: SourceFile, examination: "Examination", folder: Path) -> Path:
    from hpbasic.checking.fixing import difference, rows_before_and_after, write_copy

    before, after = rows_before_and_after(file, examination)
    try:
        copy = write_copy(after, folder, file.name)
    except OSError as error:
        raise refusal_of(
            str(error.filename or folder), f"cannot write the repaired copy: {error.strerror}"
        ) from None
    print(difference(before, after, file.label, str(copy)))
    return copy
