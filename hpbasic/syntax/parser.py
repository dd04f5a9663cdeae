"""Parses one line at a time. Text is in the machine's characters; a bad line raises ParseError."""

import re
from typing import Any

from lark import Token
from lark.parsers.lalr_analysis import Shift

from hpbasic.dialects import HP9845, Dialect
from hpbasic.syntax.errors import BAD_EXPRESSION, EXCESS_CHARACTERS, SYNTAX, ParseError
from hpbasic.syntax.lexer import LEXERS, Hp9845Lexer
from hpbasic.syntax.nodes import Control, Expression, Item, Statement, WholeArray
from hpbasic.syntax.program import Line, Origin
from hpbasic.syntax.refusal import refusal
from hpbasic.syntax.restrictions import check_restrictions
from hpbasic.syntax.tables import parser_for

_LINE_NUMBER = re.compile(" *([0-9]+)")
_LABEL = re.compile(f" *({Hp9845Lexer.NAME}) *:")


def parse_line(text: str, dialect: Dialect, origin: Origin | None = None) -> Line:
    """A program line, which starts with its number."""
    digits = _LINE_NUMBER.match(text)
    if not digits:
        raise ParseError(SYNTAX, 0, "the line has no number")
    number = LEXERS[dialect].line_number(digits.group(1), digits.start(1))
    label = _LABEL.match(text, digits.end()) if dialect == HP9845 else None
    statements, remark = _parse(text, (label or digits).end(), dialect, "line")
    check_restrictions(statements or (), dialect)
    return Line(
        number, label.group(1).capitalize() if label else None, statements or (), remark, text, origin
    )


def parse_statements(text: str, dialect: Dialect) -> tuple[Statement, ...]:
    """A line typed without a number."""
    statements: tuple[Statement, ...] = _parse(text, 0, dialect, "line")[0] or ()
    check_restrictions(statements, dialect)
    return statements


def parse_expressions(text: str, dialect: Dialect) -> tuple[Item, ...]:
    """Expressions with commas or semicolons between them, as typed to see their values."""
    items: tuple[Item, ...] = _parse(text, 0, dialect, "expressions")[0]
    return items


def parse_expression(text: str, dialect: Dialect) -> Expression:
    items, remark = _parse(text, 0, dialect, "expressions")
    if remark is not None:
        raise ParseError(EXCESS_CHARACTERS, len(text) - len(remark) - 1)
    match items:
        case (Item(Expression() as value, ""),) if not isinstance(value, Control | WholeArray):
            return value
    raise ParseError(BAD_EXPRESSION, 0, "one expression should come here")


def _parse(text: str, start: int, dialect: Dialect, rule: str) -> Any:
    lexer = LEXERS[dialect](text, start)
    parser = parser_for(dialect).parse_interactive("", start=rule)
    statement_column = -2
    while True:
        wanted = _Wanted(parser.parser_state)
        if "_LET" in wanted:
            statement_column = lexer.column
        if lexer.finished and "$END" in wanted:
            return parser.feed_token(Token("$END", ""))
        token = None if lexer.finished else lexer.next_token(wanted)
        if token is None:
            raise refusal(lexer, wanted, statement_column)
        parser.feed_token(token)


class _Wanted:
    """The terminals that can come next.

    An LALR state lists more than that, so the reductions that a terminal would cause are tried on a copy
    of the state stack. Lark's own `accepts` does the same for every terminal at once, too slowly for a lexer.
    """

    def __init__(self, state: Any) -> None:
        self.table = state.parse_conf.states
        self.end = state.parse_conf.end_state
        self.stack = state.state_stack

    def __contains__(self, terminal: object) -> bool:
        depth, pushed = len(self.stack), list[int]()
        state = self.stack[-1]
        while terminal in self.table[state]:
            action, rule = self.table[state][terminal]
            if action is Shift:
                return True
            for _ in rule.expansion:
                if pushed:
                    pushed.pop()
                else:
                    depth -= 1
            state = self.table[pushed[-1] if pushed else self.stack[depth - 1]][rule.origin.name][1]
            if state == self.end and terminal == "$END":
                return True
            pushed.append(state)
        return False
