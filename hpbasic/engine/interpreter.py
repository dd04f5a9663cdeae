"""A computer with a program in it. The command line, the desktop and the Python API all work through this."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from decimal import localcontext
from functools import partial
from typing import Any

from hpbasic.compiler import steps as s
from hpbasic.compiler.lowering import Lowering
from hpbasic.compiler.prepare import Prepared, prepare
from hpbasic.compiler.terms import Term
from hpbasic.devices.console import Console
from hpbasic.engine.carrying import carry_variables
from hpbasic.engine.chaining import chained_program, pass_variables
from hpbasic.engine.dispatcher import Dispatcher
from hpbasic.engine.errors import BasicError, Errors, recorded, shown
from hpbasic.engine.interruptions import Interruptions
from hpbasic.engine.state import State
from hpbasic.engine.stepper import Halted, Outcome, Stepper
from hpbasic.engine.ticker import Ticker
from hpbasic.faults import Fault, FaultError
from hpbasic.library.data import Data
from hpbasic.library.events import Events
from hpbasic.library.files import Files
from hpbasic.library.listings import Listings
from hpbasic.library.printing import Printing
from hpbasic.library.traps import Traps
from hpbasic.machines import MACHINES
from hpbasic.numbers.model import AngleUnit
from hpbasic.runtime.computer import Computer, Formula
from hpbasic.runtime.signals import Chain, OutOfInput
from hpbasic.syntax import nodes as n
from hpbasic.syntax.parser import parse_expression
from hpbasic.syntax.program import Program

# After these, the program can go on from where it is.
_SUSPENDED = (Outcome.PAUSED, Outcome.STEPPED, Outcome.INTERRUPTED, Outcome.OUT_OF_INPUT, Outcome.OUT_OF_TIME)


class Interpreter:
    """Every method that runs BASIC raises BasicError at an error that the program does not trap."""

    def __init__(self, program: Program, console: Console) -> None:
        self.computer = Computer(MACHINES[program.dialect], console)
        self.computer.formula = self._formula
        self.computer.check_deadline = self._check_deadline
        self.computer.part(Listings).lines = self._listed
        for kind in (Printing, Data, Traps, Events):  # these must exist before the first CALL saves them
            self.computer.part(kind)
        self.deadline: float | None = None  # on time.monotonic()
        self.on_tick: Callable[[], None] | None = None  # called many times a second during a run
        self._ticker = Ticker(self.computer.alarm)
        self._interrupted = self._stepping = False
        self.load(program)

    def load(self, program: Program) -> None:
        """Take another program, or an edited one. Variables are lost; nothing is checked until it starts."""
        self.program = program
        self.initialized = self.can_continue = False
        self._install(prepare(Program(program.dialect, ())))

    def initialize(self) -> None:
        """INIT: make the pre-run checks, and give the program fresh variables."""
        with self._working():
            self.load(self.program)
            for part in list(self.computer.parts.values()):
                part.on_run()
            self._start(prepare(self.program))

    def restart(self) -> None:
        """As if just switched on and initialized, but keeping all that has been compiled."""
        with self._working():
            self.computer.reset()
            self.computer.part(Listings).lines = self._listed
            self.can_continue = False
            self.state.clear()
            self._interruptions = Interruptions(self.stepper)
            self._warn(self.state.prepared.findings.warnings)
            self._make_ready()

    def initialize_keeping_variables(self) -> None:
        """Put `program` within reach of the keyboard, with the variables and modes that are set now."""
        with self._working():
            previous, angle_unit, traps = self.state, self.computer.angle_unit, self.computer.part(Traps)
            traps.error, traps.ends = None, {}  # these, and the events, lead into the old steps
            self.computer.part(Events).on_run()
            self._start(prepare(self.program))
            self.can_continue, self.computer.angle_unit = False, angle_unit
            carry_variables(previous.main, self.stepper.memory)

    def run(self, line: int | None = None) -> Outcome:
        self.initialize()
        return self.resume(line)

    def resume(self, line: int | None = None) -> Outcome:
        """CONT: go on from where the program is, or from a line of this segment or the main one."""
        if not self.initialized:
            self.initialize()
        with self._working():
            if line is not None or not self.can_continue:
                self._go_to(line or 0)
            return self._run_program()

    def step(self) -> Outcome:
        """Run up to the start of the next line."""
        self._stepping = True
        try:
            return self.resume()
        finally:
            self._stepping = False

    def execute(self, statements: Sequence[n.Statement]) -> Outcome:
        """Run statements typed at the keyboard. A paused program stays paused, unless they jump into it."""
        with self._working():
            start, _ = self._typed(statements)
            return self.run_typed(start)

    def compile_typed(self, statements: Sequence[n.Statement]) -> int:
        """For statements that are to be run many times: what to give `run_typed`."""
        with self._working():
            return self._typed(statements)[0]

    def run_typed(self, start: int) -> Outcome:
        state = self.state
        frame, pc, could_continue = state.frame, state.pc, self.can_continue
        state.pc = start
        with self._working():
            try:
                return self._run_program()
            finally:
                if self.state is state and state.line is None and state.frame is frame:
                    state.pc, self.can_continue = pc, could_continue

    def evaluate(self, expression: n.Expression) -> Any:
        """The value of an expression typed at the keyboard, or in reply to INPUT."""
        with self._working():
            state, segment = self.state, self.state.frame.segment
            start, (term,) = self._typed((), (expression,))
            pc, state.pc = state.pc, start
            try:
                if (outcome := self._run()) is not Outcome.FINISHED:
                    raise Halted(outcome)
                return self.stepper.value(term)
            except FaultError as error:
                raise BasicError(recorded(self.computer, error, None)) from None
            finally:
                self.computer.alarm.append(None)  # the block that asked for this may be out of date
                if state.frame.segment is segment:
                    state.pc = pc

    def interrupt(self) -> None:
        """Stop at the next jump. Safe to call from a signal handler or another thread."""
        self._interrupted = True
        self.computer.alarm.append(None)

    @property
    def line(self) -> int | None:
        """The line being run, or the one at which the program would go on."""
        return self.state.line

    def coverage(self) -> dict[int, bool]:
        """Whether each line that does something has been reached since the program was initialized."""
        prepared = self.state.prepared
        return {
            step.number: at in segment.visited
            for segment in (prepared.main, *prepared.subprograms.values())
            for at, step in enumerate(segment.steps)
            if isinstance(step, s.LineStart) and step.acts
        }

    def run_to_end(self, outcome: Outcome, on_pause: Callable[[], None] = lambda: None) -> Outcome:
        """Go on after every PAUSE, for a run that nobody will continue later."""
        while outcome is Outcome.PAUSED:
            on_pause()
            outcome = self.resume()
        if outcome in _SUSPENDED:
            self.halt()
        return outcome

    def halt(self) -> None:
        """Finish held lines and save files, as at END."""
        with self._working():
            for part in list(self.computer.parts.values()):
                part.on_halt()

    def _install(self, prepared: Prepared) -> None:
        self.state = State(self.computer, prepared)
        self.stepper = Stepper(self.state)
        self._dispatcher = Dispatcher(self.stepper)
        self._errors = Errors(self.stepper)
        self._interruptions = Interruptions(self.stepper)
        self.computer.on_warning, self.computer.on_complaint = self._errors.warn, self._errors.complain

    def _start(self, prepared: Prepared, previous: State | None = None, linked: bool = False) -> None:
        self._warn(prepared.findings.warnings)
        if prepared.errors:
            raise prepared.errors[0]
        self._install(prepared)
        self._make_ready(previous, linked)

    def _warn(self, faults: Sequence[Fault]) -> None:
        for fault in faults:
            self.computer.console.report(recorded(self.computer, FaultError(fault), None, is_warning=True))

    def _make_ready(self, previous: State | None = None, linked: bool = False) -> None:
        computer, prepared = self.computer, self.state.prepared
        computer.roms = frozenset(prepared.findings.roms) | (computer.roms if previous else frozenset())
        self.state.tracer.follows_jumps = prepared.findings.traces
        computer.option_base = prepared.main.option_base or 0
        if computer.machine.resets_angle_unit and not linked:
            computer.angle_unit = AngleUnit.RAD
        computer.part(Data).start(prepared.main.data)
        self.state.common = previous.common if previous else []
        self.stepper.memory.share_common(may_extend=True)
        self.stepper.memory.allocate(prepared.main.symbols)
        if previous and linked:
            pass_variables(previous.main, self.stepper.evaluator)
        self.initialized = True

    def _go_to(self, line: int) -> None:
        """To that line, or the next one above it."""
        state = self.state
        if line not in state.frame.segment.lines:
            self._leave_subprograms()
        segment = state.frame.segment
        state.pc = next(
            (label.step for number, label in segment.line_labels.items() if number >= line), segment.last_step
        )

    def _leave_subprograms(self) -> None:
        while self.state.frame.caller:
            self.state.pc = self.stepper.subprograms.leave(None)

    def _typed(
        self, statements: Sequence[n.Statement], values: Sequence[n.Expression] = ()
    ) -> tuple[int, list[Term]]:
        segment = self.state.frame.segment
        findings, start, known = segment.findings, len(segment.steps), len(segment.symbols)
        warned = len(findings.warnings)
        terms = Lowering(segment).typed(statements, values)
        self.computer.roms |= findings.roms
        self.stepper.memory.allocate(segment.symbols[known:])
        self._warn(findings.warnings[warned:])
        del findings.warnings[warned:]
        if findings.errors:
            error = findings.errors[0]
            findings.errors.clear()
            raise error
        return start, terms

    def _listed(self, first: int, last: int | None, retypable: bool) -> Iterator[str]:
        from hpbasic.syntax.listing import list_line

        for line in self.program.lines:
            if first <= line.number <= (last or line.number):
                yield list_line(line, self.program.dialect, retypable=retypable)

    def _formula(self, text: str) -> Formula:
        expression = parse_expression(text, self.program.dialect)
        return Formula(expression.is_string, partial(self.evaluate, expression))

    @contextmanager
    def _working(self) -> Iterator[None]:
        """The machine's arithmetic is in force, and a fault outside the program's own steps is an error."""
        with localcontext(self.computer.machine.numbers.context):
            try:
                yield
            except FaultError as error:
                raise BasicError(shown(self.computer, recorded(self.computer, error, None))) from None

    def _run_program(self) -> Outcome:
        self._interrupted = False
        self.can_continue = True
        try:
            outcome = self._run()
        except BasicError as error:
            self.halt()
            shown(self.computer, error.report)
            raise
        finally:
            self._ticker.stop()
        if outcome not in _SUSPENDED:
            self.can_continue = outcome is Outcome.IDLE
            self.halt()
        else:
            self.computer.part(Files).save_all()
        return outcome

    def _run(self) -> Outcome:
        alarm = self.computer.alarm
        alarm.append(None)
        while True:
            try:
                if alarm:
                    self._attend()
                else:
                    self._dispatcher.run()
            except FaultError as error:
                self._errors.trap(error)
                alarm.append(None)
            except Halted as halted:
                if halted.outcome is Outcome.PAUSED:
                    self.state.pc += 1
                return halted.outcome
            except OutOfInput:
                return Outcome.INTERRUPTED if self._interrupted else Outcome.OUT_OF_INPUT
            except Chain as chain:
                self._chain(chain)

    def _check_deadline(self) -> None:
        if self.deadline is not None and time.monotonic() > self.deadline:
            raise Halted(Outcome.OUT_OF_TIME)

    def _attend(self) -> None:
        state, alarm, events = self.state, self.computer.alarm, self._interruptions.events
        alarm.clear()
        if self._interrupted:
            raise Halted(Outcome.INTERRUPTED)
        self._check_deadline()
        if self.deadline is not None or self.on_tick or events.armed:
            self._ticker.start()
        if self.on_tick:
            self.on_tick()
        if events.armed and not self._stepping:
            self._interruptions.attend()
        if self._stepping or state.tracer.active or state.tracer.follows_jumps:
            alarm.append(None)
            self._dispatcher.run_traced_step()
            if self._stepping and isinstance(state.step, s.LineStart):
                raise Halted(Outcome.STEPPED)

    def _chain(self, chain: Chain) -> None:
        try:
            program = chained_program(chain, self.program)
        except FaultError as error:
            self._errors.trap(error)
            return
        self._leave_subprograms()
        previous, self.program, self.initialized = self.state, program, False
        self.computer.part(Traps).on_run()
        self.computer.part(Events).on_run()
        self._start(prepare(program), previous, chain.linked)
        self._go_to(chain.start or chain.at or 0)
