"""Recognises text that is no program for these machines, and says what it is."""

import re
from collections import Counter
from collections.abc import Sequence

from hpbasic.source.problems import refusal_of
from hpbasic.source.rows import Row
from hpbasic.source.typography import code_of

_NUMBERED_LINE = re.compile(r" *[0-9]{1,9} *[A-Za-z!?']")
_UNNUMBERED_BASIC = re.compile(
    r"(?i) *(?:print\b(?! *\()|disp |dim |next\b|for \w+ *=.* to |if .* then\b|end (?:sub|if))"
)
_MICROSOFT = "Microsoft BASIC or a relative"
_SERIES_200 = "the BASIC of HP's Series 200 and 300"
_HP87 = "HP-86/87 BASIC"
_SIGNS = {
    _MICROSOFT: (
        r"(?i)\b(?:CLS|POKE|PEEK|WEND|HOME|INKEY\$|(?:LEFT|RIGHT|MID|STR|STRING|SPACE)\$|ASC|DEF(?:INT|DBL|SNG|STR)|"
        r"LPRINT|SCREEN|PSET|[HV]TAB|ENDPROC|OPEN|CLOSE|SWAP)(?![a-z])|\w%|^ *[0-9]+ *[?']|"
        r":\s*(?:PRINT|NEXT|GOTO|GOSUB|RETURN|IF|FOR|END|REM|INPUT)|^[^(]*=[^(]*: *\w+\$? *="
    ),
    _SERIES_200: r"\b(?:ASSIGN|OUTPUT|ENTER) @|\b(?:GINIT|ALLOCATE|VIEWPORT|WINDOW|TIMEDATE|TABXY)\b|\bCOM /",
    _HP87: r"(?<![A-Za-z])[A-Z][a-z_]{2,}\w*\$? *[=:].* @ |@ [A-Z][a-z_]{2,}\w*\$? *=|"
    r"\b(?:PAGESIZE|ALPHALL|GRAPHALL)\b",
}


def refuse_if_no_program(rows: Sequence[Row], label: str, *, is_overlay: bool) -> None:
    printed = [row for row in rows if not row.is_blank]
    if any(_NUMBERED_LINE.match(row.text) for row in printed):
        return
    if is_overlay and all(row.is_bare_number for row in printed):
        return
    if not printed:
        raise refusal_of(label, "the file is empty")
    if any(_UNNUMBERED_BASIC.match(row.text) for row in printed):
        raise refusal_of(label, "this looks like another BASIC: HP-85 and HP 9845 programs number every line")
    if not any(row.is_bare_number for row in printed) or not any("=" in row.text for row in printed):
        raise refusal_of(label, "this is not a BASIC program: it has no numbered lines")


def other_basic(bad_rows: Sequence[Row]) -> str:
    """The BASIC that many of the lines which do not parse point to, or ""."""
    codes = [code_of(row.text) for row in bad_rows]
    votes = Counter(name for name, signs in _SIGNS.items() for code in codes if re.search(signs, code))
    return next((name for name, count in votes.most_common(1) if count >= len(codes) / 3), "")
