"""INV, SYS and DET on arrays."""

from decimal import Decimal
from itertools import chain

from hpbasic.matrices.calculation import Calculation, Cell
from hpbasic.matrices.factors import Factors
from hpbasic.matrices.findings import Findings
from hpbasic.matrices.shapes import columns, conform, grid, misfit, rows, square_order
from hpbasic.numbers.ranges import ZERO
from hpbasic.runtime.arrays import Array


def determinant(work: Calculation, matrix: Array) -> Decimal:
    square_order(matrix)
    return Factors(work, [work.read_all(row) for row in rows(matrix)]).determinant


def invert(work: Calculation, target: Array, matrix: Array) -> None:
    order = square_order(matrix)
    coefficients = rows(matrix)
    conform(work, target, (order, order))
    factors = _factorise(work, coefficients)
    work.fill(target, chain.from_iterable(factors.inverse()) if factors.usable else [ZERO] * target.size)


def solve(work: Calculation, target: Array, matrix: Array, constants: Array) -> None:
    _need_system(matrix, constants)
    coefficients, sides = rows(matrix), columns(constants)
    conform(work, target, grid(constants))
    factors = _factorise(work, coefficients)
    for k, side in enumerate(sides):
        work.store(target, range(k, target.size, len(sides)), factors.solve(work.read_all(side)))


def solve_and_refine(work: Calculation, target: Array, matrix: Array, constants: Array) -> None:
    """Solve, then solve again for the residuals and add the correction."""
    _need_system(matrix, constants)
    coefficients, sides = rows(matrix), columns(constants)
    factors = _factorise(work, coefficients)
    if not coefficients:
        return
    solutions = [factors.solve(work.read_all(side)) for side in sides]
    work.raise_held_error()
    residuals = [
        [
            work.rounded(work.less_dot(work.read(side[i]), work.read_all(row), x))
            for side, x in zip(sides, solutions, strict=True)
        ]
        for i, row in enumerate(coefficients)
    ]
    work.raise_held_error()
    corrections = [factors.solve([row[k] for row in residuals]) for k in range(len(sides))]
    conform(work, target, grid(constants))
    add = work.operator("+")
    pairs = list(zip(corrections, solutions, strict=True))
    work.fill(target, (add(change[i], x[i]) for i in range(len(coefficients)) for change, x in pairs))


def _need_system(matrix: Array, constants: Array) -> None:
    if square_order(matrix) != grid(constants)[0]:
        raise misfit(matrix, constants)


def _factorise(work: Calculation, coefficients: list[list[Cell]]) -> Factors:
    factors = Factors(work, [work.read_all(row) for row in coefficients])
    work.computer.part(Findings).record("DETL", factors.determinant)
    return factors
