"""The fields of a 9845 image. Blanks and literals may stand inside a field."""

import re
from collections.abc import Callable
from decimal import Decimal

from hpbasic.faults import Fault, FaultError
from hpbasic.numbers.image import END, FIELD_SYMBOLS, MARKS, NUMBER_WANTED, STRING_WANTED, Image, Paper
from hpbasic.numbers.ranges import DIGITS
from hpbasic.numbers.text import exponent_of, hp9845_text, round_at, significand

_LINE_ENDS = {"#": "", "+": "\r", "-": "\n"}
_FILLS = {"D": " ", "Z": "0", "*": "*"}


class Hp9845Image(Image):
    ACTIONS = Image.ACTIONS + "@"

    def __init__(self, text: str, paper: Paper, warn: Callable[[Fault, str], None]) -> None:
        control = text.lstrip()[:1]
        self._line_end = _LINE_ENDS.get(control)
        super().__init__(text if self._line_end is None else text.replace(control, " ", 1), paper, warn)

    def write_field(self, count: int, item: Decimal | str) -> None:
        symbols, inserts = self._read_field(count)
        if symbols == "K":
            cells = [item if isinstance(item, str) else hp9845_text(item)]
        elif not symbols.strip("A"):
            if not isinstance(item, str):
                raise FaultError(STRING_WANTED)
            cells = list(item[: len(symbols)].ljust(len(symbols)))
        elif not _is_numeric(symbols):
            raise self.mistake(f"the symbols of the field {symbols[:40]} do not go together")
        elif isinstance(item, str):
            raise FaultError(NUMBER_WANTED)
        else:
            cells = _number_cells(symbols, item) or self._overflow(symbols, item)
        self.paper.put("".join(cell + inserts.get(place, "") for place, cell in enumerate(cells, 1)))

    def finish(self) -> None:
        if self.position or self.paper.untouched:
            self.seek_field(wrap=False)
        if self._line_end is None:
            self.paper.end_statement()
        else:
            self.paper.put(self._line_end)

    def act(self, count: int) -> None:
        if self.symbol == "@":
            self.paper.put("\f" * self.read_run(count))
        else:
            super().act(count)

    def leave_field(self) -> bool:
        if self.symbol == "@":
            self.position -= 1
            return True
        return super().leave_field()

    def _read_field(self, count: int) -> tuple[str, dict[int, str]]:
        """The field's symbols, repeats written out; and its fixed texts by how many symbols precede them."""
        symbols = ""
        inserts: dict[int, str] = {}
        while self.symbol != END and self.symbol in FIELD_SYMBOLS + 'X"':
            symbol = self.symbol
            if symbol in FIELD_SYMBOLS:
                symbols += symbol * self.read_run(count)
            else:
                text = " " * self.read_run(count) if symbol == "X" else self.read_literal()
                inserts[len(symbols)] = inserts.get(len(symbols), "") + text
            count = self.read_count()
        if count > 1 and self.symbol in ("/", "@"):
            self.position = len(self.text[: self.position - 1].rstrip("0123456789 "))
        elif not self.leave_field():
            raise self.stray_symbol()
        return symbols, inserts

    def _overflow(self, symbols: str, value: Decimal) -> list[str]:
        """Show the number on a line of its own, and give the cells that mark its field."""
        self.paper.put_above(hp9845_text(value))
        return ["$$$$" if symbol == "E" else "$" for symbol in symbols]


def _is_numeric(symbols: str) -> bool:
    unsigned = symbols[1:] if symbols[0] in "SM" else symbols[:-1] if symbols[-1] in "SM" else symbols
    return _places(unsigned) > 0 and bool(re.fullmatch(r"[DZ*CP]*([.R][DZ*CP]*)?E?", unsigned))


def _places(symbols: str) -> int:
    return sum(map(symbols.count, _FILLS))


def _number_cells(symbols: str, value: Decimal) -> list[str] | None:
    """What each symbol prints, or None if the number does not fit."""
    lead = len(symbols) - len(symbols.lstrip("SMDZ*CP"))
    left, right = _places(symbols[:lead]), _places(symbols[lead:])
    signed = "S" in symbols or "M" in symbols
    room = left - (value < 0 and not signed)
    if room < 0 or room + right == 0:
        return None
    if "E" in symbols:
        value = round_at(value, exponent_of(value) + 1 - min(room + right, DIGITS))
        exponent = exponent_of(value) + 1 - room if value else 0
        whole, fraction = _split(value, exponent, right)
    else:
        value = round_at(value, max(-right, exponent_of(value) + 1 - DIGITS))
        exponent = 0
        whole, fraction = _split(value, 0, right)
    if not value and room and (not right or "E" in symbols):
        whole = "0"
    if len(whole) > room:
        return None
    sign = "-" if value < 0 else "+" if "S" in symbols else " " * signed
    cells = _whole_cells(symbols[:lead], whole, sign)
    if sign and symbols[-1] not in "SM":
        _float_sign(cells, sign)
    digits = iter(fraction)
    others = {**MARKS, "E": f"E{exponent:+03}", "S": sign, "M": sign}
    return cells + [others.get(symbol) or next(digits) for symbol in symbols[lead:]]


def _split(value: Decimal, exponent: int, decimals: int) -> tuple[str, str]:
    """The digits of value/10^exponent before and after the point."""
    point = exponent_of(value) + 1 - exponent if value else 0
    digits = "0" * -point + significand(value)
    point = max(point, 0)
    digits = digits.ljust(point + decimals, "0")
    return digits[:point], digits[point : point + decimals]


def _whole_cells(symbols: str, whole: str, sign: str) -> list[str]:
    """The cells before the radix."""
    spare = _places(symbols) - len(whole)
    digits = iter(whole)
    cells: list[str] = []
    for symbol in symbols:
        if symbol in "SM":
            cells.append(sign)
        elif symbol in MARKS:
            before = cells[-1] if cells else " "
            cells.append(MARKS[symbol] if before.isdigit() else "*" if before == "*" else " ")
        elif spare:
            cells.append(_FILLS[symbol])
            spare -= 1
        else:
            cells.append(next(digits))
    return cells


def _float_sign(cells: list[str], sign: str) -> None:
    """Move the sign from the first cell across any blank fill."""
    cells[0] = " "
    blanks = len(cells) - len("".join(cells).lstrip())
    cells[blanks - 1] = sign
