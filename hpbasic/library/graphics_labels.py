"""Statements that letter the picture."""

from collections.abc import Callable
from decimal import Decimal

from hpbasic.devices.carriage import Hp85Carriage
from hpbasic.dialects import HP85, HP9845
from hpbasic.library.declare import statement, writer
from hpbasic.library.graphics import ROM, Graphics
from hpbasic.library.graphics_pen import slope_angle
from hpbasic.library.printing import Printing
from hpbasic.numbers.ranges import ZERO
from hpbasic.runtime.items import Item, Writer

_NO_MARGIN = 2**20  # columns


class _Label:
    """Lays out items as PRINT does, and letters them when the statement is over."""

    def __init__(self, items: Writer, finish: Callable[[], None]) -> None:
        self._items = items
        self._finish = finish

    def write(self, item: Item, separator: str) -> None:
        self._items.write(item, separator)

    def close(self) -> None:
        self._items.close()
        self._finish()


class _RomCarriage(Hp85Carriage):
    """The ROM joins the items as they come. It knows no columns, so TAB counts from the last item."""

    def item(self, text: str, separator: str) -> None:
        super().item(text, ";")

    def tab(self, column: int) -> None:
        self.put(" " * ((column - 1) % 32))


@statement("LABEL text$", "Letter a string at the pen.", on=HP85)
def label_string(graphics: Graphics, text: str) -> None:
    if graphics.uses_plotter:
        _rom_label(graphics, text)
    else:
        graphics.built_in.label(graphics.cells(text))


def _rom_label(graphics: Graphics, text: str) -> None:
    for line in text.removesuffix("\r").split("\r"):
        graphics.plotter.label(graphics.cells(line))


@writer("LABEL [USING image$;] items", "Letter items at the pen, and go down a line.", on=HP85, rom=ROM)
def rom_label(graphics: Graphics, image: str | None = None) -> Writer:
    lines: list[str] = []
    carriage = _RomCarriage(lines.append, _NO_MARGIN)

    def finish() -> None:
        carriage.end_held_line()
        _rom_label(
            graphics,
            "".join(line + "\r" for line in lines[:-1]) + "".join(line or "\r" for line in lines[-1:]),
        )

    return _Label(graphics.computer.part(Printing).writer_on(carriage, image), finish)


@writer("LABEL [USING image$;] items", "Letter items at the pen, laid out as by PRINT.", on=HP9845)
def hp9845_label(graphics: Graphics, image: str | None = None) -> Writer:
    plotter, printing = graphics.plotter9845, graphics.computer.part(Printing)
    carriage = printing.new_carriage(lambda line: plotter.label(graphics.cells(line)), _NO_MARGIN)

    def finish() -> None:
        if held := carriage.take_held():
            plotter.label(graphics.cells(held), ends_line=False)

    return _Label(printing.writer_on(carriage, image), finish)


@statement("LDIR angle", "Turn labels anticlockwise. Without a ROM, an HP-85 has only 0 and 90 degrees.")
def label_direction(graphics: Graphics, angle: Decimal) -> None:
    graphics.pen.turn_labels(angle)


@statement("LDIR run,rise", "The same, with the angle as a slope.", rom=ROM)
def label_slope(graphics: Graphics, run: Decimal, rise: Decimal) -> None:
    graphics.plotter.turn_labels(slope_angle(graphics, run, rise))


@statement("LORG n", "Put a label's left (1-3), middle or right (7-9) at the pen; bottom to top.", rom=ROM)
def label_origin(graphics: Graphics, n: Decimal) -> None:
    origin = graphics.whole(n)
    graphics.plotter.label_origin = origin if 1 <= origin <= 9 else 1


@statement("CSIZE height[,aspect[,slant]]", "Set the height of a character's cell, in GDUs.", rom=ROM)
def character_size(
    graphics: Graphics, height: Decimal, aspect: Decimal | None = None, slant: Decimal = ZERO
) -> None:
    graphics.plotter.size_characters(height, aspect, slant)
