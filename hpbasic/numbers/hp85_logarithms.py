"""LOG, LGT, EXP and ^ by the HP-85's method, to its 16 working digits.

Both directions split a number into factors 1 + 10**-k for k from 0 to 7, whose logarithms are tabled,
and finish with t / (1 - t/2), which for a small t is both -log(1 - t) and exp(t) - 1.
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
    unpack,
)

_LOG_TEN = (2302585092994046, 0)
# log(1 + 10**-k) * 10**(16 + k), rounded up.
_LOG_FACTORS = (
    6931471805599454,
    9531017980432487,
    9950330853168083,
    9995003330835332,
    9999500033330834,
    9999950000333331,
    9999995000003334,
    9999999500000034,
)
_LEVELS = len(_LOG_FACTORS)
_BEYOND_RANGE = (UNIT, 999)


def log(x: Decimal) -> Decimal:
    return pack(*_log(unpack(x)))


def log10(x: Decimal) -> Decimal:
    size, negative = _log(unpack(x))
    return pack(divide(size, _LOG_TEN), negative)


def exp(x: Decimal) -> Decimal:
    return pack(_exp(unpack(x), x < 0))


def power(x: Decimal, y: Decimal) -> Decimal:
    """The machine takes logarithms even for a small whole power."""
    size, negative = _log(unpack(x))
    return pack(_exp(multiply(size, unpack(y)), negative != (y < 0)))


def _log(x: Working) -> tuple[Working, bool]:
    """The logarithm's magnitude, and whether it is negative."""
    digits, exponent = x
    if exponent == 0:
        if digits == UNIT:
            return (0, 0), False
        return _minus_log_of_one_less(divide(normal(digits - UNIT, 0), x)), False
    below = _minus_log_of_one_less(normal(CARRY - digits, -1))
    decades = multiply(normal(abs(exponent + 1), 15), _LOG_TEN)
    return add(decades, below, 1 if exponent < 0 else -1), exponent < 0


def _minus_log_of_one_less(t: Working) -> Working:
    """-log(1 - t) for t between 0 and 1."""
    rest, exponent = t
    counts: list[int] = []
    for level in range(-1 - exponent, _LEVELS):
        if counts:
            rest *= 10
        scale = 10**level
        count = 0
        while (after := rest + rest // scale - CARRY) >= 0:
            rest = after
            count += 1
        counts.append(count)
    total, exponent = _over_one_less_half(rest, min(exponent, -_LEVELS))
    total *= 10
    exponent -= 1
    for factor in reversed(_LOG_FACTORS):
        if not any(counts):
            break
        total = total // 10 + counts.pop() * factor
        exponent += 1
    return normal(total, exponent)


def _exp(x: Working, negative: bool) -> Working:
    rest, exponent = x
    decades = 0
    if exponent >= 0:
        decades, rest = divmod(rest * 10**exponent, _LOG_TEN[0])
        if decades >= _BEYOND_RANGE[1]:
            return divide(WORKING_ONE, _BEYOND_RANGE) if negative else _BEYOND_RANGE
        rest *= 10
        exponent = -1
    counts: list[int] = []
    for factor in _LOG_FACTORS[-1 - exponent :]:
        count, rest = divmod(rest * 10 if counts else rest, factor)
        counts.append(count)
    excess, exponent = _over_one_less_half(rest, min(exponent, -_LEVELS))
    for level in reversed(range(_LEVELS)):
        if not any(counts):
            break
        excess //= 10
        exponent += 1
        scale = 10**level
        for _ in range(counts.pop()):
            excess += excess // scale + UNIT
    digits, exponent = add((excess, exponent), WORKING_ONE)
    result = (digits, exponent + decades)
    return divide(WORKING_ONE, result) if negative else result


def _over_one_less_half(digits: int, exponent: int) -> Working:
    """t / (1 - t/2), left in the places that t had."""
    divisor = CARRY - shifted(digits // 10 * 5, -1 - exponent)
    if digits < divisor:
        return digits * CARRY // divisor, exponent
    return digits * UNIT // divisor, exponent + 1
