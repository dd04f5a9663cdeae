"""Sums, norms and extremes."""

from collections.abc import Callable, Iterable
from decimal import Decimal

from hpbasic.matrices.calculation import Calculation, Cell
from hpbasic.matrices.findings import Findings
from hpbasic.matrices.shapes import columns, conform, elements, grid, is_vector, rows
from hpbasic.numbers import hp85_registers as registers
from hpbasic.numbers.hp85 import REALS
from hpbasic.numbers.ranges import ZERO
from hpbasic.runtime.arrays import Array


def total(work: Calculation, cells: list[Cell]) -> Decimal:
    return work.rounded(work.total(work.read_all(cells)))


def absolute_total(work: Calculation, cells: list[Cell]) -> Decimal:
    return work.rounded(work.total(x.copy_abs() for x in work.read_all(cells)))


def row_sums(work: Calculation, target: Array, source: Array) -> None:
    lines = rows(source)
    conform(work, target, (len(lines), 1))
    work.fill(target, (total(work, line) for line in lines))


def column_sums(work: Calculation, target: Array, source: Array) -> None:
    lines = columns(source)
    conform(work, target, (len(lines),) if is_vector(target) else (1, len(lines)))
    work.fill(target, (total(work, line) for line in lines))


def euclidean_norm(work: Calculation, array: Array) -> Decimal:
    values = work.read_all(elements(array))
    squares = registers.unpack(work.dot(values, values))
    return work.rounded(registers.pack(registers.square_root(squares)))


def row_norm(work: Calculation, array: Array) -> Decimal:
    norm, row = _largest_line(work, array, rows(array))
    work.computer.part(Findings).record("RNORMROW", row)
    return norm


def column_norm(work: Calculation, array: Array) -> Decimal:
    norm, column = _largest_line(work, array, columns(array))
    work.computer.part(Findings).record("CNORMCOL", None if is_vector(array) else column)
    return norm


def largest(work: Calculation, array: Array) -> Decimal:
    return _extreme(work, array, "AMAX", work.read, 1, REALS.largest.copy_negate())


def smallest(work: Calculation, array: Array) -> Decimal:
    return _extreme(work, array, "AMIN", work.read, -1, REALS.largest)


def largest_magnitude(work: Calculation, array: Array) -> Decimal:
    return _extreme(work, array, "MAXAB", lambda cell: work.read(cell).copy_abs(), 1, ZERO)


def _largest_line(work: Calculation, array: Array, lines: list[list[Cell]]) -> tuple[Decimal, int]:
    if not array.size:
        return ZERO, 0
    norm, index = _first_best(work, ZERO, enumerate(absolute_total(work, line) for line in lines), 1)
    return norm, array.low + index


def _extreme(
    work: Calculation, array: Array, name: str, read: Callable[[Cell], Decimal], sign: int, if_empty: Decimal
) -> Decimal:
    best, row, column = if_empty, 0, 0
    if array.size:
        values = map(read, elements(array))
        best, offset = _first_best(work, next(values), enumerate(values, 1), sign)
        row, column = (array.low + index for index in divmod(offset, grid(array)[1]))
    findings = work.computer.part(Findings)
    findings.record(f"{name}ROW", row)
    findings.record(f"{name}COL", None if is_vector(array) else column)
    return best


def _first_best(
    work: Calculation, best: Decimal, rivals: Iterable[tuple[int, Decimal]], sign: int
) -> tuple[Decimal, int]:
    subtract, place = work.operator("-"), 0
    for index, value in rivals:
        # The firmware compares by subtracting, which can overflow or underflow.
        if subtract(value, best).compare(ZERO) == sign:
            best, place = value, index
    return best, place
