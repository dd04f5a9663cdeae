"""Says why the parser stopped, from what it wanted next."""

import re
from collections.abc import Container

from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import Fault
from hpbasic.syntax import errors
from hpbasic.syntax.errors import ParseError
from hpbasic.syntax.foreign import foreign_keyword
from hpbasic.syntax.lexer import Lexer
from hpbasic.syntax.vocabulary import keywords

_NOT_AFTER_THEN = (
    *("_IF", "_FOR", "_NEXT", "DIM", "COM", "KIND", "DATA", "IMAGE", "_DEF", "FN_END", "_OPTION_BASE"),
    *("REM", "_SUB", "_SELECT", "_CASE", "BLOCK_WORD", "BLOCK_TEST"),
)
_NEEDED = {
    "_CLOSE_SQUARE": "]",
    "_THEN": "THEN",
    "_TO": "TO",
    "GO": "GOTO or GOSUB",
    "LINE": "a line number",
    "_EQUALS": "=",
    "NAME": "a variable",
    "FN_NAME": "FN and a name",
}
_NAMES = {HP85: "a letter and perhaps a digit", HP9845: "a capital, then small letters"}
_WORD = re.compile(r"([A-Za-z]{2,}\$?) *([(=]?)")
# The HP-85 blames whatever is wrong in these on a parameter.
_TAKES_PARAMETERS = re.compile("MAT|READ|INPUT|TRACE|DEF *FN|COM|DIM|ON *(?:KEY|TIMER)", re.IGNORECASE)


def refusal(lexer: Lexer, wanted: Container[str], statement_column: int) -> ParseError:
    """`wanted` holds the terminals that could really have come next."""
    if foreign := foreign_keyword(lexer.text, lexer.column, lexer.dialect):
        return foreign
    # The first letter of a word that cannot start a statement is taken for a variable.
    if lexer.column == statement_column + 1 and (error := _bad_start(lexer, statement_column)):
        return error
    fault, detail = _reason(lexer, wanted)
    if fault is errors.SYNTAX and _TAKES_PARAMETERS.match(lexer.text, max(statement_column, 0)):
        fault, detail = errors.BAD_PARAMETER, detail or fault.cause
    return ParseError(fault, lexer.column, _unknown_word(lexer) or detail)


def _bad_start(lexer: Lexer, column: int) -> ParseError | None:
    keyword = type(lexer)(lexer.text, column).any_keyword()
    if keyword and keyword.terminal in _NOT_AFTER_THEN:
        return ParseError(errors.ILLEGAL_AFTER_THEN, column, f"{keyword.word} cannot follow THEN or ELSE")
    found = re.match("[A-Za-z]{3,}", lexer.text[column:])
    if not found:
        return None
    word = found.group()
    longer = sorted({each.word for each in keywords(lexer.dialect) if each.word.startswith(f"{word} ")})
    if longer:
        detail = f"{word} is only the start of {' or '.join(longer)}"
    elif lexer.text[column + len(word) :].lstrip("$ ").startswith("="):
        detail = _not_a_name(word, lexer)
    else:
        detail = f"{word} is not a known statement"
    return ParseError(errors.SYNTAX, column, detail)


def _unknown_word(lexer: Lexer) -> str:
    """Explains a stop within a word, whose start was taken for a variable or a shorter keyword."""
    found = next((each for each in _WORD.finditer(lexer.text) if each.end(1) > lexer.column), None)
    if not found or found.start() > lexer.column:
        return ""
    word, taken = found.group(1), lexer.column - found.start()
    if any(
        word.upper() in (each.letters, *each.word.rstrip("#").split()) for each in keywords(lexer.dialect)
    ):
        return ""
    if lexer.dialect == HP9845 and not word.isupper():
        return ""
    if found.group(2) == "(" and (taken or word.endswith("$")):
        return f"{word} is not a known function"
    return _not_a_name(word, lexer) if taken == 1 else ""


def _not_a_name(word: str, lexer: Lexer) -> str:
    return f"{word} is not a keyword, and a name is {_NAMES[lexer.dialect]}"


def _reason(lexer: Lexer, wanted: Container[str]) -> tuple[Fault, str]:
    coming = lexer.text[lexer.column : lexer.column + 1]
    if "_LET" in wanted:
        return errors.BAD_STATEMENT, "a statement is missing" if lexer.finished else ""
    if "$END" in wanted:
        if coming == "+" and "_AMPERSAND" in wanted:
            return errors.EXCESS_CHARACTERS, "strings are joined with &"
        if coming == ":" and "_AT" in wanted:
            return errors.EXCESS_CHARACTERS, "statements are joined with @"
        return errors.EXCESS_CHARACTERS, ""
    if "NUMBER" in wanted:
        if lexer.finished:
            return errors.MISSING_PARAMETER, "the line ends where a value should come"
        if lexer.dialect == HP85 and coming in "+-":
            return errors.MISSING_PARAMETER, "the HP-85 needs brackets round a sign after an operator: A*(-B)"
        return errors.BAD_EXPRESSION, ""
    if "STRING" in wanted:
        return errors.STRING_EXPRESSION, ""
    if "_CLOSE" in wanted:
        return errors.BRACKET_EXPECTED, ""
    if "RELATION" in wanted and "_AMPERSAND" in wanted:
        return errors.SYNTAX, "a number is needed, and this is a string"
    needed = next((text for terminal, text in _NEEDED.items() if terminal in wanted), None)
    return errors.SYNTAX, f"{needed} should come here" if needed else ""
