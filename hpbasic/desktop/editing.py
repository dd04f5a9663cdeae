"""The commands that list, delete and renumber lines."""

from hpbasic.compiler.faults import MISSING_LINE, ProgramError
from hpbasic.desktop.terminal import Offer
from hpbasic.desktop.workspace import Workspace
from hpbasic.engine.errors import recorded, shown
from hpbasic.faults import INVALID_PARAMETER, FaultError
from hpbasic.syntax import nodes as n
from hpbasic.syntax.errors import LINE_TOO_HIGH
from hpbasic.syntax.lexer import LEXERS
from hpbasic.syntax.program import Program
from hpbasic.syntax.renumbering import renumbered

USUAL_STEP = 10


def delete(workspace: Workspace, first: int, last: int | None = None) -> None:
    if last is not None and last < first:
        raise FaultError(INVALID_PARAMETER, "the first line comes after the last")
    lines = [line for line in workspace.program.lines if first <= line.number <= (last or first)]
    if not lines:
        place = f"line {first}" if last is None else f"line from {first} to {last}"
        workspace.terminal.tell(f"There is no {place} to delete.")
        return
    workspace.change(deleted=[line.number for line in lines])
    if len(lines) == 1:  # shown whole, since a stray number is enough to delete it
        workspace.terminal.tell(f"Deleted: {workspace.typed_form(lines[0])}")
    else:
        workspace.terminal.tell(f"Deleted {len(lines)} lines.")


def scratch(workspace: Workspace) -> None:
    if workspace.may_drop("Erase it"):
        workspace.replace(Program(workspace.dialect, ()))


def offer_line(workspace: Workspace, number: int) -> Offer:
    line = workspace.program.line(number)
    if line is None:
        raise FaultError(MISSING_LINE, f"there is no line {number}")
    text = workspace.typed_form(line)
    return Offer(text, len(text))


def renumber(workspace: Workspace, first: int = USUAL_STEP, step: int = USUAL_STEP) -> None:
    program, computer = workspace.program, workspace.interpreter.computer
    _expect_no_missing_lines(program)
    highest = LEXERS[program.dialect].highest_line
    if first + step * (len(program.lines) - 1) > highest:
        cause = f"the last line's number would be over {highest}"
        if not computer.machine.shows_warnings:
            raise FaultError(INVALID_PARAMETER, cause)
        warning = FaultError(LINE_TOO_HIGH, f"{cause}, so the lines are numbered 1, 2, 3...")
        workspace.terminal.report(shown(computer, recorded(computer, warning, None, is_warning=True)))
        first = step = 1
    numbers = {line.number: first + step * at for at, line in enumerate(program.lines)}
    was_paused = workspace.interpreter.can_continue
    workspace.renumber(renumbered(program.lines, numbers, program.dialect))
    if was_paused:
        workspace.terminal.tell("The variables are kept, but CONT now starts from the top or from a line.")


def _expect_no_missing_lines(program: Program) -> None:
    """After renumbering, such a number could name some other line."""
    numbers = {line.number for line in program.lines}
    for line in program.lines:
        for node in n.walk(*line.statements):
            if isinstance(node, n.LineReference) and isinstance(node.to, int) and node.to not in numbers:
                raise ProgramError(MISSING_LINE, f"there is no line {node.to}", line.number)
