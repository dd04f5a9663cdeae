"""Numeric functions that have nothing to do with angles or chance."""

from decimal import ROUND_CEILING, ROUND_DOWN, ROUND_FLOOR, Decimal

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.library.declare import function
from hpbasic.numbers import hp85, hp9845
from hpbasic.numbers.model import Functions
from hpbasic.numbers.ranges import DIGITS, EXACT, ONE, ZERO

_MINUS_ONE = Decimal(-1)
_PI = Decimal("3.14159265359")


def _declare_elementary(dialect: Dialect, functions: Functions) -> None:
    """Each machine has its own digits. Declaring its functions directly saves a call on every use."""
    function("SQR(x)", "The square root.", on=dialect)(functions.sqrt)
    function("EXP(x)", "e to the power x.", on=dialect)(functions.exp)
    function("LOG(x)", "The natural logarithm.", on=dialect)(functions.log)
    function("LGT(x)", "The logarithm to base 10.", on=dialect)(functions.log10)


_declare_elementary(HP85, hp85.NUMBERS.functions)
_declare_elementary(HP9845, hp9845.NUMBERS.functions)


@function("ABS(x)", "The number without its sign.")
def absolute(x: Decimal) -> Decimal:
    return x.copy_abs()


@function("SGN(x)", "-1, 0 or 1, by the sign of x.")
def sign(x: Decimal) -> Decimal:
    return ONE if x > ZERO else _MINUS_ONE if x else ZERO


@function("FLOOR(x)", "The same as INT.", on=HP85)
@function("INT(x)", "The greatest whole number that is not above x.")
def floor(x: Decimal) -> Decimal:
    return x.to_integral_value(ROUND_FLOOR)


@function("CEIL(x)", "The least whole number that is not below x.", on=HP85)
def ceiling(x: Decimal) -> Decimal:
    return x.to_integral_value(ROUND_CEILING) or ZERO


@function("IP(x)", "The part before the decimal point, with the sign of x.", on=HP85)
def integer_part(x: Decimal) -> Decimal:
    return x.to_integral_value(ROUND_DOWN) or ZERO


@function("FP(x)", "The part after the decimal point, with the sign of x.", on=HP85)
def fractional_part(x: Decimal) -> Decimal:
    return x - x.to_integral_value(ROUND_DOWN)


@function("FRACT(x)", "x-INT(x), which is never negative.", on=HP9845)
def fraction_above_floor(x: Decimal) -> Decimal:
    return hp9845.subtract(x, floor(x))


@function("RMD(x,y)", "The remainder of x/y, with the sign of x. It is x when y is 0.", on=HP85)
def remainder(x: Decimal, y: Decimal) -> Decimal:
    return hp85.remainder(x, y)


@function("MAX(x,y)", "The greater of two numbers.", on=HP85)
@function("MAX(x...)", "The greatest of the numbers.", on=HP9845)
def greatest(*numbers: Decimal) -> Decimal:
    return max(numbers)


@function("MIN(x,y)", "The lesser of two numbers.", on=HP85)
@function("MIN(x...)", "The least of the numbers.", on=HP9845)
def least(*numbers: Decimal) -> Decimal:
    return min(numbers)


@function("DROUND(x,digits)", "x rounded to so many significant digits; 0 for fewer than one.", on=HP9845)
def round_to_digits(x: Decimal, digits: Decimal) -> Decimal:
    count = hp9845.NUMBERS.whole(digits)
    return _round_at(x, x.adjusted() + 1 - count) if count > 0 else ZERO


@function("PROUND(x,power)", "x rounded to the nearest multiple of 10^power.", on=HP9845)
def round_to_power(x: Decimal, power: Decimal) -> Decimal:
    return _round_at(x, hp9845.NUMBERS.whole(power))


def _round_at(x: Decimal, place: int) -> Decimal:
    if place <= x.adjusted() - DIGITS:
        return x
    if place > x.adjusted() + 1:
        return ZERO
    return hp9845.RESULTS.fit(EXACT.quantize(x, ONE.scaleb(place, EXACT)))


@function("PI", "3.14159265359.")
def pi() -> Decimal:
    return _PI


@function("EPS", "The smallest positive number, 1E-499.", on=HP85)
def smallest() -> Decimal:
    return hp85.REALS.smallest


@function("INF", "The largest number, 9.99999999999E499.", on=HP85)
def largest() -> Decimal:
    return hp85.REALS.largest
