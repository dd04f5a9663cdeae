"""The item lists of PRINT, DISP and LABEL, with and without USING."""

from collections.abc import Iterator
from decimal import Decimal

from hpbasic.devices.carriage import Carriage
from hpbasic.faults import INVALID_PARAMETER, Fault, FaultError
from hpbasic.numbers.image import Image
from hpbasic.numbers.text import NumberForm
from hpbasic.runtime.arrays import Array
from hpbasic.runtime.computer import Computer
from hpbasic.runtime.items import Control, Item, Writer

BAD_TAB = Fault("TAB needs a column of 1 or more, and goes to column 1", 54, "TAB")

_LARGEST_AMOUNT = 32767


class ListWriter:
    """What is common to both machines' lists. The line ends unless a separator follows the last item."""

    __slots__ = ("_holds", "carriage", "computer", "form")

    def __init__(self, computer: Computer, carriage: Carriage, form: NumberForm) -> None:
        self.computer = computer
        self.carriage = carriage
        self.form = form
        self._holds = False
        carriage.untouched = True

    def write(self, item: Item, separator: str) -> None:
        if isinstance(item, str):
            self.carriage.item(item, separator)
        elif isinstance(item, Decimal):
            text = self.form(item)
            self.carriage.item(f"{text} " if text[0] == "-" else f" {text} ", separator)
        elif isinstance(item, Control):
            self._control(item, separator)
            return
        else:
            self._array(item, separator)
            return
        self._holds = separator != ""

    def close(self) -> None:
        if not self._holds:
            self.carriage.end_statement()

    def _control(self, control: Control, separator: str) -> None:
        raise _misplaced(control)

    def _amount(self, control: Control) -> int:
        amount = self.computer.machine.numbers.whole(control.amount or Decimal(0))
        return max(-_LARGEST_AMOUNT, min(amount, _LARGEST_AMOUNT))

    def _array(self, array: Array, separator: str) -> None:
        """Each row starts a line and has a blank one after it."""
        self.carriage.end_held_line()
        for row in _rows(array):
            for element in row:
                self.write(element, separator or ",")
            self.carriage.end_held_line()
            self.carriage.new_line()


class Hp85ListWriter(ListWriter):
    __slots__ = ()

    def _control(self, control: Control, separator: str) -> None:
        if control.word != "TAB":
            raise _misplaced(control)
        column = self._amount(control)
        if column < 1:
            self.computer.warn(BAD_TAB)
        self.carriage.tab(max(column, 1))
        # A last TAB leaves the line held, unless it is the only item.
        if separator:
            self.write("", separator)


class Hp9845ListWriter(ListWriter):
    __slots__ = ()

    def _control(self, control: Control, separator: str) -> None:
        carriage, amount = self.carriage, self._amount(control)
        match control.word:
            case "TAB":
                carriage.tab(max(amount, 1))
            case "SPA" if amount > carriage.room:
                carriage.new_line()
            case "SPA":
                carriage.put(" " * amount)
            case "LIN":
                carriage.put("\n" * -amount if amount < 0 else "\r" + "\n" * amount)
            case "PAGE":
                carriage.put("\f")
            case _:
                raise _misplaced(control)
        self._holds = separator != ""


class UsingWriter:
    """Separators have no effect, and a whole array is its elements in order."""

    __slots__ = ("carriage", "image")

    def __init__(self, carriage: Carriage, image: Image) -> None:
        self.carriage = carriage
        self.image = image
        carriage.untouched = True

    def write(self, item: Item, separator: str) -> None:
        if isinstance(item, Control):
            raise _misplaced(item)
        for value in item.cells[: item.size] if isinstance(item, Array) else (item,):
            self.image.write(value)
            self.carriage.untouched = False

    def close(self) -> None:
        self.image.finish()


class LatestWriter:
    """The HP-85 remembers only the latest PRINT or DISP.

    If an item calls a function that writes, the remaining items go the way of that function's statement.
    """

    __slots__ = ("target",)

    target: Writer

    def write(self, item: Item, separator: str) -> None:
        self.target.write(item, separator)

    def close(self) -> None:
        self.target.close()


def _rows(array: Array) -> Iterator[list[Decimal | str]]:
    for start in range(0, array.size, array.width):
        yield array.cells[start : start + array.width]


def _misplaced(control: Control) -> FaultError:
    return FaultError(INVALID_PARAMETER, f"{control.word} cannot be an item of this statement")
