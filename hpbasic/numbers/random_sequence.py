"""The HP-85's random numbers: a multiplicative generator whose state is a fraction of 15 digits."""

from decimal import Decimal

from hpbasic.numbers.hp85_registers import normal, pack, shifted, unpack

FIRST_SEED = 999500333083533
_MULTIPLIER = 2851130928467
_MODULUS = 10**15


def next_seed(seed: int) -> int:
    return seed * _MULTIPLIER % _MODULUS


def random_number(seed: int) -> Decimal:
    """The seed's first twelve significant digits, as a fraction."""
    digits, exponent = normal(seed, 0)
    return pack((digits // 10**4 * 10**4, exponent))


def seed_from(value: Decimal) -> int:
    """Twelve digits from the mantissa, two from the exponent, and a 1. Zero gives zeros for ever."""
    digits, exponent = unpack(value)
    if not digits:
        return 0
    places = min(max(-1 - exponent, 0), 16)
    return shifted(digits, places + 4) * 1000 + (exponent + min(places + 1, 16)) % 100 * 10 + 1
