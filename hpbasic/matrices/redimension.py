"""New bounds for an array, as REDIM, ZER, CON and IDN give them."""

from collections.abc import Sequence
from decimal import Decimal

from hpbasic.faults import INVALID_PARAMETER, FaultError
from hpbasic.matrices.calculation import Calculation
from hpbasic.matrices.faults import REVERSED_BOUNDS, WRONG_RANK
from hpbasic.matrices.shapes import conform, described, rebound
from hpbasic.runtime.arrays import Array, Bounds, Span

_LARGEST_BOUND = 32767


def redimension(work: Calculation, array: Array, spans: Sequence[Span]) -> None:
    if work.rules.vectors_are_columns:
        _resize(work, array, spans)
    else:
        _need_rank(array, spans)
        rebound(array, [_bounds(work, span) for span in spans])


def _resize(work: Calculation, array: Array, spans: Sequence[Span]) -> None:
    """The Matrix ROM takes upper bounds only, and counts them after it has changed the shape."""
    if len(spans) > 2 or any(span.first is not None for span in spans):
        raise FaultError(INVALID_PARAMETER, "the HP-85 takes one or two upper bounds, and no lower bound")
    sizes = [_bound(work, span.last) - array.low + 1 for span in spans]
    if min(sizes) < 0:
        raise FaultError(INVALID_PARAMETER, f"an upper bound of {array.name} is negative")
    conform(work, array, (*sizes, 1)[:2])
    _need_rank(array, spans)


def _need_rank(array: Array, spans: Sequence[Span]) -> None:
    if len(spans) != len(array.bounds):
        raise FaultError(WRONG_RANK, f"{described(array)} cannot change its number of dimensions")


def _bounds(work: Calculation, span: Span) -> Bounds:
    low = work.computer.option_base if span.first is None else _bound(work, span.first)
    high = _bound(work, span.last)
    if low > high:
        raise FaultError(REVERSED_BOUNDS, f"the lower bound {low} is above the upper bound {high}")
    return low, high


def _bound(work: Calculation, value: Decimal | None) -> int:
    if value is None:
        raise FaultError(INVALID_PARAMETER, "a bound is missing")
    if abs(bound := work.numbers.whole(value)) > _LARGEST_BOUND:
        raise FaultError(INVALID_PARAMETER, f"a bound cannot be beyond {_LARGEST_BOUND}")
    return bound
