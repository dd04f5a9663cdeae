"""Gives a fault its line and its wording, and decides between warning, ON ERROR and stopping."""

from hpbasic.compiler.faults import LateError, ProgramError
from hpbasic.compiler.steps import LineStart
from hpbasic.devices.console import Report
from hpbasic.engine.stepper import Stepper
from hpbasic.faults import FaultError
from hpbasic.library.printing import Printing
from hpbasic.library.traps import Traps
from hpbasic.media.errors import EndOfFileError
from hpbasic.runtime.computer import Computer

_LAST_MATHS_ERROR = 8  # the HP-85's other warnings stay warnings whatever the mode


class BasicError(Exception):
    """An error that stopped a BASIC program: the machine's `number`, the `line`, and a plain `cause`."""

    def __init__(self, report: Report) -> None:
        super().__init__(report)
        self.report = report
        self.number = report.number
        self.line = report.line
        self.cause = report.cause

    def __str__(self) -> str:
        return f"{self.report.message} ({self.cause})"


def recorded(computer: Computer, error: FaultError, line: int | None, is_warning: bool = False) -> Report:
    """Note a fault for ERRN and ERRL, and word it."""
    traps, machine = computer.part(Traps), computer.machine
    line = error.line if isinstance(error, ProgramError) else line
    traps.last_fault, traps.last_line = error.fault, error.line if isinstance(error, LateError) else line
    message = machine.message(error.fault, line, is_warning)
    cause = error.cause if error.cause.isprintable() else ascii(error.cause)[1:-1]
    return Report(is_warning, machine.error_number(error.fault), line, message, cause)


def shown(computer: Computer, report: Report) -> Report:
    """Do what the machine does when it shows an error or a warning."""
    computer.part(Printing).reported(report.message)
    return report


class Errors:
    def __init__(self, stepper: Stepper) -> None:
        self.stepper = stepper
        self.state = stepper.state
        self.computer = stepper.state.computer
        self.traps = self.computer.part(Traps)

    def warn(self, error: FaultError) -> None:
        machine = self.computer.machine
        if not machine.shows_warnings:
            if not self.traps.default_on:
                raise error
            return
        if error.fault.hp85 <= _LAST_MATHS_ERROR and (self._trapping or not self.traps.default_on):
            raise error
        self._report(error, is_warning=True)

    def complain(self, error: FaultError) -> None:
        if self._trapping:
            raise error
        self._report(error, is_warning=False)

    def trap(self, error: FaultError) -> None:
        """Go to the program's handler, or raise BasicError with the program set to repeat its line."""
        state, segment = self.state, self.state.frame.segment
        if (function := segment.parameter_steps.get(state.pc)) in state.frame.calls and function:
            error = LateError(error.fault, error.cause, segment.step_lines[state.frame.calls[function] - 1])
        report = recorded(self.computer, error, state.line)
        at_end = self.traps.ends.get(error.buffer) if isinstance(error, EndOfFileError) else None
        handler = at_end or self.traps.error
        if handler and state.line is not None:
            retry = self.computer.machine.retries_after_error and not at_end
            state.tracer.note_jump(state.line)
            try:
                state.pc = self.stepper.divert(handler, self._line_start(-1 if retry else 1))
            except FaultError as second:
                report = recorded(self.computer, second, state.line)
            else:
                return
        if state.line is not None:
            state.pc = self._line_start(-1)
        raise BasicError(report) from None

    @property
    def _trapping(self) -> bool:
        return self.traps.error is not None and self.state.line is not None

    def _report(self, error: FaultError, is_warning: bool) -> None:
        report = recorded(self.computer, error, self.state.line, is_warning)
        self.computer.console.report(report)
        shown(self.computer, report)

    def _line_start(self, direction: int) -> int:
        """The first step of this line, or of the next."""
        segment, at = self.state.frame.segment, self.state.pc
        if direction < 0:
            label = segment.line_labels.get(segment.step_lines[at] or 0)
            return label.step if label else at
        if self.state.line in segment.error_resumes:
            return segment.error_resumes[self.state.line or 0]
        while at < segment.last_step and (
            at == self.state.pc or not isinstance(segment.steps[at], LineStart)
        ):
            at += 1
        return at
