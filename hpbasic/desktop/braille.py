"""A picture in braille characters, which have two by four dots each, with its labels as plain text."""

from math import ceil

import numpy as np

from hpbasic.graphics.picture import Picture, Text, Wipe
from hpbasic.graphics.raster import Dots, raster

_BLANK_BRAILLE = 0x2800
_DOT_BITS = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]])

_Grid = list[list[str]]


def in_braille(picture: Picture, rows: int, columns: int) -> str:
    """Framed, and shrunk to fit that many rows and columns."""
    width, height = picture.screen
    scale = max(1, width / (2 * (columns - 2)), height / (4 * (rows - 2)))
    drawing = picture._replace(marks=tuple(mark for mark in picture.marks if not _is_label(mark)))
    dots = raster(drawing)
    # Where most dots are lit, the dark ones are the drawing, and shrinking would lose them.
    is_inverse = bool(dots.mean() > 0.5)
    grid = _cells(dots ^ is_inverse, scale)
    taken = set[tuple[int, int]]()
    for label in _labels(picture, is_inverse):
        _place(label, grid, taken, scale, height)
    edge = "─" * len(grid[0])
    return "\n".join([f"┌{edge}┐", *(f"│{''.join(row)}│" for row in grid), f"└{edge}┘"])


def _cells(dots: Dots, scale: float) -> _Grid:
    """A braille dot is set if any of the screen's dots under it is, so thin lines survive."""
    rows, columns = ceil(dots.shape[0] / scale / 4 - 1e-9), ceil(dots.shape[1] / scale / 2 - 1e-9)
    shrunk = np.zeros((4 * rows, 2 * columns), bool)
    down, across = np.nonzero(dots)
    shrunk[(down / scale).astype(int), (across / scale).astype(int)] = True
    codes = (shrunk.reshape(rows, 4, columns, 2) * _DOT_BITS[None, :, None, :]).sum(axis=(1, 3))
    return [[chr(_BLANK_BRAILLE + code) if code else " " for code in row] for row in codes.tolist()]


def _is_label(mark: object) -> bool:
    """Lettering along an axis, which characters can stand for. Shrunk to dots it could not be read."""
    return isinstance(mark, Text) and min(map(abs, mark.across)) < 1e-6 * max(map(abs, mark.across))


def _labels(picture: Picture, is_inverse: bool) -> list[Text]:
    """Those that have not been erased or written over."""
    kept: dict[tuple[float, float], Text] = {}
    for mark in picture.marks:
        if isinstance(mark, Wipe):
            kept = {at: text for at, text in kept.items() if round(at[1]) not in mark.rows}
        elif isinstance(mark, Text) and _is_label(mark):
            old = kept.pop(mark.origin, None)
            cells = mark.cells if mark.lit != is_inverse else (" ",) * len(mark.cells)
            rest = old.cells[len(cells) :] if old and old.across == mark.across else ()
            kept[mark.origin] = mark._replace(cells=cells + rest)
    return list(kept.values())


def _place(label: Text, grid: _Grid, taken: set[tuple[int, int]], scale: float, height: int) -> None:
    """About the same middle, moved into the frame. One that would garble an earlier label is left out."""
    shown = [at for at, cell in enumerate(label.cells) if cell != " "]
    if not shown:
        return
    cells = label.cells[shown[0] : shown[-1] + 1]
    along = (shown[0] + shown[-1]) / 2 * label.pitch + 2
    x, y = (label.origin[axis] + along * label.across[axis] + 3 * label.up[axis] for axis in (0, 1))
    middle, limits = ((height - 1 - y) / scale / 4, x / scale / 2), (len(grid), len(grid[0]))
    axis = int(abs(label.across[0]) > abs(label.across[1]))
    if not all(-1 < middle[each] < limits[each] + 1 for each in (0, 1)):
        return
    level = max(0, min(int(middle[1 - axis]), limits[1 - axis] - 1))
    start = max(0, min(round(middle[axis] - len(cells) / 2), limits[axis] - len(cells)))
    run = range(start, min(start + len(cells), limits[axis]))
    spots = [(level, at) if axis else (at, level) for at in run]
    if taken.isdisjoint(spots):
        taken.update(spots)
        for (row, column), cell in zip(spots, cells, strict=False):
            grid[row][column] = cell
