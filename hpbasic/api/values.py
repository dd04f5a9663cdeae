"""Python's numbers and text as the machine's, and back. Going in needs the machine's decimal context."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from math import isnan, nan
from numbers import Integral
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hpbasic.devices.characters import from_unicode, to_unicode
from hpbasic.dialects import Dialect
from hpbasic.faults import UNDERFLOW, FaultError
from hpbasic.library.data import DataItem
from hpbasic.machines import Machine
from hpbasic.numbers.model import Kind
from hpbasic.numbers.ranges import DIGITS, ROUNDED, ZERO
from hpbasic.runtime.arrays import Array, Unset

Value: TypeAlias = Decimal | Fraction | ArrayLike | Sequence[Any]
Held: TypeAlias = Decimal | str  # as the machine holds it

_SCALARS = (float, int, str, Decimal, np.generic)


def is_array(value: object) -> bool:
    if isinstance(value, _SCALARS):
        return False
    return isinstance(value, list | tuple | range) or bool(getattr(value, "ndim", 0))


def is_series(value: object) -> bool:
    """Whether it has items, in an order that the caller chose."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Set | Mapping)


def is_nan(value: object) -> bool:
    value = _unwrapped(value)
    return isinstance(value, float | np.floating) and isnan(value)


def as_array(value: object, label: str) -> NDArray[Any]:
    if np.ma.is_masked(value):
        raise ValueError(f"{label} has masked elements, which the machine cannot hold")
    try:
        # As objects, numbers in a list are not turned into text or floats to match their neighbours.
        if isinstance(value, list | tuple) and np.asarray(value).dtype.kind == "U":
            return np.asarray(value, object)
        return np.asarray(value)
    except ValueError:
        raise ValueError(f"{label}: the rows of an array must be of one length") from None


def is_text(value: object) -> bool:
    """Of a scalar, or of an array's first element."""
    if is_array(value):
        value = next(iter(as_array(value, "a list").flat), None)
    return isinstance(_unwrapped(value), str)


def number_in(value: object, kind: Kind, machine: Machine, label: object) -> Decimal:
    """The nearest number. The 9845 cuts a typed one short, which would leave 2.9999999999999996 under 3."""
    exact = _decimal(_unwrapped(value), label)
    if not exact.is_finite():
        raise ValueError(f"{label} is {value}, and the {machine.title} has only finite numbers")
    try:
        size = machine.numbers.constant(str(ROUNDED.abs(exact)))
        return machine.numbers.store[kind](-size if exact.is_signed() else size)
    except FaultError as error:
        if error.fault is UNDERFLOW:
            return ZERO
        shown = ROUNDED.normalize(exact)
        raise ValueError(f"{label} is {tidy(shown)}, too large for an {machine.title} {kind.name}") from None


def text_in(value: object, length: int | None, dialect: Dialect, label: object) -> str:
    value = _unwrapped(value)
    if not isinstance(value, str):
        raise TypeError(f"{label} must be a str, not {type(value).__name__}")
    try:
        text = from_unicode(dialect, str(value))
    except ValueError as error:
        raise ValueError(f"{label}: {error}") from None
    if length is not None and len(text) > length:
        raise ValueError(f"{label} is dimensioned for {length} characters, and this string has {len(text)}")
    return text


def data_items(data: Iterable[Value], machine: Machine) -> tuple[DataItem, ...]:
    if not is_series(data):
        raise TypeError(f"data must be a list of numbers, strings and arrays, not {type(data).__name__}")
    items = []
    for count, item in enumerate(_flattened(data), 1):
        label = f"item {count} of data"
        if is_text(item):
            items.append(DataItem(0, text_in(item, None, machine.dialect, label), None))
        else:
            number = number_in(item, Kind.REAL, machine, label)
            items.append(DataItem(0, str(tidy(number)), number))
    return tuple(items)


def reply_lines(replies: Iterable[Value], machine: Machine) -> tuple[str, ...]:
    if not is_series(replies):
        raise TypeError(f"replies must be a list, with one for each INPUT, not {type(replies).__name__}")
    return tuple(_reply(reply, machine, f"reply {count}") for count, reply in enumerate(replies, 1))


def tidy(number: Decimal) -> Decimal:
    """Without the signs and zeros that mean nothing, and without an exponent for a whole number that fits."""
    if not number:
        return ZERO
    number = ROUNDED.normalize(number)
    return Decimal(int(number)) if 0 < number.adjusted() < DIGITS and number == int(number) else number


def scalar_out(held: Held, dialect: Dialect) -> Decimal | str:
    return to_unicode(dialect, held) if isinstance(held, str) else tidy(held)


def array_out(array: Array, dialect: Dialect) -> NDArray[Any]:
    """A float keeps all twelve digits. An element that has no value is NaN."""
    cells = array.cells[: array.size]
    if array.kind is None:
        return np.array([to_unicode(dialect, cell) for cell in cells], str).reshape(array.shape)
    numbers = [nan if isinstance(cell, Unset) else float(cell) + 0.0 for cell in cells]
    return np.array(numbers, float).reshape(array.shape)


def _unwrapped(value: object) -> object:
    return value[()] if isinstance(value, np.ndarray) and not value.ndim else value


def _decimal(value: object, label: object) -> Decimal:
    """A float stands for its shortest spelling, so that 0.1 is .1 at any width."""
    if isinstance(value, float):
        return Decimal(float.__repr__(value))
    if isinstance(value, Decimal):
        return value
    if isinstance(value, Integral | np.bool_) and not isinstance(value, np.timedelta64):
        return Decimal(int(value))
    if isinstance(value, np.floating):
        return Decimal(np.format_float_scientific(value))
    if isinstance(value, Fraction):
        return ROUNDED.divide(value.numerator, value.denominator)
    raise TypeError(f"{label} must be a real number, not {type(value).__name__}")


def _flattened(values: Iterable[Any]) -> Iterator[object]:
    for value in as_array(values, "data").flat if hasattr(values, "ndim") else values:
        if is_array(value):
            yield from _flattened(value)
        else:
            yield value


def _reply(reply: object, machine: Machine, label: str) -> str:
    if isinstance(reply, str):
        text_in(reply, None, machine.dialect, label)
        return str(reply)
    return ",".join(_typed_item(item, machine, label) for item in _flattened([reply]))


def _typed_item(item: object, machine: Machine, label: str) -> str:
    if not is_text(item):
        return str(tidy(number_in(item, Kind.REAL, machine, label)))
    return f"{item}" if '"' in text_in(item, None, machine.dialect, label) else f'"{item}"'
