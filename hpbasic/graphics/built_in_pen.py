"""The graphics that every HP-85 has, step for step as its firmware does them."""

from decimal import Decimal

from hpbasic.faults import INVALID_PARAMETER, FaultError
from hpbasic.graphics.crt import Cells, Hp85Crt
from hpbasic.graphics.geometry import XY, Arithmetic, Box, Whole, X, Y, clip, oriented, steps
from hpbasic.graphics.picture import Dot, Point
from hpbasic.numbers import hp85_registers as registers
from hpbasic.numbers.ranges import ROUNDED, ZERO

_LAST_DOT = Hp85Crt.WIDTH - 1, Hp85Crt.HEIGHT - 1
_TICK = 2  # dots on each side of the axis


def _working_add(a: Decimal, b: Decimal) -> Decimal:
    size = registers.add(registers.unpack(a), registers.unpack(b), 1 if (a < 0) == (b < 0) else -1)
    return registers.pack(size, max(a, b, key=Decimal.copy_abs) < 0)


def _working_multiply(a: Decimal, b: Decimal) -> Decimal:
    return registers.pack(registers.multiply(registers.unpack(a), registers.unpack(b)), (a < 0) != (b < 0))


# Where a line meets an edge is found in 16 digits, and only the last division is rounded.
_WORKING = Arithmetic(
    _working_add, lambda a, b: _working_add(a, b.copy_negate()), _working_multiply, ROUNDED.divide
)


class BuiltInPen:
    """Lines are clipped in user units, and only then turned into dots."""

    def __init__(self, crt: Hp85Crt, arithmetic: Arithmetic, whole: Whole) -> None:
        self.crt = crt
        self.arithmetic = arithmetic
        self.whole = whole
        self.position: XY = ZERO, ZERO
        self.down = False
        self.labels_go_up = False
        self.scale((ZERO, ZERO), (Decimal(100), Decimal(100)))

    def scale(self, low: XY, high: XY) -> None:
        if low[X] >= high[X] or low[Y] >= high[Y]:
            raise FaultError(INVALID_PARAMETER, "SCALE needs left below right, and bottom below top")
        _, subtract, _, divide = self.arithmetic
        self.window = Box(low, high)
        self._dot_height, self._dot_width = (
            divide(subtract(high[axis], low[axis]), Decimal(_LAST_DOT[axis])) for axis in (Y, X)
        )

    def select(self, pen: Decimal) -> None:
        self.crt.lit = pen >= 0

    def lift(self) -> None:
        self.down = False

    def move(self, point: XY) -> None:
        self.position, self.down = point, False
        self._go_to(point)

    def draw(self, point: XY) -> None:
        start, self.position, self.down = self.position, point, True
        self._line(start, point)

    def move_by(self, step: XY) -> None:
        self.move(self._ahead(step))

    def draw_by(self, step: XY) -> None:
        self.draw(self._ahead(step))

    def plot(self, point: XY) -> None:
        if self.down:
            self.draw(point)
            return
        self.position, self.down = point, True
        if exact := self._go_to(point):
            self.crt.line(self.crt.lit, exact, exact, self.crt.cursor, self.crt.cursor)

    def axis(self, axis: int, crossing: Decimal, spacing: Decimal, ends: XY | None) -> None:
        seen = self.window.low[axis], self.window.high[axis]
        first, last = ends or seen
        cursor = self.crt.cursor
        self._go_to(oriented(axis, first, crossing))
        drawn = self._line(oriented(axis, first, crossing), oriented(axis, last, crossing), on_dots=True)
        level, self.crt.cursor = self.crt.cursor[1 - axis], cursor
        if not drawn or not spacing:
            return
        if spacing < 0:
            first, last = last, first
        ticks = set()
        for count, value in steps(first, spacing, seen, self.arithmetic.add):
            if count and (value > last if spacing > 0 else value < last):
                break
            if found := self._locate(axis, value):
                ticks.add(found[1])
        below, above = max(level - _TICK, 0), min(level + _TICK, _LAST_DOT[1 - axis])
        for tick in sorted(ticks):
            start, end = ((tick, side) if axis == X else (side, tick) for side in (below, above))
            self.crt.line(self.crt.lit, start, end, start, end)

    def clear(self, top: Decimal | None) -> None:
        found = None if top is None else self._locate(Y, top)
        self.crt.clear_up_to(found[1] if found else _LAST_DOT[Y])

    def turn_labels(self, angle: Decimal) -> None:
        self.labels_go_up = not 0 <= self.whole(angle) < 45

    def label(self, cells: Cells) -> None:
        if self._go_to(self.position):
            self.crt.letter(cells, self.labels_go_up)

    def echo(self, cells: Cells) -> None:
        """Letter what is typed at INPUT. It follows the cursor, wherever the pen is."""
        self.labels_go_up = False
        for cell in cells:
            self.crt.letter([cell], upwards=False)
            rows_down, x = divmod(self.crt.cursor[X] + 8, self.crt.WIDTH)
            if rows_down <= self.crt.cursor[Y]:
                self.crt.cursor = x, self.crt.cursor[Y] - rows_down

    def _ahead(self, step: XY) -> XY:
        y, x = (self.arithmetic.add(self.position[axis], step[axis]) for axis in (Y, X))
        return x, y

    def _line(self, start: XY, end: XY, on_dots: bool = False) -> bool:
        seen = clip(start, end, self.window, _WORKING)
        if not seen:
            return False
        # An end that rounding has put just off the screen is replaced by the cursor's old place.
        exact_start, start_dot = self._go_to(seen[0]), self.crt.cursor
        exact_end, end_dot = self._go_to(seen[1]), self.crt.cursor
        if on_dots or not exact_start or not exact_end:
            exact_start, exact_end = start_dot, end_dot
        self.crt.line(self.crt.lit, exact_start, exact_end, start_dot, end_dot)
        return True

    def _go_to(self, point: XY) -> Point | None:
        """Put the cursor on a point, if that is on the screen, and say exactly where it is."""
        self.crt.show()
        if (y := self._locate(Y, point[Y])) and (x := self._locate(X, point[X])):
            dot: Dot = x[1], y[1]
            self.crt.cursor = dot
            return x[0], y[0]
        return None

    def _locate(self, axis: int, value: Decimal) -> tuple[float, int] | None:
        """A coordinate in dots, exact and whole. The firmware measures from the top left."""
        low, high = self.window.low[axis], self.window.high[axis]
        if not low <= value <= high:
            return None
        _, subtract, _, divide = self.arithmetic
        if axis == X:
            right = divide(subtract(value, low), self._dot_width)
            return min(float(right), _LAST_DOT[X]), min(self.whole(right), _LAST_DOT[X])
        down = divide(subtract(high, value), self._dot_height)
        return max(_LAST_DOT[Y] - float(down), 0), max(_LAST_DOT[Y] - self.whole(down), 0)
