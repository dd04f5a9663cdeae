"""The 9845's line, on which control codes and escape sequences act."""

import re
from collections.abc import Callable

from hpbasic.devices.carriage import Carriage

_ESCAPE = "\x1b"
_LONGEST_ESCAPE = 40


def _is_glyph(character: str) -> bool:
    return " " <= character <= "\x7f" or character >= "\xa0"


def _overprint(old: str, new: str) -> str:
    """Ink stays under a blank, and a letter stays legible above an underscore."""
    pairs = zip(old.ljust(len(new)), new, strict=True)
    return "".join(under if under != " " and over in " _" else over for under, over in pairs)


class Hp9845Carriage(Carriage):
    """A full line ends when more text comes. After a carriage return, text covers what was there."""

    ZONE = 20

    def __init__(self, sink: Callable[[str], None], width: int) -> None:
        super().__init__(sink, width)
        self.column = 0
        self._escape = ""  # an unfinished escape sequence, which may span items

    @property
    def room(self) -> int:
        return self.width - self.column

    def put(self, text: str) -> None:
        if not self._escape and text.isprintable():
            self._print(text)
            return
        for character in text:
            if self._escape or character == _ESCAPE:
                self._extend_escape(character)
            elif _is_glyph(character):
                self._print(character)
            else:
                self._obey(character)

    def item(self, text: str, separator: str) -> None:
        if self.column and len(text) > self.room and text.isprintable():
            self.new_line()
        self.put(text)
        if separator == ",":
            zone = self.column - self.column % self.ZONE + self.ZONE
            if zone < self.width:
                self.column = zone
            else:
                self.new_line()

    def tab(self, column: int) -> None:
        before = (column - 1) % self.width
        if before < self.column:
            self.new_line()
        self.column = before

    def end_statement(self) -> None:
        self._escape = ""
        self.new_line()

    def take_held(self) -> str:
        held = super().take_held().ljust(self.column)
        self.column = 0
        return held

    def _print(self, text: str) -> None:
        while text:
            if self.column >= self.width:
                self.new_line()
            start = self.column
            self.column = min(start + len(text), self.width)
            fitting, text = text[: self.column - start], text[self.column - start :]
            if start < len(self.held) and self.surroundings.is_paper():
                fitting = _overprint(self.held[start : self.column], fitting)
            self.held = self.held[:start].ljust(start) + fitting + self.held[self.column :]

    def _obey(self, code: str) -> None:
        """Codes without a case here, the highlights among them, take no column and show nothing."""
        match code:
            case "\r":
                self.column = 0
            case "\n":
                column = self.column
                self.new_line()
                self.column = column
            case "\b":
                self.column = max(self.column - 1, 0)
            case "\a":
                self.surroundings.bell()
            case "\f":
                self.end_held_line()
                self.column = 0
                self.surroundings.form_feed()

    def _extend_escape(self, character: str) -> None:
        """A sequence is ESC and one character, or ESC & and everything up to a capital."""
        sequence = self._escape + character
        unfinished = sequence == _ESCAPE or (sequence[1] == "&" and not "@" <= character <= "Z")
        self._escape = sequence if unfinished and len(sequence) < _LONGEST_ESCAPE else ""
        if not unfinished and sequence.startswith(_ESCAPE + "&a"):
            self._move_cursor(sequence[3:].replace(" ", "").upper())

    def _move_cursor(self, moves: str) -> None:
        """Finished lines cannot be revisited, so a move to any row starts a new one."""
        column = self.column
        for sign, amount, axis in re.findall(r"([-+]?)([0-9]+)([CRY])", moves):
            if axis == "C":
                column = int(sign + amount) + (column if sign else 0)
            else:
                self.end_held_line()
        self.column = min(max(column, 0), self.width - 1)
