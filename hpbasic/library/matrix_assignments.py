"""REDIM, and the forms of MAT assignment."""

from collections.abc import Callable
from functools import partial

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.library import maths
from hpbasic.library.declare import statement
from hpbasic.matrices import elementwise, equations, measures, products, sections
from hpbasic.matrices.calculation import Calculation, calculating
from hpbasic.matrices.redimension import redimension
from hpbasic.numbers.hp9845 import NUMBERS
from hpbasic.numbers.model import Angular, Unary
from hpbasic.numbers.ranges import ONE, ZERO
from hpbasic.runtime.arrays import Array, Section, Span

Operation = Callable[..., None]


def _form(syntax: str, help: str, operation: Operation, on: Dialect | None = None) -> None:
    statement(syntax, help, on=on, rom="" if on == HP9845 else "Matrix")(calculating(operation))


def _redimension_each(work: Calculation, *targets: Section) -> None:
    for array, spans in targets:
        redimension(work, array, spans)


def _after_redimension(operation: Operation) -> Operation:
    def assign(work: Calculation, target: Array, spans: tuple[Span, ...] = ()) -> None:
        if spans:
            redimension(work, target, spans)
        operation(work, target)

    return assign


def _negate(work: Calculation, target: Array, source: Array) -> None:
    elementwise.scalar_and_array(work, target, ZERO, source, sign="-")


def _map(function: Unary, work: Calculation, target: Array, source: Array) -> None:
    elementwise.transform(work, target, source, partial(work.apply, function))


def _map_angular(function: Angular, work: Calculation, target: Array, source: Array) -> None:
    _map(lambda x: function(x, work.computer.angle_unit), work, target, source)


_form("REDIM a@(spans)...", "Give arrays new bounds, within their declared size.", _redimension_each)

_form("MAT a@=(k)", "Set every element to k.", elementwise.fill_with)
for _word, _help, _fill in (
    ("ZER", "Set every element to 0", partial(elementwise.fill_with, value=ZERO)),
    ("CON", "Set every element to 1", partial(elementwise.fill_with, value=ONE)),
    ("IDN", "Make an identity matrix", elementwise.identity),
):
    _form(f"MAT a@={_word}[(spans)]", f"{_help}, after giving it any new bounds.", _after_redimension(_fill))

_form("MAT a@[(spans)]=b@[(spans)]", "Copy an array, or a row, column or block of it.", sections.copy, HP85)
_form("MAT a@=b@", "Copy an array.", partial(elementwise.transform, change=lambda x: x), HP9845)
_form("MAT a@=-b@", "Change the sign of each element.", _negate, HP85)
_form("MAT a@=(j)*b@+(k)*c@", "Add multiples of two arrays.", elementwise.linear_combination, HP85)

_on: Dialect | None
for _sign in ("+", "-", "*", "/", *elementwise.COMPARISONS):
    _on = HP9845 if _sign in elementwise.COMPARISONS else None
    _form(
        f"MAT a@=b@ {'.' if _sign == '*' else _sign} c@",
        f"Work out b{_sign}c for each pair of elements.",
        partial(elementwise.arrays, sign=_sign),
        _on,
    )
    _form(
        f"MAT a@=(k) {_sign} b@",
        f"Work out k{_sign}b for each element.",
        partial(elementwise.scalar_and_array, sign=_sign),
        _on,
    )
    _form(
        f"MAT a@=b@ {_sign} (k)",
        f"Work out b{_sign}k for each element.",
        partial(elementwise.array_and_scalar, sign=_sign),
        HP9845,
    )

_functions = NUMBERS.functions
for _word, _mapping in {
    "ABS": partial(_map, maths.absolute),
    "SGN": partial(_map, maths.sign),
    "INT": partial(_map, maths.floor),
    "FRACT": partial(_map, maths.fraction_above_floor),
    "SQR": partial(_map, _functions.sqrt),
    "EXP": partial(_map, _functions.exp),
    "LOG": partial(_map, _functions.log),
    "LGT": partial(_map, _functions.log10),
    "SIN": partial(_map_angular, _functions.sin),
    "COS": partial(_map_angular, _functions.cos),
    "TAN": partial(_map_angular, _functions.tan),
    "ASN": partial(_map_angular, _functions.asin),
    "ACS": partial(_map_angular, _functions.acos),
    "ATN": partial(_map_angular, _functions.atan),
}.items():
    _form(f"MAT a@={_word}(b@)", f"Take {_word} of each element.", _mapping, HP9845)

_form("MAT a@=b@*c@", "Multiply matrices.", products.multiply)
_form("MAT a@=TRN(b@)", "Transpose a matrix.", products.transpose)
_form("MAT a@=TRN(b@)*c@", "Multiply the transpose of b by c.", partial(products.multiply, turn_a=True), HP85)
_form("MAT a@=b@*TRN(c@)", "Multiply b by the transpose of c.", partial(products.multiply, turn_b=True), HP85)
_form("MAT a@=CROSS(b@,c@)", "Take the cross product of two vectors.", products.cross_product, HP85)

_form("MAT a@=RSUM(b@)", "Sum each row.", measures.row_sums)
_form("MAT a@=CSUM(b@)", "Sum each column.", measures.column_sums)

_form("MAT a@=INV(b@)", "Invert a matrix, and keep its determinant.", equations.invert)
_form("MAT a@=INV(b@)*c@", "Solve b*a=c.", equations.solve, HP85)
_form("MAT a@=SYS(b@,c@)", "Solve b*a=c, and refine the solution once.", equations.solve_and_refine, HP85)
