"""The pen of plotter graphics, as the 9845 and the HP-85's Printer/Plotter ROM both have it."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from decimal import Decimal

from hpbasic.graphics.crt import Cells, Crt
from hpbasic.graphics.geometry import XY, Arithmetic, Whole, X, Y, clip, pair
from hpbasic.graphics.viewport import Corners, Viewport
from hpbasic.numbers.ranges import ONE, ZERO

# Pen controls. An odd one lowers the pen and an even one lifts it; a negative one does so before the move.
MOVE, DRAW, PLOT, LAST_DRAW = -2, -1, 1, 2

RIGHT: XY = ONE, ZERO
UP: XY = ZERO, ONE


class Plotter(ABC):
    """Positions are kept in dots. A direction is its cosine and sine."""

    DOT_SIZE: Decimal  # millimetres
    GRAIN: Decimal  # dots
    CHARACTER_HEIGHT: Decimal  # GDUs
    # Whether an axis gets no ticks if its values run backwards, and may lose its first one to rounding.
    LOSES_TICKS: bool
    CROSSES_IN_GRIDS: bool  # whether minor ticks are crosses all over a grid, or only ticks on its axes

    def __init__(
        self, crt: Crt, arithmetic: Arithmetic, whole: Whole, direction: Callable[[Decimal], XY]
    ) -> None:
        self.crt = crt
        self.arithmetic = arithmetic
        self.whole = whole
        self.direction = direction
        self.reset()

    def reset(self, limits: Corners | None = None) -> None:
        self.view = Viewport(self.crt.screen, self.DOT_SIZE, self.GRAIN, self.arithmetic, limits)
        # The origin is the last point given in full, from which RPLOT measures.
        self.position = self.origin = self.pointer = self.view.area[0]
        self.down = False
        self.heading = self.label_heading = RIGHT
        self.label_origin = 1
        self.set_line_type(ONE, None)
        self.select(ONE)
        self.size_characters(self.CHARACTER_HEIGHT, None, ZERO)

    @abstractmethod
    def select(self, pen: Decimal) -> None: ...

    @abstractmethod
    def set_line_type(self, kind: Decimal, length: Decimal | None) -> None: ...

    @abstractmethod
    def size_characters(self, height: Decimal, aspect: Decimal | None, slant: Decimal) -> None: ...

    @abstractmethod
    def label(self, cells: Cells) -> None:
        """Letter one line at the pen, and go to the start of the next."""

    @abstractmethod
    def _mark(self, start: XY, end: XY, draws: bool) -> None:
        """Leave the marks of a move, of which this part is inside the clipping area."""

    def scale(self, low: XY, high: XY) -> None:
        self.view.scale(low, high)

    def lift(self) -> None:
        self.down = False

    def turn_labels(self, angle: Decimal) -> None:
        self.label_heading = self.direction(angle)

    def move(self, point: XY) -> None:
        self.origin = self.view.to_dots(point)
        self.travel(self.origin, MOVE)

    def draw(self, point: XY) -> None:
        self.plot(point, DRAW)

    def plot(self, point: XY, control: int = PLOT) -> None:
        self.plot_dots(self.view.to_dots(point), control)

    def move_by(self, step: XY) -> None:
        self.plot_by(step, MOVE)

    def draw_by(self, step: XY) -> None:
        self.plot_by(step, DRAW)

    def plot_by(self, step: XY, control: int) -> None:
        self.plot_dots(self.turned(step, self.position), control)

    def plot_from_origin(self, step: XY, control: int) -> None:
        self.stroke(self.turned(step, self.origin), control)

    def plot_dots(self, target: XY, control: int) -> None:
        self.origin = target
        self.stroke(target, control)

    def frame(self) -> None:
        low, high = self.view.clipping
        self.travel(low, MOVE)
        for corner in ((low[X], high[Y]), high, (high[X], low[Y])):
            self.plot_dots(corner, DRAW)
        self.plot_dots(low, LAST_DRAW)

    def turned(self, step: XY, start: XY) -> XY:
        """Where a step leads when it is turned by PDIR."""
        add, subtract, multiply, _ = self.arithmetic
        (x, y), (cos, sin) = self.view.step_in_dots(step), self.heading
        turned = subtract(multiply(x, cos), multiply(y, sin)), add(multiply(x, sin), multiply(y, cos))
        return pair(lambda axis: add(start[axis], turned[axis]))

    def stroke(self, target: XY, control: int) -> None:
        """A move that the line type has a say in."""
        self.travel(target, control)

    def travel(self, target: XY, control: int) -> None:
        lowers = control % 2 == 1
        draws = lowers if control < 0 else self.down
        start, self.position, self.down = self.position, target, lowers
        if seen := clip(
            self.view.rounded(start), self.view.rounded(target), self.view.clipping, self.arithmetic
        ):
            self._mark(*seen, draws)
