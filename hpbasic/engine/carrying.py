"""Carries variables that were set at the keyboard into a program that has just been prepared."""

from contextlib import suppress

from hpbasic.compiler.symbols import ArraySymbol, Scalar
from hpbasic.compiler.terms import Load
from hpbasic.engine.evaluator import Location
from hpbasic.engine.frame import Frame, Reference
from hpbasic.engine.memory import Memory
from hpbasic.faults import FaultError
from hpbasic.runtime.arrays import UNSET


def carry_variables(old: Frame, memory: Memory) -> None:
    """The program's declarations hold, and a value that does not fit them is left behind."""
    _add_missing(old, memory)
    evaluator, new = memory.evaluator, memory.state.main
    for name, scalar in old.segment.scalars.items():
        if (value := old.peek(scalar)) is not None:
            with suppress(FaultError):
                evaluator.store(evaluator.locate(Load(new.segment.scalars[name])), value)
    for name, kept in old.segment.arrays.items():
        symbol = new.segment.arrays[name]
        source, target = old.names.get(kept.slot), new.names.get(symbol.slot)
        if source is None or target is None or source.rank != target.rank:
            continue
        for subscripts, value in zip(source.subscripts(), source.cells, strict=False):
            if value is not UNSET:
                with suppress(FaultError):
                    cell = Reference(target.cells, target.offset(*subscripts), target.kind, target.length)
                    evaluator.store(Location(symbol, cell, subscripts), value)


def _add_missing(old: Frame, memory: Memory) -> None:
    segment = memory.state.main.segment
    segment.line, known = None, len(segment.symbols)
    for name, kept_scalar in old.segment.scalars.items():
        if name not in segment.scalars:
            scalar = segment.scalars[name] = segment.new_symbol(Scalar, name)
            scalar.kind, scalar.length = kept_scalar.kind, kept_scalar.length
    for name, kept in old.segment.arrays.items():
        if name not in segment.arrays:
            array = segment.arrays[name] = segment.new_symbol(ArraySymbol, name)
            array.kind, array.length, array.bounds = kept.kind, kept.length, kept.bounds
    memory.allocate(segment.symbols[known:])
