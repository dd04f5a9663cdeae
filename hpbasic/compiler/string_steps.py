"""Picks out the assignments in which the HP-85's string buffers can show. See engine/string_buffers.py."""

from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.segment import Segment
from hpbasic.compiler.symbols import Scalar


def seen(operand: object) -> str:
    """What a string operand holds by the time it is used."""
    return str(operand)


def use_buffers(segment: Segment, start: int) -> None:
    """Other assignments stay as they are, which compiles to faster code."""
    steps = segment.steps
    exposed = set[Scalar | None]()
    for step in steps[start:]:
        if isinstance(step, s.Point):
            exposed.add(_variable(step.value))
        elif isinstance(step, s.Assign) and (len(step.places) > 1 or any(map(_is_part, step.places))):
            exposed.update(map(_variable, (*step.places, step.value)))
    exposed.discard(None)
    for at, step in enumerate(steps[start:], start):
        if isinstance(step, s.Assign) and exposed.intersection(map(_variable, step.places)):
            steps[at] = s.CopyString(step.places, step.value)


def _is_part(place: t.Place) -> bool:
    return isinstance(place, t.Slice)


def _variable(term: t.Term) -> Scalar | None:
    term = term.base if isinstance(term, t.Slice) else term
    is_string = isinstance(term, t.Load) and term.scalar.is_string and not term.scalar.is_temporary
    return term.scalar if is_string and isinstance(term, t.Load) else None
