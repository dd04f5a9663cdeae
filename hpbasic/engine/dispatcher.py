"""The inner loop: runs compiled blocks where there are some, and compiles those that are worth it."""

from functools import partial

from hpbasic.compiler import steps as s
from hpbasic.compiler.block_source import retry_after
from hpbasic.compiler.blocks import BlockCompiler, Surroundings
from hpbasic.engine.stepper import Stepper

# Compiling a step costs about as much as doing it this many times with care.
ARRIVALS_BEFORE_COMPILING = 25
# A block leaves out rarer paths than this, and so coverage never misses a line.
ARRIVALS_BEFORE_FOLLOWING = 6


class Dispatcher:
    def __init__(self, stepper: Stepper) -> None:
        self.stepper = stepper
        self.state = stepper.state
        self.subprograms = stepper.subprograms
        self.alarm = stepper.state.computer.alarm

    def run(self) -> None:
        """Until the alarm is raised."""
        state, alarm, pc = self.state, self.alarm, self.state.pc
        try:
            while not alarm:
                block = state.frame.blocks.get(pc)
                pc = block() if block else self._run_cold(pc)
        except Exception as error:
            retry = retry_after(error.__traceback__)
            if retry is None:
                raise
        else:
            state.pc = pc
            return
        finally:
            self.subprograms.save_modes()
        state.frame.returns += retry.unpushed
        state.pc = self.stepper.perform(retry.step)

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
        perform, alarm, frame = self.stepper.perform, self.alarm, self.state.frame
        arrivals, blocks = frame.arrivals, frame.blocks
        if arrivals[pc] + 1 >= ARRIVALS_BEFORE_COMPILING:
            self._compile(pc)
            return pc
        self.subprograms.save_modes()
        while True:
            arrivals[pc] += 1
            before, pc = pc, perform(pc)
            if pc != before + 1 or alarm or pc in blocks:
                return pc

    def _perform(self, at: int) -> int:
        self.subprograms.save_modes()
        return self.stepper.perform(at)

    def _compile(self, pc: int) -> None:
        state, frame, subprograms = self.state, self.state.frame, self.subprograms
        frame.segment.visited.add(pc)
        frame.names.update(
            names=frame.names,
            push_loop=frame.push_loop,
            alarm=self.alarm,
            engine=state,
            perform=self._perform,
            enter=subprograms.enter,
            leave=subprograms.leave,
            save_modes=subprograms.save_modes,
        )

        def is_worth_following(at: int) -> bool:
            is_warm = frame.arrivals[at] >= ARRIVALS_BEFORE_FOLLOWING
            return is_warm and at not in frame.loop_heads  # another block's loop is left to that block

        surroundings = Surroundings(frame.names, is_worth_following, state.prepared.subprograms)
        compiler = BlockCompiler(frame.segment, state.computer, surroundings, pc)
        try:
            frame.blocks[pc] = compiler.compile()
        except (SyntaxError, RecursionError, MemoryError):  # nested more deeply than Python takes
            frame.blocks[pc] = partial(self._perform, pc)
        if compiler.loops_back:
            frame.loop_heads.add(pc)
