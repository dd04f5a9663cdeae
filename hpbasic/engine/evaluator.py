"""Evaluates terms and stores values with every check, warning and default of the machine."""

import operator
from collections.abc import Callable
from decimal import Decimal
from typing import Any, NamedTuple

from hpbasic.compiler import terms as t
from hpbasic.compiler.faults import UNDIMENSIONED, WRONG_RANK
from hpbasic.compiler.symbols import Scalar, Symbol
from hpbasic.compiler.wholes import WHOLE_LIMIT
from hpbasic.engine.frame import Reference
from hpbasic.engine.state import State
from hpbasic.faults import STRING_OVERFLOW, UNASSIGNED, DefaultableError, FaultError
from hpbasic.runtime.arrays import UNSET, Array
from hpbasic.runtime.computer import Part

_ZERO, _ONE = Decimal(0), Decimal(1)
_TESTS: dict[str, Callable[[Any, Any], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
}


class Location(NamedTuple):
    symbol: Symbol
    reference: Reference
    subscripts: tuple[int, ...] = ()
    part: tuple[int, int | None] | None = None  # of a string


class Evaluator:
    def __init__(self, state: State) -> None:
        self.state = state
        self.computer = state.computer
        self.machine = state.machine
        self.numbers = state.machine.numbers

    def value(self, term: t.Term) -> Any:
        return _RULES[type(term)](self, term)

    def whole(self, term: t.Term) -> int:
        return self.numbers.whole(self.value(term))

    def locate(self, place: t.Place) -> Location:
        if isinstance(place, t.Load):
            return Location(place.scalar, self.state.frame.reference(place.scalar))
        if isinstance(place, t.Slice):
            location, part = self.locate(place.base), self.part(place)
            if self.machine.has_string_buffers:  # the limits are refused at once, whatever the string holds
                self.machine.write_substring("", *part, "", location.reference.length)
            return location._replace(part=part)
        array = self._array(t.Whole(place.array))
        subscripts = tuple(map(self.whole, place.subscripts))
        if len(subscripts) != array.rank:
            raise FaultError(WRONG_RANK, f"the array {array.name} has {array.rank} dimension(s)")
        reference = Reference(array.cells, array.offset(*subscripts), array.kind, array.length)
        return Location(place.array, reference, subscripts)

    def store(self, location: Location, value: Any) -> None:
        symbol, (holder, key, kind, length), subscripts, part = location
        if isinstance(symbol, Scalar) and symbol.is_temporary:
            holder[key] = value
            return
        if kind:
            try:
                value = self.computer.or_default(self.numbers.store[kind], value)
            except DefaultableError as error:
                if self.machine.stores_failed_default:
                    self.store(location, error.default)
                raise
        elif part:
            old = holder[key] if isinstance(holder, list) else holder.get(key, "")
            value = self.machine.write_substring(old, *part, value, length)
        elif len(value) > length:
            detail = f"{symbol.name} is dimensioned for {length} characters, and this string has {len(value)}"
            raise FaultError(STRING_OVERFLOW, detail)
        holder[key] = self._as_kept(symbol, value) if isinstance(symbol, Scalar) else value
        state = self.state
        if state.tracer.active and state.line:
            if isinstance(symbol, Scalar) and symbol.is_hidden:
                state.tracer.assigned_hidden(state.line, symbol.name, value)
            else:
                state.tracer.assigned(state.line, symbol.name, subscripts, value)

    def _as_kept(self, scalar: Scalar, value: Any) -> Any:
        if scalar not in self.state.frame.segment.wholes:
            return value
        if abs(value) < WHOLE_LIMIT and value == int(value):
            return int(value)
        self.state.stop_keeping_as_int(scalar)
        return value

    def part(self, term: t.Slice) -> tuple[int, int | None]:
        first = self.whole(term.first)
        if term.length:
            return first, first + self.whole(term.length) - 1
        return first, self.whole(term.last) if term.last else None

    def _unassigned(self, name: str) -> Decimal | str:
        self.computer.warn(UNASSIGNED, f"{name} is read before it has a value")
        return "" if name.endswith("$") else _ZERO

    def _constant(self, term: t.Constant) -> Any:
        return term.value

    def _load(self, term: t.Load) -> Any:
        value = self.state.frame.peek(term.scalar)
        return self._unassigned(term.scalar.name) if value is None and not term.scalar.is_temporary else value

    def _cell(self, term: t.Cell) -> Any:
        location = self.locate(term)
        value = location.reference.holder[location.reference.key]
        if value is UNSET:
            return self._unassigned(f"{term.array.name}({','.join(map(str, location.subscripts))})")
        return value

    def _slice(self, term: t.Slice) -> str:
        return self.machine.read_substring(self.value(term.base), *self.part(term))

    def _array(self, term: t.Whole) -> Array:
        array: Array | None = self.state.frame.names.get(term.array.slot)
        if array is None:
            raise FaultError(UNDIMENSIONED, f"the array {term.array.name} is not dimensioned")
        return array

    def _arithmetic(self, term: t.Arithmetic) -> Decimal:
        operation = self.numbers.operators[term.operator]
        return self.computer.or_default(operation, self.value(term.left), self.value(term.right))

    def _negate(self, term: t.Negate) -> Any:
        return -self.value(term.operand)

    def _join(self, term: t.Join) -> Any:
        return self.value(term.left) + self.value(term.right)

    def _compare(self, term: t.Compare) -> Decimal:
        return _ONE if _TESTS[term.operator](self.value(term.left), self.value(term.right)) else _ZERO

    def _logic(self, term: t.Logic) -> Decimal:
        return (
            _ONE
            if _TESTS[term.operator](bool(self.value(term.left)), bool(self.value(term.right)))
            else _ZERO
        )

    def _not(self, term: t.Not) -> Decimal:
        return _ZERO if self.value(term.operand) else _ONE

    def _apply(self, term: t.Apply) -> Any:
        return self.computer.or_default(term.function, *map(self.value, term.arguments))

    def _owner(self, term: t.Owner) -> Any:
        return self.computer.part(term.kind) if issubclass(term.kind, Part) else self.computer


_RULES: dict[type, Callable[[Evaluator, Any], Any]] = {
    t.Constant: Evaluator._constant,
    t.Load: Evaluator._load,
    t.Cell: Evaluator._cell,
    t.Slice: Evaluator._slice,
    t.Whole: Evaluator._array,
    t.Arithmetic: Evaluator._arithmetic,
    t.Negate: Evaluator._negate,
    t.Join: Evaluator._join,
    t.Compare: Evaluator._compare,
    t.Logic: Evaluator._logic,
    t.Not: Evaluator._not,
    t.Apply: Evaluator._apply,
    t.Owner: Evaluator._owner,
}
