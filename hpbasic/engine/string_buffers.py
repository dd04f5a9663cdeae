"""The HP-85's strings, which stay in their variables' buffers until they are copied, a byte at a time.

That shows in three ways. A gap before an assigned substring holds what a longer value left there. A copy
onto a later part of the same string repeats its start. And an operand that a later function call changes
is seen changed.
"""

from typing import Any, NamedTuple

from hpbasic.compiler import terms as t
from hpbasic.compiler.string_steps import seen
from hpbasic.engine.evaluator import Evaluator, Location
from hpbasic.engine.frame import Reference


class View(NamedTuple):
    """A stretch of a variable's buffer. It is read by `str`."""

    variable: Reference
    start: int
    length: int

    def __str__(self) -> str:
        return _buffer(self.variable)[self.start : self.start + self.length].ljust(self.length)


class StringBuffers:
    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator = evaluator

    def point_at(self, term: t.Term) -> Any:
        """A View where the term is a variable or part of one, and otherwise its text."""
        evaluator = self.evaluator
        if isinstance(term, t.Apply) and term.function is seen:
            return evaluator.value(term.arguments[0])
        variable = term.base if isinstance(term, t.Slice) else term
        if not isinstance(variable, t.Load) or variable.scalar.is_temporary:
            return evaluator.value(term)
        text, first, last = evaluator.value(variable), 1, None
        if isinstance(term, t.Slice):
            first, last = evaluator.part(term)
        length = len(evaluator.machine.read_substring(text, first, last))
        return View(evaluator.locate(variable).reference, first - 1, length)

    def copy(self, places: tuple[t.Place, ...], value: t.Term) -> None:
        locations = [self.evaluator.locate(place) for place in places]
        source = self.point_at(value)
        for location in reversed(locations):
            self._store(location, source)

    def _store(self, location: Location, source: View | str) -> None:
        target, text = location.reference, str(source)
        start, old, buffer = location.part[0] - 1 if location.part else 0, _text(target), _buffer(target)
        if (
            isinstance(source, View)
            and _same(source.variable, target)
            and 0 < start - source.start < len(text)
        ):
            period = text[: start - source.start]
            text = (period * (len(text) // len(period) + 1))[: len(text)]
        was_unassigned = target.key not in target.holder
        target.holder[target.key] = old + buffer[len(old) : max(start, 0)]
        try:
            self.evaluator.store(location, text)
        except Exception:
            target.holder[target.key] = old
            if was_unassigned:
                del target.holder[target.key]
            raise
        target.holder[f"{target.key}_buffer"] = _text(target) + buffer[len(_text(target)) :]


def _text(variable: Reference) -> str:
    text: str = variable.holder.get(variable.key, "")
    return text


def _buffer(variable: Reference) -> str:
    text = _text(variable)
    older: str = variable.holder.get(f"{variable.key}_buffer", "")
    return text + older[len(text) :]


def _same(one: Reference, other: Reference) -> bool:
    return one.holder is other.holder and one.key == other.key
