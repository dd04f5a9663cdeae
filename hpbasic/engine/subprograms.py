"""Entering and leaving the 9845's SUB and multi-line DEF FN."""

from collections.abc import Callable, Sequence
from typing import Any

from hpbasic.compiler import faults
from hpbasic.compiler import terms as t
from hpbasic.compiler.segment import Segment
from hpbasic.compiler.steps import Argument
from hpbasic.compiler.symbols import DEFAULT_STRING_LENGTH, ArraySymbol, Scalar, Symbol
from hpbasic.engine.frame import Caller, Frame, Reference
from hpbasic.engine.memory import Memory
from hpbasic.faults import OUT_OF_MEMORY, FaultError
from hpbasic.library.data import Data
from hpbasic.library.files import Files
from hpbasic.limits import DEEPEST_CALL
from hpbasic.numbers.model import AngleUnit
from hpbasic.runtime.arrays import Array

Passed = Reference | Array | int  # an int is a file number


class Subprograms:
    def __init__(self, memory: Memory) -> None:
        self.memory = memory
        self.evaluator = memory.evaluator
        self.state = memory.state
        self.computer = memory.state.computer

    def segment(self, name: str) -> Segment:
        if name not in self.state.prepared.subprograms:
            raise FaultError(faults.UNDEFINED, f"{name} is not defined")
        return self.state.prepared.subprograms[name]

    def call(
        self, name: str, arguments: Sequence[Argument], resume_at: int, into: Scalar | None = None
    ) -> int:
        """Returns the first step of the subprogram, whose frame is now current."""
        segment = self.segment(name)
        if len(arguments) != len(segment.parameters):
            raise FaultError(faults.PARAMETER_COUNT, f"{name} takes {len(segment.parameters)} argument(s)")
        passed = [self._pass(*pair) for pair in zip(arguments, segment.parameters, strict=True)]
        state = self.state
        if state.depth >= DEEPEST_CALL:
            raise FaultError(OUT_OF_MEMORY, f"more than {DEEPEST_CALL:,} calls have not returned")
        undo = self._save_modes(segment, passed)
        frame = self._frame_for(segment)
        frame.caller = Caller(state.frame, resume_at, into, undo)
        state.frame, state.depth = frame, state.depth + 1
        self.computer.alarm.append(None)  # the engine must turn to the new frame's blocks
        try:
            self._bind(frame, passed)
        except FaultError:
            self.leave(None)
            raise
        return 0

    def leave(self, result: Any) -> int:
        """Returns the step at which the caller, whose frame is now current, goes on."""
        state, frame = self.state, self.state.frame
        assert frame.caller
        state.frame, resume_at, into, undo = frame.caller
        state.depth -= 1
        state.elements -= frame.elements
        frame.elements, frame.caller = 0, None
        state.spare_frames.setdefault(frame.segment, []).append(frame)
        for restore in undo:
            restore()
        if into:
            state.frame.names[into.slot] = result
        self.computer.alarm.append(None)
        return resume_at

    def _pass(self, argument: Argument, parameter: Symbol | int) -> Passed:
        evaluator, place = self.evaluator, argument.place
        if isinstance(parameter, int):
            if not argument.is_file:
                raise FaultError(faults.PARAMETER_TYPE, f"#{parameter} needs a file number, written with #")
            return evaluator.whole(argument.term)
        same_shape = isinstance(place, t.Whole) == isinstance(parameter, ArraySymbol)
        if argument.is_file or argument.is_string != parameter.is_string or not same_shape:
            raise FaultError(faults.PARAMETER_TYPE, f"the argument for {parameter.name} is of another type")
        if place is None:
            value = evaluator.value(argument.term)
            if parameter.kind is None:
                return Reference([value], 0, None, max(len(value), DEFAULT_STRING_LENGTH))
            fitted = self.computer.or_default(evaluator.numbers.store[parameter.kind], value)
            return Reference([fitted], 0, parameter.kind)
        if isinstance(place, t.Load) and place.scalar in self.state.frame.segment.wholes:
            self.state.stop_keeping_as_int(place.scalar)
        shared: Reference | Array
        shared = evaluator.value(place) if isinstance(place, t.Whole) else evaluator.locate(place).reference
        if parameter.kind and shared.kind and shared.kind is not parameter.kind:
            detail = (
                f"{parameter.name} is {parameter.kind.name}, but the variable passed is {shared.kind.name}"
            )
            raise FaultError(faults.PARAMETER_TYPE, detail)
        return shared

    def _save_modes(self, segment: Segment, passed: Sequence[Passed]) -> list[Callable[[], None]]:
        computer = self.computer
        pairs = zip(passed, segment.parameters, strict=True)
        files = [(given, own) for given, own in pairs if isinstance(given, int) and isinstance(own, int)]
        undo = [computer.part(Files).lend(files)]
        undo += filter(None, [part.on_call() for part in computer.parts.values()])
        modes = computer.angle_unit, computer.option_base

        def restore() -> None:
            computer.angle_unit, computer.option_base = modes

        computer.angle_unit, computer.option_base = AngleUnit.RAD, segment.option_base or 0
        computer.part(Data).start(segment.data)
        return [*undo, restore]

    def _frame_for(self, segment: Segment) -> Frame:
        if spare := self.state.spare_frames.get(segment):
            spare[-1].clear_stacks()
            return spare.pop()
        frame = Frame(segment)
        self.state.frames.setdefault(segment, []).append(frame)
        return frame

    def _bind(self, frame: Frame, passed: Sequence[Passed]) -> None:
        for parameter, given in zip(frame.segment.parameters, passed, strict=True):
            if isinstance(parameter, Scalar) and isinstance(given, Reference):
                frame.borrow(parameter, given)
            elif isinstance(parameter, ArraySymbol) and isinstance(given, Array):
                frame.hold(parameter, given)
        self.memory.share_common(may_extend=False)
        self.memory.allocate(frame.segment.symbols)
