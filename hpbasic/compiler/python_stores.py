"""Assignments as Python statements. One that raises has stored nothing, so the engine can do it again."""

from decimal import Decimal
from typing import NoReturn

from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.python_terms import PythonTerms
from hpbasic.compiler.string_steps import seen
from hpbasic.compiler.symbols import Scalar, Symbol
from hpbasic.compiler.wholes import WHOLE_LIMIT
from hpbasic.numbers.model import Kind


class PythonStores:
    def __init__(self, terms: PythonTerms) -> None:
        self.terms = terms
        self.machine = terms.computer.machine
        self.assigned: set[str] = set()  # the globals that these statements set
        self._retry = f"{terms.constant(_retry)}()"

    def lines_for(self, step: s.Step) -> list[str] | None:
        """None for a step that is no assignment, or one that is left to the engine."""
        match step:
            case s.Assign((place,), value):
                return [self.assignment(place, value)]
            case s.Assign(places, value) if places:
                return self._assignments(places, value)
            case s.CopyString((place,), value):
                return self._string_copy(place, value)
        return None

    def assignment(self, place: t.Place, value: t.Term, keep: str = "") -> str:
        """`keep` names a local that gets a number as it is before it is fitted to the variable."""
        return f"{self._target(place)[1]} = {self._stored(place, value, keep)}"

    def _assignments(self, places: tuple[t.Place, ...], value: t.Term) -> list[str] | None:
        """Only the first store may fail, so there can be only one place that is not a plain variable."""
        first, *others = sorted(places, key=lambda place: isinstance(place, t.Load))
        if isinstance(first, t.Slice) or not all(isinstance(place, t.Load) for place in others):
            return None
        targets = ", ".join(self._target(place)[1] for place in (first, *others))
        return [f"{targets} = {', '.join(self._stored(place, value) for place in (first, *others))}"]

    def _string_copy(self, place: t.Place, value: t.Term) -> list[str] | None:
        """With the HP-85's buffers, if the copy leaves no gap and cannot run over its own source."""
        symbol, target = self._target(place)
        if symbol.is_borrowed or not isinstance(symbol, Scalar):
            return None
        lines, buffer = [], f"{target}_buffer"
        if isinstance(place, t.Slice):
            overlaps = _may_lie_in(value, symbol)
            lines.append(f"part = {self.terms.value(value)}")
            lines.append(f"first, last = ({self.terms.limits(place)})")
            lines.append(f"if first > len({target}) + 1{' or len(part) > 1' * overlaps}: {self._retry}")
            lines.append(f"text = {self._spliced(symbol, target, 'first, last', 'part')}")
        else:
            lines.append(f"text = {self._text(place, value)}")
        self.assigned.add(buffer)
        lines.append(f"if len(text) < len({target}): {buffer} = {target} + {buffer}[len({target}):]")
        return [*lines, f"{target} = text"]

    def ints_for(self, kind: Kind | None) -> range:
        """What a variable of that kind can hold while it is kept as an int."""
        return self.machine.integers if kind is Kind.INTEGER else range(1 - WHOLE_LIMIT, WHOLE_LIMIT)

    def _stored(self, place: t.Place, value: t.Term, keep: str = "") -> str:
        symbol, _ = self._target(place)
        if isinstance(symbol, Scalar) and symbol.is_temporary:
            return self.terms.value(value)
        if symbol.kind is None:
            return self._text(place, value)
        if symbol in self.terms.segment.wholes:
            return self._int(symbol.kind, value, keep)
        return self.terms.fitted(symbol.kind, value, keep)

    def _int(self, kind: Kind, value: t.Term, keep: str) -> str:
        terms, allowed = self.terms, self.ints_for(kind)
        if (bound := terms.bound(value)) is None:
            convert = terms.constant(Decimal.__floor__ if kind is Kind.INTEGER else _small_int)
            return f"{convert}({terms.fitted(kind, value, keep)})"
        if bound in allowed and not keep:
            return terms.whole(value)
        held = keep or terms.local()
        inside = f"({held} := {terms.whole(value)}) >= {allowed[0]} and {held} <= {allowed[-1]}"
        return f"{held} if {inside} else {self._retry}"

    def _text(self, place: t.Place, value: t.Term) -> str:
        terms, (symbol, target) = self.terms, self._target(place)
        if isinstance(place, t.Slice):
            return self._spliced(symbol, target, terms.limits(place), terms.value(value))
        held = terms.local()
        return f"{held} if len({held} := {terms.value(value)}) <= {symbol.slot}_length else {self._retry}"

    def _spliced(self, symbol: Symbol, old: str, limits: str, part: str) -> str:
        write = self.terms.constant(self.machine.write_substring)
        return f"{write}({old}, {limits}, {part}, {symbol.slot}_length)"

    def _target(self, place: t.Place) -> tuple[Symbol, str]:
        variable = place.base if isinstance(place, t.Slice) else place
        if isinstance(variable, t.Cell):
            return variable.array, self.terms.cell(variable)
        self.assigned.add(variable.scalar.slot)
        return variable.scalar, self.terms.variable(variable.scalar)


def _may_lie_in(value: t.Term, scalar: Scalar) -> bool:
    source = value.base if isinstance(value, t.Slice) else value
    if isinstance(source, t.Load):
        return source.scalar is scalar
    return isinstance(source, t.Apply) and source.function is seen


def _retry() -> NoReturn:
    raise ValueError("a step for the engine")


def _small_int(value: Decimal) -> int:
    whole = value.__floor__()
    return whole if whole == value and -WHOLE_LIMIT < whole < WHOLE_LIMIT else _retry()
