"""Numbers used as subscripts, counts and codes."""

from decimal import ROUND_HALF_UP, Decimal


def whole(value: Decimal) -> int:
    """The nearest integer, with halves away from zero. A machine's own rule is `NumberModel.whole`."""
    return int(value.to_integral_value(ROUND_HALF_UP))
