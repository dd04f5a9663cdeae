"""A main program or a subprogram, as the compiler builds it and the engine runs it."""

from typing import TypeVar

from hpbasic.compiler.faults import ProgramError
from hpbasic.compiler.steps import Label, LocalFunction, Step
from hpbasic.compiler.symbols import ArraySymbol, Scalar, Symbol
from hpbasic.faults import Fault
from hpbasic.library.data import DataItem
from hpbasic.machines import Machine
from hpbasic.syntax.nodes import Node
from hpbasic.syntax.program import Line

S = TypeVar("S", bound=Symbol)


class Findings:
    """What preparing a program turns up, across its segments."""

    def __init__(self) -> None:
        self.errors: list[ProgramError] = []
        self.warnings: list[Fault] = []  # the machine gave these as the line was typed
        self.roms: set[str] = set()
        self.traces = False  # the program has a TRACE statement


class Segment:
    def __init__(self, name: str, lines: list[Line], machine: Machine, findings: Findings) -> None:
        self.name = name  # "" for the main program
        self.lines = {line.number: line for line in lines}
        self.line_names = {line.label: line.number for line in lines if line.label}
        self.machine = machine
        self.findings = findings

        self.steps: list[Step] = []
        self.step_lines: list[int | None] = []  # None for what was typed at the keyboard
        self.last_step = 0  # the one after the last line
        # Where RETURN from ON ERROR GOSUB goes after an error in these lines, instead of to the next line.
        self.error_resumes: dict[int, int] = {}
        self.parameter_steps: dict[int, LocalFunction] = {}  # for ERRL, these belong to the caller's line
        self.line_labels = {number: Label(is_line=True) for number in self.lines}
        self.line: int | None = None  # the one being compiled

        self.symbols: list[Symbol] = []
        self.scalars: dict[str, Scalar] = {}
        self.arrays: dict[str, ArraySymbol] = {}
        self.functions: dict[str, LocalFunction] = {}
        self.parameters: list[Symbol | int] = []  # an int is a file number
        self.common: list[Symbol] = []
        self.option_base: int | None = None
        self.data: list[DataItem] = []
        # Variables that have only held small whole numbers, and are kept as Python ints while that lasts.
        self.wholes: set[Scalar] = set()
        self.visited: set[int] = set()  # the steps that have run; only they are compiled

    def emit(self, step: Step) -> None:
        self.steps.append(step)
        self.step_lines.append(self.line)

    def place(self, label: Label) -> None:
        label.step = len(self.steps)

    def reject(self, fault: Fault, detail: str = "", node: Node | None = None) -> None:
        self.findings.errors.append(ProgramError(fault, detail, self.line, node.column if node else 0))

    def new_symbol(self, kind: type[S], name: str) -> S:
        symbol = kind(name, f"v{len(self.symbols)}", self.line)
        self.symbols.append(symbol)
        return symbol

    def hidden(self, name: str = "") -> Scalar:
        scalar = self.new_symbol(Scalar, name)
        scalar.is_hidden = True
        return scalar

    def temporary(self, is_string: bool = False) -> Scalar:
        scalar = self.hidden("$" if is_string else "")
        scalar.is_temporary = True
        return scalar
