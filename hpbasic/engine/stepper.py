"""Does one step at a time, with care. This is the meaning of each step; compiled blocks only hasten it."""

from collections.abc import Callable
from enum import Enum
from typing import Any

from hpbasic.compiler import faults
from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.engine.evaluator import Evaluator
from hpbasic.engine.memory import Memory
from hpbasic.engine.state import State
from hpbasic.engine.string_buffers import StringBuffers
from hpbasic.engine.subprograms import Subprograms
from hpbasic.faults import FaultError
from hpbasic.library.traps import Handler
from hpbasic.runtime.signals import Signal


class Outcome(Enum):
    """Why a program is no longer running, errors apart."""

    ENDED = "END"
    STOPPED = "STOP"
    PAUSED = "PAUSE"
    FINISHED = "the line typed at the keyboard is done"
    STEPPED = "one line is done"
    INTERRUPTED = "interrupted"
    IDLE = "nothing will ever happen"
    OUT_OF_INPUT = "INPUT has no reply"
    OUT_OF_TIME = "the time limit is reached"


class Halted(Signal):
    def __init__(self, outcome: Outcome) -> None:
        super().__init__(outcome)
        self.outcome = outcome


class Stepper:
    def __init__(self, state: State) -> None:
        self.state = state
        self.machine = state.machine
        self.evaluator = Evaluator(state)
        self.value = self.evaluator.value
        self.strings = StringBuffers(self.evaluator)
        self.memory = Memory(self.evaluator)
        self.subprograms = Subprograms(self.memory)

    def perform(self, at: int) -> int:
        """Do a step of the current frame, and say which comes next."""
        state = self.state
        state.pc = at
        segment = state.frame.segment
        segment.visited.add(at)
        step = segment.steps[at]
        after = _RULES[type(step)](self, step)
        return at + 1 if after is None else after

    def divert(self, handler: Handler, resume_at: int) -> int:
        """Go where an ON statement said."""
        if isinstance(handler.destination, str):
            return self.subprograms.call(handler.destination, (), resume_at)
        assert isinstance(handler.destination, s.Label)
        if handler.word == "GOSUB":
            self.push_return(resume_at)
        return handler.destination.step

    def push_return(self, step: int) -> None:
        returns = self.state.frame.returns
        if len(returns) >= self.machine.most_gosubs:
            raise FaultError(faults.GOSUB_NESTING, f"more than {len(returns):,} GOSUBs have not returned")
        returns.append(step)

    def _line_start(self, step: s.LineStart) -> None:
        pass

    def _assign(self, step: s.Assign) -> None:
        locations = [self.evaluator.locate(place) for place in step.places]
        value = self.value(step.value)
        for location in reversed(locations):
            self.evaluator.store(location, value)

    def _copy_string(self, step: s.CopyString) -> None:
        self.strings.copy(step.places, step.value)

    def _point(self, step: s.Point) -> None:
        self.state.frame.names[step.into.slot] = self.strings.point_at(step.value)

    def _locate(self, step: s.Locate) -> None:
        self.evaluator.locate(step.place)

    def _invoke(self, step: s.Invoke) -> None:
        result = step.function(*map(self.value, step.arguments))
        if step.into:
            self.state.frame.names[step.into.slot] = result

    def _goto(self, step: s.Goto) -> int:
        return step.label.step

    def _branch(self, step: s.Branch) -> int | None:
        return step.label.step if bool(self.value(step.condition)) is step.when else None

    def _gosub(self, step: s.Gosub) -> int:
        self.push_return(self.state.pc + 1)
        return step.label.step

    def _return(self, step: s.Return) -> int:
        if not self.state.frame.returns:
            raise FaultError(faults.BAD_RETURN)
        return self.state.frame.returns.pop()

    def _choose(self, step: s.Choose) -> int:
        choice = self.evaluator.whole(step.selector)
        if not 1 <= choice <= len(step.labels):
            raise FaultError(
                faults.NO_SUCH_CHOICE, f"the value after ON must be from 1 to {len(step.labels)}"
            )
        if step.is_gosub:
            self.push_return(self.state.pc + 1)
        return step.labels[choice - 1].step

    def _enter_loop(self, step: s.EnterLoop) -> int | None:
        loop, frame = step.loop, self.state.frame
        runs = self._within(loop, self.value(loop.counter))
        if self.machine.stacks_loops:
            (frame.push_loop if runs else frame.drop_loop)(loop)
        return None if runs else loop.done.step

    def _repeat_loop(self, step: s.RepeatLoop) -> int | None:
        loop = self._active_loop(step.counter) if self.machine.stacks_loops else step.loop
        assert loop
        total = self.value(t.Arithmetic("+", step.counter, loop.step))
        self.evaluator.store(self.evaluator.locate(step.counter), total)
        if self._within(loop, total):
            return loop.body.step
        if self.machine.stacks_loops:
            self.state.frame.loops.pop()
        return None

    def _active_loop(self, counter: t.Load) -> s.Loop:
        """The loop of that counter. Those that were left unfinished inside it are forgotten."""
        loops = self.state.frame.loops
        for at, loop in enumerate(loops):
            if loop and loop.counter == counter:
                del loops[at + 1 :]
                return loop
        del loops[1:]
        raise FaultError(faults.NO_MATCHING_FOR, f"NEXT {counter.scalar.name} is reached with no active FOR")

    def _within(self, loop: s.Loop, count: Any) -> bool:
        limit = self.value(loop.limit)
        return bool(count >= limit if self.value(loop.step) < 0 else count <= limit)

    def _enter_function(self, step: s.EnterFunction) -> int:
        calls = self.state.frame.calls
        if calls.pop(step.function, None):
            raise FaultError(
                faults.RECURSIVE_FUNCTION, f"{step.function.name} is called while it is still running"
            )
        calls[step.function] = self.state.pc + 1
        return step.function.entry.step

    def _result(self, step: s.Result) -> None:
        state, function = self.state, step.function
        if function not in state.frame.calls:
            return
        try:
            value = self.strings.point_at(step.value) if function.result.is_string else self.value(step.value)
        except FaultError as error:
            line, state.pc = state.line, state.frame.calls.pop(function) - 1
            state.tracer.note_jump(line)
            raise faults.LateError(error.fault, error.cause, line) from None
        state.frame.names[function.result.slot] = value

    def _leave_function(self, step: s.LeaveFunction) -> int:
        if step.function not in self.state.frame.calls:
            raise FaultError(
                faults.OUTSIDE_FUNCTION, f"the end of {step.function.name} is reached without a call"
            )
        return self.state.frame.calls.pop(step.function)

    def _enter_segment(self, step: s.EnterSegment) -> int:
        return self.subprograms.call(step.name, step.arguments, self.state.pc + 1, step.into)

    def _leave_segment(self, step: s.LeaveSegment) -> int:
        return self.subprograms.leave(self.value(step.value) if step.value else None)

    def _halt(self, step: s.Halt) -> None:
        raise Halted(Outcome(step.word))

    def _finish(self, step: s.Finish) -> None:
        raise Halted(Outcome.FINISHED)


_RULES: dict[type, Callable[[Stepper, Any], int | None]] = {
    s.LineStart: Stepper._line_start,
    s.Assign: Stepper._assign,
    s.CopyString: Stepper._copy_string,
    s.Point: Stepper._point,
    s.Result: Stepper._result,
    s.Locate: Stepper._locate,
    s.Invoke: Stepper._invoke,
    s.Goto: Stepper._goto,
    s.Branch: Stepper._branch,
    s.Gosub: Stepper._gosub,
    s.Return: Stepper._return,
    s.Choose: Stepper._choose,
    s.EnterLoop: Stepper._enter_loop,
    s.RepeatLoop: Stepper._repeat_loop,
    s.EnterFunction: Stepper._enter_function,
    s.LeaveFunction: Stepper._leave_function,
    s.EnterSegment: Stepper._enter_segment,
    s.LeaveSegment: Stepper._leave_segment,
    s.Halt: Stepper._halt,
    s.Finish: Stepper._finish,
}
