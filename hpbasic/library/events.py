"""Soft keys and timers, which interrupt a program between lines."""

from collections import deque
from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from hpbasic.devices.characters import to_unicode
from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import INVALID_PARAMETER, FaultError
from hpbasic.library.clock import LONGEST_WAIT, Clock, seconds_in
from hpbasic.library.declare import statement
from hpbasic.library.printing import Printing
from hpbasic.library.traps import Handler
from hpbasic.runtime.computer import Computer, Part

_LABEL_LENGTH = 8
_TIMERS = range(1, 4)
_PRIORITIES = range(1, 16)


class Key(NamedTuple):
    handler: Handler
    label: str = ""
    priority: int | None = None  # on the 9845, a key interrupts only the routine of a lower one


class Timer(NamedTuple):
    handler: Handler
    period: float
    due: float
    has_rung: bool = False  # before it was set anew

    def is_due(self, now: float) -> bool:
        return self.has_rung or self.due <= now

    def served(self, now: float) -> "Timer":
        """However many periods have gone by, it rings once."""
        periods = (now - self.due) // self.period + 1
        return Timer(self.handler, self.period, self.due + periods * self.period)


class Events(Part):
    def __init__(self, computer: Computer) -> None:
        super().__init__(computer)
        self.on_run()

    def on_run(self) -> None:
        self.keys: dict[int, Key] = {}
        self.timers: dict[int, Timer] = {}
        self.pressed: deque[int] = deque()
        self.enabled = True

    def on_call(self) -> Callable[[], None]:
        outer = self.keys
        self.keys = {number: key for number, key in outer.items() if key.handler.outlives_call}

        def resume() -> None:
            self.keys = outer

        return resume

    @property
    def armed(self) -> bool:
        return bool(self.keys or self.timers)

    def on_labelled_key(self, handler: Handler, key: Decimal, label: str = "") -> None:
        self.keys[self.key_number(key)] = Key(handler, label[:_LABEL_LENGTH])
        self.computer.alarm.append(None)

    def on_ranked_key(self, handler: Handler, key: Decimal, priority: Decimal = Decimal(1)) -> None:
        self.keys[self.key_number(key)] = Key(handler, "", self._one_of(_PRIORITIES, priority, "priority"))
        self.computer.alarm.append(None)

    def on_timer(self, handler: Handler, timer: Decimal, milliseconds: Decimal) -> None:
        number, now = self.timer_number(timer), self.computer.part(Clock).now()
        period = seconds_in(abs(milliseconds)) if abs(milliseconds) >= 1 else LONGEST_WAIT
        has_rung = number in self.timers and self.timers[number].is_due(now)
        self.timers[number] = Timer(handler, period, now + period, has_rung)
        self.computer.alarm.append(None)

    def key_number(self, key: Decimal) -> int:
        return self._one_of(self.computer.machine.soft_keys, key, "key")

    def timer_number(self, timer: Decimal) -> int:
        return self._one_of(_TIMERS, timer, "timer")

    def take(self, priority: int) -> list[Key]:
        """The events to serve now, when a routine of that priority is running. Each interrupts the last."""
        now, taken = self.computer.part(Clock).now(), []
        for number, timer in sorted(self.timers.items()):
            if timer.is_due(now):
                self.timers[number] = timer.served(now)
                taken.append(Key(timer.handler))
        if (key := self._next_key(priority)) is not None:
            self.pressed.remove(key)
            taken.append(self.keys[key])
        return taken

    def is_due(self, priority: int) -> bool:
        return self.until_timer() == 0 or self._next_key(priority) is not None

    def _next_key(self, priority: int) -> int | None:
        self.pressed = deque(number for number in self.pressed if number in self.keys)
        ready = (
            number for number in self.pressed if (self.keys[number].priority or _PRIORITIES.stop) > priority
        )
        return next(ready, None) if self.enabled else None

    def until_timer(self) -> float | None:
        now = self.computer.part(Clock).now()
        return min(
            (0 if timer.is_due(now) else timer.due - now for timer in self.timers.values()), default=None
        )

    def _one_of(self, allowed: range, value: Decimal, what: str) -> int:
        number = self.computer.machine.numbers.whole(value)
        if number not in allowed:
            raise FaultError(INVALID_PARAMETER, f"the {what} is a number from {allowed[0]} to {allowed[-1]}")
        return number


@statement("OFF KEY# key", "Cancel ON KEY# for that key.", on=HP85)
@statement("OFF KEY #key", "Cancel ON KEY # for that key.", on=HP9845)
def off_key(events: Events, key: Decimal) -> None:
    events.keys.pop(events.key_number(key), None)


@statement("OFF TIMER# timer", "Cancel ON TIMER# for that timer.", on=HP85)
def off_timer(events: Events, timer: Decimal) -> None:
    events.timers.pop(events.timer_number(timer), None)


@statement("KEY LABEL", "Show the labels of the soft keys.", on=HP85)
def key_label(events: Events) -> None:
    labels = {number: to_unicode(HP85, key.label) for number, key in events.keys.items()}
    events.computer.part(Printing).display_writes += 1
    events.computer.console.show_key_labels(labels)


@statement("DISABLE", "Hold back soft keys until ENABLE.", on=HP9845)
def disable(events: Events) -> None:
    events.enabled = False


@statement("ENABLE", "Let soft keys interrupt again.", on=HP9845)
def enable(events: Events) -> None:
    events.enabled = True
    events.computer.alarm.append(None)
