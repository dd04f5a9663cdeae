"""Points, boxes and clipping in a machine's own decimal arithmetic, which decides the dots that get lit."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

from hpbasic.numbers.model import Binary
from hpbasic.numbers.ranges import ROUNDED

XY = tuple[Decimal, Decimal]
X, Y = 0, 1  # the axes, as indexes of an XY

_MOST_TICKS = 5000


class Arithmetic(NamedTuple):
    add: Binary
    subtract: Binary
    multiply: Binary
    divide: Binary


Whole = Callable[[Decimal], int]


class Box(NamedTuple):
    low: XY
    high: XY

    def holds(self, point: XY) -> bool:
        return self.low[X] <= point[X] <= self.high[X] and self.low[Y] <= point[Y] <= self.high[Y]


def pair(of_axis: Callable[[int], Decimal]) -> XY:
    return of_axis(X), of_axis(Y)


def oriented(axis: int, along: Decimal, across: Decimal) -> XY:
    """The point that is `along` on the given axis and `across` on the other."""
    return (along, across) if axis == X else (across, along)


def clip(start: XY, end: XY, box: Box, arithmetic: Arithmetic) -> tuple[XY, XY] | None:
    """The part of a line inside a box."""
    if box.holds(start) and box.holds(end):
        return start, end
    start, end, seen = shorten(start, end, box, arithmetic)
    return (start, end) if seen else None


def shorten(start: XY, end: XY, box: Box, arithmetic: Arithmetic) -> tuple[XY, XY, bool]:
    """Cut a line at each edge in the firmware's order, until it turns out to miss the box."""
    for axis, is_low in ((Y, True), (X, True), (Y, False), (X, False)):
        edge = (box.low if is_low else box.high)[axis]
        start_outside, end_outside = (p[axis] < edge if is_low else p[axis] > edge for p in (start, end))
        if start_outside and end_outside:
            return start, end, False
        if start_outside:
            start = _crossing(start, end, axis, edge, arithmetic)
        elif end_outside:
            end = _crossing(start, end, axis, edge, arithmetic)
    return start, end, True


def _crossing(start: XY, end: XY, axis: int, edge: Decimal, arithmetic: Arithmetic) -> XY:
    _, subtract, multiply, divide = arithmetic
    moment = subtract(multiply(end[Y], start[X]), multiply(end[X], start[Y]))
    run, rise = subtract(start[X], end[X]), subtract(end[Y], start[Y])
    slope, divisor = (rise, run) if axis == X else (run, rise)
    dividend = subtract(moment, multiply(slope, edge))
    return oriented(axis, edge, divide(dividend, divisor) if divisor else edge)


def _counts_at(first: Decimal, step: Decimal, seen: XY) -> list[int]:
    return sorted(int(ROUNDED.divide(ROUNDED.subtract(edge, first), step)) for edge in seen)


def are_too_many(first: Decimal, step: Decimal, seen: XY) -> bool:
    """Whether `steps` leaves some out."""
    return _counts_at(first, step, seen)[1] > _MOST_TICKS


def steps(first: Decimal, step: Decimal, seen: XY, add: Binary) -> Iterator[tuple[int, Decimal]]:
    """Tick positions with their counts, by repeated addition, until the caller has had enough.

    Where the machine would take hours to get through `seen`, the range on the screen, this jumps to its
    start and leaves out ticks that fall on the same dot as their neighbours.
    """
    enter, leave = _counts_at(first, step, seen)
    count, stride = 0, 1
    if are_too_many(first, step, seen):
        count = max(enter, 0)
        stride = (leave - count) // _MOST_TICKS + 1
        first, step = ROUNDED.fma(count, step, first), ROUNDED.multiply(stride, step)
    while count <= leave + 2:
        yield count, first
        count, first = count + stride, add(first, step)
