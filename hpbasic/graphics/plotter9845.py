"""The 9845's screen as a plotter."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import groupby, pairwise
from math import ceil, floor

from hpbasic.faults import DIVISION_BY_ZERO, INVALID_PARAMETER, FaultError
from hpbasic.graphics.crt import Cells, Crt
from hpbasic.graphics.geometry import XY, Arithmetic, Box, Whole, X, Y, clip
from hpbasic.graphics.line_types import LineType
from hpbasic.graphics.picture import Point, Text
from hpbasic.graphics.plotter import DRAW, MOVE, Plotter
from hpbasic.numbers.ranges import ROUNDED, unbounded
from hpbasic.numbers.text import NumberForm

_LINE_TYPES = 10
_PATTERN_LENGTH = Decimal(4)  # GDUs
_ASPECT = Decimal(".6")
_LARGEST_CELL = 1000  # GDUs
# A capital letter's share of its cell, which leaves room between characters and between lines.
_INK_WIDTH, _INK_HEIGHT = 2 / 3, 8 / 15

_WIDE = unbounded(24)


def _divide(a: Decimal, b: Decimal) -> Decimal:
    if not b:
        raise FaultError(DIVISION_BY_ZERO, "the plotting area or its scale has no width or no height")
    return _WIDE.divide(a, b)


# How the machine worked out its dots is unknown, so this aims at the true ones.
_ARITHMETIC = Arithmetic(_WIDE.add, _WIDE.subtract, _WIDE.multiply, _divide)


class Plotter9845(Plotter):
    DOT_SIZE = Decimal(".33")
    GRAIN = Decimal(".001")
    CHARACTER_HEIGHT = Decimal("3.3")
    LOSES_TICKS = False
    CROSSES_IN_GRIDS = True

    def __init__(self, crt: Crt, whole: Whole, direction: Callable[[Decimal], XY], form: NumberForm) -> None:
        super().__init__(crt, _ARITHMETIC, whole, direction)
        self._form = form
        self._unfinished_line: tuple[XY, XY] | None = None  # where it began, and where it left the pen

    def select(self, pen: Decimal) -> None:
        number = self.whole(pen)
        self.has_pen, self.crt.lit = number != 0, number >= 0

    def set_line_type(self, kind: Decimal, length: Decimal | None) -> None:
        repeat = min(abs(float(length or _PATTERN_LENGTH)), _LARGEST_CELL)
        self.line_type = LineType((self.whole(kind) - 1) % _LINE_TYPES + 1, repeat * self._gdu)

    def size_characters(self, height: Decimal, aspect: Decimal | None, slant: Decimal) -> None:
        cos, sin = self.direction(slant)
        width = _WIDE.multiply(height, _ASPECT if aspect is None else aspect)
        lean = _WIDE.divide(_WIDE.multiply(height, sin), cos) if cos else Decimal("Infinity")
        if max(height.copy_abs(), width.copy_abs(), lean.copy_abs()) > _LARGEST_CELL:
            raise FaultError(
                INVALID_PARAMETER, f"CSIZE asks for characters of more than {_LARGEST_CELL} GDUs"
            )
        self._cell = float(width) * self._gdu, float(height) * self._gdu, float(lean) * self._gdu

    def axis_number(self, axis: int, value: Decimal) -> str:
        return self._form(ROUNDED.plus(value))

    @property
    def _gdu(self) -> float:
        return abs(float(self.view.gdus.factor[Y]))

    def travel(self, target: XY, control: int) -> None:
        if control < 0 and control % 2 == 0 or not self.down:
            self.line_type.restart()
        super().travel(target, control)

    def _mark(self, start: XY, end: XY, draws: bool) -> None:
        if draws:
            for piece in self.line_type.pieces(self._point(start), self._point(end)):
                self._ink(*piece)
        elif self.down and end == self.view.rounded(self.position):
            self._ink(self._point(end), self._point(end))

    def _point(self, point: XY) -> Point:
        """Clipping a line from very far away loses digits, and may miss the screen."""
        width, height = self.crt.screen
        return min(max(float(point[X]), 0), width - 1), min(max(float(point[Y]), 0), height - 1)

    def _ink(self, start: Point, end: Point) -> None:
        if self.has_pen:
            start_dot = floor(start[X] + 0.5), floor(start[Y] + 0.5)
            self.crt.line(self.crt.lit, start, end, start_dot, (floor(end[X] + 0.5), floor(end[Y] + 0.5)))

    def shape(self, corners: Sequence[XY], fill: bool, edge: bool) -> None:
        """Draw through corners given as steps from the pen, which stays where it is."""
        centre = self.position
        path = [self.turned(corner, centre) for corner in corners]
        if fill:
            self._fill([*path, path[0]], self.view.clipping)
        if edge:
            for number, corner in enumerate(path):
                self.travel(corner, DRAW if number else MOVE)
        self.travel(centre, MOVE)

    def _fill(self, path: list[XY], box: Box) -> None:
        crossings: dict[int, list[Decimal]] = {}
        for low, high in (sorted(side, key=lambda point: point[Y]) for side in pairwise(path)):
            rise, run = _WIDE.subtract(high[Y], low[Y]), _WIDE.subtract(high[X], low[X])
            for y in range(ceil(max(low[Y], box.low[Y])), ceil(min(high[Y], box.high[Y] + 1))):
                share = _WIDE.divide(_WIDE.subtract(y, low[Y]), rise)
                crossings.setdefault(y, []).append(_WIDE.fma(share, run, low[X]))
        for y, xs in crossings.items():
            xs.sort()
            for left, right in zip(xs[::2], xs[1::2], strict=True):
                if seen := clip((left, Decimal(y)), (right, Decimal(y)), box, _ARITHMETIC):
                    self._ink(*map(self._point, seen))

    def label(self, cells: Cells, ends_line: bool = True) -> None:
        """Unless the line ends, the pen is left after its last character."""
        width, height, _ = self._cell
        side, level = divmod(self.label_origin - 1, 3)
        along = -side / 2 * (len(cells) - 1 + _INK_WIDTH) * width
        if self.has_pen:
            self._letter(cells, along, -level / 2 * _INK_HEIGHT * height)
        continued = self._unfinished_line and self._unfinished_line[1] == self.position
        start = self._unfinished_line[0] if self._unfinished_line and continued else self.position
        if ends_line:
            self.position = self._beside(start, 0, -height)
        else:
            self.position = self._beside(self.position, along + len(cells) * width, 0)
        self._unfinished_line = None if ends_line else (start, self.position)
        self.down = False

    def _letter(self, cells: Cells, along: float, above: float) -> None:
        """Labels ignore the soft clipping area. Characters centred outside the hard limits are left out."""
        width, height, lean = self._cell
        starts = [self._beside(self.position, along + place * width, above) for place in range(len(cells))]
        middles = (self._beside(start, width * _INK_WIDTH / 2, height * _INK_HEIGHT / 2) for start in starts)
        across = self._turned(width * _INK_WIDTH / 4, 0)
        up = self._turned(lean * _INK_HEIGHT / 6, height * _INK_HEIGHT / 6)
        for shown, run in groupby(
            zip(cells, starts, middles, strict=True), lambda cell: self.view.hard.holds(cell[2])
        ):
            run_cells, ((x, y), *_), _ = zip(*run, strict=True)
            if shown and width and height:
                self.crt.add(Text(self.crt.lit, run_cells, (float(x), float(y)), across, up, 6, stroked=True))

    def _turned(self, along: float, above: float) -> Point:
        cos, sin = map(float, self.label_heading)
        return along * cos - above * sin, along * sin + above * cos

    def _beside(self, point: XY, along: float, above: float) -> XY:
        x, y = map(Decimal.from_float, self._turned(along, above))
        return _WIDE.add(point[X], x), _WIDE.add(point[Y], y)
