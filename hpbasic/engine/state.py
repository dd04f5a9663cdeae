"""Where a program is, and what it has in memory."""

from decimal import Decimal

from hpbasic.compiler.prepare import Prepared
from hpbasic.compiler.segment import Segment
from hpbasic.compiler.steps import Step
from hpbasic.compiler.symbols import Scalar
from hpbasic.engine.frame import Experience, Frame, Reference
from hpbasic.library.tracing import Tracer
from hpbasic.runtime.arrays import Array
from hpbasic.runtime.computer import Computer


class State:
    def __init__(self, computer: Computer, prepared: Prepared) -> None:
        self.computer = computer
        self.machine = computer.machine
        self.tracer = computer.part(Tracer)
        self.prepared = prepared
        self.main = self.frame = Frame(prepared.main, Experience())
        self.pc = 0  # the step of `frame` that is being done, or comes next
        self.frames: dict[Segment, list[Frame]] = {prepared.main: [self.main]}
        self.spare_frames: dict[Segment, list[Frame]] = {}
        self.depth = 0
        self.common: list[Reference | Array] = []
        self.elements = 0  # in all arrays

    def clear(self) -> None:
        """Forget every value and every call. The frames stay, for the sake of their blocks."""
        self.frame, self.pc, self.depth, self.elements = self.main, 0, 0, 0
        self.spare_frames = {segment: list(frames) for segment, frames in self.frames.items()}
        del self.spare_frames[self.main.segment]
        for frames in self.frames.values():
            for frame in frames:
                frame.caller, frame.elements, frame.blank = None, 0, None  # COM is made anew
        self.main.clear_stacks()
        for symbol in self.main.segment.symbols:
            self.main.names.pop(symbol.slot, None)

    @property
    def line(self) -> int | None:
        return self.frame.segment.step_lines[self.pc]

    @property
    def step(self) -> Step:
        return self.frame.segment.steps[self.pc]

    def stop_keeping_as_int(self, scalar: Scalar) -> None:
        """The variable is about to get a value that an int cannot stand for."""
        segment, experience = self.frame.segment, Experience()
        segment.wholes.remove(scalar)
        for frame in self.frames[segment]:
            frame.forget_blocks(experience)
            if scalar.slot in frame.names:
                frame.names[scalar.slot] = Decimal(frame.names[scalar.slot])
        self.computer.alarm.append(None)
