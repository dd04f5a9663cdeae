"""The elementary functions to 40 digits, enough to round twelve correctly. A pole gives infinity."""

from decimal import Decimal, localcontext
from functools import cache

from hpbasic.numbers.model import AngleUnit
from hpbasic.numbers.ranges import EXACT, ONE, unbounded

_WORKING = unbounded(40)
_RIGHT_ANGLES = {AngleUnit.DEG: Decimal(90), AngleUnit.GRAD: Decimal(100)}
_SERIES_LIMIT = Decimal("0.1")

TURN = Decimal("6.283185307179586476925286766559005768394")

exp = _WORKING.exp
log = _WORKING.ln
log10 = _WORKING.log10
power = _WORKING.power


def sin(x: Decimal, unit: AngleUnit) -> Decimal:
    return _sine(x, unit, 0)


def cos(x: Decimal, unit: AngleUnit) -> Decimal:
    return _sine(x, unit, 1)


def tan(x: Decimal, unit: AngleUnit) -> Decimal:
    return _WORKING.divide(sin(x, unit), cos(x, unit))


def atan(x: Decimal, unit: AngleUnit) -> Decimal:
    with localcontext(_WORKING):
        return _in_unit(_arctangent(x), unit)


def asin(x: Decimal, unit: AngleUnit) -> Decimal:
    with localcontext(_WORKING):
        return _in_unit(2 * _arctangent(x / (1 + (1 - x * x).sqrt())), unit)


def acos(x: Decimal, unit: AngleUnit) -> Decimal:
    with localcontext(_WORKING):
        return _in_unit(2 * _arctangent(((1 - x) / (1 + x)).sqrt()) if x != -1 else TURN / 2, unit)


def _sine(x: Decimal, unit: AngleUnit, quarter_turns_on: int) -> Decimal:
    right_angle = _RIGHT_ANGLES.get(unit) or _half_pi()
    quarters = EXACT.divide(x, right_angle).to_integral_value(context=EXACT)
    rest = EXACT.subtract(x, EXACT.multiply(quarters, right_angle))
    quadrant = (int(quarters) + quarter_turns_on) % 4
    with localcontext(_WORKING):
        angle = +rest if unit is AngleUnit.RAD else rest / right_angle * TURN / 4
        term, order = (ONE, 0) if quadrant % 2 else (angle, 1)
        total = term
        while total + (term := -term * angle * angle / ((order + 1) * (order + 2))) != total:
            total += term
            order += 2
        return -total if quadrant >= 2 else total


def _arctangent(x: Decimal) -> Decimal:
    if abs(x) > _SERIES_LIMIT:
        return 2 * _arctangent(x / (1 + (1 + x * x).sqrt()))
    total, odd_power, order = x, x, 3
    while total + (odd_power := -odd_power * x * x) != total:
        total += odd_power / order
        order += 2
    return total


def _in_unit(radians: Decimal, unit: AngleUnit) -> Decimal:
    return radians if unit is AngleUnit.RAD else radians * 4 / TURN * _RIGHT_ANGLES[unit]


@cache
def _half_pi() -> Decimal:
    """By the Gauss-Legendre iteration, with enough digits to reduce the largest angle."""
    with localcontext(unbounded(600)):
        a, b, t = ONE, 1 / Decimal(2).sqrt(), ONE / 4
        for step in range(10):
            a, b, t = (a + b) / 2, (a * b).sqrt(), t - 2**step * ((a - b) / 2) ** 2
        return (a + b) ** 2 / (8 * t)
