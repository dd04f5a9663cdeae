"""A picture as a matplotlib figure, dark on white. Neither pyplot nor any global setting is touched."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.path import Path

from hpbasic.graphics.crowding import uncrowded
from hpbasic.graphics.lettering import Lettering, inked
from hpbasic.graphics.picture import Bits, Picture, Screen, Strokes, Text, Wipe
from hpbasic.graphics.raster import Dots, Raster, unpack

_WIDTH_INCHES = 5.12
# Erasing reaches this many dots further than drawing, or it would leave a grey fringe.
_ERASING_MARGIN = 0.5


def figure(picture: Picture, onto: Figure | None = None) -> Figure:
    """A new figure in the screen's proportions, or `onto` cleared and redrawn."""
    width, height = picture.screen
    if onto is None:
        onto = Figure(figsize=(_WIDTH_INCHES, _WIDTH_INCHES * height / width))
    onto.clear()
    onto.set_layout_engine("none")
    onto.set_facecolor("white")
    axes = onto.add_axes((0, 0, 1, 1), xlim=(-0.5, width - 0.5), ylim=(-0.5, height - 0.5), aspect="equal")
    axes.set_axis_off()
    shapes: list[_Shape] = []
    for part in _parts(uncrowded(picture)):
        if isinstance(part, Text):
            axes.add_artist(Lettering(part))
            shapes = []
        else:
            if not shapes:
                axes.add_artist(_Shapes(shapes))
            shapes.append(part)
    return onto


class _Shape(NamedTuple):
    path: Path
    lit: bool
    filled: bool


class _Shapes(Artist):
    """Lines and areas in the order drawn. Line widths are in dots, so they follow the figure's size."""

    zorder = Lettering.zorder

    def __init__(self, shapes: list[_Shape]) -> None:
        super().__init__()
        self.shapes = shapes

    def draw(self, renderer: RendererBase) -> None:
        for path, lit, filled in self.shapes:
            width = (0 if filled else 1) + (0 if lit else _ERASING_MARGIN)
            with inked(self, renderer, lit, width) as context:
                renderer.draw_path(context, path, self.get_transform(), context.get_rgb() if filled else None)


def _parts(picture: Picture) -> Iterator[_Shape | Text]:
    # Whether a toggled dot goes on or off depends on all that came before it.
    toggling = any(isinstance(mark, Bits) and mark.toggles for mark in picture.marks)
    screen = Raster(picture.screen)
    for mark in picture.marks:
        if toggling or isinstance(mark, Bits):
            screen.apply(mark)
        match mark:
            case Text():
                yield mark
            case Strokes():
                yield _Shape(_polylines(mark), mark.lit, filled=False)
            case Wipe():
                yield _Shape(
                    _boxes([(0, mark.rows.start, picture.screen.width, len(mark.rows))]),
                    mark.lit,
                    filled=True,
                )
            case Bits():
                now = screen.run(mark.start, len(mark.data))
                given = np.unpackbits(np.frombuffer(mark.data, np.uint8))[: len(now)].astype(bool)
                touched = given if mark.toggles else np.ones_like(given)
                for lit, dots in ((False, touched & ~now), (True, touched & now)):
                    if dots.any():
                        yield _Shape(_boxes(_runs(dots, mark.start, picture.screen)), lit, filled=True)


def _polylines(strokes: Strokes) -> Path:
    ends = unpack(strokes)[:, :4].astype(float).reshape(-1, 2, 2)
    needed = np.ones((len(ends), 2), bool)
    needed[1:, 0] = (ends[1:, 0] != ends[:-1, 1]).any(axis=1)
    # A line of no length would not be drawn at all.
    ends[(ends[:, 0] == ends[:, 1]).all(axis=1), 1, 0] += 0.01
    codes = np.tile([Path.MOVETO, Path.LINETO], (len(ends), 1))
    path = Path(ends[needed], codes[needed])
    path.should_simplify = False
    return path


_Box = tuple[int, int, int, int]  # the bottom left dot, the width and the height


def _runs(dots: Dots, start: int, screen: Screen) -> list[_Box]:
    first_row, indent = divmod(start, screen.width)
    rows = np.pad(dots, (indent, -(indent + len(dots)) % screen.width)).reshape(-1, screen.width)
    row, column = np.nonzero(np.diff(rows, axis=1, prepend=False, append=False))
    top = screen.height - 1 - first_row
    return [
        (left, top - down, right - left, 1)
        for down, left, right in zip(row[::2], column[::2], column[1::2], strict=True)
    ]


def _boxes(boxes: list[_Box]) -> Path:
    corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    placed = np.array(boxes)[:, None, :]
    return Path.make_compound_path_from_polys(placed[..., :2] - 0.5 + corners * placed[..., 2:])
