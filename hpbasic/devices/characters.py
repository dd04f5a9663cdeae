"""Each machine's character set, to and from printable Unicode."""

from functools import cache
from unicodedata import combining, normalize

from hpbasic.dialects import HP85, HP9845, Dialect

_LOW_LINE = "\u0332"
_ASCII = [chr(code) for code in range(32, 127)]
# What people type for a symbol, beside the code point that stands for it here.
_LOOKALIKES = {"µ": "μ", "∆": "Δ", "∑": "Σ", "Θ": "θ", "◀": "◄", "¦": "|", "├": "⊢"}


def _hp85_glyphs() -> list[str]:
    plain = ["◄", "¿", "x\u0304", *"ÑαβΓñΔσ↑λμ␍τΦθΩδÅåÄäÖöÜüÆæ²£▒", *_ASCII[:91], *"π|→Σ⊢"]
    return plain + [glyph + _LOW_LINE for glyph in plain]


def _hp9845_glyphs() -> list[str]:
    controls = [chr(0x2400 + code) for code in range(32)]
    national = bytes(range(161, 255)).decode("hp_roman8")
    marked = [glyph + _LOW_LINE for glyph in (*controls, " ")]
    return [*controls, *_ASCII, "▒", *marked, *national, "▒" + _LOW_LINE]


@cache
def _glyphs(dialect: Dialect) -> list[str]:
    return {HP85: _hp85_glyphs, HP9845: _hp9845_glyphs}[dialect]()


@cache
def _codes(dialect: Dialect) -> dict[str, str]:
    """Machine characters by decomposed glyph. ASCII and control codes also stand for themselves."""
    codes = {chr(code): chr(code) for code in range(160)}
    codes.update({normalize("NFD", glyph): chr(code) for code, glyph in enumerate(_glyphs(dialect))})
    for typed, glyph in _LOOKALIKES.items():
        for mark in ("", _LOW_LINE):
            if glyph + mark in codes:
                codes.setdefault(typed + mark, codes[glyph + mark])
    return codes


def to_unicode(dialect: Dialect, text: str) -> str:
    """One glyph for each machine character, and never a control code. `from_unicode` undoes it."""
    return text.translate(_glyphs(dialect))


def from_unicode(dialect: Dialect, text: str) -> str:
    """The machine's characters for a text. Raises ValueError for one that it does not have."""
    if text.isascii():
        return text
    glyphs: list[str] = []
    for point in normalize("NFD", text):
        if combining(point) and glyphs:
            glyphs[-1] += point
        else:
            glyphs.append(point)
    codes = _codes(dialect)
    try:
        return "".join(codes[glyph] for glyph in glyphs)
    except KeyError as missing:
        glyph = normalize("NFC", missing.args[0])
        points = " ".join(f"U+{ord(point):04X}" for point in glyph)
        raise ValueError(f"the machine has no character {glyph!r} ({points})") from None
