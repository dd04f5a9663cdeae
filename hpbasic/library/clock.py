"""Time: the clock, WAIT and BEEP."""

import time
from datetime import datetime
from decimal import Decimal

from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import INVALID_PARAMETER, FaultError
from hpbasic.library.declare import function, statement
from hpbasic.runtime.computer import Computer, Part

_DAY = 86400
LONGEST_WAIT = 100_000  # seconds; the HP-85's timers count eight digits of milliseconds


class Clock(Part):
    """The real clock, moved on by every wait that nobody was there to sit through."""

    def __init__(self, computer: Computer) -> None:
        super().__init__(computer)
        self.skipped = 0.0
        today = datetime.now()
        midnight = today.replace(hour=0, minute=0, second=0, microsecond=0)
        self.set((today - midnight).total_seconds(), int(today.strftime("%y%j")))

    def now(self) -> float:
        """Seconds from some moment. SETTIME does not move it."""
        return time.monotonic() + self.skipped

    def set(self, seconds: float, date: int) -> None:
        self.midnight = self.now() - seconds
        self.date = date

    def wait(self, seconds: float) -> bool:
        """False if the time was skipped."""
        waited = self.computer.console.wait(seconds)
        if not waited:
            self.skipped += seconds
        return waited


def seconds_in(milliseconds: Decimal) -> float:
    return max(0.0, min(float(milliseconds) / 1000, LONGEST_WAIT))


@function("TIME", "Seconds since midnight, to the millisecond.", on=HP85, changes_state=True)
def time_of_day(clock: Clock) -> Decimal:
    return Decimal(int((clock.now() - clock.midnight) % _DAY * 1000)).scaleb(-3)


@function(
    "DATE", "The date: two digits of the year, and three of the day in it.", on=HP85, changes_state=True
)
def date(clock: Clock) -> Decimal:
    return Decimal(clock.date + int((clock.now() - clock.midnight) // _DAY))


@statement("SETTIME seconds,date", "Set the clock that TIME and DATE read.", on=HP85)
def set_time(clock: Clock, seconds: Decimal, day: Decimal) -> None:
    if not (0 <= seconds <= _DAY and 0 <= day <= 99999):
        raise FaultError(INVALID_PARAMETER, "the time is 0 to 86400 seconds, and the date 0 to 99999")
    clock.set(float(seconds), clock.computer.machine.numbers.whole(day))


@statement("WAIT milliseconds", "Do nothing for that long.")
def wait(clock: Clock, milliseconds: Decimal) -> None:
    clock.wait(seconds_in(milliseconds))
    clock.computer.alarm.append(None)  # a timer may be due


@statement("BEEP", "Sound the beeper.", on=HP9845)
@statement("BEEP [pitch,duration]", "Sound the beeper. A terminal has only one tone.", on=HP85)
def beep(computer: Computer, *tone: Decimal) -> None:
    computer.console.beep()


@statement("OVERLAP", "Let output go on while the program computes. No result depends on it.", on=HP9845)
@statement("SERIAL", "Finish each output before going on, as hpbasic always does.", on=HP9845)
def overlap() -> None:
    pass
