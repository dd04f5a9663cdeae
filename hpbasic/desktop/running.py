"""Runs the program, and statements typed at the keyboard."""

from collections.abc import Callable, Sequence
from functools import partial

from hpbasic.compiler.faults import NO_END, ProgramError
from hpbasic.desktop.workspace import Workspace
from hpbasic.engine.errors import BasicError
from hpbasic.engine.stepper import Outcome
from hpbasic.faults import Fault, FaultError
from hpbasic.library.graphics import Graphics
from hpbasic.syntax import nodes as n

CONTINUE_BEFORE_RUN = Fault(
    "the program has not been run since it was loaded or changed; RUN or INIT comes first",
    16,
    "CONTINUE BEFORE RUN",
)

_OF_THE_PROGRAM = n.LineReference | n.UserFunction | n.Call | n.Read | n.Restore
_HALTS = {
    Outcome.PAUSED: "Paused",
    Outcome.INTERRUPTED: "Interrupted",
    Outcome.OUT_OF_INPUT: "Interrupted",
    Outcome.IDLE: "Paused",
}


class Running:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.interpreter = workspace.interpreter
        self.terminal = workspace.terminal

    def run(self, line: int | None = None) -> None:
        self._expect_program()
        self._go(partial(self.interpreter.run, line))

    def resume(self, line: int | None = None) -> None:
        if not self.interpreter.initialized:
            raise FaultError(CONTINUE_BEFORE_RUN)
        self._go(partial(self.interpreter.resume, line))

    def step(self) -> None:
        self._expect_program()
        if self._go(self.interpreter.step) is Outcome.STEPPED and (
            line := self.workspace.program.line(self.interpreter.line)
        ):
            self.terminal.tell(f"Next: {self.workspace.typed_form(line)}")

    def execute(self, statements: Sequence[n.Statement], picture_was_showing: bool) -> None:
        if not self.interpreter.initialized and self._reaches_into_program(statements):
            self.interpreter.initialize_keeping_variables()
        graphics = self.interpreter.computer.part(Graphics)
        match statements:
            case (n.Command(n.Use("COPY", _, ())), *_) if picture_was_showing or graphics.undumped:
                graphics.visible = True  # the machine has a key for COPY, which leaves the picture showing
            case (n.Command(n.Use("GRAPHICS")), *_):
                graphics.visible = False  # so that it is shown anew
        self._go(partial(self.interpreter.execute, statements))

    def _go(self, action: Callable[[], Outcome]) -> Outcome:
        interpreter, workspace = self.interpreter, self.workspace
        try:
            with self.terminal.running():
                outcome = action()
        except BasicError as error:
            workspace.stopped_at = interpreter.line if error.line else workspace.stopped_at
            raise
        except KeyboardInterrupt:
            interpreter.can_continue = False  # it was cut off within a statement
            interpreter.halt()
            self.terminal.tell("Stopped within a statement, so the run cannot go on from there.")
            raise
        finally:
            workspace.follow_chain()
        if outcome is Outcome.FINISHED:
            return outcome
        state = interpreter.state
        workspace.stopped_at = state.frame.segment.step_lines[state.pc - (outcome is Outcome.PAUSED)]
        if outcome in _HALTS and workspace.paused_at:
            self.terminal.tell(f"{_HALTS[outcome]} at line {workspace.paused_at}. CONT goes on.")
        return outcome

    def _expect_program(self) -> None:
        if not self.workspace.program.lines:
            cause = "there is no program: type numbered lines, or LOAD one"
            raise ProgramError(NO_END, cause, self.interpreter.computer.machine.past_last_line)

    def _reaches_into_program(self, statements: Sequence[n.Statement]) -> bool:
        """Whether they use its lines, its functions, its DATA or a variable that it declares."""
        typed, lines = list(n.walk(*statements)), self.workspace.program.lines
        declared = {
            each.name
            for line in lines
            for statement in line.statements
            if isinstance(statement, n.Declaration)
            for each in statement.names
        }
        return bool(lines) and any(
            isinstance(node, _OF_THE_PROGRAM) or (isinstance(node, n.Named) and node.name in declared)
            for node in typed
        )
