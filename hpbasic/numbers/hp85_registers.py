"""The HP-85's working arithmetic, inside its elementary functions: 16 digits, cut and never rounded.

A working number is a pair of integers (digits, exponent) that stands for digits * 10**(exponent - 15).
It has no sign. It is normal when the first of its 16 digits is not zero.
"""

from decimal import Decimal
from math import isqrt

from hpbasic.numbers.ranges import EXACT

Working = tuple[int, int]

UNIT = 10**15  # the digits of 1.000...
CARRY = 10**16
WORKING_ONE = (UNIT, 0)


def unpack(value: Decimal) -> Working:
    """The magnitude of a machine number."""
    if not value:
        return 0, 0
    exponent = value.adjusted()
    return abs(int(value.scaleb(15 - exponent, EXACT))), exponent


def pack(number: Working, negative: bool = False) -> Decimal:
    digits, exponent = number
    return Decimal(-digits if negative else digits).scaleb(exponent - 15, EXACT)


def normal(digits: int, exponent: int) -> Working:
    if digits >= CARRY:
        return digits // 10, exponent + 1
    if not digits:
        return 0, 0
    while digits < UNIT:
        digits *= 10
        exponent -= 1
    return digits, exponent


def shifted(digits: int, places: int) -> int:
    """Digits moved to the right; those that fall off are lost."""
    scale: int = 10**places
    return digits // scale


def add(a: Working, b: Working, sign: int = 1) -> Working:
    """a + b, or with a sign of -1 the distance between them."""
    if not a[0] or not b[0]:
        return a if a[0] else b
    if (a[1], a[0]) < (b[1], b[0]):
        a, b = b, a
    gap = a[1] - b[1]
    # A subtrahend is complemented before it is shifted, so a difference is cut towards zero as a sum is.
    return normal(a[0] + (shifted(sign * b[0], gap) if gap < 16 else 0), a[1])


def multiply(a: Working, b: Working) -> Working:
    return normal(a[0] * b[0] // UNIT, a[1] + b[1])


def divide(a: Working, b: Working) -> Working:
    """Sixteen steps of long division: a dividend that is not normal loses digits."""
    if a[0] < b[0]:
        return normal(a[0] * CARRY // b[0], a[1] - b[1] - 1)
    return normal(a[0] * UNIT // b[0], a[1] - b[1])


def square_root(number: Working) -> Working:
    """Fifteen digits, found by subtraction from half the radicand, which has lost its last digits."""
    digits, exponent = number
    half = digits // 10 * 5
    if exponent % 2 == 0:
        half //= 10
    root = isqrt(2 * half * 10**12)
    rest = half * 10**14 - 50 * root * root
    # The last digit's subtrahends have no place left for their half unit.
    root *= 10
    while rest >= root > 0:
        rest -= root
        root += 1
    return normal(root * 10, exponent // 2)
