"""The HP 9845's numbers: twelve digits, with rounding rules of its own for sums and products.

The rules are those that reproduce its printouts. The operators are written for speed: they work under
the current context, and go back to round in a wider one only when that raises.
"""

from decimal import (
    ROUND_DOWN,
    ROUND_FLOOR,
    ROUND_HALF_DOWN,
    ROUND_HALF_EVEN,
    Decimal,
    DecimalException,
    localcontext,
)

from hpbasic.faults import (
    DIVISION_BY_ZERO,
    INTEGER_OVERFLOW,
    OVERFLOW,
    REAL_OVERFLOW,
    SHORT_OVERFLOW,
    DefaultableError,
    Fault,
)
from hpbasic.numbers import true_values
from hpbasic.numbers.elementary import checked, square_root
from hpbasic.numbers.model import Binary, Functions, Kind, NumberModel
from hpbasic.numbers.ranges import DIGITS, ROUNDED, ZERO, Range, integer_store, parse_constant, unbounded
from hpbasic.numbers.shortcuts import Accuracy, with_shortcuts
from hpbasic.numbers.whole import whole


def _complain(fault: Fault, default: Decimal) -> Decimal:
    """Underflow and 0^0 are no errors on this machine."""
    if fault.hp9845:
        raise DefaultableError(fault, default)
    return default


RESULTS = Range(DIGITS, 511, OVERFLOW, _complain)
_REALS = Range(DIGITS, 99, REAL_OVERFLOW, _complain)
_SHORTS = Range(6, 63, SHORT_OVERFLOW, _complain)

_cut = unbounded(DIGITS, ROUND_DOWN).plus
_align = ROUNDED.quantize
_cut_product = unbounded(DIGITS + 1, ROUND_DOWN).multiply
_round_half_down = unbounded(DIGITS, ROUND_HALF_DOWN).plus
_round_half_even = unbounded(DIGITS, ROUND_HALF_EVEN).plus

# The last place of a number, by its exponent. Filled as exponents are met.
_last_place: dict[int, Decimal] = {}


def add(a: Decimal, b: Decimal) -> Decimal:
    """The smaller operand is rounded to the last place of the larger: there is no guard digit."""
    left = a.adjusted()
    right = b.adjusted()
    try:
        if left > right and a:
            return a + _align(b, _last_place[left])
        if left < right and b:
            return _align(a, _last_place[right]) + b
        return a + b
    except KeyError:
        exponent = max(left, right)
        _last_place[exponent] = Decimal(f"1E{exponent - DIGITS + 1}")
        return add(a, b)
    except DecimalException:
        return _near_limits(add, a, b)


def subtract(a: Decimal, b: Decimal) -> Decimal:
    left = a.adjusted()
    right = b.adjusted()
    try:
        if left > right and a:
            return a - _align(b, _last_place[left])
        if left < right and b:
            return _align(a, _last_place[right]) - b
        return a - b
    except (KeyError, DecimalException):
        return add(a, b.copy_negate())


def multiply(a: Decimal, b: Decimal) -> Decimal:
    """Rounded by its 13th digit alone. If that is 5, the 12th is made odd."""
    product = _cut_product(a, b)
    try:
        up = +product
        return up if up == _round_half_down(product) else _round_tie(product)
    except DecimalException:
        return _near_limits(multiply, a, b)


def _round_tie(product: Decimal) -> Decimal:
    up = +product
    return up if up != _round_half_even(product) else +_round_half_down(product)


def _near_limits(operator: Binary, a: Decimal, b: Decimal) -> Decimal:
    with localcontext(ROUNDED):
        return RESULTS.fit(operator(a, b))


def divide(a: Decimal, b: Decimal) -> Decimal:
    return RESULTS.fit(ROUNDED.divide(a, b)) if b else RESULTS.too_large(DIVISION_BY_ZERO, a)


def _divide_whole(a: Decimal, b: Decimal) -> Decimal:
    return divide(a, b).to_integral_value(ROUND_DOWN)


def _modulo(a: Decimal, b: Decimal) -> Decimal:
    """A-B*INT(A/B), in the machine's arithmetic."""
    if not b:
        raise DefaultableError(DIVISION_BY_ZERO, ZERO)
    return subtract(a, multiply(b, divide(a, b).to_integral_value(ROUND_FLOOR)))


def _store_real(value: Decimal) -> Decimal:
    return value if -100 < value.adjusted() < 100 else _REALS.fit(value)


def _inline_sum(sign: str) -> str:
    return (
        "({x} ? {align}({y}, {last_place}[{i}])"
        " if ({i} := ({x} := {a}).adjusted()) > ({j} := ({y} := {b}).adjusted()) and {x}"
        " else {align}({x}, {last_place}[{j}]) ? {y} if {i} < {j} and {y} else {x} ? {y})"
    ).replace("?", sign)


_INLINE_PRODUCT = (
    "({x} if ({x} := +({y} := {cut_product}({a}, {b}))) == {round_half_down}({y}) else {round_tie}({y}))"
)
_INLINE_STORE = "({x} if -100 < ({x} := {a}).adjusted() < 100 else {store_real}({x}))"

METHOD = Functions(
    sqrt=square_root,
    exp=true_values.exp,
    log=true_values.log,
    log10=true_values.log10,
    power=true_values.power,
    sin=true_values.sin,
    cos=true_values.cos,
    tan=true_values.tan,
    asin=true_values.asin,
    acos=true_values.acos,
    atan=true_values.atan,
)
_FUNCTIONS = with_shortcuts(checked(METHOD, RESULTS), Accuracy(0.0, 0.0, 0.0, true_values.TURN))

NUMBERS = NumberModel(
    context=RESULTS.context(),
    operators={
        "+": add,
        "-": subtract,
        "*": multiply,
        "/": divide,
        "^": _FUNCTIONS.power,
        "MOD": _modulo,
        "DIV": _divide_whole,
    },
    native=frozenset("/"),
    inline={"+": _inline_sum("+"), "-": _inline_sum("-"), "*": _INLINE_PRODUCT, "=": _INLINE_STORE},
    inline_names={
        "align": _align,
        "last_place": _last_place,
        "cut_product": _cut_product,
        "round_half_down": _round_half_down,
        "round_tie": _round_tie,
        "store_real": _store_real,
    },
    store={
        Kind.REAL: _store_real,
        Kind.SHORT: _SHORTS.fit,
        Kind.INTEGER: integer_store(-32768, 32767, INTEGER_OVERFLOW),
    },
    real_store_checked=True,
    constant=lambda text: _REALS.fit(_cut(parse_constant(text))),
    functions=_FUNCTIONS,
    whole=whole,
)
