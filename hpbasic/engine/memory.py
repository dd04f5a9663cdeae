"""Makes room for a segment's variables, and ties them to COM."""

from collections.abc import Sequence
from decimal import Decimal
from math import prod

from hpbasic.compiler.faults import BAD_BOUNDS, COM_MISMATCH, ProgramError
from hpbasic.compiler.symbols import DEFAULT_STRING_LENGTH, ArraySymbol, Scalar, Symbol
from hpbasic.engine.evaluator import Evaluator
from hpbasic.engine.frame import Layout, Reference
from hpbasic.faults import OUT_OF_MEMORY, FaultError
from hpbasic.limits import LONGEST_STRING, MOST_ELEMENTS
from hpbasic.runtime.arrays import UNSET, Array

_ZERO = Decimal(0)


class Memory:
    """Works on the current frame. A fault is placed at the line of the declaration."""

    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator = evaluator
        self.state = evaluator.state
        self.starts_unassigned = evaluator.machine.starts_unassigned

    def allocate(self, symbols: Sequence[Symbol]) -> None:
        frame = self.state.frame
        if symbols is not frame.segment.symbols:
            layout, frame.layout = self._layout(symbols), None
        elif frame.layout and frame.layout.symbols == len(symbols):
            layout = frame.layout
        else:
            layout = frame.layout = self._layout(symbols)
        frame.names.update(layout.blank)
        frame.blank = layout.blank if frame.layout and not layout.sized else None
        for symbol in layout.sized:  # last, since a size can be a variable
            if isinstance(symbol, Scalar):
                frame.names[f"{symbol.slot}_length"] = self._length(symbol)
            elif isinstance(symbol, ArraySymbol) and symbol.bounds:
                frame.hold(symbol, self._new_array(symbol))

    def share_common(self, may_extend: bool) -> None:
        """COM is matched by position."""
        frame, common = self.state.frame, self.state.common
        for at, symbol in enumerate(frame.segment.common):
            if at == len(common) and may_extend:
                common.append(self._new_common(symbol))
            shared = common[at] if at < len(common) else None
            if (
                isinstance(symbol, ArraySymbol)
                and isinstance(shared, Array)
                and self._array_fits(symbol, shared)
            ):
                frame.hold(symbol, shared)
            elif isinstance(symbol, Scalar) and isinstance(shared, Reference) and shared.kind is symbol.kind:
                frame.borrow(symbol, shared)
            else:
                raise ProgramError(
                    COM_MISMATCH, f"{symbol.name} does not match what is in its place in COM", symbol.line
                )

    def _layout(self, symbols: Sequence[Symbol]) -> Layout:
        layout, wholes = Layout(len(symbols), {}, []), self.state.frame.segment.wholes
        for symbol in symbols:
            if symbol.is_borrowed or (isinstance(symbol, Scalar) and symbol.is_temporary):
                continue
            if isinstance(symbol, Scalar) and not self.starts_unassigned:
                layout.blank[symbol.slot] = "" if symbol.is_string else 0 if symbol in wholes else _ZERO
            if symbol.is_string and self.evaluator.machine.has_string_buffers:
                layout.blank[f"{symbol.slot}_buffer"] = ""
            if isinstance(symbol, ArraySymbol) or symbol.length:
                layout.sized.append(symbol)
            elif symbol.is_string:
                layout.blank[f"{symbol.slot}_length"] = DEFAULT_STRING_LENGTH
        return layout

    def _array_fits(self, symbol: ArraySymbol, array: Array) -> bool:
        size = prod(high - low + 1 for low, high in self._bounds(symbol))
        return symbol.kind is array.kind and (not symbol.bounds or size == len(array.cells))

    def _new_common(self, symbol: Symbol) -> Reference | Array:
        if isinstance(symbol, ArraySymbol):
            if not symbol.bounds:
                raise ProgramError(
                    BAD_BOUNDS, f"the main program must give the bounds of {symbol.name}", symbol.line
                )
            return self._new_array(symbol)
        holder = {} if self.starts_unassigned else {0: "" if symbol.is_string else _ZERO}
        return Reference(holder, 0, symbol.kind, self._length(symbol))

    def _new_array(self, symbol: ArraySymbol) -> Array:
        state, bounds, length = self.state, self._bounds(symbol), self._length(symbol)
        elements = prod(high - low + 1 for low, high in bounds) * max(1, length // 8)
        if state.elements + elements > MOST_ELEMENTS:
            detail = f"with {symbol.name}, the arrays would hold more than {MOST_ELEMENTS:,} elements"
            raise ProgramError(OUT_OF_MEMORY, detail, symbol.line)
        state.elements += elements
        state.frame.elements += elements
        fill = UNSET if self.starts_unassigned else "" if symbol.is_string else _ZERO
        return Array(symbol.name, symbol.kind, bounds, fill, length)

    def _bounds(self, symbol: ArraySymbol) -> list[tuple[int, int]]:
        base, whole = self.state.frame.segment.option_base or 0, self.evaluator.whole
        try:
            bounds = [(whole(low) if low else base, whole(high)) for low, high in symbol.bounds]
        except FaultError as error:
            raise ProgramError(error.fault, error.cause, symbol.line) from None
        if any(high < low for low, high in bounds):
            raise ProgramError(
                BAD_BOUNDS, f"an upper bound of {symbol.name} is below its lower bound", symbol.line
            )
        return bounds

    def _length(self, symbol: Symbol) -> int:
        if not symbol.length:
            return DEFAULT_STRING_LENGTH if symbol.is_string else 0
        length = self.evaluator.whole(symbol.length)
        if not 0 <= length <= LONGEST_STRING:
            fault = BAD_BOUNDS if length < 0 else OUT_OF_MEMORY
            raise ProgramError(fault, f"a string holds 0 to {LONGEST_STRING:,} characters", symbol.line)
        return length
