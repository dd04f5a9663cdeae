"""Numbers as text, without the blanks that PRINT puts around them."""

from collections.abc import Callable
from decimal import Decimal

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.numbers.ranges import DIGITS, unbounded

# What an HP-85 SHORT holds when a negative number underflows it. Any other zero is shown without a sign.
NEGATIVE_ZERO = Decimal("-0")

NumberForm = Callable[[Decimal], str]

_ROOMY = unbounded(2 * DIGITS + 2)


def standard_text(dialect: Dialect, value: Decimal) -> str:
    """A number as the machine shows it when no format is set."""
    return STANDARD_FORMS[dialect](value)


def hp85_text(value: Decimal) -> str:
    """`27`, `-.5`, `1.E12`, `3.79447746219E-8`."""
    if text := _without_exponent(value):
        return "-0" if value is NEGATIVE_ZERO else text
    digits = significand(value).rstrip("0")
    return f"{_minus(value)}{digits[0]}.{digits[1:]}E{value.adjusted()}"


def hp9845_text(value: Decimal) -> str:
    """`27`, `-.5`, `1.00000000000E+12`."""
    return _without_exponent(value) or float_text(DIGITS - 1, value)


def fixed_text(decimals: int, value: Decimal) -> str:
    """The 9845's FIXED: `3.14`, `-.50`, `0.00`."""
    if exponent_of(value) >= DIGITS:
        return float_text(min(decimals, DIGITS - 1), value)
    rounded = round_at(value, -decimals)
    text = f"{rounded.copy_abs():f}"
    return _minus(rounded) + text.lstrip("0") if rounded else text


def float_text(decimals: int, value: Decimal) -> str:
    """The 9845's FLOAT: `5.80059E+01`."""
    rounded = round_at(value, exponent_of(value) - decimals)
    digits = significand(rounded)
    fraction = "." + digits[1 : decimals + 1] if decimals else ""
    return f"{_minus(value)}{digits[0]}{fraction}E{exponent_of(rounded):+03}"


def significand(value: Decimal) -> str:
    """The twelve digits, from the first that is not zero."""
    return "".join(map(str, value.as_tuple().digits[:DIGITS])).ljust(DIGITS, "0")


def exponent_of(value: Decimal) -> int:
    """The power of ten of the first digit; 0 for zero."""
    return value.adjusted() if value else 0


def round_at(value: Decimal, power: int) -> Decimal:
    """The nearest multiple of 10^power, halves away from zero. It may have up to 26 digits."""
    return value.quantize(Decimal((0, (1,), power)), context=_ROOMY)


def _minus(value: Decimal) -> str:
    return "-" if value < 0 else ""


def _without_exponent(value: Decimal) -> str:
    """The number in at most twelve digits and a point, or "" if that would lose something."""
    if not value:
        return "0"
    exponent = value.adjusted()
    if not -DIGITS <= exponent < DIGITS:
        return ""
    text = f"{value:f}"
    if "." not in text:
        return text
    text = text.rstrip("0")
    if exponent >= 0:
        return text.rstrip(".")
    whole, _, fraction = text.partition(".")
    return f"{whole[:-1]}.{fraction}" if len(fraction) <= DIGITS else ""


STANDARD_FORMS: dict[Dialect, NumberForm] = {HP85: hp85_text, HP9845: hp9845_text}
