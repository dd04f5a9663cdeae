"""The typed tree of a line. Names keep their `$`; text is in the machine's characters."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeVar, dataclass_transform

from hpbasic.library.declare import Builtin

T = TypeVar("T")


class Node:
    """Nodes are equal when they say the same thing, wherever they stand."""

    column = 0  # of the first character, counted from 0 in the line's text
    depth = 0  # of the tree below, which the parser limits

    def fields(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name not in ("column", "depth")}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and type(self) is type(other) and self.fields() == other.fields()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self.fields().values()))})"


@dataclass_transform()
def node(kind: type[T]) -> type[T]:
    return dataclass(eq=False, repr=False)(kind)


def walk(*roots: object) -> Iterator[Node]:
    """Every node at or below the roots, in the order of the text."""
    pending = list(reversed(roots))
    while pending:
        item = pending.pop()
        if isinstance(item, Node):
            yield item
            pending.extend(reversed(vars(item).values()))
        elif type(item) is tuple:
            pending.extend(reversed(item))


class Expression(Node):
    @property
    def is_string(self) -> bool:
        return False


@node
class Number(Expression):
    text: str  # as typed, without blanks; on the HP-85 it can have a sign, as in 2^-1


@node
class Text(Expression):
    value: str

    @property
    def is_string(self) -> bool:
        return True


@node
class Named(Expression):
    name: str

    @property
    def is_string(self) -> bool:
        return self.name.endswith("$")


class Variable(Named):
    pass


@node
class Element(Named):
    subscripts: tuple[Expression, ...]


@node
class WholeArray(Named):
    suffix: str = ""  # "(*)", "()", "(,)", or nothing where the bare name means the array


@node
class Span(Node):
    first: Expression | None
    last: Expression | None


@node
class Spans(Expression):
    spans: tuple[Span, ...]


@node
class Section(Named):
    spans: tuple[Span, ...]


@node
class UserFunction(Named):
    arguments: tuple[Expression, ...]  # the name starts with FN


@node
class Substring(Expression):
    base: Variable | Element
    first: Expression
    last: Expression | None = None
    count: Expression | None = None

    @property
    def is_string(self) -> bool:
        return True


@node
class Unary(Expression):
    operator: str
    operand: Expression


@node
class Binary(Expression):
    operator: str  # as typed: `#` and `<>` differ, as do `\` and DIV
    left: Expression
    right: Expression

    @property
    def is_string(self) -> bool:
        return self.operator == "&"


@node
class Group(Expression):
    inner: Expression

    @property
    def is_string(self) -> bool:
        return self.inner.is_string


@node
class FileNumber(Expression):
    number: Expression


@node
class Control(Expression):
    word: str
    amount: Expression | None


@node
class Use(Node):
    """A declared built-in with what follows its keyword: arguments, and the words and commas between."""

    keyword: str
    builtin: Builtin
    pieces: tuple[Expression | str, ...]
    results: tuple[Expression, ...] = ()  # the pieces that are variables to be set

    @property
    def arguments(self) -> tuple[Expression, ...]:
        return tuple(
            piece
            for piece in self.pieces
            if isinstance(piece, Expression) and not any(piece is result for result in self.results)
        )


@node
class Function(Expression):
    use: Use

    @property
    def is_string(self) -> bool:
        return self.use.keyword.endswith("$")


Target = Variable | Element | Substring


@node
class LineReference(Node):
    to: int | str  # a line number or a label


class Statement(Node):
    pass


@node
class Remark(Statement):
    word: str  # REM or !
    text: str


@node
class Let(Statement):
    targets: tuple[Target, ...]
    value: Expression
    spelled: bool = False  # with the word LET


@node
class LetResult(Statement):
    """FNA=... inside an HP-85 function."""

    name: str
    value: Expression
    spelled: bool = False


@node
class Command(Statement):
    use: Use


@node
class Item(Node):
    value: Expression | None  # None where a separator stands alone
    separator: str


@node
class Write(Statement):
    use: Use
    image: Expression | LineReference | None
    items: tuple[Item, ...]


@node
class Read(Statement):
    use: Use
    targets: tuple[Expression, ...]


@node
class Input(Statement):
    word: str  # INPUT, LINPUT or EDIT
    entries: tuple[Expression, ...]  # targets; a Text is the prompt for those after it


@node
class Data(Statement):
    items: tuple["Datum", ...]


@node
class Datum(Node):
    text: str
    is_number: bool = False
    quoted: bool = False


@node
class Image(Statement):
    text: str


@node
class Restore(Statement):
    line: LineReference | None


@node
class Jump(Statement):
    word: str  # GOTO, GOSUB, or nothing for a bare line number after THEN or ELSE
    line: LineReference


@node
class OnJump(Statement):
    selector: Expression
    word: str
    lines: tuple[LineReference, ...]


@node
class OnEvent(Statement):
    event: str  # ON ERROR, ON KEY#, ON TIMER#, ON END#
    arguments: tuple[Expression, ...]
    action: "Jump | Call"


@node
class Return(Statement):
    value: Expression | None


@node
class If(Statement):
    condition: Expression
    then: tuple[Statement, ...]
    otherwise: tuple[Statement, ...]


@node
class For(Statement):
    counter: Variable
    start: Expression
    limit: Expression
    step: Expression | None


@node
class Next(Statement):
    counter: Variable


@node
class Word(Statement):
    """A statement that is one keyword and shapes the run: END, STOP, PAUSE, FN END, SUBEND, SUBEXIT."""

    word: str


@node
class Structure(Statement):
    """A line of a block: IF, ELSE, END IF, WHILE, REPEAT, UNTIL, LOOP, EXIT IF, SELECT and their ends."""

    word: str
    value: Expression | None = None


@node
class Match(Node):
    relation: str  # a comparison, TO, or nothing
    value: Expression
    upper: Expression | None = None


@node
class Case(Statement):
    matches: tuple[Match, ...]  # none for CASE ELSE


@node
class Declared(Node):
    """One name in a declaration or a parameter list."""

    name: str
    spans: tuple[Span, ...] | None = None  # empty for X(*)
    length: Expression | None = None
    kind: str = ""  # REAL, SHORT or INTEGER, where the word stands before this name in a list


@node
class Declaration(Statement):
    word: str  # DIM, COM, REAL, SHORT or INTEGER
    names: tuple[Declared, ...]


@node
class OptionBase(Statement):
    base: Number


@node
class Define(Statement):
    """DEF FN. One without a value goes on to FN END."""

    name: str
    parameters: tuple[Declared | FileNumber, ...]
    value: Expression | None


@node
class Sub(Statement):
    name: str
    parameters: tuple[Declared | FileNumber, ...]


@node
class Call(Statement):
    name: str
    arguments: tuple[Expression, ...]


@node
class TraceVariables(Statement):
    word: str
    variables: tuple[Variable | WholeArray, ...]
