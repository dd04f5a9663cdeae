"""Steps for a DEF FN that shares its segment's variables: one line, or on the HP-85 several."""

from hpbasic.compiler import faults
from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.expressions import Expressions
from hpbasic.numbers.model import Kind
from hpbasic.syntax import nodes as n


class Functions:
    def __init__(self, expressions: Expressions) -> None:
        self.expressions = expressions
        self.segment = expressions.segment
        self.defining: s.LocalFunction | None = None
        self.after = s.Label()

    def announce(self, definition: n.Define) -> None:
        """Make a function known, since a call may come before its definition."""
        segment = self.segment
        if definition.name in segment.functions:
            segment.reject(faults.DUPLICATE_FUNCTION, f"{definition.name} is defined twice", definition)
        arguments = tuple(
            segment.temporary(declared.name.endswith("$")) for declared in self._scalars(definition)
        )
        result = segment.temporary(definition.name.endswith("$"))
        segment.functions[definition.name] = s.LocalFunction(definition.name, arguments, result)

    def open(self, definition: n.Define) -> None:
        segment = self.segment
        if self.defining:
            segment.reject(
                faults.NO_FN_END, f"{self.defining.name} has no FN END before this DEF", definition
            )
        self.defining = function = segment.functions[definition.name]
        self.after = s.Label(is_line=True)
        segment.emit(s.Goto(self.after))
        segment.place(function.entry)
        for declared, argument in zip(self._scalars(definition), function.arguments, strict=False):
            parameter = self.expressions.locals[declared.name] = segment.hidden(declared.name)
            parameter.length = self.expressions.term(declared.length) if declared.length else None
            parameter.kind = parameter.kind and Kind[declared.kind or "REAL"]
            segment.parameter_steps[len(segment.steps)] = function
            segment.emit(s.Assign((t.Load(parameter),), t.Load(argument)))
        if definition.value:
            self.expressions.keep(function.result, self.expressions.term(definition.value))
            segment.emit(s.LeaveFunction(function))
            if segment.line and not segment.machine.retries_after_error:
                # After ON ERROR GOSUB, the function ends with no value.
                segment.error_resumes[segment.line] = len(segment.steps)
                segment.emit(s.Result(function, t.Load(segment.hidden(function.name))))
                segment.emit(s.LeaveFunction(function))
            self._end()
        else:
            self.expressions.locals[function.name] = segment.hidden(function.name)

    def set_result(self, statement: n.LetResult) -> None:
        if statement.name not in self.expressions.locals:
            self.segment.reject(
                faults.OUTSIDE_FUNCTION, f"this is not inside DEF {statement.name}", statement
            )
            return
        result = t.Load(self.expressions.locals[statement.name])
        self.segment.emit(s.Assign((result,), self.expressions.term(statement.value)))

    def close(self, statement: n.Word) -> None:
        if self.defining:
            self.segment.emit(s.Result(self.defining, t.Load(self.expressions.locals[self.defining.name])))
            self.segment.emit(s.LeaveFunction(self.defining))
            self._end()
        else:
            self.segment.reject(faults.OUTSIDE_FUNCTION, "FN END has no DEF FN", statement)

    def finish(self) -> None:
        if self.defining:
            self.segment.reject(faults.NO_FN_END, f"{self.defining.name} has no FN END")

    def _end(self) -> None:
        self.segment.place(self.after)
        self.expressions.locals.clear()
        self.defining = None

    def _scalars(self, definition: n.Define) -> list[n.Declared]:
        scalars = [
            each for each in definition.parameters if isinstance(each, n.Declared) and each.spans is None
        ]
        if len(scalars) < len(definition.parameters):
            self.segment.reject(
                faults.PARAMETER_TYPE, "this kind of function takes no arrays or files", definition
            )
        return scalars
