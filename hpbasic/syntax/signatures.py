"""Reads the syntax written in a declaration, and fits a program's arguments to it."""

import re
from collections.abc import Sequence
from functools import cache

from hpbasic.library.declare import Builtin, Role
from hpbasic.syntax.errors import BAD_PARAMETER, ParseError
from hpbasic.syntax.nodes import (
    Element,
    Expression,
    Section,
    Spans,
    Substring,
    Use,
    Variable,
    WholeArray,
)

Piece = Expression | str

_KEYWORD = re.compile(r"[A-Z][A-Z0-9/-]*\$?(?: [A-Z][A-Z0-9/]*)*(?: ?#)?")
_OPTIONAL = re.compile(r"\[([^][]*)\]")
_PART = re.compile(
    r"\(spans\)|>{0,2}[a-z][a-z0-9_]*\$?(?:@(?:\(spans\)\??)?)?|[A-Z][A-Z0-9]*|\.\.\.|<[>=]|>=|\S"
)


def keyword(builtin: Builtin) -> str:
    found = _KEYWORD.match(builtin.syntax)
    assert found, builtin.syntax
    return found.group()


def tail(builtin: Builtin) -> str:
    """The syntax after the keyword, without the item list of a writer or reader."""
    rest = builtin.syntax[len(keyword(builtin)) :].strip()
    if builtin.role is Role.FUNCTION:
        return re.sub(r"^(\[?)\((.*)\)(\]?)$", r"\1\2\3", rest)
    if builtin.role is Role.STATEMENT:
        return rest
    return re.sub(r"\[?;.*", "", rest).strip() if keyword(builtin).endswith("#") else ""


def as_shown(builtin: Builtin) -> str:
    """The syntax without the marks for arrays and results, which are the parser's business."""
    return re.sub(r"(?<=[ ,[(])>+(?=[a-z])|@", "", builtin.syntax).replace("(spans)", "(bounds)")


def inner_words(builtin: Builtin) -> list[str]:
    return [word for word in re.findall(r"[A-Z][A-Z0-9]*", tail(builtin)) if word != "TO"]


def fit(word: str, candidates: Sequence[Builtin], pieces: Sequence[Piece], column: int) -> Use:
    """The first of a keyword's declarations that takes these pieces."""
    for builtin in candidates:
        for form in _forms(tail(builtin)):
            parts = _repeated(form, len(pieces))
            if len(parts) != len(pieces):
                continue
            fitted = [_fitted(part, piece) for part, piece in zip(parts, pieces, strict=True)]
            if all(piece is not None for piece in fitted):
                results = tuple(
                    piece
                    for part, piece in zip(parts, fitted, strict=True)
                    if isinstance(piece, Expression) and part.startswith(">")
                )
                return Use(word, builtin, tuple(piece for piece in fitted if piece is not None), results)
    if word == "MAT":
        raise ParseError(BAD_PARAMETER, column, "MAT has no such form on this machine")
    forms = " or ".join(dict.fromkeys(map(as_shown, candidates)))
    cause = f"{word} takes no arguments" if forms == word else f"{word} is written {forms}"
    raise ParseError(BAD_PARAMETER, column, cause)


@cache
def _forms(syntax: str) -> tuple[tuple[str, ...], ...]:
    """The syntax with each choice of its optional parts."""
    # A repeated part stays optional, since each repetition has its own choice.
    optional = _OPTIONAL.search(syntax := syntax.replace("@[(spans)]...", "@(spans)?..."))
    if not optional:
        return (tuple(_PART.findall(syntax)),)
    before, after = syntax[: optional.start()], syntax[optional.end() :]
    return tuple(dict.fromkeys(_forms(before + after) + _forms(before + optional.group(1) + after)))


def _repeated(form: tuple[str, ...], length: int) -> tuple[str, ...]:
    if form[-1:] != ("...",):
        return form
    return form[:-1] + (",", form[-2]) * ((length - len(form) + 1) // 2)


def _fitted(part: str, piece: Piece) -> Piece | None:
    if part == "(spans)":
        return piece if isinstance(piece, Spans) else None
    if not part.lstrip(">")[:1].islower():
        return piece if piece == part else None
    if isinstance(piece, str | Spans):
        return None
    if "(spans)" in part and isinstance(piece, Section):
        return piece
    if part.endswith("(spans)"):
        return None
    if "@" in part:
        return as_array(piece)
    if isinstance(piece, WholeArray | Section) or piece.is_string != part.endswith("$"):
        return None
    if part.startswith(">") and not isinstance(piece, Variable | Element | Substring):
        return None
    return piece


def as_array(piece: Expression) -> WholeArray | None:
    if not isinstance(piece, Variable):
        return piece if isinstance(piece, WholeArray) else None
    array = WholeArray(piece.name)
    array.column = piece.column
    return array
