"""Functions of whole arrays."""

from collections.abc import Callable
from decimal import Decimal

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.faults import INVALID_PARAMETER, FaultError
from hpbasic.library.declare import function
from hpbasic.library.traps import Traps
from hpbasic.matrices import equations, faults, measures, products
from hpbasic.matrices.calculation import Calculation, calculating
from hpbasic.matrices.findings import Findings
from hpbasic.matrices.shapes import described, elements, is_vector
from hpbasic.numbers.hp85 import NUMBERS
from hpbasic.numbers.ranges import ZERO
from hpbasic.runtime.arrays import Array, Bounds


def _measure(syntax: str, help: str, operation: Callable[..., Decimal], on: Dialect | None = HP85) -> None:
    rom = "" if on == HP9845 else "Matrix"
    function(syntax, help, on=on, rom=rom, changes_state=True)(calculating(operation))


def _finding(name: str, help: str) -> None:
    _measure(name, help, lambda work: work.computer.part(Findings).recall(name))


def _sum(work: Calculation, array: Array) -> Decimal:
    return measures.total(work, elements(array))


def _absolute_sum(work: Calculation, array: Array) -> Decimal:
    return measures.absolute_total(work, elements(array))


def _last_determinant(work: Calculation) -> Decimal:
    return work.computer.part(Findings).get("DETL") or ZERO


def _bounds(array: Array, dimension: Decimal) -> Bounds:
    if not 1 <= NUMBERS.whole(dimension) <= len(array.bounds):
        raise FaultError(INVALID_PARAMETER, f"{described(array)} has no dimension {dimension}")
    return array.bounds[NUMBERS.whole(dimension) - 1]


@function("LBND(a@,n)", "The lowest subscript of dimension n.", on=HP85, rom="Matrix")
def lower_bound(array: Array, dimension: Decimal) -> Decimal:
    return Decimal(_bounds(array, dimension)[0])


@function("UBND(a@,n)", "The highest subscript of dimension n.", on=HP85, rom="Matrix")
def upper_bound(array: Array, dimension: Decimal) -> Decimal:
    return Decimal(_bounds(array, dimension)[1])


@function("ERROM", "176 after one of the Matrix ROM's own errors, otherwise 0.", on=HP85, rom="Matrix")
def error_rom(traps: Traps) -> Decimal:
    return Decimal(faults.ROM_NUMBER if traps.last_fault in faults.OF_THE_ROM else 0)


@function("ROW(a@)", "The number of rows: the size of the last dimension but one.", on=HP9845)
def row_count(array: Array) -> Decimal:
    return Decimal(array.shape[-2:][0])


@function("COL(a@)", "The number of columns: the size of the last dimension, or 1 for a vector.", on=HP9845)
def column_count(array: Array) -> Decimal:
    return Decimal(1 if is_vector(array) else array.shape[-1])


_measure("SUM(a@)", "The sum of the elements.", _sum, None)
_measure("DOT(a@,b@)", "The inner product of two vectors.", products.dot_product, None)
_measure("DET(a@)", "The determinant.", equations.determinant, None)
_measure("DET", "The determinant of the last matrix inverted.", _last_determinant, HP9845)
_finding("DETL", "The determinant of the last matrix given to INV or SYS.")

_measure("ABSUM(a@)", "The sum of the elements' magnitudes.", _absolute_sum)
_measure("FNORM(a@)", "The square root of the sum of the elements' squares.", measures.euclidean_norm)
_measure("RNORM(a@)", "The largest sum of magnitudes along a row.", measures.row_norm)
_finding("RNORMROW", "The row that the last RNORM found.")
_measure("CNORM(a@)", "The largest sum of magnitudes down a column.", measures.column_norm)
_finding("CNORMCOL", "The column that the last CNORM found.")

for _name, _help, _search in (
    ("AMAX", "The largest element.", measures.largest),
    ("AMIN", "The smallest element.", measures.smallest),
    ("MAXAB", "The largest magnitude of an element.", measures.largest_magnitude),
):
    _measure(f"{_name}(a@)", _help, _search)
    _finding(f"{_name}ROW", f"The row of the element that the last {_name} found.")
    _finding(f"{_name}COL", f"The column of the element that the last {_name} found.")
