"""What the rest of hpbasic needs to know about a machine's numbers."""

from collections.abc import Callable
from decimal import Context, Decimal
from enum import Enum
from typing import NamedTuple

Unary = Callable[[Decimal], Decimal]
Binary = Callable[[Decimal, Decimal], Decimal]


class Kind(Enum):
    REAL = "REAL"
    SHORT = "SHORT"
    INTEGER = "INTEGER"

    __hash__ = object.__hash__  # every store looks one up, and Enum's own hash is slow


class AngleUnit(Enum):
    RAD = "RAD"
    DEG = "DEG"
    GRAD = "GRAD"


Angular = Callable[[Decimal, AngleUnit], Decimal]


class Functions(NamedTuple):
    """The elementary functions that both machines have, with one machine's digits and errors."""

    sqrt: Unary
    exp: Unary
    log: Unary
    log10: Unary
    power: Binary
    sin: Angular
    cos: Angular
    tan: Angular
    asin: Angular
    acos: Angular
    atan: Angular


class NumberModel(NamedTuple):
    """Every function here is pure, and raises FaultError or DefaultableError where the machine complains.

    They need a copy of `context` as the current decimal context, which it is while a program runs.
    A zero may come with a minus sign or an exponent; neither means anything.
    """

    context: Context
    # Binary operators by their spelling: + - * / ^ MOD DIV.
    operators: dict[str, Binary]
    # Those for which Python's own operator, under `context`, gives the same result or raises.
    native: frozenset[str]
    # Python expressions for the ordinary cases of other operators, and of the REAL store as "=". They give
    # the same result or raise. {a} and {b} are the operands, {x} {y} {i} {j} are spare variables, and any
    # other name in braces is one of `inline_names`.
    inline: dict[str, str]
    inline_names: dict[str, object]
    # What a variable of each kind holds after a value is assigned to it.
    store: dict[Kind, Unary]
    # Whether store[Kind.REAL] can change a value or fail; if not, it is skipped.
    real_store_checked: bool
    # The value of an unsigned constant such as "1.5E-3", in a program, DATA or a reply.
    constant: Callable[[str], Decimal]
    functions: Functions
    # The integer that a subscript, count or code stands for.
    whole: Callable[[Decimal], int]
