"""The HP-85's screen as its Printer/Plotter ROM draws on it."""

from decimal import Decimal
from itertools import groupby

from hpbasic.graphics.crt import Cells, Hp85Crt, dot_matrix_text
from hpbasic.graphics.geometry import XY, X, Y, pair, shorten
from hpbasic.graphics.picture import Dot
from hpbasic.graphics.plotter import PLOT, Plotter
from hpbasic.graphics.viewport import Corners
from hpbasic.numbers.hp85 import NUMBERS
from hpbasic.numbers.ranges import ZERO
from hpbasic.numbers.text import fixed_text, round_at

_ENDS_ONLY = 2  # the one line type that the screen tells from solid
_PENS = 5
_LARGEST_CODE = 32767
# Labels go in the nearest of four directions. Adding these takes a cosine or a sine past 1 from 45 degrees.
_NEARLY_ONE = Decimal(".292893218812"), Decimal(".292893218813")
_SIXTH = Decimal(".166666666667")
_AXIS_DIGITS = 7


class RomPlotter(Plotter):
    DOT_SIZE = Decimal(".381")
    GRAIN = Decimal(".1")
    CHARACTER_HEIGHT = Decimal(3)
    LOSES_TICKS = True
    CROSSES_IN_GRIDS = False

    crt: Hp85Crt

    def reset(self, limits: Corners | None = None) -> None:
        super().reset(limits)
        self.decimals = 0, 0  # of the numbers on each axis

    def select(self, pen: Decimal) -> None:
        number = min(self.whole(pen), _LARGEST_CODE)
        self.has_pen = number < 0 or number % _PENS > 0
        if self.has_pen:
            self.crt.lit = number > 0

    def set_line_type(self, kind: Decimal, length: Decimal | None) -> None:
        self.line_type = self.whole(NUMBERS.operators["MOD"](kind, Decimal(9)))
        # The ROM packs the line type next to the flag that PEN 0 clears, and some types spill into it.
        if self.line_type & 2:
            self.has_pen = True

    def size_characters(self, height: Decimal, aspect: Decimal | None, slant: Decimal) -> None:
        thirds = self.arithmetic.divide(self.arithmetic.add(height, Decimal("1.5")), Decimal(3))
        self.magnification = max(1, min(int(thirds), 8))

    def turn_labels(self, angle: Decimal) -> None:
        exact = self.direction(angle)
        self.label_heading = pair(
            lambda axis: Decimal(
                int(self.arithmetic.add(exact[axis], _NEARLY_ONE[axis].copy_sign(exact[axis])))
            )
        )

    def clear(self, top: Decimal | None) -> None:
        if top is None:
            self.crt.clear_up_to(self.crt.HEIGHT)
        else:
            low, high = self.view.hard
            self.crt.clear_up_to(self.whole(min(max(self.view.to_dots((ZERO, top))[Y], low[Y]), high[Y])))

    def stroke(self, target: XY, control: int) -> None:
        if self.line_type == _ENDS_ONLY:
            self.down, control = False, PLOT
        self.travel(target, control)

    def _mark(self, start: XY, end: XY, draws: bool) -> None:
        crt = self.crt
        crt.show()
        if not self.has_pen:
            return
        crt.cursor = self._dot(end)
        if draws or self.down:
            start = start if draws else end
            exact_start, exact_end = (float(start[X]), float(start[Y])), (float(end[X]), float(end[Y]))
            crt.line(crt.lit, exact_start, exact_end, self._dot(start), crt.cursor)

    def _dot(self, point: XY) -> Dot:
        # Clipping a line from very far away can miss the screen. The ROM keeps one byte of each coordinate.
        x, y = (max(-_LARGEST_CODE, min(self.whole(value), _LARGEST_CODE)) for value in point)
        top = self.crt.HEIGHT - 1
        return x % 256, top - (top - y) % 256

    def axis_number(self, axis: int, value: Decimal) -> str:
        """With FXD's decimals if that shows one to seven digits, or else one digit and an exponent."""
        decimals = self.decimals[axis]
        rounded = (round_at(value, -10) or value) if value.adjusted() < 1 else value
        if 0 <= decimals + (rounded.adjusted() if rounded else 0) < _AXIS_DIGITS:
            text = fixed_text(decimals, value)
            # Seven decimals leave no place for a sign.
            return text.lstrip("-") + " " if decimals == _AXIS_DIGITS else text
        digit, exponent = f"{round_at(value, value.adjusted()):.0E}".split("E") if value else ("0", "0")
        return f"{digit}E{int(exponent):+04}"

    def label(self, cells: Cells) -> None:
        add, subtract, multiply, _ = self.arithmetic
        self.crt.show()
        start = self.position
        cos, sin = self.label_heading
        corners = self._cell_corners(self._justified(len(cells)), len(cells))
        heading = int(cos), int(sin)
        for shown, run in groupby(zip(cells, corners, strict=True), lambda placed: placed[1] is not None):
            if shown:
                self._letter(list(run), heading)
        feed = Decimal(12 * self.magnification)
        self.position = self.origin = (
            add(start[X], multiply(sin, feed)),
            subtract(start[Y], multiply(cos, feed)),
        )

    def _letter(self, run: list[tuple[str, XY | None]], heading: Dot) -> None:
        """Each character is rounded to a dot on its own, so a run may break where one falls out of step."""
        pitch = 8 * self.magnification
        dots = [(cell, self._dot(corner)) for cell, corner in run if corner]
        in_step = groupby(
            enumerate(dots),
            lambda entry: [entry[1][1][axis] - entry[0] * pitch * heading[axis] for axis in (X, Y)],
        )
        for _, group in in_step:
            cells, corners = zip(*(placed for _, placed in group), strict=True)
            self.crt.add(dot_matrix_text(self.crt.lit, cells, corners[0], heading, self.magnification))
        self.crt.cursor = dots[-1][1]

    def _justified(self, length: int) -> XY:
        """Where LORG puts the start of the line."""
        add, subtract, multiply, _ = self.arithmetic
        side, level = divmod(self.label_origin - 1, 3)
        cells = Decimal(-length * side) / 2
        for _ in range(side):
            cells = add(cells, _SIXTH)
        along, across = (
            multiply(cells, Decimal(8 * self.magnification)),
            Decimal(-4 * level * self.magnification),
        )
        (x, y), (cos, sin) = self.position, self.label_heading
        if sin:
            return subtract(x, multiply(across, sin)), add(y, multiply(along, sin))
        return add(x, multiply(along, cos)), add(y, multiply(across, cos))

    def _cell_corners(self, start: XY, length: int) -> list[XY | None]:
        """The bottom left corner of each character's cell, or None if it crosses the hard limits."""
        add, subtract, _, _ = self.arithmetic
        side = Decimal(8 * self.magnification)
        cos, sin = self.label_heading
        # On which axes the way from the pen to the cell's top right, and from its bottom left to the next
        # character, is a side long.
        to_top_right = cos > 0 or sin < 0, cos > 0 or sin > 0
        to_next = cos > 0 or sin > 0, cos < 0 or sin > 0

        def stepped(point: XY, on: tuple[bool, bool]) -> XY:
            return pair(lambda axis: add(point[axis], side) if on[axis] else point[axis])

        hard, corners = self.view.hard, []
        for _ in range(length):
            high = stepped(start, to_top_right)
            low = subtract(high[X], side), subtract(high[Y], side)
            fits = [hard.holds(self.view.rounded(corner)) for corner in (high, low)]
            corners.append(low if all(fits) else None)
            if not fits[0]:
                # The ROM goes on from what clipping the cell's diagonal has left in its registers.
                _, low, _ = shorten(self.view.rounded(high), self.view.rounded(low), hard, self.arithmetic)
            start = stepped(low, to_next)
        return corners
