"""Labels in a matplotlib figure: real text, stretched to fill the machine's character cells.

matplotlib's own text cannot be stretched or slanted, so each kind of output is told directly.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from math import hypot
from pathlib import Path as FilePath
from typing import Any

import numpy as np
from matplotlib import get_data_path
from matplotlib.artist import Artist
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.colors import to_hex
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.text import Text as TextArtist
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, Transform

from hpbasic.graphics.font import UNDERLINE
from hpbasic.graphics.picture import Text

# In font dots: the size at which the typeface's capitals are 7 high, and a character's width at that size.
_SIZE = 9.6
_ADVANCE = 0.60205 * _SIZE
_TYPEFACE = FontProperties(fname=FilePath(get_data_path(), "fonts/ttf/DejaVuSansMono.ttf"), size=_SIZE)
_UNDERLINING = Path([(0, -1.5), (_ADVANCE, -1.5), (_ADVANCE, -0.8), (0, -0.8), (0, -1.5)], closed=True)
_ERASING_OUTLINE = 0.5  # dots


@contextmanager
def inked(artist: Artist, renderer: RendererBase, lit: bool, dots: float) -> Iterator[GraphicsContextBase]:
    """A drawing context for a lit or an erasing pen that is `dots` wide."""
    pixels_per_dot = hypot(*artist.get_transform().get_affine().get_matrix()[:2, 0])
    context = renderer.new_gc()
    context.set_foreground("black" if lit else "white")
    context.set_linewidth(dots * pixels_per_dot / float(renderer.points_to_pixels(1.0)))  # type: ignore[arg-type]
    context.set_capstyle("round")
    context.set_joinstyle("round")
    context.set_snap(False)
    context.set_antialiased(lit)  # blending white into white again and again would leave grey
    context.set_clip_rectangle(artist.get_clip_box())
    yield context
    context.restore()


class Lettering(TextArtist):
    def __init__(self, text: Text) -> None:
        super().__init__(*text.origin, "".join(text.cells), usetex=False, parse_math=False)
        self.set_in_layout(False)
        self.mark = text

    def draw(self, renderer: RendererBase) -> None:
        mark = self.mark
        cells = [cell.replace(UNDERLINE, "") for cell in mark.cells]
        font_grid = Affine2D.from_values(*mark.across, *mark.up, *mark.origin) + self.get_transform()
        # Each character is widened to its cell, and centred on its five font dots.
        placing = Affine2D().scale(mark.pitch / _ADVANCE, 1).translate(2 - mark.pitch / 2, -0.5) + font_grid
        write = (
            _write_svg
            if hasattr(renderer, "writer")
            else _write_pdf
            if hasattr(renderer, "check_gc")
            else None
        )
        if write:
            with inked(self, renderer, mark.lit, 0) as context:
                write(renderer, context, cells, placing)
        with inked(self, renderer, mark.lit, 0 if mark.lit else _ERASING_OUTLINE) as context:
            for place, cell in enumerate(mark.cells):
                shapes = [_UNDERLINING] if UNDERLINE in cell else []
                if not (write and mark.lit):
                    shapes.append(_outline(cells[place]))
                shifted = Affine2D().translate(place * _ADVANCE, 0) + placing
                for shape in filter(len, shapes):
                    renderer.draw_path(context, shape, shifted, context.get_rgb())


@lru_cache(512)
def _outline(cell: str) -> Path:
    points, codes = text_to_path.get_text_path(_TYPEFACE, cell)
    return Path(np.reshape(points, (-1, 2)) * _SIZE / text_to_path.FONT_SCALE, codes)


def _write_svg(renderer: Any, context: GraphicsContextBase, cells: list[str], placing: Transform) -> None:
    # In SVG, y runs down.
    flipped = Affine2D().scale(1, -1) + placing + Affine2D().scale(1, -1).translate(0, renderer.height)
    attributes = {
        "transform": "matrix({})".format(" ".join(f"{value:.6g}" for value in _six_values(flipped))),
        "x": " ".join(f"{place * _ADVANCE:.5g}" for place, cell in enumerate(cells) for _ in cell),
        "font-family": "'DejaVu Sans Mono', Menlo, Consolas, monospace",
        "font-size": str(_SIZE),
        "fill": to_hex(context.get_rgb()),
        "xml:space": "preserve",
    }
    renderer.writer.element("text", "".join(cells), attributes)


def _write_pdf(renderer: Any, context: GraphicsContextBase, cells: list[str], placing: Transform) -> None:
    from matplotlib.backends.backend_pdf import Op

    renderer.check_gc(context, context.get_rgb())
    renderer.file.output(Op.gsave, *_six_values(placing), Op.concat_matrix)
    # A separate accent may take a cell of its own, so a line that has one is set cell by cell.
    line = "".join(cells)
    for place, piece in enumerate([line] if len(line) == len(cells) else cells):
        renderer.draw_text(context, place * _ADVANCE, 0, piece, _TYPEFACE, 0)
    renderer.file.output(Op.grestore)


def _six_values(transform: Transform) -> list[float]:
    return [float(value) for value in transform.get_matrix()[:2].T.flat]
