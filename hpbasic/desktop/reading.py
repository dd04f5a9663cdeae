"""Tells what a typed line is: a program line, a command, statements or expressions."""

import re
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from hpbasic.dialects import HP85, Dialect
from hpbasic.reference.commands import COMMANDS
from hpbasic.source.line_reader import LineReader
from hpbasic.source.rows import MAX_LINE_LENGTH
from hpbasic.source.typography import MissingCharacterError, code_of, machine_text, typed_column
from hpbasic.syntax import errors
from hpbasic.syntax import nodes as n
from hpbasic.syntax.errors import ParseError
from hpbasic.syntax.lexer import LEXERS
from hpbasic.syntax.parser import parse_expression, parse_expressions, parse_statements
from hpbasic.syntax.program import Line
from hpbasic.syntax.vocabulary import keywords


class Deletion(NamedTuple):
    number: int


class Command(NamedTuple):
    word: str  # the first of its names
    typed_word: str
    name: str | n.Expression | None = None  # a str is Unicode, as it stood between quotes
    numbers: tuple[int, ...] = ()


class Statements(NamedTuple):
    statements: tuple[n.Statement, ...]


Action = Command | Statements
Meaning = Line | Deletion | tuple[Action, ...]

_NUMBERED = re.compile(" *([0-9]+) *")
# Statements that start with a command's word.
_STATEMENT_9845 = re.compile(r"(?i)EXIT *\w|EDIT.*\$|(RE-)?SAVE.*, *[0-9]+$|(LOAD|STORE) *BIN\b(?!\$)")
_NAME = re.compile(r' *(?:"(?P<quoted>[^"]*)" *(?=,|$)|(?:[^,"(\[]|"[^"]*"|[(\[][^)\]]*[)\]])*)')


def meaning(text: str, dialect: Dialect) -> Meaning:
    """Raises ParseError, with a column of the text."""
    if len(text) > MAX_LINE_LENGTH:
        raise ParseError(errors.TOO_BIG, 0, f"a line has at most {MAX_LINE_LENGTH:,} characters")
    if numbered := _NUMBERED.match(text):
        return _numbered(text, numbered, dialect)
    return _actions(text, dialect)


def meaning_or_none(text: str, dialect: Dialect) -> Meaning | None:
    try:
        return meaning(text, dialect)
    except ParseError:
        return None


def starts_with_command(text: str, dialect: Dialect) -> bool:
    return _command_word(text, dialect) is not None


def _numbered(text: str, numbered: re.Match[str], dialect: Dialect) -> Meaning:
    """As on the machine, 10 E=1 is a line, and 10 E1 is a hundred."""
    if numbered.end() == len(text):
        if 0 < int(numbered[1][:9]) <= LEXERS[dialect].highest_line:
            return Deletion(int(numbered[1][:9]))
        return (_calculation(text, dialect),)
    line = LineReader(dialect).outcome(text)
    if isinstance(line, Line):
        return line
    try:
        return (_calculation(text, dialect),)
    except ParseError as error:
        word = _command_word(text[numbered.end() :], dialect)
        if word and all(keyword.word != word[1].upper() for keyword in keywords(dialect)):
            cause = f"{word[1].upper()} is a command, and cannot be part of a program"
            raise ParseError(errors.BAD_STATEMENT, numbered.end(), cause) from None
        if text[numbered.end()].isalpha():
            raise line from None
        raise ParseError(errors.BAD_STATEMENT, error.column, error.cause) from None


def _actions(text: str, dialect: Dialect) -> tuple[Action, ...]:
    """On the HP-85, `@` also joins commands to statements and to each other."""
    code = code_of(text).upper().partition("THEN")[0] if dialect == HP85 else ""
    joins = [at for at, character in enumerate(code) if character == "@"]
    if _command_word(text, dialect):
        cut = joins[0] if joins and not text.lstrip().upper().startswith("HELP") else len(text)
        first: Action = _command(text[:cut], dialect)
    else:
        cut = next((at for at in joins if _command_word(text[at + 1 :], dialect)), len(text))
        first = _immediate(text[:cut], dialect)
    rest = text[cut + 1 :]
    return (first, *_actions(" " * (cut + 1) + rest, dialect)) if rest.strip() else (first,)


def _immediate(text: str, dialect: Dialect) -> Statements:
    try:
        return Statements(parse_statements(_in_machine(text, dialect), dialect))
    except ParseError as error:
        as_statement = _placed(error, text, dialect)
    try:
        return _calculation(text, dialect)
    except ParseError as error:
        if error.column <= as_statement.column:
            raise as_statement from None
        raise ParseError(errors.BAD_STATEMENT, error.column, error.cause) from None


def _calculation(text: str, dialect: Dialect) -> Statements:
    """Expressions, as the statement that displays them."""
    machine = _in_machine(text, dialect)
    try:
        parse_expressions(machine, dialect)  # for the place of an error, and so that USING is one
        return Statements(parse_statements(f"DISP {machine}", dialect))
    except ParseError as error:
        raise _placed(error, text, dialect) from None


def _in_machine(text: str, dialect: Dialect) -> str:
    try:
        return machine_text(text, dialect)
    except MissingCharacterError as error:
        cause = f"the machine has no character {error.glyph}"
        raise ParseError(errors.SYNTAX, error.column, cause) from None


def _placed(error: ParseError, text: str, dialect: Dialect) -> ParseError:
    try:
        return ParseError(error.fault, typed_column(text, dialect, error.column), error.cause)
    except MissingCharacterError:
        return error


@cache
def _forms(dialect: Dialect) -> dict[str, list[tuple[str, str]]]:
    """For each name of a command, its first name and its parameters in each form."""
    forms: dict[str, list[tuple[str, str]]] = {}
    for entry in COMMANDS:
        for word in entry.words if dialect in entry.dialects else ():
            forms.setdefault(word, []).append((entry.words[0], entry.syntax.partition(" ")[2]))
    return forms


def _command_word(text: str, dialect: Dialect) -> re.Match[str] | None:
    found = re.match(" *([A-Za-z]+(?:-[A-Za-z]+)?)(?![A-Za-z_$])", text)
    if not found or found[1].upper() not in _forms(dialect):
        return None
    word, rest = found[1].upper(), text[found.end() :].strip()
    if dialect != HP85 and word != "HELP":
        is_variable = not found[1].isupper() and (found[1].istitle() or rest.startswith(("=", "(")))
        if is_variable or _STATEMENT_9845.match(code_of(text).strip()):
            return None
    return found


def _command(text: str, dialect: Dialect) -> Command:
    found = _command_word(text, dialect)
    assert found
    typed_word, at = found[1].upper(), found.end()
    forms = _forms(dialect)[typed_word]
    word = forms[0][0]
    if word == "HELP":
        return Command(word, typed_word, text[at:].strip().strip('"'))
    text = text.rstrip() if "!" not in text else text[: len(code_of(text).rstrip())]
    usage = f"{typed_word} is written " + " or ".join(f"{typed_word} {form}".strip() for _, form in forms)
    parameters = max((re.findall(r"[a-z]+\$?", form) for _, form in forms), key=len)
    name, numbers = None, list[int]()
    for place, parameter in enumerate(parameters):
        if at >= len(text):
            break
        if parameter.endswith("$"):
            name, at = _name(text, at, dialect, typed_word)
        elif digits := re.compile(" *, *([0-9]+)" if place else " *(?i:LINE)? *([0-9]+)").match(text, at):
            numbers.append(LEXERS[dialect].line_number(digits[1], digits.start(1)))
            at = digits.end()
        else:
            break
    if at < len(text):
        raise ParseError(errors.EXCESS_CHARACTERS, len(text) - len(text[at:].lstrip()), usage)
    if forms[0][1][:1].isalpha() and name is None and not numbers:
        fault = errors.STRING_EXPRESSION if parameters[0].endswith("$") else errors.MISSING_PARAMETER
        raise ParseError(fault, len(text) + 1, usage.replace("name$", '"name"'))
    return Command(word, typed_word, name, tuple(numbers))


def _name(text: str, start: int, dialect: Dialect, word: str) -> tuple[str | n.Expression, int]:
    found = _NAME.match(text, start)
    assert found
    if found["quoted"] is not None:
        return found["quoted"], found.end()
    with suppress(ParseError):
        if (expression := parse_expression(_in_machine(found.group(), dialect), dialect)).is_string:
            return expression, found.end()
    bare = text[start:].strip()
    cause = f'the name goes in quotes: {word} "{bare.strip(chr(34))}"'
    raise ParseError(errors.STRING_EXPRESSION, len(text) - len(bare), cause)
