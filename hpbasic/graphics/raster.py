"""A picture as the dots on the machine's screen."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from hpbasic.graphics.font import Font, Glyph, glyph
from hpbasic.graphics.picture import Bits, Mark, Picture, Screen, Strokes, Text, Wipe

Dots = NDArray[np.bool_]


def raster(picture: Picture, font: Font = glyph) -> Dots:
    """True for each lit dot, by row from the top and then by column."""
    screen = Raster(picture.screen, font)
    for mark in picture.without_repeats().marks:
        screen.apply(mark)
    return screen.dots


def pbm(picture: Picture, font: Font = glyph) -> bytes:
    """The raster as a binary portable bitmap, with 1 for a lit dot."""
    width, height = picture.screen
    return f"P4\n{width} {height}\n".encode() + np.packbits(raster(picture, font), axis=1).tobytes()


def unpack(strokes: Strokes) -> NDArray[np.float32]:
    return np.frombuffer(strokes.packed, np.float32).reshape(-1, 8)


class Raster:
    def __init__(self, screen: Screen, font: Font = glyph) -> None:
        self.screen = screen
        self.font = font
        self.dots: Dots = np.zeros((screen.height, screen.width), bool)

    def apply(self, mark: Mark) -> None:
        match mark:
            case Strokes():
                self._draw_lines(unpack(mark)[:, 4:].astype(np.int32), mark.lit)
            case Text():
                self._letter(mark)
            case Bits():
                covered = self.run(mark.start, len(mark.data))
                bits = np.unpackbits(np.frombuffer(mark.data, np.uint8))[: len(covered)].astype(bool)
                covered[:] = covered ^ bits if mark.toggles else bits
            case Wipe():
                self.dots[::-1][mark.rows.start : mark.rows.stop] = mark.lit

    def run(self, start: int, length: int) -> Dots:
        """A view of the dots that `length` bytes cover."""
        return self.dots.reshape(-1)[start : start + 8 * length]

    def read_bits(self, start: int, length: int) -> bytes:
        return np.packbits(self.run(start, length)).tobytes()

    def _draw_lines(self, ends: NDArray[np.int32], lit: bool, rows: range | None = None) -> None:
        """Bresenham's steps for all the lines at once. On a tie the HP-85 steps away from the start."""
        span = ends[:, 2:] - ends[:, :2]
        steps = np.abs(span).max(axis=1)
        line = np.repeat(np.arange(len(ends)), steps + 1)
        step = np.arange(len(line)) - (np.cumsum(steps + 1) - steps - 1)[line]
        length = np.maximum(steps, 1)[line]
        x, y = (
            ends[line, axis]
            + np.sign(span[:, axis])[line]
            * ((2 * np.abs(span[:, axis])[line] * step + length) // (2 * length))
            for axis in (0, 1)
        )
        width, height = self.screen
        shown = (x >= 0) & (x < width) & (y >= 0) & (y < height)
        if rows:
            shown &= (y >= rows.start) & (y < rows.stop)
        self.dots[height - 1 - y[shown], x[shown]] = lit

    def _letter(self, text: Text) -> None:
        scale = round(max(map(abs, text.across)))
        lines = [
            (x0 + place * text.pitch, y0, x1 + place * text.pitch, y1)
            for place, cell in enumerate(text.cells)
            for x0, y0, x1, y1 in (
                _joined(self.font(cell)) if text.stroked else _filled(self.font(cell), scale)
            )
        ]
        if lines:
            ends = np.array(lines).reshape(-1, 2) @ np.array([text.across, text.up]) + text.origin
            self._draw_lines(np.floor(ends + 0.5).astype(np.int32).reshape(-1, 4), text.lit, text.rows)


_Line = tuple[float, float, float, float]


def _filled(dots: Glyph, scale: int) -> Iterator[_Line]:
    """Lines that make each font dot a square of `scale` screen dots a side."""
    offsets = [(row + 0.5) / scale - 0.5 for row in range(scale)]
    return ((x + offsets[0], y + dy, x + offsets[-1], y + dy) for x, y in dots for dy in offsets)


@lru_cache(512)
def _joined(dots: Glyph) -> list[_Line]:
    """Lines from each font dot to its neighbours, cutting no corner that is drawn already."""
    return [
        (x, y, x + dx, y + dy)
        for x, y in dots
        for dx, dy in ((0, 0), (1, 0), (0, 1), (1, 1), (1, -1))
        if (x + dx, y + dy) in dots and not (dx and dy and {(x + dx, y), (x, y + dy)} & dots)
    ]
