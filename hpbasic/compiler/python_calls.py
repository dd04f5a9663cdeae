"""The arguments of a call as Python: the names that they set in the subprogram's frame."""

from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.python_terms import PythonTerms
from hpbasic.compiler.segment import Segment
from hpbasic.compiler.symbols import ArraySymbol, Symbol


def bindings(terms: PythonTerms, call: s.EnterSegment, callee: Segment) -> str | None:
    """A dict display, or None for a call that is in error or too rare to be worth compiling."""
    if len(call.arguments) != len(callee.parameters):
        return None
    entries = []
    for argument, parameter in zip(call.arguments, callee.parameters, strict=True):
        if isinstance(parameter, int) or not (names := _passed(terms, argument, parameter)):
            return None
        entries += [f"'{parameter.slot}{suffix}': {code}" for suffix, code in names.items()]
    return f"{{{', '.join(entries)}}}"


def _passed(terms: PythonTerms, argument: s.Argument, parameter: Symbol) -> dict[str, str] | None:
    place = argument.place
    if argument.is_file or isinstance(place, t.Whole) != isinstance(parameter, ArraySymbol):
        return None
    if place is None:
        if argument.is_string or parameter.kind is None:
            return None
        return {"_in": f"[{terms.fitted(parameter.kind, argument.term)}]", "_at": "0"}
    symbol = place.scalar if isinstance(place, t.Load) else place.array
    if symbol.kind is not parameter.kind or symbol in terms.segment.wholes:
        return None
    slot = symbol.slot
    length = {"_length": f"{slot}_length"} if symbol.is_string else {}
    if isinstance(place, t.Whole):
        return {"": slot, "_cells": f"{slot}_cells", **length}
    if isinstance(place, t.Cell):
        return {"_in": f"{slot}_cells", "_at": terms.offset(place), **length}
    if symbol.is_borrowed:
        return {"_in": f"{slot}_in", "_at": f"{slot}_at", **length}
    return {"_in": "names", "_at": f"'{slot}'", **length}
