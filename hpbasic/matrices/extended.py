"""The HP-85's sums and products before it rounds them: 16 digits, cut off, with no limit on the exponent.

The Matrix ROM keeps a sum of products in this form, and rounds once at the end. These are the
operations of `hp85_registers`, on signed Decimals, which are several times quicker in long loops.
"""

from decimal import ROUND_DOWN, Decimal

from hpbasic.numbers.ranges import unbounded

_DIGITS = 16
_REGISTER = unbounded(_DIGITS, ROUND_DOWN)

multiply = _REGISTER.multiply


def add(a: Decimal, b: Decimal) -> Decimal:
    """The sum, cut at the last place of the larger operand: cancellation brings in no new digits."""
    total = _REGISTER.add(a, b)
    if a.is_signed() == b.is_signed() or not a or not b:
        return total
    larger, smaller = (a, b) if a.adjusted() >= b.adjusted() else (b, a)
    place = larger.adjusted()
    if place - smaller.adjusted() >= _DIGITS:
        return larger
    if total.adjusted() == place:
        return total
    return _REGISTER.quantize(total, Decimal((0, (1,), place - _DIGITS + 1)))
