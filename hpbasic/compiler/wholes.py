"""Finds the variables that seem to hold only whole numbers, so that they can be kept as Python ints.

It is a bet, not a proof: every store is checked, and a variable that gets a fraction or a large number goes
back to Decimal for good. Within the limit, int arithmetic gives exactly the machines' results.
"""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.segment import Segment
from hpbasic.compiler.symbols import Scalar
from hpbasic.library import strings
from hpbasic.library.maths import absolute, floor
from hpbasic.numbers.model import Kind

WHOLE_LIMIT = 10**6  # exclusive; the product of two such numbers still has 12 digits
_EXACT_LIMIT = 10**12


class Count(NamedTuple):
    """A function of strings that gives a whole number."""

    bound: int
    python: str  # gives the same as an int, or raises


_LONGEST_JOIN = 10**10
COUNTS: dict[Callable[..., Decimal], Count] = {
    strings.length: Count(_LONGEST_JOIN, "len({})"),
    strings.position: Count(_LONGEST_JOIN, "({}.find({} or None) + 1)"),
    strings.code: Count(255, "ord({}[0])"),
    strings.code_or_zero: Count(255, "ord({}[0])"),
}


def find_wholes(segment: Segment) -> set[Scalar]:
    sources: dict[Scalar, list[t.Term]] = {}
    for step in segment.steps:
        if isinstance(step, s.Assign):
            for place in step.places:
                if isinstance(place, t.Load):
                    sources.setdefault(place.scalar, []).append(step.value)
        elif isinstance(step, s.EnterLoop):
            sources[step.loop.counter.scalar].append(step.loop.step)
    wholes = {
        scalar
        for scalar in sources
        if scalar.kind in (Kind.REAL, Kind.INTEGER) and not (scalar.is_borrowed or scalar.is_temporary)
    }
    # One conversion as such a variable is stored, from INPUT say, spares one at each use.
    likely = {
        scalar for step in segment.steps for term in s.terms_of(step) for scalar in _used_as_whole(term)
    }
    while doubtful := {
        scalar
        for scalar in wholes - likely
        if scalar.kind is Kind.REAL and any(whole_bound(term, wholes) is None for term in sources[scalar])
    }:
        wholes -= doubtful
    return wholes


def _used_as_whole(term: t.Term, inside: bool = False) -> Iterator[Scalar]:
    """The variables in subscripts and beside MOD."""
    if isinstance(term, t.Load):
        if inside:
            yield term.scalar
        return
    operator = term.operator if isinstance(term, t.Arithmetic) else ""
    inside = (
        isinstance(term, t.Cell | t.Slice) or operator == "MOD" or (inside and operator in ("+", "-", "*"))
    )
    for part in t.parts_of(term):
        yield from _used_as_whole(part, inside)


def whole_bound(term: t.Term, wholes: set[Scalar]) -> int | None:
    """If int arithmetic is exact for the term, the most that its size can be."""
    match term:
        case t.Constant(Decimal() as value) if (
            abs(value) < _EXACT_LIMIT and value == value.to_integral_value()
        ):
            return abs(int(value))
        case t.Load(scalar) if scalar in wholes:
            return WHOLE_LIMIT - 1
        case t.Negate(operand):
            return whole_bound(operand, wholes)
        case t.Apply(function, (operand,)) if function is absolute:
            return whole_bound(operand, wholes)
        case t.Apply(function) if function in COUNTS:
            return COUNTS[function].bound
        case t.Compare() | t.Logic() | t.Not():
            return 1
        case t.Arithmetic("+" | "-" | "*" as operator, left, right):
            first = whole_bound(left, wholes)
            second = None if first is None else whole_bound(right, wholes)
            if first is not None and second is not None:
                bound = first * second if operator == "*" else first + second
                return bound if bound < _EXACT_LIMIT else None
        case t.Arithmetic("MOD", left, right):
            return _quotient_bound(left, right, wholes) and whole_bound(right, wholes)
        case t.Apply(function, (t.Arithmetic("/", left, right),)) if function is floor:
            return _quotient_bound(left, right, wholes)
    return None


def _quotient_bound(left: t.Term, right: t.Term, wholes: set[Scalar]) -> int | None:
    """With a digit to spare, rounding cannot carry a quotient to the next whole number."""
    first = whole_bound(left, wholes)
    second = first and whole_bound(right, wholes)
    return first if first and second and max(first, second) < _EXACT_LIMIT // 10 else None


def is_exact(term: t.Arithmetic, wholes: set[Scalar]) -> bool:
    """Whether it is like `I*.05` or `I+.5`, which no machine has to round."""
    constant, other = (
        (term.left, term.right) if isinstance(term.left, t.Constant) else (term.right, term.left)
    )
    if not isinstance(constant, t.Constant) or (bound := whole_bound(other, wholes)) is None:
        return False
    size, scale = abs(constant.value).as_integer_ratio()
    places = next((places for places in range(12) if 10**places % scale == 0), 12)
    size = size * 10**places // scale
    if term.operator == "*":
        return places < 12 and bound * size < _EXACT_LIMIT
    return term.operator in "+-" and places < 12 and bound * 10**places + size < _EXACT_LIMIT
