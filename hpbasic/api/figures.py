"""Pictures as figures that a notebook can show, whether or not pyplot is in use."""

from base64 import b64encode
from html import escape
from io import BytesIO

from matplotlib.figure import Figure

from hpbasic.graphics.figure import figure
from hpbasic.graphics.picture import Picture

_WIDTH_INCHES = 6.4
_DOTS_PER_INCH = 100


class _NotebookFigure(Figure):
    def _repr_png_(self) -> bytes:
        return _png(self, _DOTS_PER_INCH)


def figure_of(picture: Picture) -> Figure:
    width, height = picture.screen
    return figure(picture, onto=_NotebookFigure(figsize=(_WIDTH_INCHES, _WIDTH_INCHES * height / width)))


def image_tag(shown: Figure, picture: Picture) -> str:
    """With twice the dots that its width needs, for sharp screens."""
    data = b64encode(_png(shown, 2 * _DOTS_PER_INCH)).decode()
    width = round(shown.get_figwidth() * _DOTS_PER_INCH)
    return (
        f'<img width="{width}" alt="{escape(" ".join(picture.labels))}" src="data:image/png;base64,{data}">'
    )


def _png(shown: Figure, dots_per_inch: int) -> bytes:
    file = BytesIO()
    shown.savefig(file, format="png", dpi=dots_per_inch, facecolor="auto")
    return file.getvalue()
