"""The domains and errors of the elementary functions.

Each wrapper takes a machine's method, which gives an unrounded value for an argument within the domain,
and makes of it the function that a program sees.
"""

from decimal import Decimal

from hpbasic.faults import BAD_ARGUMENT, Fault, FaultError
from hpbasic.numbers.model import AngleUnit, Angular, Binary, Functions, Unary
from hpbasic.numbers.ranges import EXACT, ONE, ROUNDED, ZERO, Range

COTANGENT_POLE = Fault("the cotangent or cosecant of this angle is infinite", 3, "COT/CSC=INF")
TANGENT_POLE = Fault("the tangent or secant of this angle is infinite", 4, "TAN/SEC=INF", 24)
ZERO_TO_NEGATIVE = Fault("zero is raised to a negative power", 5, "0^NEG", 26)
ZERO_TO_ZERO = Fault("zero is raised to the power zero", 6, "0^0")
NEGATIVE_TO_FRACTION = Fault("a negative number is raised to a fractional power", 9, "NEG^NON-INT", 27)
ROOT_OF_NEGATIVE = Fault("the square root of a negative number", 10, "SQR(-)", 30)
BEYOND_ONE = BAD_ARGUMENT._replace(cause="the argument of ASN or ACS is not between -1 and 1", hp9845=25)
LOG_OF_ZERO = Fault("the logarithm of zero", 12, "LOG(0)", 29)
LOG_OF_NEGATIVE = Fault("the logarithm of a negative number", 13, "LOG(-)", 28)


def checked(method: Functions, reals: Range) -> Functions:
    return Functions(
        sqrt=method.sqrt,
        exp=lambda x: reals.fit(method.exp(x)),
        log=_logarithm(method.log, reals),
        log10=_logarithm(method.log10, reals),
        power=_power(method.power, reals),
        sin=circular(method.sin, reals),
        cos=circular(method.cos, reals),
        tan=circular(method.tan, reals),
        asin=_within_one(method.asin, reals),
        acos=_within_one(method.acos, reals),
        atan=circular(method.atan, reals),
    )


def square_root(x: Decimal) -> Decimal:
    """Correctly rounded. The HP-85's 15 working digits always round to the same twelve."""
    if x < ZERO:
        raise FaultError(ROOT_OF_NEGATIVE)
    return x.sqrt(ROUNDED)


def circular(method: Angular, reals: Range, pole: Fault = TANGENT_POLE) -> Angular:
    def function(x: Decimal, unit: AngleUnit) -> Decimal:
        value = method(x, unit)
        return reals.too_large(pole) if value.is_infinite() else reals.fit(value)

    return function


def _within_one(method: Angular, reals: Range) -> Angular:
    def function(x: Decimal, unit: AngleUnit) -> Decimal:
        if x.copy_abs() > ONE:
            raise FaultError(BEYOND_ONE)
        return reals.fit(method(x, unit))

    return function


def _logarithm(method: Unary, reals: Range) -> Unary:
    def function(x: Decimal) -> Decimal:
        if x < ZERO:
            raise FaultError(LOG_OF_NEGATIVE)
        return reals.fit(method(x)) if x else reals.too_large(LOG_OF_ZERO, Decimal(-1))

    return function


def _power(method: Binary, reals: Range) -> Binary:
    def function(x: Decimal, y: Decimal) -> Decimal:
        if not x:
            if y < ZERO:
                return reals.too_large(ZERO_TO_NEGATIVE)
            return ZERO if y else reals.complain(ZERO_TO_ZERO, ONE)
        if x > ZERO:
            return reals.fit(method(x, y))
        if y != y.to_integral_value():
            raise FaultError(NEGATIVE_TO_FRACTION)
        size = method(x.copy_abs(), y)
        return reals.fit(size.copy_negate() if EXACT.remainder(y, 2) else size)

    return function
