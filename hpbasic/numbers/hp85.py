"""The HP-85's numbers: twelve digits, exponents to 499, and exact results rounded half up."""

from decimal import Decimal, DecimalException

from hpbasic.faults import (
    DIVISION_BY_ZERO,
    INTEGER_OVERFLOW,
    OVERFLOW,
    SHORT_OVERFLOW,
    UNDERFLOW,
    DefaultableError,
    Fault,
    FaultError,
)
from hpbasic.numbers import hp85_logarithms as logarithms
from hpbasic.numbers import hp85_trigonometry as trigonometry
from hpbasic.numbers.elementary import checked, square_root
from hpbasic.numbers.model import Binary, Functions, Kind, NumberModel
from hpbasic.numbers.ranges import (
    DIGITS,
    EXACT,
    ROUNDED,
    ZERO,
    Range,
    integer_store,
    parse_constant,
    unbounded,
)
from hpbasic.numbers.shortcuts import Accuracy, with_direction_shortcut, with_shortcuts
from hpbasic.numbers.text import NEGATIVE_ZERO
from hpbasic.numbers.whole import whole

_LAST_WARNING = 8  # higher error numbers have no default value


def _complain(fault: Fault, default: Decimal) -> Decimal:
    raise DefaultableError(fault, default) if fault.hp85 <= _LAST_WARNING else FaultError(fault)


REALS = Range(DIGITS, 499, OVERFLOW, _complain)
_SHORTS = Range(5, 99, SHORT_OVERFLOW, _complain)
_round_short = unbounded(5).plus
_round_integer = integer_store(-99999, 99999, INTEGER_OVERFLOW)
_fit = REALS.fit
_TRAPPING = REALS.context()


def _ordinarily(quick: Binary, careful: Binary) -> Binary:
    """Fitting a result takes several times as long as finding it, and is needed only near the limits."""

    def operation(a: Decimal, b: Decimal) -> Decimal:
        try:
            return quick(a, b) or ZERO
        except DecimalException:
            return careful(a, b)

    return operation


def _divide(a: Decimal, b: Decimal) -> Decimal:
    return _fit(ROUNDED.divide(a, b)) if b else REALS.too_large(DIVISION_BY_ZERO, a)


def _divide_whole(a: Decimal, b: Decimal) -> Decimal:
    """The quotient loses its fraction before it is rounded, so this is not always IP(a/b)."""
    return _fit(EXACT.divide_int(a, b)) if b else REALS.too_large(DIVISION_BY_ZERO, a)


def remainder(a: Decimal, b: Decimal) -> Decimal:
    """With the sign of a."""
    return _fit(EXACT.remainder(a, b)) if b else a


def _modulo(a: Decimal, b: Decimal) -> Decimal:
    """With the sign of b."""
    if not b:
        return a
    rest = EXACT.remainder(a, b)
    return _fit(EXACT.add(rest, b) if rest and rest.is_signed() != b.is_signed() else rest)


def _store_short(value: Decimal) -> Decimal:
    rounded = _round_short(value)
    if value.adjusted() < 0 and rounded.adjusted() > value.adjusted():
        # The firmware adds a rounding carry to the exponent's magnitude, so .999999 is stored as .01.
        rounded = rounded.scaleb(-2, EXACT)
    if rounded < 0 and rounded.adjusted() < -_SHORTS.exponent:
        raise DefaultableError(UNDERFLOW, NEGATIVE_ZERO)
    return value if value is NEGATIVE_ZERO else _SHORTS.fit(rounded)


def _store_integer(value: Decimal) -> Decimal:
    """The firmware rounds only numbers that have a whole part, so .7 gives 0 although 1.7 gives 2."""
    return ZERO if value.adjusted() < 0 else _round_integer(value)


def _whole(value: Decimal) -> int:
    """Rounded as for an INTEGER variable, but of any size."""
    return 0 if value.adjusted() < 0 else whole(value)


METHOD = Functions(
    sqrt=square_root,
    exp=logarithms.exp,
    log=logarithms.log,
    log10=logarithms.log10,
    power=logarithms.power,
    sin=trigonometry.sin,
    cos=trigonometry.cos,
    tan=trigonometry.tan,
    asin=trigonometry.asin,
    acos=trigonometry.acos,
    atan=trigonometry.atan,
)
# Some 40% above the worst errors found. The circular functions end with a square root of only 15 digits,
# and their inverses turn a vector of 15 digits.
ACCURACY = Accuracy(logarithms=3.5e-15, circular=3e-14, inverse=7e-14, turn=trigonometry.TURN)
_FUNCTIONS = with_shortcuts(checked(METHOD, REALS), ACCURACY)
atan2 = with_direction_shortcut(lambda y, x, unit: _fit(trigonometry.atan2(y, x, unit)), ACCURACY)

NUMBERS = NumberModel(
    context=REALS.context(),
    operators={
        "+": _ordinarily(_TRAPPING.add, lambda a, b: _fit(ROUNDED.add(a, b))),
        "-": _ordinarily(_TRAPPING.subtract, lambda a, b: _fit(ROUNDED.subtract(a, b))),
        "*": _ordinarily(_TRAPPING.multiply, lambda a, b: _fit(ROUNDED.multiply(a, b))),
        "/": _ordinarily(_TRAPPING.divide, _divide),
        "^": _FUNCTIONS.power,
        "MOD": _modulo,
        "DIV": _divide_whole,
    },
    native=frozenset("+-*/"),
    inline={},
    inline_names={},
    store={Kind.REAL: lambda value: value, Kind.SHORT: _store_short, Kind.INTEGER: _store_integer},
    real_store_checked=False,
    constant=lambda text: _fit(parse_constant(text)),
    functions=_FUNCTIONS,
    whole=_whole,
)
