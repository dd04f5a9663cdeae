"""The growing list of marks on a screen."""

from array import array
from typing import TYPE_CHECKING

from hpbasic.graphics.picture import Dot, Mark, Picture, Point, Screen, Strokes, Wipe

if TYPE_CHECKING:
    from hpbasic.graphics.raster import Raster

# Lines are sealed into a mark this often, so that taking a picture never copies many of them.
# matplotlib also draws several short paths faster than one that crosses itself thousands of times.
_NUMBERS_PER_MARK = 8 * 256


class DisplayList:
    def __init__(self, screen: Screen) -> None:
        self.screen = screen
        self.revision = 0  # changes whenever the picture does
        self._marks: list[Mark] = []
        self._lines = array("f")
        self._lines_lit = True
        self._raster: Raster | None = None
        self._marks_in_raster = 0

    @property
    def is_blank(self) -> bool:
        return not self._lines and all(isinstance(mark, Wipe) for mark in self._marks)

    def line(self, lit: bool, start: Point, end: Point, start_dot: Dot, end_dot: Dot) -> None:
        if lit != self._lines_lit or len(self._lines) >= _NUMBERS_PER_MARK:
            self._seal_lines()
            self._lines_lit = lit
        self._lines.extend(start + end + start_dot + end_dot)
        self.revision += 1

    def add(self, mark: Mark) -> None:
        self._seal_lines()
        self._marks.append(mark)
        self.revision += 1

    def clear(self, lit: bool = False) -> None:
        self._marks = [Wipe(lit, range(self.screen.height))] if lit else []
        self._lines = array("f")
        self._raster = None
        self.revision += 1

    def picture(self) -> Picture:
        unsealed = [Strokes(self._lines_lit, self._lines.tobytes())] if self._lines else []
        return Picture(self.screen, (*self._marks, *unsealed))

    def read_bits(self, start: int, length: int) -> bytes:
        """Up to `length` bytes of the raster, laid out as in Bits."""
        from hpbasic.graphics.raster import Raster

        if self._raster is None:
            self._raster, self._marks_in_raster = Raster(self.screen), 0
        self._seal_lines()
        for mark in self._marks[self._marks_in_raster :]:
            self._raster.apply(mark)
        self._marks_in_raster = len(self._marks)
        return self._raster.read_bits(start, length)

    def _seal_lines(self) -> None:
        if self._lines:
            self._marks.append(Strokes(self._lines_lit, self._lines.tobytes()))
            self._lines = array("f")
