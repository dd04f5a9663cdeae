"""Says why the parser stopped, from what it wanted next."""

import re
from collections.abc import Container

from hpbasic.dialects import HP85
from hpbasic.faults import Fault
from hpbasic.syntax import errors
from hpbasic.syntax.errors import ParseError
from hpbasic.syntax.foreign import foreign_keyword
from hpbasic.syntax.lexer import Lexer

_NOT_AFTER_THEN = (
    "_IF",
    "_FOR",
    "_NEXT",
    "DIM",
    "COM",
    "KIND",
    "DATA",
    "IMAGE",
    "_DEF",
    "FN_END",
    "_OPTION_BASE",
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
# The HP-85 blames whatever is wrong in these on a parameter.
_TAKES_PARAMETERS = re.compile("MAT|READ|INPUT|TRACE|DEF *FN|COM|DIM|ON *(?:KEY|TIMER)", re.IGNORECASE)


def refusal(lexer: Lexer, wanted: Container[str], statement_column: int) -> ParseError:
    """`wanted` holds the terminals that could really have come next."""
    if foreign := foreign_keyword(lexer.text, lexer.column, lexer.dialect):
        return ParseError(errors.ROM_MISSING, foreign[1], foreign[0])
    word = re.match("[A-Za-z]{3,}", lexer.text[statement_column:])
    if word and lexer.column == statement_column + 1:
        return ParseError(errors.SYNTAX, statement_column, f"{word.group()} is not a known statement")
    fault, detail = _reason(lexer, wanted)
    if fault is errors.SYNTAX and _TAKES_PARAMETERS.match(lexer.text, max(statement_column, 0)):
        fault, detail = errors.BAD_PARAMETER, detail or fault.cause
    return ParseError(fault, lexer.column, detail)


def _reason(lexer: Lexer, wanted: Container[str]) -> tuple[Fault, str]:
    keyword = None if lexer.finished else lexer.any_keyword()
    if "_LET" in wanted:
        if keyword and keyword.terminal in _NOT_AFTER_THEN:
            return errors.ILLEGAL_AFTER_THEN, f"{keyword.word} cannot follow THEN or ELSE"
        return errors.BAD_STATEMENT, "a statement is missing" if lexer.finished else ""
    if "$END" in wanted:
        return errors.EXCESS_CHARACTERS, ""
    if "NUMBER" in wanted:
        if lexer.finished:
            return errors.MISSING_PARAMETER, "the line ends where a value should come"
        if lexer.dialect == HP85 and lexer.text[lexer.column] in "+-":
            return errors.MISSING_PARAMETER, "the HP-85 needs brackets round a sign after an operator: A*(-B)"
        return errors.BAD_EXPRESSION, ""
    if "STRING" in wanted:
        return errors.STRING_EXPRESSION, ""
    if "_CLOSE" in wanted:
        return errors.BRACKET_EXPECTED, ""
    needed = next((text for terminal, text in _NEEDED.items() if terminal in wanted), None)
    return errors.SYNTAX, f"{needed} should come here" if needed else ""
