"""LIST and PLIST."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal

from hpbasic.devices.console import Device
from hpbasic.dialects import HP85
from hpbasic.faults import INVALID_PARAMETER, FaultError
from hpbasic.library.declare import statement
from hpbasic.library.printing import Printing
from hpbasic.runtime.computer import Computer, Part

_NUMBER_COLUMNS = 3  # on the HP-85's paper
_PAGE_ROWS, _ROWS_BETWEEN_PAGES = 60, 6


class Listings(Part):
    def __init__(self, computer: Computer) -> None:
        super().__init__(computer)
        # The engine replaces this. It gives the lines from one number to another, as the machine lists them.
        self.lines: Callable[[int, int | None, bool], Iterable[str]] = lambda first, last, retypable: ()

    def retypable(self, first: int = 1, last: int | None = None) -> Iterable[str]:
        return self.lines(first, last, True)

    def show(self, device: Device, first: int = 1, last: int | None = None) -> None:
        """`device` picks the way of DISP or of PRINT."""
        printing = self.computer.part(Printing)
        channel = printing.display if device is Device.DISPLAY else printing.printer
        hangs = channel.is_paper() and self.computer.machine.dialect == HP85
        on_page = 0
        for line in self.lines(first, last, False):
            rows = list(_hanging(line, channel.carriage.width)) if hangs else [line]
            on_page += len(rows)
            if hangs and on_page >= _PAGE_ROWS:
                rows, on_page = rows + [""] * _ROWS_BETWEEN_PAGES, 0
            for row in rows:
                printing.system_line(row, device)

    def numbers(self, values: Iterable[Decimal]) -> list[int]:
        numbers = list(map(self.computer.machine.numbers.whole, values))
        if any(number < 1 for number in numbers):
            raise FaultError(INVALID_PARAMETER, "line numbers start at 1")
        return numbers


def _hanging(line: str, width: int) -> Iterator[str]:
    number, _, rest = line.partition(" ")
    margin = f"{number:>{_NUMBER_COLUMNS}} "
    room = max(1, width - len(margin))
    for start in range(0, len(rest), room):
        yield (" " * len(margin) if start else margin) + rest[start : start + room]


@statement("LIST [first[,last]]", "As a statement, display lines of the running program.", on=HP85)
def list_on_display(listings: Listings, *limits: Decimal) -> None:
    listings.show(Device.DISPLAY, *listings.numbers(limits))


@statement("PLIST [first[,last]]", "As a statement, print lines of the running program.", on=HP85)
def list_on_printer(listings: Listings, *limits: Decimal) -> None:
    listings.show(Device.PRINTER, *listings.numbers(limits))
