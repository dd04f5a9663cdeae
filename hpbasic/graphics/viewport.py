"""The units and clipping areas of plotter graphics: LIMIT, LOCATE, SCALE, CLIP and their kin."""

from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from hpbasic.faults import Fault, FaultError
from hpbasic.graphics.geometry import XY, Arithmetic, Box, X, Y, pair
from hpbasic.graphics.picture import Screen
from hpbasic.numbers.ranges import ZERO

BAD_LIMIT = Fault("LIMIT reaches outside the screen", 89, "INVALID PARAM", 113)

_FAR = 8  # the exponent from which a position in dots is not worth rounding
_HUNDRED = Decimal(100)

Corners = tuple[XY, XY]  # (left, bottom) and (right, top), which a program may give in either order


class Units(NamedTuple):
    """A coordinate in dots is `value * factor + offset`."""

    factor: XY
    offset: XY


class Viewport:
    """Graphic display units (GDUs) run to 100 along the shorter side of the hard limits."""

    def __init__(
        self,
        screen: Screen,
        dot_size: Decimal,
        grain: Decimal,
        arithmetic: Arithmetic,
        limits: Corners | None,
    ) -> None:
        """`dot_size` and `limits` are in millimetres, and `grain` is in dots."""
        self.dot_size = dot_size
        self.grain = grain
        self.arithmetic = arithmetic
        whole_screen = Box((ZERO, ZERO), (Decimal(screen.width - 1), Decimal(screen.height - 1)))
        self.area: Corners = whole_screen  # in dots: what SCALE maps onto
        if limits:
            first, second = (
                (arithmetic.divide(x, dot_size), arithmetic.divide(y, dot_size)) for x, y in limits
            )
            self.area = first, second
            if not all(map(whole_screen.holds, self.area)):
                width, height = (f"{dots * dot_size:.2f}" for dots in whole_screen.high)
                raise FaultError(BAD_LIMIT, f"LIMIT must be within the screen's {width} by {height} mm")
        width_dots, height_dots = map(Decimal.copy_abs, self._size())
        ratio = arithmetic.divide(max(width_dots, height_dots), min(width_dots, height_dots))
        long_side = arithmetic.multiply(ratio, _HUNDRED)
        self.scale((ZERO, ZERO), (_HUNDRED, long_side) if height_dots > width_dots else (long_side, _HUNDRED))
        self.gdus = self.user_units
        self.hard = self.soft = self._box(self.area)

    @property
    def units(self) -> Units:
        return self.user_units if self.in_user_units else self.gdus

    @property
    def clipping(self) -> Box:
        return self.soft if self.in_user_units else self.hard

    @property
    def ratio(self) -> Decimal:
        _, subtract, _, divide = self.arithmetic
        return divide(*pair(lambda axis: subtract(self.hard.high[axis], self.hard.low[axis])))

    def rounded(self, point: XY) -> XY:
        """Positions are rounded to the grain before they are compared with an edge."""
        x, y = point
        return (
            x.quantize(self.grain, ROUND_HALF_UP) if x.adjusted() < _FAR else x,
            y.quantize(self.grain, ROUND_HALF_UP) if y.adjusted() < _FAR else y,
        )

    def to_dots(self, point: XY, units: Units | None = None) -> XY:
        add, _, multiply, _ = self.arithmetic
        factor, offset = units or self.units
        return add(multiply(point[X], factor[X]), offset[X]), add(multiply(point[Y], factor[Y]), offset[Y])

    def step_in_dots(self, step: XY, units: Units | None = None) -> XY:
        factor = (units or self.units).factor
        return pair(lambda axis: self.arithmetic.multiply(step[axis], factor[axis]))

    def from_dots(self, point: XY) -> XY:
        _, subtract, _, divide = self.arithmetic
        factor, offset = self.units
        return pair(lambda axis: divide(subtract(point[axis], offset[axis]), factor[axis]))

    def locate(self, first: XY, second: XY) -> None:
        self.area = self.to_dots(first, self.gdus), self.to_dots(second, self.gdus)
        self._clip_to(self.area)

    def clip(self, first: XY, second: XY) -> None:
        self._clip_to((self.to_dots(first), self.to_dots(second)))

    def unclip(self) -> None:
        self.soft = self.hard

    def scale(self, first: XY, second: XY) -> None:
        _, subtract, multiply, divide = self.arithmetic
        size = self._size()
        factor = pair(lambda axis: divide(size[axis], subtract(second[axis], first[axis])))
        offset = pair(lambda axis: subtract(self.area[0][axis], multiply(first[axis], factor[axis])))
        self.user_units = Units(factor, offset)
        self.in_user_units = True

    def show(self, first: XY, second: XY) -> None:
        """Widen one of the two ranges about its middle until a unit is as long on both axes."""
        add, subtract, _, divide = self.arithmetic
        size, span = self._size(), pair(lambda axis: subtract(second[axis], first[axis]))
        factor = pair(lambda axis: divide(size[axis], span[axis]).copy_abs())
        loose = X if factor[X] > factor[Y] else Y
        widened = divide(size[loose].copy_sign(span[loose]), factor[1 - loose])
        margin = divide(subtract(widened, span[loose]), Decimal(2))
        self.scale(
            pair(lambda axis: subtract(first[axis], margin) if axis == loose else first[axis]),
            pair(lambda axis: add(second[axis], margin) if axis == loose else second[axis]),
        )

    def scale_in_millimetres(self, origin: XY) -> None:
        _, subtract, multiply, _ = self.arithmetic
        size = self._size()
        self.scale(
            pair(lambda axis: origin[axis].copy_negate()),
            pair(lambda axis: subtract(multiply(size[axis].copy_abs(), self.dot_size), origin[axis])),
        )

    def _size(self) -> XY:
        return pair(lambda axis: self.arithmetic.subtract(self.area[1][axis], self.area[0][axis]))

    def _clip_to(self, corners: Corners) -> None:
        low, high = self.hard
        first, second = ((min(max(x, low[X]), high[X]), min(max(y, low[Y]), high[Y])) for x, y in corners)
        self.soft = self._box((first, second))

    def _box(self, corners: Corners) -> Box:
        xs, ys = zip(*corners, strict=True)
        return Box(self.rounded((min(xs), min(ys))), self.rounded((max(xs), max(ys))))
