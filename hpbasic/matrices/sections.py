"""The HP-85's copying of rows, columns and blocks, as in `MAT A(1:2,)=B(3:4,2:5)`."""

from typing import NamedTuple

from hpbasic.faults import SUBSCRIPT, FaultError
from hpbasic.matrices.calculation import Calculation
from hpbasic.matrices.faults import SHAPES_DIFFER, WRONG_RANK
from hpbasic.matrices.shapes import conform, described, grid, is_vector
from hpbasic.numbers.hp85 import NUMBERS
from hpbasic.runtime.arrays import Array, Section, Span


class _Block(NamedTuple):
    array: Array
    shape: tuple[int, int]
    offsets: list[int]


def copy(work: Calculation, target: Array | Section, source: Array | Section) -> None:
    """A vector may be copied to or from either a row or a column."""
    place = _block(target) if isinstance(target, Section) else None
    block = _block(source)
    cells = [block.array.cells[offset] for offset in block.offsets]
    array = target.array if isinstance(target, Section) else target
    may_turn = is_vector(array) != is_vector(block.array)
    if place:
        if place.shape != block.shape and not (may_turn and place.shape == block.shape[::-1]):
            raise _misfit(block, "{} by {} of ".format(*place.shape) + array.name)
    elif is_vector(array):
        if 1 not in block.shape:
            raise _misfit(block, f"the vector {array.name}")
        conform(work, array, (len(cells),))
    else:
        conform(work, array, block.shape)
    work.store(array, place.offsets if place else range(len(cells)), map(work.read, cells))


def _block(part: Array | Section) -> _Block:
    if isinstance(part, Array):
        return _Block(part, grid(part), list(range(part.size)))
    array, spans = part
    if len(spans) != len(array.bounds):
        raise FaultError(WRONG_RANK, f"{described(array)} is given the wrong number of subscripts")
    height, width = grid(array)
    rows = _indices(array, spans[0], height)
    columns = range(1) if is_vector(array) else _indices(array, spans[1], width)
    return _Block(array, (len(rows), len(columns)), [i * width + j for i in rows for j in columns])


def _indices(array: Array, span: Span, size: int) -> range:
    """Counted from 0. A descending span leaves out both its ends: 5:1 is 4, 3, 2, and 2:1 is empty."""
    if span.last is None:
        return range(size)
    last = NUMBERS.whole(span.last) - array.low
    first = last if span.first is None else NUMBERS.whole(span.first) - array.low
    if not (0 <= first <= size and -1 <= last < size):
        limits = f"{array.low}:{array.low + size - 1}"
        raise FaultError(SUBSCRIPT, f"a subscript of {array.name} is outside its bounds ({limits})")
    return range(first, last + 1) if first <= last else range(first - 1, last, -1)


def _misfit(block: _Block, place: str) -> FaultError:
    height, width = block.shape
    return FaultError(SHAPES_DIFFER, f"{height} by {width} of {block.array.name} does not fit {place}")
