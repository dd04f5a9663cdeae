"""Steps for the statements with a list of items, such as PRINT, READ and INPUT. Each item is a step."""

from decimal import Decimal
from operator import getitem

from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.expressions import Expressions
from hpbasic.compiler.faults import NOT_AT_KEYBOARD
from hpbasic.compiler.symbols import DEFAULT_STRING_LENGTH
from hpbasic.library.keyboard import Keyboard, Replies
from hpbasic.numbers.model import Kind
from hpbasic.numbers.whole import whole
from hpbasic.runtime.arrays import Array, Section
from hpbasic.runtime.computer import Computer
from hpbasic.runtime.items import Control, Item, Reader, Writer
from hpbasic.syntax import nodes as n


class Transfers:
    def __init__(self, expressions: Expressions) -> None:
        self.expressions = expressions
        self.segment = expressions.segment

    def command(self, use: n.Use) -> None:
        behaviour, arguments = self.expressions.call(use)
        if not use.results:
            self.segment.emit(s.Invoke(behaviour, arguments))
            return
        if ">>" in use.builtin.syntax:
            arguments += (_room(self.expressions.place(use.results[0])),)
        results = self.expressions.invoke(behaviour, arguments)
        for at, target in enumerate(use.results):
            value = t.Apply(getitem, (results, t.Constant(at)))
            self.segment.emit(s.Assign((self.expressions.place(target),), value))

    def write(self, statement: n.Write, image: t.Term | None) -> None:
        behaviour, arguments = self.expressions.call(statement.use)
        writer = self.expressions.invoke(behaviour, arguments if image is None else (*arguments, image))
        for item in statement.items:
            value = self.expressions.term(item.value) if item.value else t.Constant("")
            if statement.use.pieces and (kind := _narrow_kind(value)):  # it takes less room in a file
                self.segment.emit(s.Invoke(_write, (writer, t.Constant(Control(kind)), t.Constant(""))))
            self.segment.emit(s.Invoke(_write, (writer, value, t.Constant(item.separator))))
        self.segment.emit(s.Invoke(_close, (writer,)))

    def read(self, statement: n.Read) -> None:
        reader = self.expressions.invoke(*self.expressions.call(statement.use))
        for target in statement.targets:
            self._read_into(reader, target)
        self.segment.emit(s.Invoke(_close, (reader,)))

    def input(self, statement: n.Input) -> None:
        keyboard, invoke = t.Owner(Keyboard), self.expressions.invoke
        targets = [entry for entry in statement.entries if not isinstance(entry, n.Text)]
        if statement.word != "INPUT":
            prompt = self.expressions.optional(statement.entries[0] if len(statement.entries) > 1 else None)
            place = self.expressions.place(targets[0])
            old = place if statement.word == "EDIT" else t.Constant("")
            line = invoke(Keyboard.line, (keyboard, prompt, old), is_string=True)
            self.segment.emit(s.Assign((place,), line))
            return
        replies = invoke(Keyboard.replies, (keyboard, t.Constant(len(targets))))
        for before, entry in zip((None, *statement.entries), statement.entries, strict=False):
            if not isinstance(entry, n.Text):
                self._input_into(replies, entry, before if isinstance(before, n.Text) else None)

    def _input_into(self, replies: t.Term, target: n.Expression, prompt: n.Text | None) -> None:
        segment, expressions = self.segment, self.expressions
        place = None if isinstance(target, n.WholeArray) else expressions.place_before(target)
        if place and segment.machine.input_repeats_line:
            if segment.line is None:
                segment.reject(NOT_AT_KEYBOARD, node=target)
                return
            otherwise, room = segment.line_labels[segment.line], _room_in(place)
        else:
            otherwise, room = s.Label(), t.Constant(None)
        offered = expressions.invoke(_offers, (replies, expressions.optional(prompt), room))
        segment.emit(s.Branch(offered, _past_start(otherwise), when=False))
        self._read_into(replies, target, place)
        if not otherwise.is_line:
            segment.place(otherwise)

    def _read_into(self, reader: t.Term, target: n.Expression, place: t.Place | None = None) -> None:
        if isinstance(target, n.WholeArray | n.Section):
            self.segment.emit(s.Invoke(_fill, (reader, self.expressions.term(target))))
            return
        place = place or self.expressions.place_before(target)
        value = self.expressions.invoke(_string if target.is_string else _number, (reader,), target.is_string)
        self.segment.emit(s.Assign((place,), value))


def _narrow_kind(term: t.Term) -> str:
    kind = (
        term.scalar.kind
        if isinstance(term, t.Load)
        else term.array.kind
        if isinstance(term, t.Cell)
        else None
    )
    return kind.name if kind and kind is not Kind.REAL else ""


def _room(place: t.Place) -> t.Term:
    """How many characters fill a string variable or a substring."""
    if isinstance(place, t.Slice):
        return place.length or t.Apply(_span, (place.first, place.last or _room(place.base)))
    symbol = place.scalar if isinstance(place, t.Load) else place.array
    return symbol.length or t.Constant(Decimal(DEFAULT_STRING_LENGTH))


def _span(first: Decimal, last: Decimal) -> Decimal:
    return Decimal(whole(last) - whole(first) + 1)


def _past_start(label: s.Label) -> s.Label:
    """A line is repeated without starting anew, so no key is taken and TRACE shows nothing."""
    if not label.is_line:
        return label
    inside = s.Label()
    inside.step = label.step + 1
    return inside


def _room_in(place: t.Place) -> t.Term:
    """How many characters fit in an HP-85 variable or part of one; None for a number."""
    variable = place.base if isinstance(place, t.Slice) else place
    if not (isinstance(variable, t.Load) and variable.scalar.is_string):
        return t.Constant(None)
    length = variable.scalar.length or t.Constant(Decimal(DEFAULT_STRING_LENGTH))
    if not isinstance(place, t.Slice):
        return length
    return t.Apply(_count, (t.Owner(Computer), place.first, place.last or length))


def _count(computer: Computer, first: Decimal, last: Decimal) -> Decimal:
    whole = computer.machine.numbers.whole
    return Decimal(whole(last) - whole(first) + 1)


def _write(writer: Writer, item: Item, separator: str) -> None:
    writer.write(item, separator)


def _close(stream: Writer | Reader) -> None:
    stream.close()


def _number(reader: Reader) -> Decimal:
    return reader.number()


def _string(reader: Reader) -> str:
    return reader.string()


def _fill(reader: Reader, target: Array | Section) -> None:
    reader.fill(target)


def _offers(replies: Replies, prompt: str | None, room: Decimal | None) -> Decimal:
    return Decimal(replies.offers(prompt, room))
