"""Turns the statements of one segment into steps, making the machine's pre-run checks on the way."""

from collections.abc import Callable, Sequence
from typing import Any

from hpbasic.compiler import faults
from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.declarations import Declarations, Declaring
from hpbasic.compiler.expressions import Expressions
from hpbasic.compiler.functions import Functions
from hpbasic.compiler.loops import Loops
from hpbasic.compiler.segment import Segment
from hpbasic.compiler.string_steps import use_buffers
from hpbasic.compiler.structures import Structures
from hpbasic.compiler.transfers import Transfers
from hpbasic.library.data import Data
from hpbasic.library.events import Events
from hpbasic.library.tracing import Tracer
from hpbasic.library.traps import Handler, Traps
from hpbasic.runtime.computer import Part
from hpbasic.syntax import nodes as n

_PASSIVE = Declaring | n.Remark | n.Image
_EVENTS: dict[str, tuple[type[Part], Callable[..., Any]]] = {
    "ON ERROR": (Traps, Traps.on_error),
    "ON END #": (Traps, Traps.on_end),
    "ON KEY#": (Events, Events.on_labelled_key),
    "ON KEY #": (Events, Events.on_ranked_key),
    "ON TIMER#": (Events, Events.on_timer),
}


def opens_segment(statement: n.Statement, segment_functions: bool) -> bool:
    return isinstance(statement, n.Sub) or (
        segment_functions and isinstance(statement, n.Define) and not statement.value
    )


class Lowering:
    def __init__(self, segment: Segment) -> None:
        self.segment = segment
        self.machine = segment.machine
        self.first_step = len(segment.steps)
        self.expressions = Expressions(segment)
        self.declarations = Declarations(self.expressions)
        self.transfers = Transfers(self.expressions)
        self.loops = Loops(self.expressions)
        self.structures = Structures(self.expressions)
        self.functions = Functions(self.expressions)
        self.missing: list[tuple[s.Label, int | None, str]] = []

    def program(self) -> None:
        segment = self.segment
        self._declare_ahead()
        for line in segment.lines.values():
            segment.line = line.number
            segment.place(segment.line_labels[line.number])
            acts = any(self._acts(statement) for statement in line.statements)
            segment.emit(s.LineStart(line.number, acts))
            self._statements(_effective(line.statements))
        segment.line = self.machine.past_last_line or segment.line
        segment.last_step = len(segment.steps)
        segment.emit(s.Assign((), t.failure(faults.NO_END)) if segment.lines else s.Halt("END"))
        if self.machine.past_last_line not in (None, *segment.lines):
            segment.error_resumes[segment.line or 0] = len(segment.steps)
        segment.emit(s.Halt("END"))
        self._finish()

    def typed(self, statements: Sequence[n.Statement], values: Sequence[n.Expression] = ()) -> list[t.Term]:
        """Add steps for a line from the keyboard. Returns the terms of the values, to evaluate after them."""
        self.segment.line = None
        for node in n.walk(*statements):
            if isinstance(node, n.Declaration) and node.word != "COM" and self.machine.declares_in_order:
                continue
            if isinstance(node, Declaring | n.Define | n.Sub | n.Structure | n.Case | n.Image):
                self.segment.reject(faults.NOT_AT_KEYBOARD, node=node)
                return []
        self._statements(statements)
        terms = list(self.expressions.terms(values))
        self.segment.emit(s.Finish())
        self._finish()
        return terms

    def _declare_ahead(self) -> None:
        for line in self.segment.lines.values():
            self.segment.line = line.number
            for statement in line.statements:
                if isinstance(statement, n.Sub | n.Define):
                    if opens_segment(statement, self.machine.has_segments):
                        self.declarations.parameters(statement.parameters)
                    elif isinstance(statement, n.Define):
                        self.functions.announce(statement)
                elif isinstance(statement, Declaring) and not self.machine.declares_in_order:
                    self.declarations.declare(statement)

    def _acts(self, statement: n.Statement) -> bool:
        """Whether coverage should expect the statement to be reached."""
        ends_segment = statement == n.Word("FNEND")
        return not (isinstance(statement, _PASSIVE | n.Define | n.Sub | n.Structure | n.Case) or ends_segment)

    def _finish(self) -> None:
        self.functions.finish()
        self.loops.finish()
        self.structures.finish()
        self.expressions.check_whole_arrays()
        if self.machine.has_string_buffers:
            use_buffers(self.segment, self.first_step)
        for label, line, detail in self.missing:
            self.segment.line = line
            self.segment.place(label)
            self.segment.emit(s.Assign((), t.failure(faults.MISSING_LINE, detail)))

    def _statements(self, statements: Sequence[n.Statement]) -> None:
        for statement in statements:
            self._statement(statement)

    def _statement(self, statement: n.Statement) -> None:
        emit, expressions = self.segment.emit, self.expressions
        match statement:
            case n.Let(targets, value):
                emit(s.Assign(expressions.targets(targets, value), expressions.term(value)))
            case n.If():
                self._if(statement)
            case n.Jump(word, line):
                emit(s.Gosub(self._label(line)) if word == "GOSUB" else s.Goto(self._label(line)))
            case n.OnJump(selector, word, lines):
                emit(s.Choose(expressions.term(selector), tuple(map(self._label, lines)), word == "GOSUB"))
            case n.Return(value):
                emit(self._result(value) if value else s.Return())
            case n.For():
                self.loops.open(statement)
            case n.Next():
                self.loops.close(statement)
            case n.Command(use):
                self.segment.findings.traces |= use.keyword.startswith("TRACE")
                self.transfers.command(use)
            case n.Write(_, image, _):
                self.transfers.write(statement, self._image(image))
            case n.Read():
                self.transfers.read(statement)
            case n.Input():
                self.transfers.input(statement)
            case n.Restore(line):
                emit(s.Invoke(Data.restore, (t.Owner(Data), self._restored(line))))
            case n.OnEvent(event, arguments, action):
                part, arm = _EVENTS[event]
                emit(
                    s.Invoke(
                        arm, (t.Owner(part), t.Constant(self._handler(action)), *expressions.terms(arguments))
                    )
                )
            case n.Call(name, arguments):
                emit(s.EnterSegment(name, expressions.arguments(arguments)))
            case n.Word():
                self._word(statement)
            case n.Define() if not opens_segment(statement, self.machine.has_segments):
                self.functions.open(statement)
            case n.LetResult():
                self.functions.set_result(statement)
            case n.Structure() | n.Case():
                self.structures.lower(statement)
            case n.TraceVariables(_, variables):
                names = frozenset(each.name + "(" * isinstance(each, n.WholeArray) for each in variables)
                emit(s.Invoke(Tracer.watch, (t.Owner(Tracer), t.Constant(names))))
            case n.Declaration() | n.OptionBase() | n.Data() if self.machine.declares_in_order:
                self.declarations.declare(statement)
            case _:
                assert isinstance(statement, _PASSIVE | n.Sub | n.Define), statement

    def _if(self, statement: n.If) -> None:
        segment = self.segment
        condition, first = self.expressions.term(statement.condition), statement.then[0]
        if len(statement.then) == 1 and isinstance(first, n.Jump) and first.word != "GOSUB":
            segment.emit(s.Branch(condition, self._label(first.line), when=True))
            self._statements(statement.otherwise)
            return
        otherwise, end = s.Label(), s.Label()
        segment.emit(s.Branch(condition, otherwise, when=False))
        self._statements(statement.then)
        if statement.otherwise:
            segment.emit(s.Goto(end))
        segment.place(otherwise)
        self._statements(statement.otherwise)
        segment.place(end)

    def _word(self, statement: n.Word) -> None:
        in_function = self.segment.name.startswith("FN")
        if statement.word == "FN END":
            self.functions.close(statement)
        elif statement.word == "FNEND":
            self.segment.emit(
                s.Assign((), t.failure(faults.NO_END, "FNEND is reached without RETURN of a value"))
            )
        elif not statement.word.startswith("SUB"):
            self.segment.emit(s.Halt(statement.word))
        elif self.segment.name and not in_function:
            self.segment.emit(s.LeaveSegment(None))
        else:
            self.segment.emit(
                s.Assign((), t.failure(faults.BAD_RETURN, f"{statement.word} is not inside a SUB"))
            )

    def _result(self, value: n.Expression) -> s.Step:
        name = self.segment.name
        if not name.startswith("FN"):
            return s.Assign((), t.failure(faults.BAD_RETURN, "only a function can RETURN a value"))
        if value.is_string != name.endswith("$"):
            return s.Assign((), t.failure(faults.NUMBER_NEEDED if value.is_string else faults.STRING_NEEDED))
        return s.LeaveSegment(self.expressions.term(value))

    def _handler(self, action: n.Jump | n.Call) -> Handler:
        if isinstance(action, n.Jump):
            return Handler(action.word, self._label(action.line))
        if action.arguments:
            self.segment.reject(
                faults.PARAMETER_COUNT, "the CALL in an ON statement takes no arguments", action
            )
        return Handler("CALL", action.name)

    def _line_number(self, line: n.LineReference) -> int | None:
        number = self.segment.line_names.get(line.to) if isinstance(line.to, str) else line.to
        if number in self.segment.lines:
            return number
        if self.machine.checks_lines_before_run:
            self.segment.reject(faults.MISSING_LINE, self._no_line(line), line)
        return None

    def _no_line(self, line: n.LineReference) -> str:
        return f"there is no line {line.to}" + (" in this segment" if self.machine.has_segments else "")

    def _label(self, line: n.LineReference) -> s.Label:
        if number := self._line_number(line):
            return self.segment.line_labels[number]
        self.missing.append((s.Label(), self.segment.line, self._no_line(line)))
        return self.missing[-1][0]

    def _restored(self, line: n.LineReference | None) -> t.Term:
        if line is None:
            return t.Constant(0)
        number = self._line_number(line)
        return t.Constant(number) if number else t.failure(faults.MISSING_LINE, self._no_line(line))

    def _image(self, image: n.Expression | n.LineReference | None) -> t.Term | None:
        if not isinstance(image, n.LineReference):
            return None if image is None else self.expressions.term(image)
        number = self._line_number(image)
        if not number:
            return t.failure(faults.MISSING_LINE, self._no_line(image))
        match self.segment.lines[number].statements:
            case (n.Image(text), *_):
                return t.Constant(text)
        return t.failure(faults.NOT_AN_IMAGE, f"line {number} is not an IMAGE")


def _effective(statements: Sequence[n.Statement]) -> Sequence[n.Statement]:
    """The HP-85 looks for DATA only at the start of a line, and skips a definition by whole lines."""
    for at, statement in enumerate(statements):
        if statement == n.Word("FN END"):
            return statements[: at + 1]
        if at and isinstance(statement, n.Data):
            return statements[:at]
    return statements
