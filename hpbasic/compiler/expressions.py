"""Turns expressions into terms. What has an effect, such as RND or a DEF FN, becomes a step before them."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any

from hpbasic.compiler import faults
from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.segment import Segment
from hpbasic.compiler.string_steps import seen
from hpbasic.compiler.symbols import DEFAULT_UPPER_BOUND, ArraySymbol, Scalar
from hpbasic.faults import DefaultableError, FaultError
from hpbasic.runtime import arrays, items
from hpbasic.runtime.computer import Computer, Part
from hpbasic.syntax import nodes as n

COMPARISONS = {"=": "==", "#": "!=", "<>": "!=", "<": "<", ">": ">", "<=": "<=", ">=": ">="}
_AN_EFFECT = n.UserFunction("FN", ())
_LOGIC = {"AND": "&", "OR": "|", "EXOR": "^"}


class Expressions:
    def __init__(self, segment: Segment) -> None:
        self.segment = segment
        self.locals: dict[str, Scalar] = {}  # inside a DEF FN, its parameters and its result
        self.named_whole: list[tuple[ArraySymbol, int | None, n.Node]] = []

    def term(self, node: n.Expression) -> t.Term:
        match node:
            case n.Number(text):
                return self._number(text)
            case n.Text(value):
                return t.Constant(value)
            case n.Variable() | n.Element() | n.Substring():
                return self.place(node)
            case n.Group(inner) | n.Unary("+", inner) | n.FileNumber(inner):
                return self.term(inner)
            case n.Unary(operator, operand):
                return t.Not(self.term(operand)) if operator == "NOT" else _negated(self.term(operand))
            case n.Binary("<" | ">" | "<=" | ">=" as operator, left, right):
                ordering = self._string_ordering if left.is_string else self._ordering
                return ordering(operator, *self.terms((left, right)))
            case n.Binary(operator, left, right):
                return _binary(operator, *self.terms((left, right)))
            case n.Function(use):
                behaviour, arguments = self.call(use)
                if use.builtin.changes_state:
                    return self.invoke(behaviour, arguments, node.is_string)
                return t.Apply(behaviour, arguments)
            case n.UserFunction():
                return self._user_function(node)
            case n.WholeArray():
                return self._whole(node)
            case n.Section(_, spans):
                return t.Apply(arrays.Section, (self._whole(node), self._spans(spans)))
            case n.Spans(spans):
                return self._spans(spans)
            case n.Control(word, amount):
                return t.Apply(items.Control, (t.Constant(word), self.optional(amount)))
        raise AssertionError(node)

    def optional(self, node: n.Expression | None) -> t.Term:
        return self.term(node) if node else t.Constant(None)

    def terms(self, nodes: Sequence[n.Expression], then: n.Node | None = None) -> tuple[t.Term, ...]:
        """Terms that keep their left-to-right order, also when `then` is evaluated after them."""
        last_effect = max((at for at, node in enumerate((*nodes, then)) if _has_effects(node)), default=0)
        return tuple(
            self.settled(self.term(node), node.is_string) if at < last_effect else self.term(node)
            for at, node in enumerate(nodes)
        )

    def settled(self, term: t.Term, is_string: bool = False) -> t.Term:
        """The term's value as it is now, whatever later steps do."""
        if isinstance(term, t.Constant | t.Whole) or (isinstance(term, t.Load) and term.scalar.is_temporary):
            return term
        return self.keep(self.segment.temporary(is_string), term)

    def keep(self, temporary: Scalar, term: t.Term) -> t.Term:
        """Put a value in a temporary, and give the term that reads it."""
        if temporary.is_string and self.segment.machine.has_string_buffers:
            self.segment.emit(s.Point(temporary, term))
            return t.Apply(seen, (t.Load(temporary),))
        self.segment.emit(s.Assign((t.Load(temporary),), term))
        return t.Load(temporary)

    def place(self, node: n.Expression, then: n.Node | None = None) -> t.Place:
        match node:
            case n.Variable(name):
                return t.Load(self.scalar(name))
            case n.Element(name, subscripts):
                array = self.array(name)
                if not array.bounds and not array.is_borrowed:
                    array.bounds = ((None, t.Constant(Decimal(DEFAULT_UPPER_BOUND))),) * len(subscripts)
                    array.line = self.segment.line
                return t.Cell(array, self.terms(subscripts, then))
            case n.Substring(base, first, last, count):
                place = self.place(base, then if _has_effects(then) else node)
                assert not isinstance(place, t.Slice)
                start, *end = self.terms([limit for limit in (first, last, count) if limit], then)
                return t.Slice(place, start, end[0] if last else None, end[0] if count else None)
        raise AssertionError(node)

    def place_before(self, node: n.Expression) -> t.Place:
        """A place that is found now, for a value that later steps will give."""
        place = self.place(node, then=_AN_EFFECT)
        if not isinstance(place, t.Load):
            self.segment.emit(s.Locate(place))
        return place

    def targets(self, nodes: Sequence[n.Expression], value: n.Expression) -> tuple[t.Place, ...]:
        last_effect = max((at for at, node in enumerate((*nodes, value)) if _has_effects(node)), default=0)
        return tuple(
            (self.place_before if at < last_effect else self.place)(node) for at, node in enumerate(nodes)
        )

    def scalar(self, name: str) -> Scalar:
        if name in self.locals:
            return self.locals[name]
        if name not in self.segment.scalars:
            self.segment.scalars[name] = self.segment.new_symbol(Scalar, name)
        return self.segment.scalars[name]

    def array(self, name: str) -> ArraySymbol:
        if name not in self.segment.arrays:
            self.segment.arrays[name] = self.segment.new_symbol(ArraySymbol, name)
        return self.segment.arrays[name]

    def call(self, use: n.Use) -> tuple[Callable[..., Any], tuple[t.Term, ...]]:
        """A built-in's behaviour, and all that it is to be called with."""
        if use.builtin.rom:
            self.segment.findings.roms.add(use.builtin.rom)
        return use.builtin.behaviour, (*_owner(use.builtin.behaviour), *self.terms(use.arguments))

    def invoke(
        self, function: Callable[..., Any], arguments: tuple[t.Term, ...], is_string: bool = False
    ) -> t.Load:
        result = self.segment.temporary(is_string)
        self.segment.emit(s.Invoke(function, arguments, result))
        return t.Load(result)

    def arguments(self, nodes: Sequence[n.Expression]) -> tuple[s.Argument, ...]:
        """Those of a subprogram: a plain variable or element goes by reference."""
        arguments = []
        for at, node in enumerate(nodes):
            later = next((other for other in nodes[at + 1 :] if _has_effects(other)), None)
            if isinstance(node, n.Variable | n.Element):
                arguments.append(s.Argument(self.place(node, later), node.is_string, by_reference=True))
            else:
                (term,) = self.terms((node,), later)
                is_file, is_array = isinstance(node, n.FileNumber), isinstance(node, n.WholeArray)
                arguments.append(s.Argument(term, node.is_string, is_file, by_reference=is_array))
        return tuple(arguments)

    def constant(self, text: str) -> Decimal:
        try:
            size = self.segment.machine.numbers.constant(text.lstrip("+-"))
        except DefaultableError as error:
            if not self.segment.machine.default_on:
                raise
            where = f" in line {self.segment.line}" if self.segment.line else ""
            cause = f"a number{where} is beyond the machine's range"
            self.segment.findings.warnings.append(error.fault._replace(cause=cause))
            size = error.default
        return -size if text.startswith("-") else size

    def check_whole_arrays(self) -> None:
        """An array named whole must have got its bounds: on the HP-85 by that line, else anywhere."""
        for array, line, node in self.named_whole:
            late = self.segment.machine.declares_in_order and line and array.line and array.line > line
            if late or not (array.bounds or array.is_borrowed):
                detail = f"the array {array.name} is used whole without being dimensioned"
                self.segment.findings.errors.append(
                    faults.ProgramError(faults.UNDIMENSIONED, detail, line, node.column)
                )
        self.named_whole.clear()

    def _number(self, text: str) -> t.Term:
        try:
            return t.Constant(self.constant(text))
        except FaultError as error:
            return t.failure(error.fault, error.cause)

    def _ordering(self, operator: str, left: t.Term, right: t.Term) -> t.Compare:
        # No difference from a constant of ordinary size is out of range.
        safe = any(
            isinstance(side, t.Constant) and abs(side.value.adjusted()) < 400 for side in (left, right)
        )
        if safe or not self.segment.machine.compares_by_subtracting:
            return t.Compare(operator, left, right)
        return t.Compare(operator, t.Arithmetic("-", left, right), t.Constant(Decimal(0)))

    def _string_ordering(self, operator: str, left: t.Term, right: t.Term) -> t.Compare:
        if self.segment.machine.orders_strings_by_length:
            left, right = t.Apply(_by_length, (left,)), t.Apply(_by_length, (right,))
        return t.Compare(operator, left, right)

    def _whole(self, node: n.Named) -> t.Whole:
        array = self.array(node.name)
        array.is_lent = True
        self.named_whole.append((array, self.segment.line, node))
        return t.Whole(array)

    def _spans(self, spans: tuple[n.Span, ...]) -> t.Term:
        pairs = [
            t.Apply(arrays.Span, (self.optional(span.first), self.optional(span.last))) for span in spans
        ]
        return t.Apply(_gather, tuple(pairs))

    def _user_function(self, node: n.UserFunction) -> t.Term:
        segment = self.segment
        function = segment.functions.get(node.name)
        if not function:
            result = segment.temporary(node.is_string)
            segment.emit(s.EnterSegment(node.name, self.arguments(node.arguments), result))
            return t.Load(result)
        values = self.terms(node.arguments)
        if len(values) != len(function.arguments):
            return t.failure(
                faults.PARAMETER_COUNT, f"{node.name} takes {len(function.arguments)} argument(s)"
            )
        for given, taken in zip(node.arguments, function.arguments, strict=True):
            if given.is_string != taken.is_string or isinstance(given, n.WholeArray | n.FileNumber):
                return t.failure(faults.PARAMETER_TYPE)
        for value, taken in zip(values, function.arguments, strict=True):
            segment.emit(s.Assign((t.Load(taken),), value))
        segment.emit(s.EnterFunction(function))
        # The next call overwrites the result.
        return self.keep(segment.temporary(node.is_string), t.Load(function.result))


def _has_effects(node: n.Node | None) -> bool:
    return any(
        isinstance(part, n.UserFunction) or (isinstance(part, n.Use) and part.builtin.changes_state)
        for part in n.walk(node)
    )


def _binary(operator: str, left: t.Term, right: t.Term) -> t.Term:
    if operator in COMPARISONS:
        return t.Compare(COMPARISONS[operator], left, right)
    if operator in _LOGIC:
        return t.Logic(_LOGIC[operator], left, right)
    return (
        t.Join(left, right) if operator == "&" else t.Arithmetic(operator.replace("\\", "DIV"), left, right)
    )


def _negated(term: t.Term) -> t.Term:
    return t.Constant(-term.value) if isinstance(term, t.Constant) else t.Negate(term)


def _by_length(text: str) -> tuple[int, str]:
    return len(text), text


def _gather(*values: Any) -> tuple[Any, ...]:
    return values


def _owner(behaviour: Callable[..., Any]) -> tuple[t.Term, ...]:
    first = next(iter(getattr(behaviour, "__annotations__", {}).values()), None)
    return (t.Owner(first),) if isinstance(first, type) and issubclass(first, Computer | Part) else ()
