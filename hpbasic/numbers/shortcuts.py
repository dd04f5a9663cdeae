"""Binary floating point as a quick way to a function's twelve digits.

The float result is used only when it is so far from a rounding tie that neither its own error nor the
machine's could change a digit. Otherwise the machine's method decides, and it alone raises errors.
"""

import math
from bisect import bisect
from collections.abc import Callable
from decimal import Decimal
from math import floor
from typing import NamedTuple

from hpbasic.numbers.model import AngleUnit, Angular, Binary, Functions, Unary
from hpbasic.numbers.ranges import DIGITS, EXACT

Direction = Callable[[Decimal, Decimal, AngleUnit], Decimal]


class Accuracy(NamedTuple):
    """Bounds on the relative error of a machine's methods, before they round."""

    logarithms: float  # LOG, LGT and EXP
    circular: float
    inverse: float
    turn: Decimal  # 2*pi as the machine has it; right to 15 digits at least


_CONVERSION = 1.2e-16  # relative error of a float made from a Decimal
_FLOAT_ERROR = 1e-15  # of a libm within two units of its last place, and of scaling the result
_ANGLE_ERROR = 6e-16  # from converting an angle, and from the machine's pi
_SMALLEST, _LARGEST = 1e-300, 1e300  # floats between these have all their bits

_EXPONENTS = range(-290, 290)
_POWERS = [float(f"1e{exponent}") for exponent in (*_EXPONENTS, _EXPONENTS.stop)]
_DECADE_STARTS = [*(-power for power in reversed(_POWERS)), *_POWERS]
_OUTSIDE = (0.0, Decimal(0))
# For each decade, the factor that makes twelve digits whole and positive, and the value of the last of them.
_POSITIVE = [(float(f"1e{DIGITS - 1 - e}"), Decimal(f"1E{e + 1 - DIGITS}")) for e in _EXPONENTS]
_NEGATIVE = [(-scale, last_place.copy_negate()) for scale, last_place in reversed(_POSITIVE)]
_DECADES = [_OUTSIDE, *_NEGATIVE, _OUTSIDE, *_POSITIVE, _OUTSIDE]

_RAD = AngleUnit.RAD
_DEG = AngleUnit.DEG
_DEGREE, _GRAD = math.pi / 180, math.pi / 200
_DEGREES_IN_TURN, _GRADS_IN_TURN = Decimal(360), Decimal(400)


def with_shortcuts(slow: Functions, accuracy: Accuracy) -> Functions:
    """The same functions, mostly much faster."""
    logarithms = accuracy.logarithms + _FLOAT_ERROR
    circular = accuracy.circular + _FLOAT_ERROR
    inverse = accuracy.inverse + _FLOAT_ERROR
    return Functions(
        sqrt=slow.sqrt,
        exp=_exp(slow.exp, logarithms),
        log=_logarithm(math.log, slow.log, logarithms),
        log10=_logarithm(math.log10, slow.log10, logarithms),
        power=_power(slow.power, logarithms),
        sin=_circular(math.sin, slow.sin, circular, accuracy.turn),
        cos=_circular(math.cos, slow.cos, circular, accuracy.turn),
        tan=_circular(math.tan, slow.tan, circular, accuracy.turn),
        asin=_arcsine(math.asin, slow.asin, inverse),
        acos=_arcsine(math.acos, slow.acos, inverse),
        atan=_arctangent(slow.atan, inverse),
    )


def _certain(value: float, error: float) -> Decimal | None:
    """The twelve digits shared by everything within a relative error of the value, or else None or zero."""
    scale, last_place = _DECADES[bisect(_DECADE_STARTS, value)]
    scaled = value * scale + 0.5
    digits = floor(scaled)
    rest, margin = scaled - digits, scaled * error
    # A larger error could reach the first tie below a power of ten, where ties are ten times closer.
    if rest > margin and rest + margin < 1.0 and error < 4e-13:
        return last_place * digits
    return None


def _exp(slow: Unary, error: float) -> Unary:
    def exp(x: Decimal) -> Decimal:
        near = float(x)
        # The HP-85's log(10) is about as far off as a conversion is, and both errors grow with x.
        return (near < 700.0 and _certain(math.exp(near), error + abs(near) * 3e-16)) or slow(x)

    return exp


def _logarithm(quick: Callable[[float], float], slow: Unary, error: float) -> Unary:
    def logarithm(x: Decimal) -> Decimal:
        near = float(x)
        if _SMALLEST < near < _LARGEST and (value := quick(near)):
            return _certain(value, error + _CONVERSION / abs(value)) or slow(x)
        return slow(x)

    return logarithm


def _power(slow: Binary, error: float) -> Binary:
    def power(x: Decimal, y: Decimal) -> Decimal:
        base, exponent = float(x), float(y)
        if _SMALLEST < abs(base) < _LARGEST and exponent and (base > 0.0 or exponent.is_integer()):
            growth = abs(exponent * math.log(abs(base)))
            if growth < 700.0:
                bound = error * (1.0 + growth) + abs(exponent) * _CONVERSION
                return _certain(math.pow(base, exponent), bound) or slow(x, y)
        return slow(x, y)

    return power


def _circular(quick: Callable[[float], float], slow: Angular, error: float, turn: Decimal) -> Angular:
    has_poles = quick is math.tan

    def circular(x: Decimal, unit: AngleUnit) -> Decimal:
        angle = float(x) if unit is _RAD else float(x) * (_DEGREE if unit is _DEG else _GRAD)
        size = abs(angle)
        if size > 16.0:
            if size > 1e15:
                return slow(x, unit)
            angle = _within_turn(x, unit, turn)
            size = abs(angle)
        if value := quick(angle):
            sensitivity = size / abs(value) * (1.0 + value * value) if has_poles else size / abs(value)
            return _certain(value, error + sensitivity * _ANGLE_ERROR) or slow(x, unit)
        return slow(x, unit)

    return circular


def _within_turn(x: Decimal, unit: AngleUnit, turn: Decimal) -> float:
    """The radians left when whole turns are taken away exactly."""
    if unit is _RAD:
        return float(EXACT.remainder(x, turn))
    if unit is _DEG:
        return float(EXACT.remainder(x, _DEGREES_IN_TURN)) * _DEGREE
    return float(EXACT.remainder(x, _GRADS_IN_TURN)) * _GRAD


def _arcsine(quick: Callable[[float], float], slow: Angular, error: float) -> Angular:
    def arcsine(x: Decimal, unit: AngleUnit) -> Decimal:
        near = float(x)
        if -1.0 < near < 1.0 and (angle := quick(near)):
            sensitivity = abs(near / angle) / math.sqrt(1.0 - near * near)
            if unit is not _RAD:
                angle /= _DEGREE if unit is _DEG else _GRAD
            return _certain(angle, error + sensitivity * _CONVERSION) or slow(x, unit)
        return slow(x, unit)

    return arcsine


def _arctangent(slow: Angular, error: float) -> Angular:
    def arctangent(x: Decimal, unit: AngleUnit) -> Decimal:
        angle = math.atan(float(x))
        if unit is not _RAD:
            angle /= _DEGREE if unit is _DEG else _GRAD
        return _certain(angle, error) or slow(x, unit)

    return arctangent


def with_direction_shortcut(slow: Direction, accuracy: Accuracy) -> Direction:
    """For ATN2, which starts with a division."""
    error = accuracy.inverse + 3 * _FLOAT_ERROR

    def direction(y: Decimal, x: Decimal, unit: AngleUnit) -> Decimal:
        up, across = float(y), float(x)
        if not (_SMALLEST < abs(up) < _LARGEST and _SMALLEST < abs(across) < _LARGEST):
            return slow(y, x, unit)
        angle = math.atan2(up, across)
        if unit is not _RAD:
            angle /= _DEGREE if unit is _DEG else _GRAD
        return _certain(angle, error) or slow(y, x, unit)

    return direction
