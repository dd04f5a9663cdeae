"""The circular functions and their inverses by the HP-85's method, to its 16 working digits.

An angle is a sum of the tabled angles atan(10**-k), for k from 1 to 7, and each of those turns a vector
with one shift and add. Every forward function comes from the tangent or cotangent found so, and every
inverse from the arctangent. A pole gives infinity.
"""

from decimal import Decimal

from hpbasic.numbers.hp85_registers import (
    CARRY,
    UNIT,
    WORKING_ONE,
    Working,
    add,
    divide,
    multiply,
    normal,
    pack,
    shifted,
    square_root,
    unpack,
)
from hpbasic.numbers.model import AngleUnit

# Pi is cut after 15 digits of pi/4, which is why the sine of a large angle is not the true one.
_QUARTER_PI = 7853981633974480
_HALF_PI = _QUARTER_PI // 10 * 2
_FORTY_FIVE = 45 * 10**14
# atan(10**-k) * 10**(16 + k), from k = 1.
_ANGLES = (
    9966865249116203,
    9999666686665238,
    9999996666668667,
    9999999966666667,
    9999999999666667,
    9999999999996667,
    9999999999999967,
)
_LEVELS = len(_ANGLES)
_POLE = Decimal("Infinity")

TURN = pack((4 * _HALF_PI, 0))


def sin(x: Decimal, unit: AngleUnit) -> Decimal:
    return pack(*_sine(x, unit, cosine=False))


def cos(x: Decimal, unit: AngleUnit) -> Decimal:
    return pack(*_sine(x, unit, cosine=True))


def csc(x: Decimal, unit: AngleUnit) -> Decimal:
    return _reciprocal(*_sine(x, unit, cosine=False))


def sec(x: Decimal, unit: AngleUnit) -> Decimal:
    return _reciprocal(*_sine(x, unit, cosine=True))


def tan(x: Decimal, unit: AngleUnit) -> Decimal:
    return _tangent(x, unit, cotangent=False)


def cot(x: Decimal, unit: AngleUnit) -> Decimal:
    return _tangent(x, unit, cotangent=True)


def atan(x: Decimal, unit: AngleUnit) -> Decimal:
    return pack(_in_unit(_arctangent(unpack(x), complement=False), unit), x < 0)


def asin(x: Decimal, unit: AngleUnit) -> Decimal:
    return pack(_in_unit(_arcsine(unpack(x), complement=False), unit), x < 0)


def acos(x: Decimal, unit: AngleUnit) -> Decimal:
    angle = _arcsine(unpack(x), complement=x >= 0)
    return pack(_in_unit(_plus_right_angle(angle) if x < 0 else angle, unit))


def atan2(y: Decimal, x: Decimal, unit: AngleUnit) -> Decimal:
    """The direction of a point other than the origin."""
    angle = _arctangent(divide(unpack(y), unpack(x)), complement=x < 0) if x else (_HALF_PI, 0)
    return pack(_in_unit(_plus_right_angle(angle) if x < 0 else angle, unit), y < 0)


def radians(degrees: Decimal) -> Decimal:
    return pack(_to_radians(unpack(degrees)), degrees < 0)


def degrees(radians: Decimal) -> Decimal:
    return pack(_in_unit(unpack(radians), AngleUnit.DEG), radians < 0)


def _reciprocal(size: Working, negative: bool) -> Decimal:
    return pack(divide(WORKING_ONE, size), negative) if size[0] else _POLE


def _sine(x: Decimal, unit: AngleUnit, cosine: bool) -> tuple[Working, bool]:
    """The magnitude of the sine or cosine, and whether it is negative."""
    angle, quadrant, swapped = _first_octant(unpack(x), unit)
    negative = quadrant in (1, 2) if cosine else (quadrant >= 2) != (x < 0)
    cosine ^= swapped
    if _is_tiny(angle):
        return WORKING_ONE if cosine else _tiny_tangent(angle), negative
    if not angle[0]:
        return WORKING_ONE if cosine else angle, negative
    ratio = _slope(angle, inverted=not cosine)
    return divide(WORKING_ONE, square_root(add(multiply(ratio, ratio), WORKING_ONE))), negative


def _tangent(x: Decimal, unit: AngleUnit, cotangent: bool) -> Decimal:
    angle, quadrant, swapped = _first_octant(unpack(x), unit)
    negative = (quadrant % 2 == 1) != (x < 0)
    cotangent ^= swapped
    if angle[0] and not _is_tiny(angle):
        return pack(_slope(angle, inverted=cotangent), negative)
    return (_reciprocal if cotangent else pack)(_tiny_tangent(angle), negative)


def _is_tiny(angle: Working) -> bool:
    return angle[1] < -1 - _LEVELS


def _tiny_tangent(angle: Working) -> Working:
    return angle[0] // 10 * 10, angle[1]


def _first_octant(angle: Working, unit: AngleUnit) -> tuple[Working, int, bool]:
    """The radians to the nearest axis, the quadrant, and whether that axis is the vertical one."""
    digits, exponent = angle
    if unit is AngleUnit.GRAD:
        digits -= digits // 10
    in_radians = unit is AngleUnit.RAD
    if exponent < (-1 if in_radians else 1):
        return normal(digits, exponent) if in_radians else _to_radians(normal(digits, exponent)), 0, False
    # From here the point is fixed: after one digit of radians, or after three of degrees.
    point, right_angle = (0, _HALF_PI) if in_radians else (2, 2 * _FORTY_FIVE // 10)
    digits = digits // 10 if exponent < point else digits * 10 ** (exponent - point)
    quadrant, digits = divmod(digits % (4 * right_angle), right_angle)
    swapped = quadrant % 2 == 1
    if 2 * digits >= right_angle:
        digits = right_angle - digits
        swapped = not swapped
    angle = normal(digits, point)
    return angle if in_radians else _to_radians(angle), quadrant, swapped


def _to_radians(degrees: Working) -> Working:
    return multiply(divide(degrees, (_FORTY_FIVE, 1)), (_QUARTER_PI, -1))


def _slope(angle: Working, inverted: bool) -> Working:
    """The tangent, or its reciprocal, of an angle from 1E-8 to pi/4."""
    digits, exponent = angle
    first_level = max(1, -1 - exponent)
    rest = digits * 10 if exponent == -1 else digits // 10 * 10
    counts: list[int] = []
    for tabled in _ANGLES[first_level - 1 :]:
        count, rest = divmod(rest * 10 if counts else rest, tabled)
        counts.append(count)
    level = _LEVELS
    x, y = UNIT, rest // 10  # y is held times 10**level
    while True:
        scale = 100**level
        for _ in range(counts.pop()):
            x, y = x - y // scale, y + x
        if not any(counts):
            break
        level -= 1
        y //= 10
    return divide((x, 0), normal(y, -level)) if inverted else divide((y, -level), normal(x, 0))


def _arcsine(sine: Working, complement: bool) -> Working:
    """The angle with this sine, or with this cosine if `complement` is set."""
    digits, exponent = sine
    if sine == WORKING_ONE:
        return _arctangent((0, 0), not complement)
    fraction = shifted(digits, -1 - exponent) if digits else 0
    if fraction:
        cosine_squared = multiply(normal(CARRY - fraction, -1), (UNIT + fraction // 10, 0))
        return _arctangent(divide(sine, square_root(cosine_squared)), complement)
    return _arctangent(sine, complement)


def _arctangent(slope: Working, complement: bool) -> Working:
    """The angle with this tangent, or with this cotangent if `complement` is set. It may not be normal."""
    if slope == WORKING_ONE:
        angle = (_QUARTER_PI, -1)
    else:
        if slope[0] and slope[1] >= 0:
            slope = divide(WORKING_ONE, slope)
            complement = not complement
        angle = _turn_to_axis(slope) if -_LEVELS <= slope[1] < 0 else slope
    return normal(_HALF_PI - shifted(angle[0], -angle[1]), 0) if complement else angle


def _turn_to_axis(slope: Working) -> Working:
    """The arctangent of a slope from 1E-7 to 1."""
    x, y = UNIT // 10, slope[0] // 10  # y is held times 10**level
    counts = []
    for level in range(-slope[1], _LEVELS + 1):
        scale = 100**level
        count = 0
        while y >= x:
            x, y = x + y // scale, y - x
            count += 1
        counts.append(count)
        y *= 10
    total, exponent = y * UNIT // x, -1 - _LEVELS
    for tabled in reversed(_ANGLES):
        total = (total + counts.pop() * tabled) // 10
        exponent += 1
        if not any(counts):
            break
    return total, exponent


def _plus_right_angle(angle: Working) -> Working:
    return _HALF_PI + shifted(angle[0], -angle[1]), 0


def _in_unit(radians: Working, unit: AngleUnit) -> Working:
    if unit is AngleUnit.RAD:
        return radians
    grads, exponent = divide(radians, (_HALF_PI, -2))
    return grads if unit is AngleUnit.GRAD else grads - grads // 10, exponent
