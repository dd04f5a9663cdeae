"""The arithmetic of one matrix statement or function, with its warnings and errors."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from types import TracebackType
from typing import Self, TypeVar

from hpbasic.faults import UNASSIGNED, DefaultableError, FaultError
from hpbasic.matrices.faults import NOT_NUMERIC
from hpbasic.matrices.rules import rules_of
from hpbasic.numbers.model import Binary, Kind
from hpbasic.numbers.ranges import ONE, ZERO
from hpbasic.runtime.arrays import UNSET, Array, Unset
from hpbasic.runtime.computer import Computer

Cell = Decimal | Unset
Result = TypeVar("Result")

_UNASSIGNED_ELEMENT = "an array element is read before it has a value"


class Calculation:
    """A context manager, which on leaving raises any error that the machine held back.

    An unassigned element gives a warning each time that it is read, so elements are read
    as often, and in the same order, as the firmware reads them.
    """

    def __init__(self, computer: Computer) -> None:
        self.computer = computer
        self.rules = rules_of(computer.machine)
        self.numbers = computer.machine.numbers
        self.add = self.rules.add or self.operator("+")
        self.multiply = self.rules.multiply or self.operator("*")
        self._held: FaultError | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        if error is None or isinstance(error, FaultError):
            self.raise_held_error()

    def raise_held_error(self) -> None:
        if self._held:
            raise self._held

    def operator(self, spelling: str) -> Binary:
        """One of the machine's ordinary operators, giving its default value after a warning."""
        operation = self.numbers.operators[spelling]

        def operate(a: Decimal, b: Decimal) -> Decimal:
            try:
                return operation(a, b)
            except DefaultableError as error:
                return self._default(error)

        return operate

    def apply(self, operation: Callable[..., Decimal], *operands: Decimal) -> Decimal:
        try:
            return operation(*operands)
        except DefaultableError as error:
            return self._default(error)

    def read(self, cell: Cell) -> Decimal:
        if isinstance(cell, Unset):
            return self._default(DefaultableError(UNASSIGNED, ZERO, _UNASSIGNED_ELEMENT))
        return cell

    def read_all(self, cells: Iterable[Cell]) -> list[Decimal]:
        return [self.read(cell) if cell is UNSET else cell for cell in cells]  # type: ignore[misc]

    def store(self, target: Array, offsets: Iterable[int], values: Iterable[Decimal]) -> None:
        """Round each value for the target's type, as soon as it is computed."""
        assert target.kind is not None
        fit = self.numbers.store[target.kind]
        checked = target.kind is not Kind.REAL or self.numbers.real_store_checked
        for offset, value in zip(offsets, values, strict=True):
            target.cells[offset] = self.apply(fit, value) if checked else value

    def fill(self, target: Array, values: Iterable[Decimal]) -> None:
        self.store(target, range(target.size), values)

    def total(self, terms: Iterable[Decimal], start: Decimal = ZERO) -> Decimal:
        """An unrounded sum."""
        add = self.add
        for term in terms:
            start = add(start, term)
        return start

    def dot(self, xs: Sequence[Decimal], ys: Sequence[Decimal], start: Decimal = ZERO) -> Decimal:
        """An unrounded sum of products."""
        if self.computer.alarm:
            self.computer.check_deadline()
        return self.total(map(self.multiply, xs, ys), start)

    def less_dot(self, start: Decimal, xs: Sequence[Decimal], ys: Sequence[Decimal]) -> Decimal:
        """`start` less a sum of products, unrounded."""
        return self.dot(xs, ys, start.copy_negate()).copy_negate()

    def rounded(self, x: Decimal) -> Decimal:
        """An unrounded result brought to 12 digits and into the machine's range."""
        return self.apply(self.numbers.operators["*"], x, ONE) if x else ZERO

    def _default(self, error: DefaultableError) -> Decimal:
        if self._held is None:
            try:
                self.computer.on_warning(error)
            except FaultError as refusal:
                if not self.rules.finishes_before_failing:
                    raise
                # A plain fault, since the caller must not offer the default value a second time.
                self._held = FaultError(refusal.fault, refusal.cause)
        return error.default


def calculating(operation: Callable[..., Result]) -> Callable[..., Result]:
    """A statement's or function's behaviour, from an operation that takes a Calculation first."""

    def behaviour(computer: Computer, *operands: object) -> Result:
        for operand in operands:
            if isinstance(operand, Array) and operand.kind is None:
                raise FaultError(
                    NOT_NUMERIC, f"{operand.name} is an array of strings, and numbers are needed"
                )
        with Calculation(computer) as work:
            return operation(work, *operands)

    return behaviour
