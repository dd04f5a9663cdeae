"""Runs every check on one file."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from hpbasic.checking.findings import Finding, Gravity, Smell
from hpbasic.checking.flow import flow_smells
from hpbasic.checking.order import order_findings
from hpbasic.checking.outline import segments
from hpbasic.checking.repairs import names_in, repairs
from hpbasic.checking.spelling import spelling_smells
from hpbasic.checking.variables import variable_smells
from hpbasic.compiler.faults import MISSING_LINE
from hpbasic.compiler.prepare import prepare
from hpbasic.dialects import Dialect
from hpbasic.source.detection import best_draft
from hpbasic.source.draft import Draft
from hpbasic.source.files import SourceFile
from hpbasic.source.loading import verdict
from hpbasic.source.problems import Problem, counted, refusal_of
from hpbasic.source.rows import Row
from hpbasic.source.typography import code_of, typed_column
from hpbasic.syntax.program import Line, Program

_MOST_SEARCHED = 500  # bad lines in a file; past that it is no scan of a listing
_MOST_SHOWN = 3
_SECOND_COLUMN = re.compile("(?:^|  )([0-9]{2,4}) (?:!|[A-Z]{2}|[A-Z]\\w*[=(])")
_SHAPES_PROGRAM = re.compile(
    "FOR|NEXT|DEF|FN|SUB|END|IF|ELSE|CASE|SELECT|WHILE|REPEAT|UNTIL|LOOP|DIM|COM|REAL|SHORT|INTEGER|IMAGE"
)


class Examination(NamedTuple):
    draft: Draft
    findings: list[Finding]  # in the order of the file
    sure_repairs: dict[Row, str]
    verdict: str  # if it is another BASIC

    @property
    def gravity(self) -> Gravity:
        return max((finding.gravity for finding in self.findings), default=Gravity.WARNING)


def examine(file: SourceFile, dialect: Dialect | None = None) -> Examination:
    """Raises LoadError for a file that is not a program."""
    if file.stored and file.stored.obstacle:
        raise refusal_of(file.label, file.stored.obstacle)
    draft = best_draft([file], dialect)
    other_basic = verdict(draft, file.label)
    bad = [
        (row, outcome)
        for row in draft.typed
        if not row.is_bare_number and isinstance(outcome := draft.reader.read(row), Problem)
    ]
    bad += zip(draft.journal.refused, draft.journal.problems, strict=True)
    known = {name for line in draft.program().lines for name in names_in(line)} if bad else set()
    mended = {
        row: repairs(row.text, draft.reader, known) for row, _ in bad[: 0 if other_basic else _MOST_SEARCHED]
    }
    findings = [
        Finding(Gravity.CANNOT_LOAD, _with_repairs(problem, mended.get(row, []))) for row, problem in bad
    ]
    if not other_basic:
        findings += order_findings(
            [row for row in draft.typed if row not in mended or _keeps_number(row, mended[row])]
        )
        findings += _program_findings(draft, mended)
    sure = {row: texts[0] for row, texts in mended.items() if len(texts) == 1}
    return Examination(draft, sorted(findings, key=lambda finding: finding.problem.place), sure, other_basic)


def _keeps_number(row: Row, texts: list[str]) -> bool:
    return not texts or row._replace(text=texts[0]).number == row.number


def _with_repairs(problem: Problem, texts: list[str]) -> Problem:
    hints = [f"{'Perhaps' if len(texts) > 1 else 'Likely'}: {text.strip()}" for text in texts[:_MOST_SHOWN]]
    if len(texts) > _MOST_SHOWN:
        hints.append(f"or {counted(len(texts) - _MOST_SHOWN, 'other reading')}")
    if not texts and (beside := _SECOND_COLUMN.search(problem.after)):
        hints.append(f"If line {beside.group(1)} starts in this row, take the page's two columns apart.")
    return problem._replace(hints=(*problem.hints, *hints))


def _program_findings(draft: Draft, mended: dict[Row, list[str]]) -> Iterator[Finding]:
    """The checks see a damaged line as its likeliest repair, so that one fault is not reported as many."""
    rows: dict[int, Row] = {}
    for row in [*draft.rows.values(), *(row for row in draft.journal.refused if mended.get(row))]:
        likeliest = row._replace(text=mended[row][0]) if mended.get(row) else row
        rows[likeliest.number or 0] = likeliest
    lines, unread = [], {}
    for number in sorted(rows):
        line = draft.reader.outcome(rows[number].text)
        if not isinstance(line, Line):
            line, unread[number] = Line(number, None, (), "", ""), code_of(rows[number].text)
        lines.append(line)
    errors = list(_before_the_run(Program(draft.dialect, tuple(lines)), unread))
    smells = list(spelling_smells(lines, draft.dialect))
    for segment in segments(lines, unread, draft.dialect):
        smells += [*flow_smells(segment), *variable_smells(segment)]
    refused = {(error.line, error.cause[:3]) for error in errors}
    for smell in errors + [smell for smell in smells if (smell.line, smell.cause[:3]) not in refused]:
        row = rows[smell.line]
        column = typed_column(row.text, draft.dialect, smell.column) if smell.line not in unread else None
        yield Finding(smell.gravity, row.problem(smell.cause, column, *filter(None, [smell.hint])))


def _before_the_run(program: Program, unread: dict[int, str]) -> Iterator[Smell]:
    if not program.lines or any(map(_SHAPES_PROGRAM.search, unread.values())):
        return
    numbers = {line.number for line in program.lines}
    for error in prepare(program).errors:
        if error.fault is not MISSING_LINE:
            # The HP-85 blames what is unfinished at the end on a line 9999 of its own.
            number = error.line if error.line and error.line in numbers else program.lines[-1].number
            yield Smell(number, error.column, error.cause, "", Gravity.CANNOT_RUN)
