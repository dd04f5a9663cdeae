"""MAT PRINT and MAT DISP."""

from contextlib import suppress

from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import FaultError
from hpbasic.library.declare import writer
from hpbasic.library.printing import Channel, Printing
from hpbasic.matrices.calculation import Calculation
from hpbasic.matrices.shapes import columns, rows
from hpbasic.runtime.arrays import Array
from hpbasic.runtime.computer import Part
from hpbasic.runtime.items import Control, Item, Writer


class _Order(Part):
    """COL lasts to the end of its list. If the list's last array is empty, it lasts into the next one."""

    by_columns = False


class _Hp85ArrayWriter:
    """Each row starts a line. Without an image, a blank line stands between arrays.

    The firmware takes ROW or COL for the end of the list, so no blank line comes before either.
    """

    def __init__(self, printing: Printing, channel: Channel, image: str | None) -> None:
        self._computer = printing.computer
        self._carriage = channel.carriage
        self._elements = printing.writer(channel, image)
        self._has_image = image is not None
        self._order = printing.computer.part(_Order)
        self._has_items = False
        self._after_array = False  # the last item was an array with something in it

    def write(self, item: Item, separator: str) -> None:
        self._has_items = True
        if isinstance(item, Control):
            self._end_list()
            self._order.by_columns |= item.word == "COL"
            return
        assert isinstance(item, Array)
        if self._after_array and not self._has_image:
            self._carriage.new_line()
        self._after_array = item.size > 0
        if self._after_array:
            self._write_array(item, separator)

    def close(self) -> None:
        if self._has_items:
            self._end_list()
        else:
            self._elements.close()

    def _write_array(self, array: Array, separator: str) -> None:
        work = Calculation(self._computer)
        try:
            for line in columns(array) if self._order.by_columns else rows(array):
                for cell in line:
                    value = work.read(cell)
                    work.raise_held_error()
                    self._elements.write(value, ";" if separator == ";" else ",")
                    if separator == "/" and not self._has_image:
                        self._carriage.end_held_line()
                self._carriage.end_held_line()
        except FaultError:
            with suppress(FaultError):
                self._end_list()
            raise

    def _end_list(self) -> None:
        if self._after_array:
            self._after_array = self._order.by_columns = False
            if self._has_image:
                self._elements.close()


_LAYOUT = "After an array, `;` packs its elements, `,` spreads them and `/` gives each a line."


@writer("MAT PRINT [USING image$;] arrays", f"Print arrays by ROW or COL. {_LAYOUT}", on=HP85, rom="Matrix")
def print_arrays(printing: Printing, image: str | None = None) -> Writer:
    return _Hp85ArrayWriter(printing, printing.printer, image)


@writer("MAT DISP [USING image$;] arrays", "Display arrays, as MAT PRINT prints them.", on=HP85, rom="Matrix")
def display_arrays(printing: Printing, image: str | None = None) -> Writer:
    return _Hp85ArrayWriter(printing, printing.display, image)


@writer("MAT PRINT [USING image$;] arrays", "Print arrays by rows; `;` packs the elements.", on=HP9845)
def hp9845_print_arrays(printing: Printing, image: str | None = None) -> Writer:
    return printing.writer(printing.printer, image)
