"""Keeps the caller's decimal settings out of loading. A run has the machine's own context."""

from decimal import ROUND_HALF_EVEN, Context, DivisionByZero, InvalidOperation, Overflow

# Python's defaults, in full: a field left out would come from `decimal.DefaultContext`, which can be set.
NEUTRAL = Context(
    28, ROUND_HALF_EVEN, -999999, 999999, 1, 0, [], [InvalidOperation, DivisionByZero, Overflow]
)
