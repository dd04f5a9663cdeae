"""The shapes of operands, and the reshaping of an array to take a result."""

from collections.abc import Sequence
from math import prod

from hpbasic.faults import FaultError
from hpbasic.matrices.calculation import Calculation, Cell
from hpbasic.matrices.faults import (
    NOT_A_VECTOR,
    NOT_SQUARE,
    SHAPES_DIFFER,
    TARGET_IS_OPERAND,
    WRONG_RANK,
    WRONG_SIZE,
)
from hpbasic.runtime.arrays import Array, Bounds

Shape = tuple[int, ...]


def is_vector(array: Array) -> bool:
    return len(array.bounds) == 1


def elements(array: Array) -> list[Cell]:
    """A copy, so that a result can be stored over its own operand."""
    return array.cells[: array.size]


def grid(array: Array) -> tuple[int, int]:
    """The number of rows and of columns. A vector is one column."""
    if len(array.bounds) > 2:
        raise FaultError(WRONG_RANK, f"{described(array)} is neither a vector nor a matrix")
    return (array.size, 1) if is_vector(array) else (array.shape[0], array.shape[1])


def rows(array: Array) -> list[list[Cell]]:
    height, width = grid(array)
    return [array.cells[row * width : (row + 1) * width] for row in range(height)]


def columns(array: Array) -> list[list[Cell]]:
    height, width = grid(array)
    return [array.cells[column : height * width : width] for column in range(width)]


def shape_of(work: Calculation, array: Array) -> Shape:
    return grid(array) if work.rules.vectors_are_columns else array.shape


def common_shape(work: Calculation, a: Array, b: Array) -> Shape:
    if shape_of(work, a) != shape_of(work, b):
        raise misfit(a, b)
    return shape_of(work, a)


def square_order(array: Array) -> int:
    height, width = grid(array)
    if height != width:
        raise FaultError(NOT_SQUARE, f"{described(array)} is not square")
    return height


def need_vectors(*arrays: Array) -> None:
    for array in arrays:
        if not is_vector(array):
            raise FaultError(NOT_A_VECTOR, f"{described(array)} is not a vector")


def need_separate(work: Calculation, target: Array, *operands: Array) -> None:
    if not work.rules.works_in_place and any(target.cells is operand.cells for operand in operands):
        raise FaultError(TARGET_IS_OPERAND)


def conform(work: Calculation, target: Array, shape: Shape) -> None:
    """Give the target the shape of a result. It keeps its lower bounds."""
    if 0 in shape and target.low == 0:
        raise FaultError(WRONG_SIZE, f"{target.name} can be empty only under OPTION BASE 1")
    if is_vector(target) and shape[1:] == (1,):
        shape = shape[:1]
    if len(shape) != len(target.bounds):
        raise FaultError(WRONG_RANK, f"{described(target)} cannot be made {_by(shape)}")
    rebound(target, [(low, low + size - 1) for (low, _), size in zip(target.bounds, shape, strict=True)])
    work.raise_held_error()


def rebound(array: Array, bounds: Sequence[Bounds]) -> None:
    """Change the working bounds. The elements stay where they are in storage."""
    shape = tuple(high - low + 1 for low, high in bounds)
    if prod(shape) > len(array.cells):
        room = f"{array.name} was declared with {len(array.cells)} elements"
        raise FaultError(WRONG_SIZE, f"{room}, and cannot be made {_by(shape)}")
    array.reshape(bounds)


def misfit(a: Array, b: Array) -> FaultError:
    return FaultError(SHAPES_DIFFER, f"the shapes of {described(a)} and {described(b)} do not fit together")


def described(array: Array) -> str:
    return f"{array.name} ({_by(array.shape)})"


def _by(shape: Shape) -> str:
    return " by ".join(map(str, shape)) if len(shape) > 1 else f"a vector of {shape[0]}"
