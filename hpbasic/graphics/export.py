"""A picture as the contents of a file."""

from io import BytesIO
from typing import Any, Final

from hpbasic.graphics.picture import Picture

FORMATS: Final = ("png", "svg", "pdf", "pbm")

_DOTS_PER_INCH = 300
# Without a date, the same picture gives the same bytes.
_METADATA: dict[str, dict[str, Any]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


def render(picture: Picture, format: str) -> bytes:
    if format not in FORMATS:
        raise ValueError(f"unknown picture format {format!r}: use one of {', '.join(FORMATS)}")
    if format == "pbm":
        from hpbasic.graphics.raster import pbm

        return pbm(picture)

    from matplotlib import style

    from hpbasic.graphics.figure import figure

    file = BytesIO()
    # The caller's settings are put back afterwards. Journals want TrueType (42) rather than Type 3 fonts.
    with style.context(["default", {"pdf.fonttype": 42, "svg.hashsalt": "hpbasic"}]):
        figure(picture).savefig(file, format=format, dpi=_DOTS_PER_INCH, metadata=_METADATA[format])
    return file.getvalue()
