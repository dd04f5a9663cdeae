"""READ, and the place reached in the DATA statements."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from hpbasic.faults import WRONG_DATA_TYPE, Fault, FaultError
from hpbasic.library.declare import reader
from hpbasic.library.filling import fill_array
from hpbasic.library.printing import Printing
from hpbasic.runtime.arrays import Array, Section
from hpbasic.runtime.computer import Computer, Part

NO_DATA = Fault("READ has used up the DATA", 34, "NO DATA", 36)


class DataItem(NamedTuple):
    line: int  # 0 for one that is supplied from outside
    text: str
    number: Decimal | None  # its value, if it is written as a number
    is_remark: bool = False  # the HP-85 takes a remark after DATA for an item that nothing can read

    @property
    def description(self) -> str:
        return f"the item in line {self.line}" if self.line else "the item supplied"


class Data(Part):
    def __init__(self, computer: Computer) -> None:
        super().__init__(computer)
        self._supplied: Sequence[DataItem] = ()
        self._replaced: Sequence[DataItem] | None = None
        self.start(())

    def supply(self, items: Sequence[DataItem], instead_of: Sequence[DataItem]) -> None:
        """Read these in place of one segment's DATA, which only RESTORE with a line number still finds."""
        self._supplied, self._replaced = items, instead_of
        self.start(self.written)

    def start(self, written: Sequence[DataItem]) -> None:
        self.written = written
        self.items = self._supplied if written is self._replaced else written
        self.position = 0

    def on_call(self) -> Callable[[], None]:
        outer = self.written, self.items, self.position

        def resume() -> None:
            self.written, self.items, self.position = outer

        return resume

    def restore(self, line: int) -> None:
        self.start(self.written)
        if line:
            self.items = self.written
            self.position = bisect_left(self.items, line, key=lambda item: item.line)
        if self.position == len(self.items) and self.computer.machine.restore_needs_data:
            self.start(self.written)
            raise FaultError(NO_DATA, "RESTORE finds no DATA" + f" from line {line} on" * bool(line))

    def number(self) -> Decimal:
        item = self._next()
        if item.number is None:
            self.position -= 1  # an item of the wrong type is not used up
            raise FaultError(WRONG_DATA_TYPE, f"READ needs a number, but {item.description} is text")
        return item.number

    def string(self) -> str:
        item = self._next()
        if item.number is not None and self.computer.machine.data_is_typed:
            self.position -= 1
            raise FaultError(WRONG_DATA_TYPE, f"READ needs text, but {item.description} is a number")
        return item.text

    def fill(self, target: Array | Section) -> None:
        assert isinstance(target, Array)
        fill_array(self.computer, target, self)

    def close(self) -> None:
        pass

    def _next(self) -> DataItem:
        if self.position >= len(self.items):
            raise FaultError(NO_DATA)
        item = self.items[self.position]
        if item.is_remark:
            raise FaultError(
                WRONG_DATA_TYPE, f"READ cannot pass the remark after the DATA in line {item.line}"
            )
        self.position += 1
        return item


@reader("READ targets", "Give each variable the next item of the DATA statements.")
def read(data: Data) -> Data:
    data.computer.part(Printing).prompt_on_display()
    return data
