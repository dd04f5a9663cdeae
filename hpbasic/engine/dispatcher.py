"""The inner loop: runs compiled blocks where there are some, and compiles those that are worth it."""

from functools import partial

from hpbasic.compiler import steps as s
from hpbasic.compiler.block_source import Block, BlockCode, retry_after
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
        perform, alarm, experience = self.stepper.perform, self.alarm, self.state.frame.experience
        arrivals, compiled = experience.arrivals, experience.compiled
        if arrivals[pc] + 1 >= ARRIVALS_BEFORE_COMPILING:
            self.state.frame.blocks[pc] = self._block(pc)
            return pc
        self.subprograms.save_modes()
        while True:
            arrivals[pc] += 1
            before, pc = pc, perform(pc)
            if pc != before + 1 or alarm or pc in compiled:
                return pc

    def _perform(self, at: int) -> int:
        self.subprograms.save_modes()
        return self.stepper.perform(at)

    def _block(self, pc: int) -> Block:
        frame, subprograms = self.state.frame, self.subprograms
        if pc not in frame.experience.compiled:
            try:
                frame.experience.compiled[pc] = self._compile(pc)
            except (SyntaxError, RecursionError, MemoryError):  # nested more deeply than Python takes
                return partial(self._perform, pc)
        frame.names.update(
            names=frame.names,
            push_loop=frame.push_loop,
            alarm=self.alarm,
            engine=self.state,
            perform=self._perform,
            enter=subprograms.enter,
            leave=subprograms.leave,
            save_modes=subprograms.save_modes,
        )
        return frame.experience.compiled[pc].for_frame(frame.names)

    def _compile(self, pc: int) -> BlockCode:
        state, frame, experience = self.state, self.state.frame, self.state.frame.experience
        frame.segment.visited.add(pc)

        def is_worth_following(at: int) -> bool:
            """Another block's loop is left to that block."""
            return experience.arrivals[at] >= ARRIVALS_BEFORE_FOLLOWING and at not in experience.loop_heads

        surroundings = Surroundings(frame.names, is_worth_following, state.prepared.subprograms)
        compiler = BlockCompiler(frame.segment, state.computer, surroundings, pc)
        code = compiler.compile()
        if compiler.loops_back:
            experience.loop_heads.add(pc)
        return code
