"""Splits the text of a DATA statement into items."""

import re

from hpbasic.syntax.errors import EXCESS_CHARACTERS, STRING_EXPRESSION, ParseError
from hpbasic.syntax.nodes import Datum

NUMBER = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?")


def split_data(text: str, start: int, *, strict: bool) -> tuple[tuple[Datum, ...], int]:
    """The items from `start` on, and where they end.

    The HP-85 (`strict`) refuses an unquoted item that only starts as a number, and takes `!` for a
    remark only after a number or a quoted string. Surviving 9845 programs leave out the last quote.
    """
    unquoted = re.compile("[^,]*" if strict else "[^,!]*")
    items: list[Datum] = []
    at = _skip_blanks(text, start)
    while at < len(text) and (strict or text[at] != "!"):
        if text[at] == '"':
            end = text.find('"', at + 1) + 1
            if not end and strict:
                raise ParseError(STRING_EXPRESSION, at, "the closing quote is missing")
            item = Datum(text[at + 1 : end - 1] if end else text[at + 1 :], quoted=True)
            end = end or len(text)
        else:
            found = unquoted.match(text, at)
            assert found
            item, end = _unquoted(found.group(), at, strict)
        item.column = at
        items.append(item)
        at = _skip_blanks(text, end)
        if text[at : at + 1] != ",":
            break
        at = _skip_blanks(text, at + 1)
    return tuple(items), at


def _unquoted(text: str, at: int, strict: bool) -> tuple[Datum, int]:
    before_remark = text.partition("!")[0]
    squeezed = before_remark.replace(" ", "")
    if NUMBER.fullmatch(squeezed):
        spelled = squeezed.upper() if strict else before_remark.rstrip()
        return Datum(spelled, is_number=True), at + len(before_remark)
    if strict and (NUMBER.match(squeezed) or squeezed[:1] in ("+", "-")):
        raise ParseError(
            EXCESS_CHARACTERS, at, "an item that starts as a number must be one, or be in quotes"
        )
    return Datum(text.rstrip()), at + len(text)


def _skip_blanks(text: str, at: int) -> int:
    while text[at : at + 1] == " ":
        at += 1
    return at
