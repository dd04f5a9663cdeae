"""What happens at an error: default values, ON ERROR and ON END, and the record of the last one."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from hpbasic.dialects import HP9845
from hpbasic.faults import Fault
from hpbasic.library.declare import function, statement
from hpbasic.runtime.computer import Computer, Part


class Handler(NamedTuple):
    """Where an ON statement sends the program."""

    word: str  # GOTO, GOSUB or CALL
    destination: object  # the engine's business

    @property
    def outlives_call(self) -> bool:
        """A line belongs to one segment, so only a CALL can be taken inside a subprogram."""
        return self.word == "CALL"


class Traps(Part):
    def __init__(self, computer: Computer) -> None:
        super().__init__(computer)
        self.on_run()

    def on_run(self) -> None:
        self.default_on = self.computer.machine.default_on
        self.error: Handler | None = None
        self.ends: dict[int, Handler] = {}
        self.last_fault: Fault | None = None
        self.last_line: int | None = None

    def on_call(self) -> Callable[[], None] | None:
        outer = self.error, self.ends
        self.error = self.error if self.error and self.error.outlives_call else None
        self.ends = {}

        def resume() -> None:
            self.error, self.ends = outer

        return resume

    def on_error(self, handler: Handler) -> None:
        self.error = handler

    def on_end(self, handler: Handler, file: Decimal) -> None:
        self.ends[self.computer.machine.numbers.whole(file)] = handler


@statement("DEFAULT ON", "After overflow, division by zero and the like, go on with a default value.")
def default_on(traps: Traps) -> None:
    traps.default_on = True


@statement("DEFAULT OFF", "Make overflow, division by zero and the like errors.")
def default_off(traps: Traps) -> None:
    traps.default_on = False


@statement("OFF ERROR", "Cancel ON ERROR.")
def off_error(traps: Traps) -> None:
    traps.error = None


@statement("OFF END #file", "Cancel ON END for that file.", on=HP9845)
def off_end(traps: Traps, file: Decimal) -> None:
    traps.ends.pop(traps.computer.machine.numbers.whole(file), None)


@function("ERRN", "The number of the last error or warning.")
def error_number(traps: Traps) -> Decimal:
    return Decimal(traps.computer.machine.error_number(traps.last_fault) if traps.last_fault else 0)


@function("ERRL", "The line of the last error or warning.")
def error_line(traps: Traps) -> Decimal:
    return Decimal(traps.last_line or 0)


@function("ERRM$", "The last error message.", on=HP9845)
def error_message(traps: Traps) -> str:
    return (
        traps.computer.machine.message(traps.last_fault, traps.last_line, False) if traps.last_fault else ""
    )
