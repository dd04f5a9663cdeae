"""Numeric and string arrays."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import product
from math import prod
from typing import Any, Final, NamedTuple, NoReturn

from hpbasic.faults import SUBSCRIPT, FaultError
from hpbasic.numbers.model import Kind

Bounds = tuple[int, int]  # lowest and highest subscript


class Unset:
    """An HP-85 element that was never assigned. Compiled code fails on any use of it, even `==`."""

    def __eq__(self, other: object) -> NoReturn:
        raise TypeError("unassigned element")

    def __bool__(self) -> NoReturn:
        raise TypeError("unassigned element")

    def __hash__(self) -> int:
        return 0


UNSET: Final = Unset()


class Array:
    """Elements in row-major order. `cells` keeps its declared length and its identity when reshaped."""

    __slots__ = ("bounds", "cells", "high", "high2", "kind", "length", "low", "low2", "name", "rank", "width")

    def __init__(self, name: str, kind: Kind | None, bounds: Sequence[Bounds], fill: Any, length: int = 0):
        self.name = name
        self.kind = kind  # None for strings
        self.length = length  # of each string, at most
        self.reshape(bounds)
        self.cells: list[Any] = [fill] * self.size

    def reshape(self, bounds: Sequence[Bounds]) -> None:
        """Change the working shape. The caller checks that it fits in `cells`."""
        self.bounds = tuple(bounds)
        # Compiled code reads these to find an element of a vector or a matrix without a call.
        self.rank = len(self.bounds)
        self.low, self.high = self.bounds[0]
        self.low2, self.high2 = self.bounds[-1]
        self.width = self.high2 - self.low2 + 1

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(high - low + 1 for low, high in self.bounds)

    @property
    def size(self) -> int:
        return prod(self.shape)

    def offset(self, *subscripts: int) -> int:
        offset = 0
        for subscript, (low, high) in zip(subscripts, self.bounds, strict=True):
            if not low <= subscript <= high:
                raise FaultError(SUBSCRIPT, self._outside(subscripts))
            offset = offset * (high - low + 1) + subscript - low
        return offset

    def subscripts(self) -> Iterator[tuple[int, ...]]:
        """Those of every element, in the order of `cells`."""
        return product(*(range(low, high + 1) for low, high in self.bounds))

    def _outside(self, subscripts: Sequence[int]) -> str:
        used = ",".join(f"{Decimal(subscript):.12G}" for subscript in subscripts)
        allowed = ",".join(f"{low}:{high}" for low, high in self.bounds)
        return f"{self.name}({used}) is outside the array's bounds ({allowed})"


class Span(NamedTuple):
    """One dimension as MAT and REDIM write it: `3` is (None, 3), `1:3` is (1, 3), nothing is (None, None)."""

    first: Decimal | None
    last: Decimal | None


class Section(NamedTuple):
    """An array named with dimensions, as in `REDIM A(3,4)` or `MAT A(1:2,3)=B`."""

    array: Array
    spans: tuple[Span, ...]
