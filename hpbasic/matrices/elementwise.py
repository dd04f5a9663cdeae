"""Assignments in which each element of the result stands alone."""

import operator
from collections.abc import Callable
from decimal import Decimal

from hpbasic.matrices.calculation import Calculation
from hpbasic.matrices.shapes import common_shape, conform, elements, shape_of, square_order
from hpbasic.numbers.model import Binary, Unary
from hpbasic.numbers.ranges import ONE, ZERO
from hpbasic.runtime.arrays import Array

COMPARISONS: dict[str, Callable[[Decimal, Decimal], bool]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "#": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def fill_with(work: Calculation, target: Array, value: Decimal) -> None:
    """The value is rounded once, so that it warns at most once."""
    if size := target.size:
        work.store(target, [0], [value])
        target.cells[:size] = target.cells[:1] * size


def identity(work: Calculation, target: Array) -> None:
    order = square_order(target)
    work.fill(target, (ZERO if offset % (order + 1) else ONE for offset in range(order * order)))


def transform(work: Calculation, target: Array, source: Array, change: Unary) -> None:
    cells = elements(source)
    conform(work, target, shape_of(work, source))
    work.fill(target, map(change, map(work.read, cells)))


def combine(work: Calculation, target: Array, a: Array, b: Array, operation: Binary) -> None:
    xs, ys = elements(a), elements(b)
    conform(work, target, common_shape(work, a, b))
    work.fill(target, map(operation, map(work.read, xs), map(work.read, ys)))


def linear_combination(work: Calculation, target: Array, j: Decimal, a: Array, k: Decimal, b: Array) -> None:
    combine(work, target, a, b, lambda x, y: work.rounded(work.dot((j, k), (x, y))))


def arrays(work: Calculation, target: Array, a: Array, b: Array, *, sign: str) -> None:
    combine(work, target, a, b, _operation(work, sign))


def scalar_and_array(work: Calculation, target: Array, k: Decimal, source: Array, *, sign: str) -> None:
    operation = _operation(work, sign)
    transform(work, target, source, lambda x: operation(k, x))


def array_and_scalar(work: Calculation, target: Array, source: Array, k: Decimal, *, sign: str) -> None:
    operation = _operation(work, sign)
    transform(work, target, source, lambda x: operation(x, k))


def _operation(work: Calculation, sign: str) -> Binary:
    if holds := COMPARISONS.get(sign):
        return lambda a, b: ONE if holds(a, b) else ZERO
    return work.operator(sign)
