"""Statements that draw axes and grids."""

from decimal import Decimal

from hpbasic.dialects import HP85
from hpbasic.faults import INVALID_PARAMETER, FaultError
from hpbasic.graphics import axes
from hpbasic.graphics.geometry import X, Y
from hpbasic.library.declare import statement
from hpbasic.library.graphics import ROM, Graphics
from hpbasic.numbers.ranges import ONE, ZERO

_PARAMETERS = "[xspacing,yspacing[,x,y[,xmajor,ymajor[,size]]]]"
_DEFAULTS = ZERO, ZERO, ZERO, ZERO, ONE, ONE, axes.TICK_SIZE
_MOST_DECIMALS = 7


def _one_axis(
    graphics: Graphics, index: int, level: Decimal, spacing: Decimal = ZERO, *ends: Decimal
) -> None:
    if not graphics.uses_plotter:
        graphics.built_in.axis(index, level, spacing, (ends[0], ends[1]) if ends else None)
        return
    if ends and ends[0] > ends[1]:
        raise FaultError(INVALID_PARAMETER, "with the Printer/Plotter ROM, an axis must run from low to high")
    first, last = ends or axes.extent(graphics.plotter, index)
    major = last if spacing < 0 else first
    axes.draw_axis(
        graphics.plotter, axes.Axis(index, min(first, last), max(first, last), level, spacing, major)
    )


@statement("XAXIS y[,spacing[,from,to]]", "Draw a horizontal axis with ticks.", on=HP85)
def x_axis(graphics: Graphics, y: Decimal, *rest: Decimal) -> None:
    _one_axis(graphics, X, y, *rest)


@statement("YAXIS x[,spacing[,from,to]]", "Draw a vertical axis with ticks.", on=HP85)
def y_axis(graphics: Graphics, x: Decimal, *rest: Decimal) -> None:
    _one_axis(graphics, Y, x, *rest)


def _both_axes(graphics: Graphics, given: tuple[Decimal, ...], grid: bool, numbered: bool) -> None:
    plotter = graphics.plotter
    xspacing, yspacing, x, y, xmajor, ymajor, size = given + _DEFAULTS[len(given) :]
    per_major = graphics.whole(xmajor), graphics.whole(ymajor)
    pair = (
        axes.crossed(plotter, (xspacing, yspacing), (x, y), per_major) if given else axes.automatic(plotter)
    )
    numbering = plotter.axis_number if numbered else None
    if grid and plotter.CROSSES_IN_GRIDS:
        axes.draw_grid_with_crosses(plotter, pair, size, numbering)
    else:
        for axis in pair:
            axes.draw_axis(plotter, axis, size, grid, numbering)


@statement(f"AXES {_PARAMETERS}", "Draw axes through x,y, with a long tick every so many.", rom=ROM)
def draw_axes(graphics: Graphics, *given: Decimal) -> None:
    _both_axes(graphics, given, grid=False, numbered=False)


@statement(f"LAXES {_PARAMETERS}", "As AXES, with numbers left of and below the clipping area.", rom=ROM)
def labelled_axes(graphics: Graphics, *given: Decimal) -> None:
    _both_axes(graphics, given, grid=False, numbered=True)


@statement(f"GRID {_PARAMETERS}", "As AXES, with a line across at each long tick.", rom=ROM)
def draw_grid(graphics: Graphics, *given: Decimal) -> None:
    _both_axes(graphics, given, grid=True, numbered=False)


@statement(f"LGRID {_PARAMETERS}", "As GRID, with numbers left of and below the clipping area.", rom=ROM)
def labelled_grid(graphics: Graphics, *given: Decimal) -> None:
    _both_axes(graphics, given, grid=True, numbered=True)


@statement("FXD xdecimals[,ydecimals]", "Set the decimals of the numbers on axes.", on=HP85, rom=ROM)
def axis_decimals(graphics: Graphics, xdecimals: Decimal, ydecimals: Decimal | None = None) -> None:
    counts = map(graphics.whole, (xdecimals, xdecimals if ydecimals is None else ydecimals))
    x, y = (count if 0 <= count <= _MOST_DECIMALS else 0 for count in counts)
    graphics.rom_plotter.decimals = x, y
