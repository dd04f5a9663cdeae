"""Serves soft keys and timers between lines, and lets an idle program rest."""

from typing import NamedTuple

from hpbasic.compiler.steps import LineStart
from hpbasic.engine.frame import Frame
from hpbasic.engine.idling import is_idle
from hpbasic.engine.stepper import Halted, Outcome, Stepper
from hpbasic.library.clock import Clock
from hpbasic.library.events import Events

_NAP = 0.1  # seconds between looks at the time limit while idle
_LONGEST_UNATTENDED = 3600  # seconds that timers alone keep a program going when nobody is there


class _Service(NamedTuple):
    """A key's routine, which lasts while its frame has this many returns."""

    frame: Frame
    returns: int
    priority: int


class Interruptions:
    def __init__(self, stepper: Stepper) -> None:
        self.stepper = stepper
        self.state = stepper.state
        self.computer = stepper.state.computer
        self.events = self.computer.part(Events)
        self.services: list[_Service] = []
        self.unattended = 0.0
        self.last_frame = self.state.frame

    def attend(self) -> None:
        state, events = self.state, self.events
        # Calls raise the alarm too, far too often to look for idleness each time.
        same_frame, self.last_frame = state.frame is self.last_frame, state.frame
        if state.line is None:
            return
        idle = same_frame and not events.is_due(self._priority()) and is_idle(self.stepper.evaluator)
        key = self.computer.console.next_key(idle and bool(events.keys))
        if key is not None:
            events.pressed.append(key)
            self.unattended = 0
        if events.is_due(self._priority()):
            self._serve()
        elif key is not None:
            self.computer.alarm.append(None)  # that key does nothing, but the next may
        elif idle:
            self._rest()

    def _serve(self) -> None:
        state = self.state
        self.computer.alarm.append(None)
        if not isinstance(state.step, LineStart):
            state.pc = self.stepper.perform(state.pc)
            return
        for event in self.events.take(self._priority()):
            state.tracer.note_jump(state.line)
            state.pc = self.stepper.divert(event.handler, state.pc)
            if event.priority and event.handler.word != "GOTO":
                self.services.append(_Service(state.frame, len(state.frame.returns), event.priority))
        if not state.tracer.active:  # into its first line, so that every routine gets on
            state.pc = self.stepper.perform(state.pc)

    def _priority(self) -> int:
        while self.services:
            frame, returns, priority = self.services[-1]
            if len(frame.returns) >= returns and (frame.caller or frame is self.state.main):
                return priority
            self.services.pop()
        return 0

    def _rest(self) -> None:
        clock, until_timer = self.computer.part(Clock), self.events.until_timer()
        self.computer.alarm.append(None)
        if self.computer.console.wait(_NAP if until_timer is None else min(until_timer, _NAP)):
            return
        if until_timer is None or self.unattended > _LONGEST_UNATTENDED:
            raise Halted(Outcome.IDLE)
        clock.skipped += until_timer
        self.unattended += max(until_timer, _NAP)
