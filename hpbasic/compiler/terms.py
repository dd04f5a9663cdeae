"""Expressions with their names resolved. Evaluating one changes nothing, so it can be tried again."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from hpbasic.compiler.symbols import ArraySymbol, Scalar
from hpbasic.faults import Fault, FaultError
from hpbasic.runtime.computer import Computer, Part


class Constant(NamedTuple):
    value: Any


class Load(NamedTuple):
    scalar: Scalar


class Cell(NamedTuple):
    array: ArraySymbol
    subscripts: "tuple[Term, ...]"


class Slice(NamedTuple):
    base: Load | Cell
    first: "Term"
    last: "Term | None"
    length: "Term | None"


class Whole(NamedTuple):
    array: ArraySymbol


class Arithmetic(NamedTuple):
    operator: str  # a key of NumberModel.operators
    left: "Term"
    right: "Term"


class Negate(NamedTuple):
    operand: "Term"


class Join(NamedTuple):
    left: "Term"
    right: "Term"


class Compare(NamedTuple):
    operator: str  # in Python's spelling
    left: "Term"
    right: "Term"


class Logic(NamedTuple):
    operator: str  # & | ^ on truth values; both sides are always evaluated
    left: "Term"
    right: "Term"


class Not(NamedTuple):
    operand: "Term"


class Apply(NamedTuple):
    function: Callable[..., Any]
    arguments: "tuple[Term, ...]"


class Owner(NamedTuple):
    """The computer, or one of its parts, as a behaviour's first argument."""

    kind: type[Computer] | type[Part]


Place = Load | Cell | Slice
Term = Constant | Place | Whole | Arithmetic | Negate | Join | Compare | Logic | Not | Apply | Owner


def failure(fault: Fault, detail: str = "") -> Apply:
    """A term for a fault that the machine meets only when it gets there."""
    return Apply(_fail, (Constant(fault), Constant(detail)))


def _fail(fault: Fault, detail: str) -> None:
    raise FaultError(fault, detail)


def parts_of(term: Term) -> Iterator[Term]:
    """The terms directly inside one."""
    if not isinstance(term, Constant):
        for field in term:
            for part in field if type(field) is tuple else (field,):
                if isinstance(part, Term):
                    yield part
