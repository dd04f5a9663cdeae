"""Entering and leaving the 9845's SUB and multi-line DEF FN."""

from collections import deque
from collections.abc import Sequence
from functools import partial
from typing import Any, cast

from hpbasic.compiler import faults
from hpbasic.compiler import terms as t
from hpbasic.compiler.segment import Segment
from hpbasic.compiler.steps import Argument
from hpbasic.compiler.symbols import DEFAULT_STRING_LENGTH, ArraySymbol, Scalar, Symbol
from hpbasic.engine.frame import Experience, Frame, Reference, binding
from hpbasic.engine.memory import Memory
from hpbasic.faults import OUT_OF_MEMORY, FaultError
from hpbasic.library.data import Data
from hpbasic.library.files import Files
from hpbasic.limits import DEEPEST_CALL
from hpbasic.numbers.model import AngleUnit
from hpbasic.runtime.arrays import Array

Passed = Reference | Array | int  # an int is a file number
_RAD = AngleUnit.RAD


class Subprograms:
    def __init__(self, memory: Memory) -> None:
        self.memory = memory
        self.evaluator = memory.evaluator
        self.state = memory.state
        self.computer = memory.state.computer
        self.unsaved: deque[Frame] = deque()  # the innermost calls, still with their callers' modes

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
        names, files = {}, []
        for parameter, given in zip(segment.parameters, passed, strict=True):
            if isinstance(parameter, int) or isinstance(given, int):
                files.append((cast(int, given), cast(int, parameter)))
            else:
                names.update(binding(parameter, given))
        self.enter(segment, names, resume_at, into, files)
        self.save_modes()
        self.computer.alarm.append(None)  # whoever is stepping must turn to the new frame
        return 0

    def enter(
        self,
        segment: Segment,
        passed: dict[str, Any],
        resume_at: int,
        into: Scalar | None,
        files: list[tuple[int, int]] | None = None,
    ) -> int:
        """The rest of a call, given the names that its arguments set. Compiled blocks start here."""
        state, computer = self.state, self.computer
        if state.depth >= DEEPEST_CALL:
            raise FaultError(OUT_OF_MEMORY, f"more than {DEEPEST_CALL:,} calls have not returned")
        if spare := state.spare_frames.get(segment):
            frame = spare.pop()
            if frame.returns or frame.calls:
                frame.clear_stacks()
        else:
            others = state.frames.setdefault(segment, [])
            others.append(frame := Frame(segment, others[0].experience if others else Experience()))
            state.spare_frames[segment] = []
        frame.caller = state.frame, resume_at, into, computer.angle_unit
        state.frame, computer.angle_unit = frame, _RAD
        state.depth += 1
        self.unsaved.append(frame)
        frame.names |= passed
        if frame.blank is not None and not files:
            frame.names |= frame.blank
        else:
            self._furnish(files or [])
        state.pc = 0
        return 0

    def _furnish(self, files: list[tuple[int, int]]) -> None:
        state, call = self.state, self.state.pc
        try:
            self.save_modes(files)
            self.memory.share_common(may_extend=False)
            self.memory.allocate(state.frame.segment.symbols)
        except FaultError:
            self.leave(None)
            state.pc = call
            raise

    def leave(self, result: Any) -> int:
        """Returns the step at which the caller, whose frame is now current, goes on."""
        state, frame = self.state, self.state.frame
        assert frame.caller
        state.frame, state.pc, into, self.computer.angle_unit = frame.caller
        state.depth -= 1
        state.elements -= frame.elements
        frame.elements, frame.caller = 0, None
        state.spare_frames[frame.segment].append(frame)
        if self.unsaved:
            self.unsaved.pop()
        else:
            for restore in frame.undo:
                restore()
            self.computer.alarm.append(None)  # a key may have been waiting for this
        if into:
            state.frame.names[into.slot] = result
        return state.pc

    def save_modes(self, files: Sequence[tuple[int, int]] = ()) -> None:
        """Give each subprogram that was entered its own files, DATA, traps, keys and number format.

        That costs more than the rest of a call, and most subprograms only calculate. So compiled code puts
        it off until a step, or anything outside the dispatcher, could tell.
        """
        computer = self.computer
        while self.unsaved:
            frame = self.unsaved[0]
            frame.undo = [
                computer.part(Files).lend([*files] if frame is self.state.frame else []),
                *filter(None, [part.on_call() for part in computer.parts.values()]),
                partial(setattr, computer, "option_base", computer.option_base),
            ]
            computer.option_base = frame.segment.option_base or 0
            computer.part(Data).start(frame.segment.data)
            self.unsaved.popleft()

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
