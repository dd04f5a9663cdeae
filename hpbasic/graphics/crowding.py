"""Keeps a picture that was drawn over and over, as by a runaway program, quick to render."""

import numpy as np

from hpbasic.graphics.picture import Bits, Picture, Strokes, Text
from hpbasic.graphics.raster import raster, unpack

_MOST_COVERINGS = 50  # times that the lines could fill the screen
_MOST_LABELS = 10_000


def uncrowded(picture: Picture) -> Picture:
    """The same picture, or its dots if it has more lines or labels than anybody could tell apart."""
    picture = picture.without_repeats()
    width, height = picture.screen
    labels = sum(isinstance(mark, Text) for mark in picture.marks)
    ink = sum(_length(mark) for mark in picture.marks if isinstance(mark, Strokes))
    if labels <= _MOST_LABELS and ink <= _MOST_COVERINGS * width * height:
        return picture
    return Picture(picture.screen, (Bits(0, np.packbits(raster(picture)).tobytes(), toggles=False),))


def _length(strokes: Strokes) -> float:
    ends = unpack(strokes)
    return float(np.abs(ends[:, 6:] - ends[:, 4:6]).max(axis=1).sum())
