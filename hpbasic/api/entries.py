"""The ways into a program from Python: its top, a subroutine, a SUB or a function.

Each is compiled once, as a line typed at the keyboard. The arguments of a SUB or a function are variables
of the main program that no BASIC name reaches.
"""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from hpbasic.api.names import key_of, suggestion
from hpbasic.compiler.segment import Segment
from hpbasic.compiler.symbols import ArraySymbol, Scalar, Symbol
from hpbasic.compiler.terms import Constant
from hpbasic.engine.interpreter import Interpreter
from hpbasic.numbers.model import Kind
from hpbasic.syntax import nodes as n

Target = int | str | None  # None is the top of the program

LONGEST_ARGUMENT = 32767  # characters, the most that the 9845 can dimension


class Entry(NamedTuple):
    title: str  # for messages
    start: int | None  # what `run_typed` takes
    segment: Segment  # whose DATA it reads
    variables: Mapping[str, Symbol]  # of the main program, by the keys that the caller knows them by
    parameters: tuple[str, ...] = ()
    value: Scalar | None = None  # where a function's result is left
    option_base: int = 0  # of arrays given as arguments


def variables_of(segment: Segment) -> dict[str, Symbol]:
    symbols = (*segment.scalars.values(), *segment.arrays.values())
    return {key_of(symbol): symbol for symbol in symbols if not getattr(symbol, "is_hidden", False)}


class Entries:
    """Those of one initialized interpreter."""

    def __init__(self, interpreter: Interpreter) -> None:
        self._interpreter = interpreter
        self._main = interpreter.state.prepared.main
        self._subprograms = interpreter.state.prepared.subprograms
        self._top = Entry(interpreter.program.name, None, self._main, variables_of(self._main))
        self._known: dict[Target, Entry] = {None: self._top}

    def __getitem__(self, target: Target) -> Entry:
        if target not in self._known:
            assert target is not None
            self._known[target] = self._named(target) if isinstance(target, str) else self._line(target)
        return self._known[target]

    def _line(self, number: int) -> Entry:
        if number in self._main.lines:
            return self._top._replace(start=self._compile(n.Jump("GOSUB", n.LineReference(number))))
        for name, segment in self._subprograms.items():
            if number in segment.lines:
                raise ValueError(f"line {number} is inside {name}, which is called by name: {name!r}")
        raise ValueError(f"{self._top.title} has no line {number}")

    def _named(self, name: str) -> Entry:
        main = self._main
        if name in self._subprograms:
            return self._subprogram(self._subprograms[name])
        if name in main.functions:
            return self._local_function(name)
        if name in main.line_names:
            return self._line(main.line_names[name])
        known = [*self._subprograms, *main.functions, *main.line_names]
        hint = ". A line number is given as an int" if name.isdecimal() else suggestion(name, known)
        raise ValueError(f"{self._top.title} has no SUB, function or label {name!r}{hint}")

    def _subprogram(self, segment: Segment) -> Entry:
        """It sees COM, under its own names and otherwise under the main program's."""
        common = self._main.common
        variables = {key_of(symbol): symbol for symbol in common}
        variables |= {key_of(own): symbol for own, symbol in zip(segment.common, common, strict=False)}
        base = self._main.option_base if segment.option_base is None else segment.option_base
        entry = Entry(segment.name, None, segment, variables, option_base=base or 0)
        return self._calling(entry, segment.parameters)

    def _local_function(self, name: str) -> Entry:
        """It shares the main program's variables."""
        statements = (statement for line in self._main.lines.values() for statement in line.statements)
        definition = next(
            node for node in n.walk(*statements) if isinstance(node, n.Define) and node.name == name
        )
        parameters: list[Symbol | int] = [
            Scalar(each.name, "", None) for each in definition.parameters if isinstance(each, n.Declared)
        ]
        return self._calling(self._top._replace(title=name), parameters)

    def _calling(self, entry: Entry, parameters: list[Symbol | int]) -> Entry:
        name, given, value = entry.title, dict[str, Symbol](), None
        arguments: list[n.Expression] = []
        for parameter in parameters:
            if isinstance(parameter, int):
                arguments.append(n.FileNumber(n.Number(str(parameter))))
                continue
            symbol = given[key_of(parameter)] = self._stand_in(name, parameter)
            arguments.append((n.Variable if isinstance(symbol, Scalar) else n.WholeArray)(symbol.name))
        statement: n.Statement = n.Call(name, tuple(arguments))
        if name.startswith("FN"):
            value = self._scalar(f"={name}", Kind.REAL)
            value.is_temporary = True
            statement = n.Let((n.Variable(value.name),), n.UserFunction(name, tuple(arguments)))
        return entry._replace(
            start=self._compile(statement),
            variables={**entry.variables, **given},
            parameters=tuple(given),
            value=value,
        )

    def _stand_in(self, owner: str, parameter: Symbol) -> Symbol:
        name = f"{owner}'s {parameter.name}"
        if isinstance(parameter, Scalar):
            return self._scalar(name, parameter.kind)
        array = self._main.arrays[name] = self._main.new_symbol(ArraySymbol, name)
        array.kind, array.is_borrowed = parameter.kind, True
        return array

    def _scalar(self, name: str, kind: Kind | None) -> Scalar:
        scalar = self._main.scalars[name] = self._main.hidden(name)
        if scalar.is_string:
            scalar.length = Constant(Decimal(LONGEST_ARGUMENT))
        else:
            scalar.kind = kind
        return scalar

    def _compile(self, statement: n.Statement) -> int:
        return self._interpreter.compile_typed([statement])
