"""Statements that tell where the pen and the pointer are, and ask the user for a place."""

from decimal import Decimal

from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import Fault, FaultError
from hpbasic.graphics.geometry import XY
from hpbasic.graphics.plotter import MOVE
from hpbasic.library.declare import statement
from hpbasic.library.graphics import ROM, Graphics
from hpbasic.library.keyboard import Keyboard
from hpbasic.numbers.ranges import ROUNDED

CANNOT_DIGITIZE = Fault("the HP-85's screen has no way to point at a place", 123, "DIGITIZE")


def _report(graphics: Graphics, dots: XY) -> tuple[Decimal, Decimal, Decimal | str]:
    """A place in the units now in use, and whether the pen is down: as a number, or on the 9845 as text."""
    x, y = map(ROUNDED.plus, graphics.plotter.view.from_dots(dots))
    down = int(graphics.plotter.down)
    return x, y, Decimal(down) if graphics.computer.machine.dialect == HP85 else str(down)


@statement("WHERE >x,>y[,>down]", "Read where the pen is, and 1 if it is down.", on=HP85, rom=ROM)
@statement("WHERE >x,>y[,>down$]", 'Read where the pen is, and "1" if it is down.', on=HP9845)
def where(graphics: Graphics) -> tuple[Decimal, Decimal, Decimal | str]:
    return _report(graphics, graphics.plotter.position)


@statement(
    "CURSOR >x,>y[,>down]", "Read the last point digitized: on the screen, a corner.", on=HP85, rom=ROM
)
@statement("CURSOR >x,>y[,>down$]", "Read where the pointer is.", on=HP9845)
def cursor(graphics: Graphics) -> tuple[Decimal, Decimal, Decimal | str]:
    return _report(graphics, graphics.plotter.pointer)


@statement("POINTER x,y[,shape]", "Place the pointer, which is not part of the picture.", on=HP9845)
def pointer(graphics: Graphics, x: Decimal, y: Decimal, shape: Decimal | None = None) -> None:
    graphics.plotter.pointer = graphics.plotter.view.to_dots((x, y))


@statement("DIGITIZE >x,>y[,>down$]", "Ask for x,y; an empty reply takes the pointer's place.", on=HP9845)
def digitize(graphics: Graphics) -> tuple[Decimal, Decimal, Decimal | str]:
    replies = graphics.computer.part(Keyboard).replies(2)
    if replies.offers("DIGITIZE x,y?", None):
        pointer(graphics, replies.number(), replies.number())
    return cursor(graphics)


@statement(
    "DIGITIZE >x,>y[,>down]", "Wait for a point on a plotter. On the screen, an error.", on=HP85, rom=ROM
)
@statement("LIMIT", "Digitize the corners on a plotter. On the screen, an error.", on=HP85, rom=ROM)
@statement("LOCATE", "Digitize the corners on a plotter. On the screen, an error.", on=HP85, rom=ROM)
@statement("CLIP", "Digitize the corners on a plotter. On the screen, an error.", on=HP85, rom=ROM)
def digitize_hp85() -> None:
    raise FaultError(CANNOT_DIGITIZE)


@statement("LETTER", "Ask for a line of text, and letter it at the pointer.", on=HP9845)
def letter(graphics: Graphics) -> None:
    text = graphics.computer.part(Keyboard).line("LETTER?")
    plotter = graphics.plotter
    plotter.travel(plotter.pointer, MOVE)
    plotter.label(graphics.cells(text))
    plotter.pointer = plotter.position
