"""Matrix and vector products, and the transpose."""

from decimal import Decimal
from itertools import chain

from hpbasic.faults import FaultError
from hpbasic.matrices.calculation import Calculation, Cell
from hpbasic.matrices.faults import NOT_THREE_ELEMENTS
from hpbasic.matrices.shapes import (
    columns,
    conform,
    elements,
    grid,
    is_vector,
    misfit,
    need_separate,
    need_vectors,
    rows,
)
from hpbasic.runtime.arrays import Array


def transpose(work: Calculation, target: Array, source: Array) -> None:
    need_separate(work, target, source)
    height, width = grid(source)
    if target is source:
        # The firmware first copies the array onto itself, so an unassigned element stops it before any move.
        work.fill(source, work.read_all(elements(source)))
    cells = list(chain.from_iterable(columns(source)))
    conform(work, target, (width, height))
    work.fill(target, map(work.read, cells))


def multiply(
    work: Calculation, target: Array, a: Array, b: Array, *, turn_a: bool = False, turn_b: bool = False
) -> None:
    """`turn_a` and `turn_b` transpose an operand first."""
    need_separate(work, target, a, b)
    # Where a vector has no direction of its own, it is a row when it comes before a matrix.
    row_vector = is_vector(a) and not is_vector(b) and not work.rules.vectors_are_columns
    turn_a = turn_a or row_vector
    if grid(a)[0 if turn_a else 1] != grid(b)[1 if turn_b else 0]:
        raise misfit(a, b)
    left = columns(a) if turn_a else rows(a)
    right = rows(b) if turn_b else columns(b)
    conform(work, target, (len(right),) if row_vector and is_vector(target) else (len(left), len(right)))
    work.fill(target, (_dot(work, row, column) for row in left for column in right))


def dot_product(work: Calculation, a: Array, b: Array) -> Decimal:
    _need_like_vectors(a, b)
    return _dot(work, elements(a), elements(b))


def cross_product(work: Calculation, target: Array, a: Array, b: Array) -> None:
    _need_like_vectors(a, b)
    if a.size != 3:
        raise FaultError(NOT_THREE_ELEMENTS)
    xs, ys = elements(a), elements(b)
    conform(work, target, (3, 1))
    need_vectors(target)

    def minor(i: int, j: int) -> Decimal:
        first = work.multiply(work.read(xs[i]), work.read(ys[j]))
        return work.rounded(work.less_dot(first, [work.read(xs[j])], [work.read(ys[i])]))

    work.fill(target, map(minor, (1, 2, 0), (2, 0, 1)))


def _dot(work: Calculation, xs: list[Cell], ys: list[Cell]) -> Decimal:
    return work.rounded(work.dot(work.read_all(xs), work.read_all(ys)))


def _need_like_vectors(a: Array, b: Array) -> None:
    need_vectors(a, b)
    if a.size != b.size:
        raise misfit(a, b)
