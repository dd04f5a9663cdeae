"""Rounding to a machine's digits, and what happens outside its range of exponents."""

from collections.abc import Callable
from decimal import (
    MAX_EMAX,
    MIN_EMIN,
    ROUND_HALF_UP,
    Context,
    Decimal,
    DivisionByZero,
    InvalidOperation,
    Overflow,
    Subnormal,
)

from hpbasic.faults import UNDERFLOW, DefaultableError, Fault
from hpbasic.numbers.model import Unary

DIGITS = 12
ZERO = Decimal(0)
ONE = Decimal(1)

# Given a fault and the default result, raises as the machine does, or returns where it says nothing.
Complain = Callable[[Fault, Decimal], Decimal]


def unbounded(digits: int, rounding: str = ROUND_HALF_UP) -> Context:
    """A context whose exponents reach far past either machine's, and which traps nothing."""
    return Context(digits, rounding, MIN_EMIN, MAX_EMAX, clamp=0, flags=[], traps=[])


ROUNDED = unbounded(DIGITS)
# Wide enough for any sum, product, remainder or whole quotient of two machine numbers.
EXACT = unbounded(1100)


class Range:
    """Zero, and the numbers of so many digits whose exponent is within `exponent` of zero."""

    def __init__(self, digits: int, exponent: int, overflow: Fault, complain: Complain) -> None:
        self.exponent = exponent
        self.overflow = overflow
        self.complain = complain
        self.largest = Decimal(f"9.{'9' * (digits - 1)}E{exponent}")
        self.smallest = Decimal(f"1E-{exponent}")
        self._round = unbounded(digits).plus

    def fit(self, value: Decimal) -> Decimal:
        """The value rounded half up into this range."""
        value = self._round(value)
        if not value:
            return ZERO
        exponent = value.adjusted()
        if exponent > self.exponent or value.is_infinite():
            return self.too_large(self.overflow, value)
        if exponent < -self.exponent:
            return self.complain(UNDERFLOW, ZERO)
        return value

    def too_large(self, fault: Fault, sign: Decimal = ONE) -> Decimal:
        """Complain of a result beyond the range. Its default is the largest number of the same sign."""
        return self.complain(fault, self.largest.copy_negate() if sign < 0 else self.largest)

    def context(self) -> Context:
        """Python's operators under this context round as `fit` does, and raise wherever it might complain."""
        traps = [Overflow, Subnormal, DivisionByZero, InvalidOperation]
        return Context(DIGITS, ROUND_HALF_UP, -self.exponent, self.exponent, clamp=0, flags=[], traps=traps)


def parse_constant(text: str) -> Decimal:
    """An unsigned constant with all its digits. An absurd exponent is cut, but stays out of range."""
    mantissa, _, exponent = text.upper().partition("E")
    size = exponent.lstrip("+-").lstrip("0")
    if len(size) > 9:
        size = "9" * 9
    return Decimal(f"{mantissa}E{'-' * exponent.startswith('-')}{size or 0}")


def integer_store(lowest: int, highest: int, overflow: Fault) -> Unary:
    """What an INTEGER variable with these limits holds after an assignment."""
    low, high = Decimal(lowest), Decimal(highest)

    def store(value: Decimal) -> Decimal:
        value = value.to_integral_value(ROUND_HALF_UP)
        if low <= value <= high:
            return value
        raise DefaultableError(overflow, low if value < low else high)

    return store
