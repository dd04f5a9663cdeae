"""Finds the variables that seem to hold only whole numbers, so that they can be kept as Python ints.

It is a bet, not a proof: every store is checked, and a variable that gets a fraction or a large number goes
back to Decimal for good. Within the limit, int arithmetic gives exactly the machines' results.
"""

from decimal import Decimal

from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.segment import Segment
from hpbasic.compiler.symbols import Scalar
from hpbasic.numbers.model import Kind

WHOLE_LIMIT = 10**6  # exclusive; the product of two such numbers still has 12 digits
_EXACT_LIMIT = 10**12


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
        if scalar.kind in (Kind.REAL, Kind.INTEGER)
        and not (scalar.is_borrowed or scalar.is_lent or scalar.is_temporary)
    }
    while doubtful := {
        scalar
        for scalar in wholes
        if scalar.kind is Kind.REAL and any(whole_bound(term, wholes) is None for term in sources[scalar])
    }:
        wholes -= doubtful
    return wholes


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
        case t.Compare() | t.Logic() | t.Not():
            return 1
        case t.Arithmetic("+" | "-" | "*" as operator, left, right):
            first = whole_bound(left, wholes)
            second = None if first is None else whole_bound(right, wholes)
            if first is not None and second is not None:
                bound = first * second if operator == "*" else first + second
                return bound if bound < _EXACT_LIMIT else None
    return None
