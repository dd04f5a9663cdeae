"""AXES, GRID, LAXES and LGRID, and the Printer/Plotter ROM's XAXIS and YAXIS."""

from collections.abc import Callable, Iterable, Iterator
from decimal import ROUND_DOWN, Decimal
from heapq import merge
from math import floor
from typing import NamedTuple

from hpbasic.graphics.geometry import XY, X, Y, are_too_many, oriented, pair, steps
from hpbasic.graphics.plotter import DRAW, MOVE, RIGHT, UP, Plotter
from hpbasic.numbers.ranges import EXACT, ZERO, unbounded

TICK_SIZE = Decimal(2)  # GDUs

_ENDLESS = Decimal("1E99")  # GDUs
_TEN_DIGITS = unbounded(10)
_FIRST_DIGIT = unbounded(1, ROUND_DOWN)

Tick = tuple[Decimal, bool]  # its value, and whether it is a major one
Numbering = Callable[[int, Decimal], str]  # the text for a value on an axis


class Axis(NamedTuple):
    """In the units now in use."""

    along: int  # X or Y
    low: Decimal
    high: Decimal
    level: Decimal  # on the other axis
    spacing: Decimal  # if negative, the numbers run along the axis
    major: Decimal  # where there is a major tick
    ticks_per_major: int = 1


def extent(plotter: Plotter, index: int) -> XY:
    """An axis's values at the left and right, or at the bottom and top, of the clipping area."""
    low, high = map(plotter.view.from_dots, plotter.view.clipping)
    return low[index], high[index]


def crossed(plotter: Plotter, spacing: XY, crossing: XY, per_major: tuple[int, int]) -> list[Axis]:
    ranges = [sorted(extent(plotter, index)) for index in (X, Y)]
    return [
        Axis(index, low, high, crossing[1 - index], spacing[index], crossing[index], per_major[index] or 1)
        for index, (low, high) in enumerate(ranges)
    ]


def automatic(plotter: Plotter) -> list[Axis]:
    """Axes that meet at the bottom left, with ten ticks or somewhat more."""
    _, subtract, _, divide = plotter.arithmetic
    first, last = map(plotter.view.from_dots, plotter.view.clipping)
    spacing = pair(lambda index: _FIRST_DIGIT.plus(divide(subtract(last[index], first[index]), Decimal(10))))
    return crossed(plotter, spacing, first, (1, 1))


def ticks(plotter: Plotter, axis: Axis) -> Iterator[Tick]:
    _, subtract, multiply, divide = plotter.arithmetic
    spacing, view = axis.spacing.copy_abs(), plotter.view
    reflected = view.units.factor[axis.along] < 0
    if not spacing or (reflected and plotter.LOSES_TICKS):
        return
    if not plotter.LOSES_TICKS:
        slack = divide(multiply(view.grain, Decimal(".5")), view.units.factor[axis.along].copy_abs())
        axis = axis._replace(low=subtract(axis.low, slack))

    def in_dots(value: Decimal) -> Decimal:
        dots = view.rounded(view.to_dots((value, value)))[axis.along]
        return dots.copy_negate() if reflected else dots

    last, taken = in_dots(axis.high), set()
    for value, major in _ticks_from_low(plotter, axis, spacing):
        if (dots := in_dots(value)) > last:
            return
        # A second tick in the same half of a dot would add nothing but time.
        if (place := (floor(EXACT.add(dots, dots)), major)) not in taken:
            taken.add(place)
            yield value, major


def _ticks_from_low(plotter: Plotter, axis: Axis, spacing: Decimal) -> Iterable[Tick]:
    """In order, as far as the hard limits."""
    add, subtract, multiply, divide = plotter.arithmetic
    view, per_major = plotter.view, axis.ticks_per_major
    major_spacing = multiply(Decimal(abs(per_major)), spacing)
    first_major, first = (_first_multiple(plotter, axis, step) for step in (major_spacing, spacing))
    before_major = plotter.whole(divide(subtract(first_major, first), spacing))

    def is_major(count: int) -> bool:
        if per_major < 0:  # the ROM then makes one major tick at most
            return count == before_major and axis.low <= axis.major
        return count >= before_major >= 0 and (count - before_major) % per_major == 0

    hard = view.from_dots(view.hard.low)[axis.along], view.from_dots(view.hard.high)[axis.along]
    found = ((value, is_major(count)) for count, value in steps(first, spacing, hard, add))
    if per_major < 0 or not are_too_many(first, spacing, hard):
        return found
    # Those that are left out may be the major ones.
    return merge(found, ((value, True) for _, value in steps(first_major, major_spacing, hard, add)))


def _first_multiple(plotter: Plotter, axis: Axis, step: Decimal) -> Decimal:
    """The lowest value on the axis that is a whole number of steps from its major tick."""
    add, subtract, _, _ = plotter.arithmetic
    low = _TEN_DIGITS.plus(axis.low)
    first = subtract(low, EXACT.remainder(subtract(low, axis.major), step) if step else ZERO)
    if low > axis.major:
        first = add(first, step)
    if not add(subtract(low, first), step):
        return subtract(first, step)
    return add(first, step) if low > first else first


def draw_axis(
    plotter: Plotter,
    axis: Axis,
    size: Decimal = TICK_SIZE,
    grid: bool = False,
    numbering: Numbering | None = None,
) -> None:
    """In a grid, a major tick reaches the edges."""
    add, _, _, divide = plotter.arithmetic
    half, quarter = divide(size, Decimal(2)), divide(size, Decimal(4))
    plotter.move(oriented(axis.along, axis.low, axis.level))
    for value, is_major in ticks(plotter, axis):
        point = oriented(axis.along, value, axis.level)
        plotter.draw(point)
        reach = (_ENDLESS if is_major else half) if grid else (half if is_major else quarter)
        for side in (reach, reach.copy_negate()):
            x, y = plotter.view.step_in_dots(oriented(axis.along, ZERO, side), plotter.view.gdus)
            plotter.stroke((add(plotter.position[X], x), add(plotter.position[Y], y)), DRAW)
            plotter.move(point)
        if is_major and numbering:
            write_number(plotter, axis, value, numbering)
            plotter.move(point)
    plotter.draw(oriented(axis.along, axis.high, axis.level))
    plotter.lift()


def write_number(plotter: Plotter, axis: Axis, value: Decimal, numbering: Numbering) -> None:
    """Just below or left of the clipping area, wherever the axis is."""
    _, subtract, _, divide = plotter.arithmetic
    low, high = plotter.view.clipping
    outside = pair(lambda index: subtract(low[index], divide(subtract(high[index], low[index]), Decimal(60))))
    plotter.move(oriented(axis.along, value, plotter.view.from_dots(outside)[1 - axis.along]))
    kept = plotter.label_heading, plotter.label_origin
    along = axis.spacing < 0
    plotter.label_heading = RIGHT if along == (axis.along == X) else UP
    plotter.label_origin = (6, 4)[axis.along] if along else 8
    plotter.label(numbering(axis.along, value))
    plotter.label_heading, plotter.label_origin = kept


def draw_grid_with_crosses(
    plotter: Plotter, axes: list[Axis], size: Decimal, numbering: Numbering | None
) -> None:
    """The 9845's grid: a line at each major tick, and a cross where two minor ones meet."""
    minors: list[list[Decimal]] = [[], []]
    for axis, other in zip(axes, reversed(axes), strict=True):
        for value, is_major in ticks(plotter, axis) if axis.spacing else [(axis.major, True)]:
            if not is_major:
                minors[axis.along].append(value)
                continue
            plotter.move(oriented(axis.along, value, other.low))
            plotter.draw(oriented(axis.along, value, other.high))
            if numbering and axis.spacing:
                write_number(plotter, axis, value, numbering)
    reach = plotter.arithmetic.divide(size, Decimal(2))
    arm = plotter.view.step_in_dots((reach, reach), plotter.view.gdus)
    places = [[plotter.view.to_dots((value, value))[index] for value in minors[index]] for index in (X, Y)]
    for index in (X, Y):
        for start, end in _joined_arms(plotter, places[index], arm[index].copy_abs()):
            for level in places[1 - index]:
                plotter.travel(oriented(index, start, level), MOVE)
                plotter.travel(oriented(index, end, level), DRAW)
    plotter.lift()


def _joined_arms(plotter: Plotter, centres: list[Decimal], arm: Decimal) -> list[XY]:
    """The ends of the arms of a row of crosses. Those with no dot between them make one line."""
    add, subtract, _, _ = plotter.arithmetic
    lines: list[XY] = []
    for centre in sorted(centres):
        start = subtract(centre, arm)
        if lines and subtract(start, lines[-1][1]) <= 1:
            start, _ = lines.pop()
        lines.append((start, add(centre, arm)))
    return lines
