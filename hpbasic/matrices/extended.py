"""The HP-85's arithmetic before it rounds: 16 digits, cut off, and no limit on the exponent.

The Matrix ROM keeps sums of products in this form, and rounds once at the end.
"""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_DOWN, Context, Decimal

DIGITS = 16

_REGISTER = Context(DIGITS, ROUND_DOWN, MIN_EMIN, MAX_EMAX, traps=[])
_ROOT = Context(2 * DIGITS, ROUND_DOWN, MIN_EMIN, MAX_EMAX, traps=[])

multiply = _REGISTER.multiply


def add(a: Decimal, b: Decimal) -> Decimal:
    """The sum, cut at the last place of the larger operand: cancellation brings in no new digits."""
    total = _REGISTER.add(a, b)
    if a.is_signed() == b.is_signed() or not a or not b:
        return total
    larger, smaller = (a, b) if a.adjusted() >= b.adjusted() else (b, a)
    place = larger.adjusted()
    if place - smaller.adjusted() >= DIGITS:
        return larger
    return total if total.adjusted() == place else _cut(total, place - DIGITS + 1)


def square_root(x: Decimal) -> Decimal:
    """The firmware works on five times the operand, and loses its last digit or two in making room."""
    if not x:
        return x
    last_place = x.adjusted() - DIGITS + 2
    digits = int(_REGISTER.scaleb(x, -last_place))
    if x.adjusted() % 2 == 0:
        digits -= digits % 2
    return _REGISTER.plus(_ROOT.sqrt(_REGISTER.scaleb(digits, last_place)))


def _cut(x: Decimal, place: int) -> Decimal:
    return _REGISTER.quantize(x, Decimal((0, (1,), place)))
