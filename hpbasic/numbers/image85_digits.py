"""How the HP-85 puts a number in a field.

The firmware plants the digit separators first and then writes from left to right, stepping over them.
Working the same way gives its results for odd fields too, and for numbers that do not fit.
"""

from decimal import Decimal

from hpbasic.numbers.ranges import DIGITS
from hpbasic.numbers.text import exponent_of, significand

_FILLS = {"": " ", "D": " ", "*": "*", "Z": "0"}


class Field:
    def __init__(self) -> None:
        self.width = 0
        self.sign = ""  # S or M; or K, which gives a minus no place
        self.fill = ""  # D, Z or *: the symbol for the digits before the radix
        self.units_zero = False
        self.left = 0
        self.radix = ""
        self.right = 0
        self.form = ""  # E or A
        self.separators: dict[int, str] = {}


class _Cells:
    """The characters of a field, with a cursor."""

    def __init__(self, field: Field) -> None:
        self.written: list[str] = []
        self.separators = field.separators

    def at_separator(self) -> bool:
        return len(self.written) in self.separators

    def force(self, text: str) -> None:
        """Write without regard to separators."""
        self.written += text

    def pass_separator(self, beside: str) -> None:
        """A separator shows beside a digit, and is covered by other fill."""
        self.written.append(beside if beside in " *" else self.separators[len(self.written)])

    def write(self, text: str) -> None:
        if not self.separators:
            self.written += text
            return
        for character in text:
            while self.at_separator():
                self.pass_separator(character)
            self.written.append(character)

    def float_sign(self, sign: str, digits_to_come: int) -> None:
        self.force(sign)
        if self.written[-2:-1] == ["0"]:
            self.written[-2:] = self.written[-1], "0"
        if digits_to_come > 1 and self.at_separator():
            self.written.insert(-1, " ")

    def text(self, width: int) -> str:
        rest = [self.separators.get(place, " ") for place in range(len(self.written), width)]
        return "".join(self.written[:width] + rest)


def lay_out(field: Field, value: Decimal) -> tuple[str, bool]:
    """The field's text, and whether the number fitted."""
    cells = _Cells(field)
    negative = value < 0
    sign = "-" if negative else {"S": "+", "M": " "}.get(field.sign, "")
    places = field.left - (negative and not field.sign)
    write = _with_exponent if field.form else _without_exponent
    fits = write(cells, field, value, sign, places)
    return cells.text(field.width), fits


def _rounded(value: Decimal, kept: int) -> tuple[str, int]:
    """The digits and exponent after adding half a unit of the last digit kept. None is dropped."""
    digits, exponent = significand(value), exponent_of(value)
    if not value or not 0 <= kept < DIGITS:
        return digits, exponent
    digits = str(int(digits) + 5 * 10 ** (DIGITS - 1 - kept))
    return digits, exponent + len(digits) - DIGITS


def _first(count: int, digits: str) -> str:
    return digits[:count].ljust(count, "0")


def _with_exponent(cells: _Cells, field: Field, value: Decimal, sign: str, places: int) -> bool:
    # A minus that takes a digit's place does so after the rounding.
    digits, exponent = _rounded(value, field.left + field.right)
    if places < 0:
        return False
    if value or places:
        exponent -= places - 1
    cells.force(sign)
    cells.write(_first(places, digits))
    cells.force(field.radix)
    cells.write(_first(field.right, digits[places:]))
    cells.force(f"E{exponent:+04}")
    return True


def _without_exponent(cells: _Cells, field: Field, value: Decimal, sign: str, places: int) -> bool:
    digits, exponent = _rounded(value, exponent_of(value) + 1 + field.right)
    whole = max(exponent + 1, 0)
    if field.fill != "D":
        cells.force(sign)
    fits = True
    if places or (value and whole):
        fits = whole <= places
        if fits:
            _write_lead(cells, field, sign, places - whole, whole)
            cells.write(_first(whole, digits))
    cells.force(field.radix)
    # After an overflow the firmware shows the leading digits as the fraction.
    fraction = digits[whole:] if fits else digits[:whole]
    cells.write(_first(field.right, "0" * -(exponent + 1) + fraction))
    return fits


def _write_lead(cells: _Cells, field: Field, sign: str, spare: int, whole: int) -> None:
    """The fill and the floating sign that precede the first digit."""
    if spare:
        fill = _FILLS[field.fill] * spare
        if field.units_zero and not whole:
            fill = fill[:-1] + "0"
        cells.write(fill)
        if not whole and not field.radix:
            return
        if cells.at_separator():
            cells.pass_separator(fill[-1])
    if field.fill == "D":
        cells.float_sign(sign, whole)
