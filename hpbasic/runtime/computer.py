"""One computer: its modes, its console, and the parts that statements keep their state in."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any, NamedTuple, TypeVar, cast

from hpbasic.devices.console import Console
from hpbasic.faults import DefaultableError, Fault, FaultError
from hpbasic.machines import Machine
from hpbasic.numbers.model import AngleUnit


class Formula(NamedTuple):
    """An expression typed while a program runs, parsed but not yet evaluated."""

    is_string: bool
    evaluate: Callable[[], Any]


class Part:
    """State that belongs to one topic, such as printing or files. It is made on first use."""

    def __init__(self, computer: "Computer") -> None:
        self.computer = computer

    def on_run(self) -> None:
        """RUN or INIT starts a program afresh."""

    def on_halt(self) -> None:
        """The program ended or stopped with an error, or a statement typed at the keyboard is over."""

    def on_call(self) -> Callable[[], None] | None:
        """A 9845 subprogram is entered. Returns what to do when it is left."""
        return None


P = TypeVar("P", bound=Part)


class Computer:
    def __init__(self, machine: Machine, console: Console) -> None:
        self.machine = machine
        self.console = console
        self.angle_unit = AngleUnit.RAD
        self.option_base = 0  # of the running program segment
        self.parts: dict[type[Part], Part] = {}
        self.roms: frozenset[str] = frozenset()  # the HP-85 option ROMs that the program needs
        # Anything appended here makes the engine look up from the program before its next jump.
        self.alarm: list[None] = []
        # The engine replaces these four.
        self.on_warning: Callable[[FaultError], None] = _refuse
        self.on_complaint: Callable[[FaultError], None] = _refuse
        self.formula: Callable[[str], Formula] = _no_formula
        self.check_deadline: Callable[[], None] = lambda: None  # for a statement that can take very long

    def part(self, kind: type[P]) -> P:
        if kind not in self.parts:
            self.parts[kind] = kind(self)
        return cast(P, self.parts[kind])

    def reset(self) -> None:
        """Switch off and on again. Each part stays the same object, since compiled code holds it."""
        self.angle_unit = AngleUnit.RAD
        for kind, part in list(self.parts.items()):
            vars(part).clear()
            kind.__init__(part, self)

    def warn(self, fault: Fault, detail: str = "") -> None:
        """Report a fault and return, or raise it if DEFAULT OFF or ON ERROR is in force."""
        self.on_warning(FaultError(fault, detail))

    def complain(self, fault: Fault, detail: str = "") -> None:
        """Report an error and return, so that INPUT can ask again. Under ON ERROR, raise it."""
        self.on_complaint(FaultError(fault, detail))

    def or_default(self, operation: Callable[..., Decimal], *operands: object) -> Decimal:
        """The result of an operation, or its default value after a warning."""
        try:
            return operation(*operands)
        except DefaultableError as error:
            self.on_warning(error)
            return error.default


def _refuse(error: FaultError) -> None:
    raise error


def _no_formula(text: str) -> Formula:
    raise RuntimeError("this computer has no engine")
