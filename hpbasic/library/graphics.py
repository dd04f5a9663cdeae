"""The graphics screen of either machine, and the statements that show, clear and copy it."""

from collections.abc import Callable
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Final, cast

from hpbasic.devices.characters import to_unicode
from hpbasic.devices.console import Device
from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import DefaultableError
from hpbasic.graphics.crt import Crt, Hp85Crt
from hpbasic.graphics.geometry import XY, Arithmetic, Y
from hpbasic.graphics.picture import Picture, Screen, Wipe
from hpbasic.library.declare import statement
from hpbasic.library.printing import Printing
from hpbasic.numbers.model import Binary
from hpbasic.numbers.ranges import ZERO
from hpbasic.runtime.computer import Computer, Part

if TYPE_CHECKING:
    from hpbasic.graphics.built_in_pen import BuiltInPen
    from hpbasic.graphics.plotter9845 import Plotter9845
    from hpbasic.graphics.rom_plotter import RomPlotter

ROM: Final = "Printer/Plotter"

_HP9845_SCREEN = Screen(560, 455)
_HP85_TEXT_LINES = 16


class Graphics(Part):
    """As on the machines, RUN leaves the picture, the scale and the pen as they are."""

    def __init__(self, computer: Computer) -> None:
        super().__init__(computer)
        self._is_hp85 = computer.machine.dialect == HP85
        printing = computer.part(Printing)
        self.crt = Hp85Crt(lambda: printing.display_writes) if self._is_hp85 else Crt(_HP9845_SCREEN)
        self.on_copy: Callable[[Picture], None] = lambda picture: None
        self._copied_revision = 0
        self._rom_statement_seen = False

    def picture(self) -> Picture:
        """What is on the screen now."""
        return self.crt.picture()

    @property
    def revision(self) -> int:
        """Changes whenever the picture does."""
        return self.crt.revision

    @property
    def undumped(self) -> bool:
        """Whether something is drawn that no COPY or DUMP GRAPHICS has taken."""
        return self.revision != self._copied_revision and not self.crt.is_blank

    @property
    def visible(self) -> bool:
        """Whether the machine shows the picture rather than its text."""
        return self.crt.visible

    @visible.setter
    def visible(self, visible: bool) -> None:
        (self.crt.show if visible else self.crt.hide)()

    def copy(self, picture: Picture) -> None:
        self._copied_revision = self.revision
        self.on_copy(picture)

    @property
    def takes_input(self) -> bool:
        """An HP-85 that shows its picture letters INPUT's prompt and reply onto that, not among its text."""
        return self._is_hp85 and self.visible

    def echo_input(self, text: str) -> None:
        if self.takes_input:
            self.built_in.echo(self.cells(text))

    def cells(self, text: str) -> list[str]:
        return [to_unicode(self.computer.machine.dialect, character) for character in text]

    def on_run(self) -> None:
        self._rom_statement_seen = False

    @property
    def pen(self) -> "BuiltInPen | RomPlotter | Plotter9845":
        """What the statements that every HP-85 has act on. The Printer/Plotter ROM replaces them all."""
        return self._plotter if self.uses_plotter else self.built_in

    @property
    def uses_plotter(self) -> bool:
        return not self._is_hp85 or self._rom_statement_seen or ROM in self.computer.roms

    @property
    def plotter(self) -> "RomPlotter | Plotter9845":
        """What the other statements act on. One typed at an HP-85's keyboard brings in the ROM."""
        self._rom_statement_seen = True
        return self._plotter

    @property
    def rom_plotter(self) -> "RomPlotter":
        return cast("RomPlotter", self.plotter)

    @property
    def plotter9845(self) -> "Plotter9845":
        return cast("Plotter9845", self.plotter)

    @property
    def hp85_crt(self) -> Hp85Crt:
        return cast(Hp85Crt, self.crt)

    @cached_property
    def built_in(self) -> "BuiltInPen":
        from hpbasic.graphics.built_in_pen import BuiltInPen

        return BuiltInPen(self.hp85_crt, self._arithmetic(), self.whole)

    @cached_property
    def _plotter(self) -> "RomPlotter | Plotter9845":
        from hpbasic.graphics.plotter9845 import Plotter9845
        from hpbasic.graphics.rom_plotter import RomPlotter

        if self._is_hp85:
            return RomPlotter(self.crt, self._arithmetic(), self.whole, self.direction)
        return Plotter9845(self.crt, self.whole, self.direction, self.computer.part(Printing).number_text)

    @property
    def whole(self) -> Callable[[Decimal], int]:
        return self.computer.machine.numbers.whole

    def direction(self, angle: Decimal) -> XY:
        functions, unit = self.computer.machine.numbers.functions, self.computer.angle_unit
        return functions.cos(angle, unit), functions.sin(angle, unit)

    def _arithmetic(self) -> Arithmetic:
        """The machine's own, with its warnings."""

        def warning(operation: Binary) -> Binary:
            def operate(a: Decimal, b: Decimal) -> Decimal:
                try:
                    return operation(a, b)
                except DefaultableError as error:
                    self.computer.on_warning(error)
                    return error.default

            return operate

        return Arithmetic(*(warning(self.computer.machine.numbers.operators[sign]) for sign in "+-*/"))


@statement("GRAPH", "Show the picture.", on=HP85)
@statement("GRAPHICS", "Show the picture.", rom=ROM)
def show_picture(graphics: Graphics) -> None:
    graphics.visible = True


@statement("ALPHA", "Show the text screen.", on=HP85)
@statement("EXIT GRAPHICS", "Hide the picture.", on=HP9845)
def hide_picture(graphics: Graphics) -> None:
    graphics.visible = False


@statement("ALPHA", "Show the text over the picture. Here text is always shown, beside it.", on=HP9845)
@statement("EXIT ALPHA", "Hide the text that is over the picture. Here text is never over it.", on=HP9845)
@statement("BLINK", "Blank the screen during BPLOT, which changes nothing drawn.", on=HP85, rom=ROM)
@statement("NOBLINK", "Keep the screen on during BPLOT, which changes nothing drawn.", on=HP85, rom=ROM)
def change_only_the_glass() -> None:
    """These affect what the eye sees of the tube, and neither the picture nor the text."""


@statement("GCLEAR [top]", "Clear the picture, or the part of it from `top` down.", on=HP85)
def clear_hp85(graphics: Graphics, top: Decimal | None = None) -> None:
    (graphics.rom_plotter if graphics.uses_plotter else graphics.built_in).clear(top)


@statement("GCLEAR", "Clear the picture.", on=HP9845)
def clear_hp9845(graphics: Graphics) -> None:
    graphics.crt.clear()


@statement("COPY", "Save the picture, or print the text screen if that is what is showing.", on=HP85)
def copy(graphics: Graphics) -> None:
    if graphics.visible:
        graphics.copy(graphics.picture())
        return
    lines = list(graphics.computer.part(Printing).display_lines)
    for line in lines + [""] * (_HP85_TEXT_LINES - len(lines)):
        graphics.computer.console.write_line(Device.PRINTER, line)


@statement("DUMP GRAPHICS [bottom[,top]]", "Save the picture, or the band between two heights.", on=HP9845)
def dump(graphics: Graphics, bottom: Decimal | None = None, top: Decimal | None = None) -> None:
    screen, marks = graphics.picture()

    def row(y: Decimal) -> int:
        return graphics.whole(
            min(max(graphics.plotter.view.to_dots((ZERO, y))[Y], ZERO), Decimal(screen.height - 1))
        )

    low, high = sorted((0 if bottom is None else row(bottom), screen.height - 1 if top is None else row(top)))
    outside = (Wipe(False, rows) for rows in (range(low), range(high + 1, screen.height)) if rows)
    graphics.copy(Picture(screen, (*marks, *outside)))
