"""INPUT: prompts, replies, and asking again."""

import re
from decimal import Decimal
from typing import Any

from hpbasic.devices.characters import from_unicode, to_unicode
from hpbasic.faults import STRING_OVERFLOW, Fault, FaultError
from hpbasic.library.filling import fill_array
from hpbasic.library.graphics import Graphics
from hpbasic.library.printing import Printing
from hpbasic.runtime.arrays import Array, Section
from hpbasic.runtime.computer import Formula, Part
from hpbasic.runtime.signals import OutOfInput

NUMERIC_INPUT = Fault("the reply needs a number here", 43, "NUMERIC INPUT", 32)
TOO_FEW_INPUTS = Fault("the reply has too few items", 44, "TOO FEW INPUTS")
TOO_MANY_INPUTS = Fault("the reply has more items than INPUT has variables", 45, "TOO MANY INPUTS", 19)
UNKNOWN_CHARACTER = Fault("the reply has a character that the machine lacks", 82, "STRING EXPR", 19)

_BRACKET_EXPECTED, _EXCESS_CHARACTERS = 80, 84
_STRING_EXPRESSION = re.compile(r'"|(?:[A-Z] *[0-9]?|CHR|VAL|UPC|FN[A-Z][0-9]?) *\$', re.IGNORECASE)


class Keyboard(Part):
    def line(self, prompt: str | None, old: str = "") -> str:
        """One reply, whole. Where the `old` text cannot be offered for changing, an empty reply keeps it."""
        computer = self.computer
        if old and computer.console.offer_reply(to_unicode(computer.machine.dialect, old)):
            old = ""
        printing, graphics = computer.part(Printing), computer.part(Graphics)
        while True:
            on_picture = graphics.takes_input  # an HP-85 that shows its picture asks there
            if on_picture:
                graphics.echo_input("?")
            typed = computer.console.read_line("" if on_picture else printing.prompt(prompt))
            if typed is None:
                raise OutOfInput
            computer.alarm.append(None)  # a soft key may have been pressed meanwhile
            try:
                reply = from_unicode(computer.machine.dialect, typed)
            except ValueError as error:
                computer.complain(UNKNOWN_CHARACTER, str(error))
                continue
            (graphics.echo_input if on_picture else printing.replied)(reply)
            return reply or old

    def ask(self, prompt: str | None) -> list[str]:
        """One reply, cut at the commas between its items. An item may be empty."""
        rest, items = self.line(prompt) + ",", []
        while rest:
            item, rest = _cut_expression(rest)
            items.append(item)
        return items

    def number_in(self, text: str) -> Formula:
        try:
            formula = self.computer.formula(text)
        except FaultError as error:
            if error.fault.hp85 == _BRACKET_EXPECTED and self.computer.machine.input_repeats_line:
                raise
            formula = None
        if not formula or formula.is_string:
            raise FaultError(NUMERIC_INPUT)
        return formula

    def evaluate(self, text: str) -> Decimal:
        value: Decimal = self.number_in(text).evaluate()
        return value

    def replies(self, count: int) -> "Replies":
        """Start an INPUT statement with that many variables."""
        return (_Hp85Replies if self.computer.machine.input_repeats_line else _Hp9845Replies)(self, count)


class Replies:
    """A Reader that is first asked, for each variable, whether it gets a value."""

    def __init__(self, keyboard: Keyboard, count: int) -> None:
        self.keyboard = keyboard
        self.count = count  # of the variables still to come

    def offers(self, prompt: str | None, room: Decimal | None) -> bool:
        """`room` is the length that an HP-85 string variable can take."""
        raise NotImplementedError

    def number(self) -> Decimal:
        raise NotImplementedError

    def string(self) -> str:
        raise NotImplementedError

    def fill(self, target: Array | Section) -> None:
        assert isinstance(target, Array)
        fill_array(self.keyboard.computer, target, self)

    def close(self) -> None:
        pass


class _Hp85Replies(Replies):
    """One line must hold every item. Each is stored before the next is looked at."""

    def __init__(self, keyboard: Keyboard, count: int) -> None:
        super().__init__(keyboard, count)
        self.rest = keyboard.line(None)
        self.value: Any = None

    def offers(self, prompt: str | None, room: Decimal | None) -> bool:
        self.count -= 1
        try:
            formula = self._number_formula() if room is None else self._string_formula()
            if not self.count and self.rest.strip(" "):
                raise FaultError(TOO_MANY_INPUTS)
            self.value = formula.evaluate()
            if room is not None and len(self.value) > room >= 0:
                raise FaultError(STRING_OVERFLOW, f"the variable has room for {room} characters")
        except FaultError as error:
            self.keyboard.computer.complain(error.fault, error.cause)
            return False
        return True

    def _number_formula(self) -> Formula:
        item, self.rest = _cut_expression(self.rest)
        return self.keyboard.number_in(item)

    def _string_formula(self) -> Formula:
        if not _STRING_EXPRESSION.match(self.rest.lstrip(" ")):
            item, _, self.rest = self.rest.partition(",")
            return Formula(True, lambda: item.strip(" "))
        item, self.rest = _cut_expression(self.rest)
        try:
            formula = self.keyboard.computer.formula(item)
        except FaultError as error:
            if error.fault.hp85 != _EXCESS_CHARACTERS:
                raise
        else:
            if formula.is_string:
                return formula
        raise FaultError(
            TOO_FEW_INPUTS if self.count else TOO_MANY_INPUTS, "a comma should follow the string"
        )

    def number(self) -> Decimal:
        return Decimal(self.value)

    def string(self) -> str:
        return str(self.value)


class _Hp9845Replies(Replies):
    """Items may come on several lines. An empty line leaves the variable as it was."""

    rest = ""
    prompt: str | None = None

    def offers(self, prompt: str | None, room: Decimal | None) -> bool:
        self.prompt = prompt
        return bool(self._waiting())

    def number(self) -> Decimal:
        while True:
            item, self.rest = _cut_expression(self._waiting())
            try:
                formula = self.keyboard.number_in(item)
            except FaultError as error:
                self.rest = ""
                self.keyboard.computer.complain(error.fault)
                continue
            value: Decimal = formula.evaluate()
            return value

    def string(self) -> str:
        text = self._waiting()
        if quoted := re.match(r'"([^"]*)" *(?:,|$)', text):
            self.rest = text[quoted.end() :]
            return quoted.group(1)
        item, _, self.rest = text.partition(",")
        return item.rstrip(" ")

    def _waiting(self) -> str:
        self.rest = self.rest.strip(" ") or self.keyboard.line(self.prompt).strip(" ")
        return self.rest


def _cut_expression(text: str) -> tuple[str, str]:
    """The text before and after the first comma outside brackets and quotes."""
    depth, quoted = 0, False
    for at, character in enumerate(text):
        quoted ^= character == '"'
        if not quoted:
            depth += (character in "([") - (character in ")]")
            if character == "," and depth <= 0:
                return text[:at], text[at + 1 :]
    return text, ""
