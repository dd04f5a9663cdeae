"""Statements that move the pen and draw lines."""

from collections.abc import Callable
from decimal import Decimal
from math import cos, sin, tau

from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import BAD_ARGUMENT, INVALID_PARAMETER, FaultError
from hpbasic.graphics.geometry import XY
from hpbasic.library.declare import statement
from hpbasic.library.graphics import ROM, Graphics
from hpbasic.numbers.hp85_trigonometry import atan2
from hpbasic.numbers.ranges import ONE, ROUNDED, ZERO
from hpbasic.runtime.arrays import Array

_LARGEST_CODE = 32767
_POLYGON_SIDES = Decimal(60)


def _control(graphics: Graphics, pen: Decimal) -> int:
    return max(-_LARGEST_CODE, min(graphics.whole(pen), _LARGEST_CODE))


def slope_angle(graphics: Graphics, run: Decimal, rise: Decimal) -> Decimal:
    """The angle on the screen of a step in the units now in use."""
    x, y = map(ROUNDED.plus, graphics.plotter.view.step_in_dots((run, rise)))
    if not x and not y:
        raise FaultError(BAD_ARGUMENT, "a run and a rise of 0 have no direction")
    return ROUNDED.plus(atan2(y, x, graphics.computer.angle_unit))


@statement("PEN n", "Draw if n is positive and erase if it is negative.")
def select_pen(graphics: Graphics, n: Decimal) -> None:
    graphics.pen.select(n)


@statement("PENUP", "Lift the pen, so that the next PLOT starts a new line.")
def pen_up(graphics: Graphics) -> None:
    graphics.pen.lift()


@statement("LINE TYPE n[,length]", "Choose a solid (1) or broken line, and its repeat in GDUs.", rom=ROM)
def line_type(graphics: Graphics, n: Decimal, length: Decimal | None = None) -> None:
    graphics.plotter.set_line_type(n, length)


@statement("MOVE x,y", "Lift the pen and go to a point.")
def move(graphics: Graphics, x: Decimal, y: Decimal) -> None:
    graphics.pen.move((x, y))


@statement("DRAW x,y", "Draw a line to a point.")
def draw(graphics: Graphics, x: Decimal, y: Decimal) -> None:
    graphics.pen.draw((x, y))


@statement("IMOVE dx,dy", "Lift the pen and move it by a step.", on=HP85)
def move_by(graphics: Graphics, dx: Decimal, dy: Decimal) -> None:
    graphics.pen.move_by((dx, dy))


@statement("IDRAW dx,dy", "Draw a line from the pen by a step.", on=HP85)
def draw_by(graphics: Graphics, dx: Decimal, dy: Decimal) -> None:
    graphics.pen.draw_by((dx, dy))


@statement("PLOT x,y", "Go to a point, drawing if the pen is down, and lower the pen.")
def plot(graphics: Graphics, x: Decimal, y: Decimal) -> None:
    graphics.pen.plot((x, y))


@statement("PLOT x,y,pen", "An odd `pen` lowers, an even one lifts; a negative one acts first.", rom=ROM)
def plot_with_control(graphics: Graphics, x: Decimal, y: Decimal, pen: Decimal) -> None:
    graphics.plotter.plot((x, y), _control(graphics, pen))


@statement("IPLOT dx,dy[,pen]", "PLOT a step from the pen, turned by PDIR.", rom=ROM)
def plot_by(graphics: Graphics, dx: Decimal, dy: Decimal, pen: Decimal = ONE) -> None:
    graphics.plotter.plot_by((dx, dy), _control(graphics, pen))


@statement("RPLOT dx,dy[,pen]", "PLOT a step from the last point given in full, turned by PDIR.", rom=ROM)
def plot_from_origin(graphics: Graphics, dx: Decimal, dy: Decimal, pen: Decimal = ONE) -> None:
    graphics.plotter.plot_from_origin((dx, dy), _control(graphics, pen))


@statement("PDIR angle", "Turn the steps of IPLOT and RPLOT anticlockwise.", rom=ROM)
def plot_direction(graphics: Graphics, angle: Decimal) -> None:
    graphics.plotter.heading = graphics.direction(angle)


@statement("PDIR run,rise", "The same, with the angle as a slope.", rom=ROM)
def plot_slope(graphics: Graphics, run: Decimal, rise: Decimal) -> None:
    plot_direction(graphics, slope_angle(graphics, run, rise))


@statement("FRAME", "Outline the clipping area.", rom=ROM)
def frame(graphics: Graphics) -> None:
    graphics.plotter.frame()


@statement("MAT PLOT points@", "PLOT each row of an array: x, y and perhaps a pen control.", on=HP9845)
def plot_array(graphics: Graphics, points: Array) -> None:
    if len(points.shape) != 2 or points.width not in (2, 3):
        raise FaultError(INVALID_PARAMETER, f"MAT PLOT needs two or three columns in {points.name}")
    graphics.plotter.lift()
    for start in range(0, points.size, points.width):
        x, y, pen, *_ = *points.cells[start : start + points.width], ONE
        plot_with_control(graphics, x, y, pen)


def _polygon(
    graphics: Graphics, radius: Decimal, sides: Decimal = _POLYGON_SIDES, drawn: Decimal | None = None
) -> list[XY]:
    count, shown = graphics.whole(sides), graphics.whole(sides if drawn is None else drawn)
    if not (3 <= count <= _LARGEST_CODE and shown >= 1):
        raise FaultError(
            INVALID_PARAMETER, f"POLYGON needs 3 to {_LARGEST_CODE} sides, and one or more drawn"
        )
    turns = (tau * (corner % count) / count for corner in range(min(shown, count) + 1))
    corners = [(radius * Decimal(cos(turn)), radius * Decimal(sin(turn))) for turn in turns]
    # Part of a polygon is closed through its centre, as a slice of pie is.
    return corners if shown >= count else [(ZERO, ZERO), *corners, (ZERO, ZERO)]


def _rectangle(graphics: Graphics, width: Decimal, height: Decimal) -> list[XY]:
    return [(ZERO, ZERO), (width, ZERO), (width, height), (ZERO, height), (ZERO, ZERO)]


def _declare_shape(syntax: str, help: str, corners: Callable[..., list[XY]]) -> None:
    def outline(graphics: Graphics, *sizes: Decimal) -> None:
        graphics.plotter9845.shape(corners(graphics, *sizes), fill=False, edge=True)

    def fill(graphics: Graphics, *sizes: Decimal) -> None:
        graphics.plotter9845.shape(corners(graphics, *sizes), fill=True, edge=False)

    def fill_and_outline(graphics: Graphics, *sizes: Decimal) -> None:
        graphics.plotter9845.shape(corners(graphics, *sizes), fill=True, edge=True)

    statement(f"{syntax}[,EDGE]", f"Draw {help}", on=HP9845)(outline)
    statement(f"{syntax},FILL", f"Fill {help}", on=HP9845)(fill)
    statement(f"{syntax},FILL,EDGE", f"Fill and draw {help}", on=HP9845)(fill_and_outline)


_declare_shape("POLYGON radius[,sides[,drawn]]", "a regular polygon around the pen.", _polygon)
_declare_shape("RECTANGLE width,height", "a rectangle with a corner at the pen.", _rectangle)
