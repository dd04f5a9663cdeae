"""Crout's factorisation with row exchanges, and the determinant, inverse and solutions that come from it.

The digits depend on the order of the operations, which is that of the HP-85's Matrix ROM.
"""

from decimal import Decimal

from hpbasic.matrices.calculation import Calculation
from hpbasic.numbers.ranges import ONE, ZERO

Matrix = list[list[Decimal]]

# A zero pivot's replacement lies this many places below the largest element of its column.
_PLACES_BELOW = 12
_EXPONENT_OF_ZERO = -500
# The firmware means to leave the pivot of a column of zeros alone, but tests for this exponent and not -512.
_NO_REPLACEMENT = -502


class Factors:
    """L and U share one table. U has ones on its diagonal, which are not stored."""

    def __init__(self, work: Calculation, matrix: Matrix) -> None:
        self._work = work
        self._divide = work.operator("/")
        self._table = [row[:] for row in matrix]
        self._tiny = [_tiny_pivot(column) for column in zip(*matrix, strict=True)]
        self._origins = list(range(len(matrix)))  # the row of the matrix that each row came from
        self.usable = True
        self.determinant = work.rounded(self._factorise())

    def solve(self, constants: list[Decimal]) -> list[Decimal]:
        work, table = self._work, self._table
        x: list[Decimal] = []
        for i, origin in enumerate(self._origins):
            x.append(self._over_pivot(work.less_dot(constants[origin], table[i][:i], x), i))
        for i in reversed(range(len(x) - 1)):
            x[i] = work.rounded(work.less_dot(x[i], table[i][i + 1 :], x[i + 1 :]))
        return x

    def inverse(self) -> Matrix:
        """Uses up the factors."""
        self._invert_lower()
        self._invert_upper()
        self._multiply_triangles()
        places = sorted(range(len(self._origins)), key=self._origins.__getitem__)
        return [[row[k] for k in places] for row in self._table]

    def _factorise(self) -> Decimal:
        work, order = self._work, len(self._table)
        determinant = ONE
        for k in range(order):
            if k:
                self._reduce_column(k)
            if self._exchange_rows(k):
                determinant = determinant.copy_negate()
            pivot = self._table[k][k]
            if not pivot and not work.rules.replaces_zero_pivots:
                self.usable = False
                return ZERO
            determinant = work.multiply(determinant, pivot if k == order - 1 else self._pivot(k))
        return determinant

    def _reduce_column(self, k: int) -> None:
        work = self._work
        upper: list[Decimal] = []
        for i, row in enumerate(self._table):
            remainder = work.less_dot(row[k], row[: len(upper)], upper)
            if i < k:
                row[k] = self._over_pivot(remainder, i)
                upper.append(row[k])
            else:
                row[k] = work.rounded(remainder)

    def _exchange_rows(self, k: int) -> bool:
        table, subtract = self._table, self._work.operator("-")
        best = k
        for i in range(k + 1, len(table)):
            # The firmware compares by subtracting, which can underflow.
            if subtract(table[best][k].copy_abs(), table[i][k].copy_abs()) < 0:
                best = i
        table[k], table[best] = table[best], table[k]
        self._origins[k], self._origins[best] = self._origins[best], self._origins[k]
        return best != k

    def _pivot(self, i: int) -> Decimal:
        return self._table[i][i] or self._tiny[i]

    def _over_pivot(self, x: Decimal, i: int) -> Decimal:
        return self._divide(x, self._pivot(i)) if x else ZERO

    def _column(self, k: int, start: int, stop: int | None = None) -> list[Decimal]:
        return [row[k] for row in self._table[start:stop]]

    def _invert_lower(self) -> None:
        for k in range(len(self._table)):
            for i, row in enumerate(self._table[k:], k):
                remainder = self._work.less_dot(ONE if i == k else ZERO, row[k:i], self._column(k, k, i))
                row[k] = self._over_pivot(remainder, i)

    def _invert_upper(self) -> None:
        work = self._work
        for k in reversed(range(len(self._table))):
            for i in reversed(range(k)):
                row = self._table[i]
                column = self._column(k, i + 1, k)
                row[k] = work.rounded(work.less_dot(row[k].copy_negate(), row[i + 1 : k], column))

    def _multiply_triangles(self) -> None:
        work = self._work
        for i, row in enumerate(self._table):
            for k in range(len(row)):
                first, start = (i + 1, row[k]) if k <= i else (k, ZERO)
                row[k] = work.rounded(work.dot(row[first:], self._column(k, first), start))


def _tiny_pivot(column: tuple[Decimal, ...]) -> Decimal:
    exponent = max((x.adjusted() for x in column if x), default=_EXPONENT_OF_ZERO) - _PLACES_BELOW
    return ZERO if exponent == _NO_REPLACEMENT else Decimal((0, (1,), exponent))
