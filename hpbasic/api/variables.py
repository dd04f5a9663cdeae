"""Puts a caller's values into a computer's variables, and takes them out."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from numpy.typing import NDArray

from hpbasic.api.entries import LONGEST_ARGUMENT, Entry
from hpbasic.api.names import Name, meanings, suggestion
from hpbasic.api.options import Options
from hpbasic.api.values import Held, as_array, is_array, is_nan, is_text, number_in, text_in
from hpbasic.compiler.symbols import ArraySymbol, Scalar, Symbol
from hpbasic.compiler.terms import Load
from hpbasic.engine.evaluator import Evaluator
from hpbasic.engine.frame import Frame
from hpbasic.faults import FaultError
from hpbasic.machines import Machine
from hpbasic.numbers.model import Kind
from hpbasic.runtime.arrays import UNSET, Array, Unset

Settings = dict[Name, object]
Contents = Held | Array | None  # None for a variable that has no value


def settings_for(entry: Entry, arguments: Sequence[object], named: Mapping[str, object]) -> Settings:
    """Finds the variable for each value."""
    if len(arguments) > len(entry.parameters):
        takes = f"({', '.join(entry.parameters)})" if entry.parameters else "only named variables, as R=1.5"
        raise TypeError(f"too many arguments: {entry.title} takes {takes}")
    settings: Settings = {Name(key): value for key, value in zip(entry.parameters, arguments, strict=False)}
    for text, value in named.items():
        if text[:1].islower():  # these are kept for options
            hint = suggestion(text, {*entry.variables, *Options._fields, "inputs", "output"} - {text})
            raise TypeError(f"{text!r} is not an option here, and a variable starts with a capital{hint}")
        shape = is_array(value), is_text(value)
        found = meanings(text, entry.variables, entry.title)
        name = min(found, key=lambda name: (name.is_array != shape[0]) + 2 * (name.is_text != shape[1]))
        add_setting(settings, name, value)
    return settings


def add_setting(settings: Settings, name: Name, value: object) -> None:
    if name in settings:
        raise TypeError(f"{name} is given twice")
    settings[name] = value


def check_complete(entry: Entry, settings: Settings) -> None:
    """A SUB's scalars may be left out, since they are often its results."""
    needed = [key for key in entry.parameters if entry.value or Name(key).is_array]
    if missing := [key for key in needed if Name(key) not in settings]:
        raise TypeError(f"{entry.title} needs a value for {', '.join(missing)}")


def contents(frame: Frame, symbol: Symbol) -> Contents:
    held: Contents = frame.peek(symbol) if isinstance(symbol, Scalar) else frame.names.get(symbol.slot)
    return held


def selected(held: Contents, name: Name) -> Contents:
    """A variable's contents, or the element of them that the name picks."""
    if not (name.subscripts and isinstance(held, Array)):
        return held
    cell = held.cells[_offset(held, name)]
    return None if isinstance(cell, Unset) else cell


def _offset(array: Array, name: Name) -> int:
    if len(name.subscripts) != array.rank:
        raise ValueError(f"{name}: the array has {array.rank} dimension(s)")
    try:
        return array.offset(*name.subscripts)
    except FaultError as error:
        raise ValueError(error.cause) from None


class Setter:
    """Works on a computer that is ready to start, under its decimal context."""

    def __init__(self, evaluator: Evaluator, entry: Entry) -> None:
        self._evaluator = evaluator
        self._frame = evaluator.state.main
        self._machine: Machine = evaluator.machine
        self._entry = entry

    def set_all(self, settings: Settings) -> None:
        for name in sorted(settings, key=lambda name: bool(name.subscripts)):  # an array before its elements
            self._set(name, settings[name])

    def _set(self, name: Name, value: object) -> None:
        symbol = self._entry.variables[name.key]
        if is_array(value) and not name.is_array:
            raise TypeError(f"{name} holds one value, not an array. Program.function() sweeps over many")
        if isinstance(symbol, Scalar):
            location = self._evaluator.locate(Load(symbol))
            self._evaluator.store(location, self._held(value, symbol.kind, location.reference.length, name))
        elif name.subscripts:
            array = self._frame.names[symbol.slot]
            array.cells[_offset(array, name)] = self._element(value, array, name)
        else:
            assert isinstance(symbol, ArraySymbol)
            self._fill(symbol, name, as_array(value, name.key))

    def _fill(self, symbol: ArraySymbol, name: Name, given: NDArray[Any]) -> None:
        if not given.ndim or not given.size:
            raise TypeError(f"{name} is an array, and needs a list or an array with something in it")
        if name.key in self._entry.parameters:
            bounds = _bounds([self._entry.option_base] * given.ndim, given.shape)
            array = Array(name.key[:-2], symbol.kind, bounds, None, LONGEST_ARGUMENT * symbol.is_string)
            self._frame.hold(symbol, array)
        array = self._frame.names[symbol.slot]
        if given.ndim != array.rank or any(map(int.__gt__, given.shape, array.shape)):
            raise ValueError(f"{name} has the shape {array.shape}, in which {given.shape} does not fit")
        bounds = _bounds([low for low, _ in array.bounds], given.shape)
        if symbol.is_lent:  # the program works on the whole of it
            array.reshape(bounds)
        every = product(*(range(low, high + 1) for low, high in bounds))
        for subscripts, value in zip(every, given.flat, strict=True):
            array.cells[array.offset(*subscripts)] = self._element(value, array, Name(name.key, subscripts))

    def _element(self, value: object, array: Array, name: Name) -> Held | Unset:
        """NaN stands for an element without a value, as it does on the way out."""
        if array.kind and is_nan(value) and self._machine.starts_unassigned:
            return UNSET
        return self._held(value, array.kind, array.length, name)

    def _held(self, value: object, kind: Kind | None, length: int, name: Name) -> Held:
        if kind:
            return number_in(value, kind, self._machine, name)
        return text_in(value, length, self._machine.dialect, name)


def _bounds(lows: Sequence[int], shape: Sequence[int]) -> list[tuple[int, int]]:
    return [(low, low + size - 1) for low, size in zip(lows, shape, strict=True)]
