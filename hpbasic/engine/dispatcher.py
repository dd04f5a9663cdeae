"""The inner loop: runs compiled blocks where there are some, and compiles those that are worth it."""

from hpbasic.compiler import steps as s
from hpbasic.compiler.blocks import BlockCompiler, failed_step
from hpbasic.engine.stepper import Stepper

# Compiling a step costs about as much as doing it this many times with care.
ARRIVALS_BEFORE_COMPILING = 25


class Dispatcher:
    def __init__(self, stepper: Stepper) -> None:
        self.stepper = stepper
        self.state = stepper.state
        self.alarm = stepper.state.computer.alarm

    def run(self) -> None:
        """Until the alarm is raised."""
        state, alarm = self.state, self.alarm
        block_at, pc = state.frame.blocks.get, state.pc
        try:
            while not alarm:
                block = block_at(pc)
                pc = block() if block else self._run_cold(pc)
        except Exception as error:
            failed = failed_step(error.__traceback__.tb_next if error.__traceback__ else None)
            if failed is None:
                raise
        else:
            state.pc = pc
            return
        state.pc = self.stepper.perform(failed)

    def run_traced_step(self) -> None:
        state, tracer = self.state, self.state.tracer
        step, line, straight_on = state.step, state.line, state.pc + 1
        if line and (isinstance(step, s.LineStart) or state.pc == state.frame.segment.last_step):
            tracer.line_starts(line)
        state.pc = self.stepper.perform(state.pc)
        if isinstance(step, s.Goto | s.Branch):
            jumped = step.label.is_line and state.pc == step.label.step
        else:
            jumped = isinstance(step, s.Gosub | s.Choose) or state.pc != straight_on
        if jumped and not isinstance(step, s.EnterFunction):
            tracer.note_jump(line)

    def _run_cold(self, pc: int) -> int:
        """Step on to the next jump, or compile a block here."""
        frame = self.state.frame
        frame.arrivals[pc] += 1
        if frame.arrivals[pc] == ARRIVALS_BEFORE_COMPILING and self._compile(pc):
            return pc
        perform, alarm, blocks = self.stepper.perform, self.alarm, frame.blocks
        while True:
            before, pc = pc, perform(pc)
            if pc != before + 1 or alarm or pc in blocks:
                return pc

    def _compile(self, pc: int) -> bool:
        state, frame = self.state, self.state.frame
        frame.segment.visited.add(pc)
        frame.names.update(alarm=self.alarm, engine=state, perform=self.stepper.perform)
        compiler = BlockCompiler(frame.segment, state.computer, frame.names, frame.loop_heads)
        try:
            frame.blocks[pc] = compiler.compile(pc)
        except (SyntaxError, RecursionError, MemoryError):
            return False  # an expression nested more deeply than Python takes
        if compiler.loops_back:
            frame.loop_heads.add(pc)
        return True
