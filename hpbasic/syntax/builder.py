"""Builds nodes as the parser completes the grammar's rules. Each function is named after its rule."""

from collections.abc import Callable
from contextlib import suppress
from types import SimpleNamespace
from typing import Any

from lark import Token

from hpbasic.dialects import Dialect
from hpbasic.library.declare import Role
from hpbasic.syntax import nodes as n
from hpbasic.syntax.errors import BAD_PARAMETER, STRING_EXPRESSION, SYNTAX, TOO_BIG, ParseError
from hpbasic.syntax.foreign import foreign_form
from hpbasic.syntax.signatures import Piece, as_array, fit
from hpbasic.syntax.vocabulary import Keyword, keywords

MAX_DEPTH = 200  # of brackets and operators; the compiler and the evaluator recurse this deep
_UNCOUNTED = 4  # levels that are neither: the innermost value, an item, its statement and an IF


class Builder:
    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self.mat_forms = next(entry for entry in keywords(dialect) if entry.word == "MAT").builtins

    # Rules that only gather their parts into a node.
    constant = n.Number
    text = n.Text
    variable = n.Variable
    element = n.Element
    whole_array = n.WholeArray
    substring = n.Substring
    group = n.Group
    file_number = n.FileNumber
    range = n.Span
    line_reference = n.LineReference
    jump = n.Jump
    word = n.Word
    restore = n.Restore
    for_ = n.For
    next_ = n.Next
    data = n.Data
    image_line = n.Image
    let_result = n.LetResult
    input_ = n.Input
    structure = n.Structure
    declared = n.Declared

    def sequence(self, *parts: Any) -> tuple[Any, ...]:
        return parts

    line = expressions = sequence

    def only(self, part: Any) -> Any:
        return part

    def equals(self) -> str:
        return "="

    def binary(self, left: n.Expression, operator: str, right: n.Expression) -> n.Binary:
        return n.Binary(operator, left, right)

    def join(self, left: n.Expression, right: n.Expression) -> n.Binary:
        return n.Binary("&", left, right)

    def unary(self, operator: str, operand: n.Expression) -> n.Unary:
        return n.Unary(operator, operand)

    def counted_substring(self, base: n.Variable, first: n.Expression, count: n.Expression) -> n.Substring:
        return n.Substring(base, first, count=count)

    def function(self, word: Keyword, pieces: tuple[Piece, ...] | None) -> n.Function:
        return n.Function(_use(word, pieces))

    def user_function(self, name: str, arguments: tuple[n.Expression, ...] | None) -> n.UserFunction:
        return n.UserFunction(name, arguments or ())

    def span(self, last: n.Expression | None) -> n.Span:
        return n.Span(None, last)

    def section(self, name: str, spans: tuple[n.Span, ...] | None) -> n.Expression:
        return n.Section(name, spans) if spans else n.WholeArray(name)

    def assignment(self, *parts: Any) -> n.Let:
        *targets, value = parts
        if isinstance(value, n.Let):
            return n.Let((*targets, *value.targets), value.value)
        return n.Let(tuple(targets), value)

    def spelled(self, statement: n.Let | n.LetResult) -> n.Statement:
        statement.spelled = True
        return statement

    def rem(self, text: str) -> n.Remark:
        return n.Remark("REM", text)

    def remark(self, text: str) -> n.Remark:
        return n.Remark("!", text)

    def bare_jump(self, line: n.LineReference) -> n.Jump:
        return n.Jump("", line)

    def on_jump(self, selector: n.Expression, word: str, *lines: n.LineReference) -> n.OnJump:
        return n.OnJump(selector, word, lines)

    def on_event(self, event: str, arguments: tuple[n.Expression, ...] | None, action: n.Jump) -> n.OnEvent:
        kinds = "".join("s" if argument.is_string else "n" for argument in arguments or ())
        forms, usage = _EVENTS[event]
        if kinds not in forms:
            raise ParseError(BAD_PARAMETER, -1, f"{event} is written {event} {usage}GOTO line")
        return n.OnEvent(event, arguments or (), action)

    def return_(self, value: n.Expression | None = None) -> n.Return:
        return n.Return(value)

    def if_(
        self, test: n.Expression, then: tuple[n.Statement, ...], otherwise: tuple[n.Statement, ...] | None
    ) -> n.If:
        return n.If(test, then, otherwise or ())

    def block_if(self, test: n.Expression) -> n.Structure:
        return n.Structure("IF", test)

    def block_else(self) -> n.Structure:
        return n.Structure("ELSE")

    def select(self, value: n.Expression) -> n.Structure:
        return n.Structure("SELECT", value)

    def case(self, *matches: n.Match) -> n.Case:
        return n.Case(matches)

    def match(self, relation: str | None, value: n.Expression) -> n.Match:
        return n.Match(relation or "", value)

    def match_range(self, value: n.Expression, upper: n.Expression) -> n.Match:
        return n.Match("TO", value, upper)

    def command(self, word: Keyword, pieces: tuple[Any, ...] | None) -> n.Command:
        try:
            return n.Command(_use(word, _flat(pieces or ())))
        except ParseError as error:
            raise foreign_form(word.word, self.dialect) or error from None

    def keyword_argument(self, word: str, pieces: tuple[Piece, ...] | None) -> tuple[Piece, ...]:
        return (word, "(", *pieces, ")") if pieces else (word,)

    def hashed(self, number: n.Expression) -> tuple[Piece, ...]:
        return ("#", number)

    def mat(self, *terms: Any) -> n.Command:
        readings = [_flat(terms)]
        # WORD(A,B) looks like WORD(spans) until a declaration says that it takes arrays.
        readings.append(_flat(tuple(map(_spans_as_arrays, readings[0]))))
        try:
            return n.Command(fit("MAT", self.mat_forms, readings[0], -1))
        except ParseError:
            return n.Command(fit("MAT", self.mat_forms, readings[1], -1))

    def mat_scalar(self, value: n.Expression) -> tuple[Piece, ...]:
        return ("(", value, ")")

    def mat_word(self, word: str, spans: tuple[n.Span, ...] | None) -> tuple[Piece, ...]:
        return (word, n.Spans(spans)) if spans else (word,)

    def control(self, word: str, amount: n.Expression | None = None) -> n.Control:
        return n.Control(word, amount)

    def items(self, *parts: Any) -> tuple[n.Item, ...]:
        pairs = zip(parts[::2], (*parts[1::2], ""), strict=True)
        return tuple(n.Item(value, separator) for value, separator in pairs if value or separator)

    def mat_item(self, order: str | None, name: str) -> tuple[n.Expression, ...]:
        return (n.Control(order, None), n.WholeArray(name)) if order else (n.WholeArray(name),)

    def ordered_items(self, *parts: Any) -> tuple[n.Item, ...]:
        items = []
        for values, separator in zip(parts[::2], (*parts[1::2], ""), strict=True):
            if values:
                items += [n.Item(order, "") for order in values[:-1]] + [n.Item(values[-1], separator)]
        return tuple(items)

    def write(self, word: Keyword, items: tuple[n.Item, ...]) -> n.Write | n.Command:
        plain = [builtin for builtin in word.builtins if builtin.role is Role.STATEMENT]
        if plain and len(items) == 1 and items[0].value and not items[0].separator:
            with suppress(ParseError):
                return n.Command(fit(word.word, plain, (items[0].value,), -1))
        return n.Write(_writer(word), None, items)

    def write_using(self, word: Keyword, image: n.Expression, items: tuple[n.Item, ...] | None) -> n.Write:
        if not any("USING" in builtin.syntax for builtin in word.builtins):
            raise ParseError(SYNTAX, -1, f"{word.word} cannot take USING")
        return n.Write(_writer(word), image, items or ())

    def headed_write(
        self, word: Keyword, head: tuple[Piece, ...], items: tuple[n.Item, ...] | None
    ) -> n.Write:
        listed = tuple(
            n.Item(item.value and _listed(word, item.value), item.separator) for item in items or ()
        )
        return n.Write(_use(word, head), None, listed)

    def read(self, word: Keyword, targets: tuple[Piece, ...]) -> n.Read:
        return n.Read(_use(word, ()), tuple(target for target in targets if not isinstance(target, str)))

    def headed_read(
        self, word: Keyword, head: tuple[Piece, ...], targets: tuple[n.Expression, ...] | None
    ) -> n.Read:
        return n.Read(_use(word, head), tuple(_listed(word, target) for target in targets or ()))

    def trace_variables(self, word: str, targets: tuple[Any, ...]) -> n.TraceVariables:
        if not all(isinstance(target, n.Variable | n.WholeArray) for target in targets):
            raise ParseError(BAD_PARAMETER, -1, f"{word} takes variables and whole arrays")
        return n.TraceVariables(word, targets)

    def any_dimensions(self, suffix: str) -> tuple[()]:
        return ()

    def with_kind(self, kind: str, declared: n.Declared) -> n.Declared:
        declared.kind = kind
        return declared

    def declaration(self, word: str, *names: n.Declared) -> n.Declaration:
        for declared in names:
            if reason := _badly_declared(word, declared):
                raise ParseError(BAD_PARAMETER, declared.column, reason)
        return n.Declaration(word, names)

    def option_base(self, base: str) -> n.OptionBase:
        return n.OptionBase(n.Number(base))

    def define(
        self, name: str, parameters: tuple[n.Declared, ...] | None, value: n.Expression | None
    ) -> n.Define:
        if value and value.is_string != name.endswith("$"):
            raise ParseError(
                STRING_EXPRESSION, value.column, f"this is not the type of value that {name} gives"
            )
        return n.Define(name, parameters or (), value)

    def sub(self, name: str, parameters: tuple[n.Declared, ...] | None) -> n.Sub:
        return n.Sub(name, parameters or ())

    def call(self, name: str, arguments: tuple[n.Expression, ...] | None) -> n.Call:
        return n.Call(name, arguments or ())


# The kinds of argument that each event takes: n for a number, s for a string.
_EVENTS = {
    "ON ERROR": (("",), ""),
    "ON KEY#": (("n", "ns"), "key[,label$] "),
    "ON TIMER#": (("nn",), "timer,milliseconds "),
    "ON KEY #": (("n", "nn"), "key[,priority] "),
    "ON END #": (("n",), "file "),
}


def _use(word: Keyword, pieces: tuple[Piece, ...] | None) -> n.Use:
    return fit(word.word, word.builtins, pieces or (), -1)


def _listed(word: Keyword, value: n.Expression) -> n.Expression:
    """After MAT, a bare name is an array."""
    return (word.word.startswith("MAT ") and as_array(value)) or value


def _writer(word: Keyword) -> n.Use:
    return fit(word.word, [builtin for builtin in word.builtins if builtin.role is Role.WRITER], (), -1)


def _flat(parts: tuple[Any, ...]) -> tuple[Piece, ...]:
    return tuple(piece for part in parts for piece in (part if type(part) is tuple else (part,)))


def _spans_as_arrays(piece: Piece) -> Piece | tuple[Piece, ...]:
    if not isinstance(piece, n.Spans) or any(span.first or not span.last for span in piece.spans):
        return piece
    separated: list[Piece] = [part for span in piece.spans if span.last for part in (",", span.last)]
    return ("(", *separated[1:], ")")


def _badly_declared(word: str, declared: n.Declared) -> str:
    is_string = declared.name.endswith("$")
    if declared.length and not is_string:
        return f"{declared.name} is not a string, so it has no length"
    if is_string and word not in ("DIM", "COM"):
        return f"{word} declares numbers"
    if word == "DIM" and not declared.spans and not is_string:
        return f"DIM needs the size of {declared.name}"
    if (declared.spans == () and word != "COM") or any(not span.last for span in declared.spans or ()):
        return f"a bound of {declared.name} is missing"
    return ""


def callbacks(dialect: Dialect) -> Any:
    """What Lark calls: the builder's rules, given token values, with each node's column and depth set."""
    builder = Builder(dialect)
    rules = [name for name in vars(Builder) if not name.startswith("_")]
    return SimpleNamespace(**{name: _placing(getattr(builder, name)) for name in rules})


def _placing(build: Callable[..., Any]) -> Callable[[list[Any]], Any]:
    def callback(children: list[Any]) -> Any:
        first = children[0] if children else None
        column: int = getattr(first, "start_pos" if isinstance(first, Token) else "column", 0)
        parts = [
            child.value if isinstance(child, Token) else child
            for child in children
            if not (isinstance(child, Token) and child.type.startswith("_"))
        ]
        try:
            built = build(*parts)
        except ParseError as error:
            raise ParseError(error.fault, column if error.column < 0 else error.column, error.cause) from None
        if isinstance(built, n.Node):
            built.column = column
            built.depth = 1 + _depth(parts)
            if built.depth > MAX_DEPTH + _UNCOUNTED:
                raise ParseError(
                    TOO_BIG, built.column, f"more than {MAX_DEPTH} operators or brackets are nested"
                )
        return built

    return callback


def _depth(parts: Any) -> int:
    depths = [_depth(part) if type(part) is tuple else getattr(part, "depth", 0) for part in parts]
    return max(depths, default=0)
