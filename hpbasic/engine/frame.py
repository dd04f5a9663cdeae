"""The variables and control stacks of one activation of a segment."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from hpbasic.compiler.block_source import Block, BlockCode
from hpbasic.compiler.segment import Segment
from hpbasic.compiler.steps import LocalFunction, Loop
from hpbasic.compiler.symbols import ArraySymbol, Scalar, Symbol
from hpbasic.numbers.model import AngleUnit, Kind
from hpbasic.runtime.arrays import Array


class Reference(NamedTuple):
    """Where a number or a string is kept: `holder[key]`."""

    holder: Any
    key: Any
    kind: Kind | None
    length: int = 0  # of a string, at most


class Layout(NamedTuple):
    """How to give so many symbols fresh values."""

    symbols: int
    blank: dict[str, Any]  # by name
    sized: list[Symbol]  # arrays and long strings, whose sizes are found each time


# The caller's frame, the step at which it goes on, the variable for a function's result, and its angle unit.
# A plain tuple, since a named one takes longer to make than all the rest of a call.
Caller = tuple["Frame", int, Scalar | None, AngleUnit]


def binding(symbol: Symbol, given: Reference | Array) -> dict[str, Any]:
    """The names by which a frame reaches an array, or a variable that lives elsewhere."""
    slot = symbol.slot
    if isinstance(given, Array):
        return {slot: given, f"{slot}_cells": given.cells, f"{slot}_length": given.length}
    return {f"{slot}_in": given.holder, f"{slot}_at": given.key, f"{slot}_length": given.length}


class Experience:
    """What running a segment has shown. Its frames share it, so deep recursion compiles only once."""

    def __init__(self) -> None:
        self.arrivals: dict[int, int] = defaultdict(int)  # how often each step was done with care
        self.compiled: dict[int, BlockCode] = {}
        self.loop_heads: set[int] = set()


class Frame:
    """A subprogram's frames are used again, since its compiled blocks belong to them."""

    def __init__(self, segment: Segment, experience: Experience) -> None:
        self.segment = segment
        self.returns: list[int] = []
        self.loops: list[Loop | None] = [None]  # never empty, so that a block can always look at the top
        self.calls: dict[LocalFunction, int] = {}
        self.caller: Caller | None = None
        self.undo: Sequence[Callable[[], None]] = ()  # gives the caller its other modes back
        self.elements = 0  # in its own arrays
        # The variables by their slots. These are also the globals of the blocks.
        self.names: dict[str, Any] = {"returns": self.returns, "loops": self.loops, "calls": self.calls}
        self.forget_blocks(experience)

    def forget_blocks(self, experience: Experience) -> None:
        self.experience = experience
        self.blocks: dict[int, Block] = {}
        self.layout: Layout | None = None
        self.blank: dict[str, Any] | None = None  # the names that a call resets, if that is all it must do

    def clear_stacks(self) -> None:
        self.returns.clear()
        self.calls.clear()
        del self.loops[1:]

    def drop_loop(self, loop: Loop) -> None:
        """A FOR replaces the active loop of its counter, and leaves those inside that one alone."""
        counter = loop.counter
        for other in self.loops:
            if other and other.counter == counter:
                self.loops.remove(other)
                return

    def push_loop(self, loop: Loop) -> None:
        self.drop_loop(loop)
        self.loops.append(loop)

    def reference(self, scalar: Scalar) -> Reference:
        names, slot = self.names, scalar.slot
        holder, key = (names[f"{slot}_in"], names[f"{slot}_at"]) if scalar.is_borrowed else (names, slot)
        return Reference(holder, key, scalar.kind, names.get(f"{slot}_length", 0))

    def borrow(self, scalar: Scalar, reference: Reference) -> None:
        self.names.update(binding(scalar, reference))

    def hold(self, symbol: ArraySymbol, array: Array) -> None:
        self.names.update(binding(symbol, array))

    def peek(self, scalar: Scalar) -> Any:
        """A variable's value, or None if it has none."""
        names, slot = self.names, scalar.slot
        try:
            value = names[f"{slot}_in"][names[f"{slot}_at"]] if scalar.is_borrowed else names[slot]
        except KeyError:
            return None
        return Decimal(value) if type(value) is int else value
