"""Which machine a program was written for. One parse is enough for a sound program."""

import re
from collections import Counter
from collections.abc import Sequence

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.source.decoding import decode
from hpbasic.source.draft import Draft, draft_for
from hpbasic.source.files import SourceFile
from hpbasic.source.problems import Problem
from hpbasic.source.rows import Row
from hpbasic.source.typography import code_of
from hpbasic.syntax import nodes as n
from hpbasic.syntax.program import Line

# A line that no HP-85 takes: a long name set or used as a label, or a subprogram.
_SIGN_OF_9845 = re.compile(
    r"(?<![^\r\n])[0-9]+ +"
    r"(?:(?!Let|For|If|Def|Fn|Mat|Rem|Data|Image|Disp|Print|On)[A-Z][a-z][a-z0-9_]*\$?[=:]|SUB |CALL )"
)
_PRINTER_OF_9845 = re.compile(r" *[0-9]+ *PRINTER *IS *(?:0|16) *(?:!.*)?", re.IGNORECASE)
_SHORT_NAME = re.compile(r"(?:FN)?[A-Z][0-9]?\$?")
_ASK = "Give --dialect hp85 or --dialect hp9845."
_IF_9845 = "read as an HP-85 program. If it is for the 9845, give --dialect hp9845"
_FEWEST_SIGNS = 3
_FEWEST_LINES = 5  # in a shorter program, one odd name is no sign of damage


def best_draft(files: Sequence[SourceFile], dialect: Dialect | None) -> Draft:
    if dialect or any(file.stored for file in files):
        return draft_for(files, dialect or HP85)
    named = _named_in(files)
    if named == HP9845 or (not named and any(map(_has_signs_of_9845, files))):
        hp9845 = draft_for(files, HP9845)
        if not _faults(hp9845):
            return hp9845
        hp85 = draft_for(files, HP85)
        return hp85 if _faults(hp85) < _faults(hp9845) else hp9845
    hp85 = draft_for(files, HP85)
    if not _faults(hp85):
        return hp85 if named else _when_hp85_takes_it(hp85, files)
    hp9845 = draft_for(files, HP9845)
    if _faults(hp9845) < _faults(hp85):
        return hp9845 if _shows_9845(hp85, hp9845) else hp85
    is_close = not named and _faults(hp9845) <= _faults(hp85) + 1
    if is_close and any(hp9845.reader.parses(row.text) for row in hp85.bad_rows()):
        hp85.journal.tell(files[0].label, _IF_9845)
    return hp85


def _named_in(files: Sequence[SourceFile]) -> Dialect | None:
    for file in files:
        if found := re.search(
            r"(?<![0-9])(?:9845|85)(?![0-9])|9845$", file.label.replace("\\", "/").rpartition("/")[2]
        ):
            return HP85 if found.group() == "85" else HP9845
    return None


def _has_signs_of_9845(file: SourceFile) -> bool:
    return len(_SIGN_OF_9845.findall(decode(file, HP9845).text)) >= _FEWEST_SIGNS


def _faults(draft: Draft) -> int:
    return len(draft.bad_rows()) + len(draft.journal.problems)


def _when_hp85_takes_it(hp85: Draft, files: Sequence[SourceFile]) -> Draft:
    lines = hp85.program().lines
    if any(len(line.statements) > 1 for line in lines):
        return hp85
    printer = next((line for line in lines if _PRINTER_OF_9845.fullmatch(line.text)), None)
    if printer and not _faults(hp9845 := draft_for(files, HP9845)):
        cause = f"a 9845 program, since line {printer.number} names its printer or screen"
        hp9845.journal.note(hp85.rows[printer.number], "read as", cause)
        return hp9845
    chains = (
        line for line in lines if line.text.count("=") > 1 and any(map(_is_chain, n.walk(*line.statements)))
    )
    if (line := next(chains, None)) and not _faults(draft_for(files, HP9845)):
        row = hp85.rows[line.number]
        cause = f"line {line.number} compares on the HP-85 and assigns on the 9845, and both take the program"
        hp85.journal.refuse(row, cause, _ASK, column=code_of(row.text).rfind("="))
    return hp85


def _is_chain(node: n.Node) -> bool:
    if not isinstance(node, n.Let):
        return False
    value = node.value
    while isinstance(value, n.Binary):
        if (
            value.operator == "="
            and isinstance(value.left, n.Variable | n.Element)
            and not value.left.is_string
        ):
            return True
        value = value.left
    return False


def _shows_9845(hp85: Draft, hp9845: Draft) -> bool:
    """Whether a line that only the 9845 takes is more than a damaged HP-85 line."""
    theirs = [
        (row, line) for row in hp85.bad_rows() if isinstance(line := hp9845.reader.outcome(row.text), Line)
    ]
    names = Counter(name for _, line in theirs for name in _long_names(line))
    lone = {
        name
        for name, count in names.items()
        if count == 1 and len(names) <= 2 and len(hp85.rows) >= _FEWEST_LINES
    }
    telling = [row for row, line in theirs if not _could_be_damage(row, line, hp85, lone)]
    if not telling and theirs:
        hp85.journal.tell(theirs[0][0].file, _IF_9845)
        return False
    if len(telling) == 1 and len(hp85.rows) >= _FEWEST_LINES:
        hp9845.journal.note(
            telling[0], "read as", f"a 9845 program, since the HP-85 refuses line {telling[0].number}"
        )
    return True


def _long_names(line: Line) -> list[str]:
    """Labels, and names that the HP-85 does not have."""
    nodes = list(n.walk(*line.statements))
    labels = [line.label, *(node.to for node in nodes if isinstance(node, n.LineReference))]
    names = [
        node.name for node in nodes if isinstance(node, n.Named | n.Declared | n.Define | n.Sub | n.Call)
    ]
    return [label for label in labels if isinstance(label, str)] + [
        name for name in names if not _SHORT_NAME.fullmatch(name)
    ]


def _could_be_damage(row: Row, line: Line, hp85: Draft, lone_names: set[str]) -> bool:
    problem = hp85.reader.read(row)
    assert isinstance(problem, Problem)
    stops_at_operator = problem.after.lstrip()[:1] in tuple("+-<>=#") and not _is_9845_statement(line)
    unfinished_if = (
        line.statements[:1]
        and isinstance(line.statements[0], n.Structure)
        and line.statements[0].word == "IF"
    )
    return stops_at_operator or bool(unfinished_if) or not lone_names.isdisjoint(_long_names(line))


def _is_9845_statement(line: Line) -> bool:
    return any(
        isinstance(node, n.Let) and len(node.targets) > 1 or isinstance(node, n.Use) and node.keyword == "MAT"
        for node in n.walk(*line.statements)
    )
