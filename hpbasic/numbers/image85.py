"""The fields of an HP-85 image."""

from decimal import Decimal

from hpbasic.faults import OVERFLOW, FaultError
from hpbasic.numbers.image import END, FIELD_SYMBOLS, MARKS, NUMBER_WANTED, STRING_WANTED, Image
from hpbasic.numbers.image85_digits import Field, lay_out
from hpbasic.numbers.text import hp85_text


class Hp85Image(Image):
    def write_field(self, count: int, item: Decimal | str) -> None:
        field = self._read_field(count)
        if not field.width:
            self.paper.put(item if isinstance(item, str) else hp85_text(item))
        elif isinstance(item, str):
            if field.form != "A":
                raise FaultError(NUMBER_WANTED)
            self.paper.put(item[: field.width].ljust(field.width))
        elif field.form == "A":
            raise FaultError(STRING_WANTED)
        else:
            self._write_number(field, item)

    def finish(self) -> None:
        after_last_field = self.position
        try:
            if after_last_field or self.paper.untouched:
                self.seek_field(wrap=False)
        finally:
            # The statement that called this one's function may carry on with this image.
            self.position = after_last_field
            self.paper.end_statement()

    def pass_parenthesis(self) -> None:
        # The firmware does not skip a blank here, so one is an error.
        self.step()

    def _write_number(self, field: Field, value: Decimal) -> None:
        text, fits = lay_out(field, value)
        try:
            if not fits:
                self.warn(OVERFLOW, f"{hp85_text(value)} does not fit its field in the image")
        finally:
            self.paper.put(text)

    def _read_field(self, count: int) -> Field:
        field = Field()
        while self.symbol != END and self.symbol in FIELD_SYMBOLS:
            symbol, place = self.symbol, self.position
            if not self._extend(field, symbol, self.read_run(count)):
                raise self.mistake(f'"{symbol}" at character {place} does not suit its field')
            count = self.read_count()
        if count > 1 and self.symbol in (END, ",", "/"):
            raise self.mistake("a repeat count has nothing to repeat")
        if not self.leave_field():
            raise self.stray_symbol()
        return field

    def _extend(self, field: Field, symbol: str, count: int) -> bool:
        """Add a run of one symbol to the field. False if the field cannot take it."""
        if symbol in "DZ*":
            allowed = self._add_digits(field, symbol, count)
        elif symbol in "AE":
            allowed = not field.form and (symbol == "A" or count == 1)
            field.form = symbol
        elif symbol in ".R":
            allowed = not field.radix and count == 1
            field.radix = MARKS[symbol]
        elif symbol in "CP":
            allowed = field.left > 0 and count == 1
            field.separators[field.width] = MARKS[symbol]
        else:
            allowed = not field.width and count == 1 and (symbol == "K" or not field.sign)
            field.sign = symbol
        field.width += {"E": len("E+000"), "K": 0}.get(symbol, count)
        return allowed

    def _add_digits(self, field: Field, symbol: str, count: int) -> bool:
        if field.radix:
            field.right += count
            return symbol == "D"
        field.left += count
        if field.fill in ("", symbol):
            field.fill = symbol
            return True
        # One Z may follow D or *, in the units place.
        field.units_zero = True
        return symbol == "Z" and count == 1 and self.symbol in (END, ".", "R", ",", "/")
