"""Walking through an IMAGE: blanks, literals, line ends and groups, up to each item's field.

An image is read as its items come, so what precedes a mistake in it is printed before the error.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from decimal import Decimal
from typing import ClassVar, Protocol

from hpbasic.faults import Fault, FaultError
from hpbasic.limits import LONGEST_STRING

BAD_IMAGE = Fault("the image is not valid", 52, "IMAGE", 35)
NO_FIELD = Fault("the image has no field for the item", 52, "IMAGE", 103)
NUMBER_WANTED = Fault("a string meets a numeric field of the image", 53, "PRINT USING", 100)
STRING_WANTED = Fault("a number meets a string field of the image", 53, "PRINT USING", 101)

FIELD_SYMBOLS = "AZ*D.RSMCPEK"
MARKS = {".": ".", "R": ",", "C": ",", "P": "."}  # what each radix or separator prints
END = ""  # stands in for the symbol after the last
_MOST_REPEATS = 9999
_DEEPEST_NESTING = 128


class Paper(Protocol):
    """Where the text of an image goes."""

    @property
    def untouched(self) -> bool:
        """Whether this statement has yet to print an item or finish a line."""

    def put(self, text: str) -> None: ...

    def put_above(self, text: str) -> None: ...

    def new_line(self) -> None: ...

    def end_statement(self) -> None: ...


class Image(ABC):
    """One statement's pass over its image, which starts again while items remain."""

    # The symbols that act without an item.
    ACTIONS: ClassVar[str] = 'X"()/'

    def __init__(self, text: str, paper: Paper, warn: Callable[[Fault, str], None]) -> None:
        self.text = text
        self.paper = paper
        self.warn = warn
        self.position = 0  # just after `symbol`
        self.symbol = END
        self._groups: list[tuple[int, int]] = []  # where each open group starts, and its passes to go

    def write(self, item: Decimal | str) -> None:
        count = self.seek_field(wrap=self.position > 0)
        if not count:
            raise FaultError(NO_FIELD)
        self.write_field(count, item)

    @abstractmethod
    def write_field(self, count: int, item: Decimal | str) -> None:
        """Read the field that starts with `count` times `symbol`, and print the item in it."""

    @abstractmethod
    def finish(self) -> None:
        """Print what stands before the next field, and end the line."""

    def seek_field(self, wrap: bool) -> int:
        """Act on everything before the next field. Returns its first repeat count, or 0 at the end."""
        self.advance()
        effort = 0
        while True:
            count = self.read_count()
            if self.symbol == END:
                if not wrap:
                    return 0
                self.position, wrap = 0, False
                self.advance()
            elif self.symbol == ",":
                self.advance()
            elif self.symbol in self.ACTIONS:
                start = self.position
                self.act(count)
                # No time limit is checked inside a statement, and nested groups could run for days.
                effort += count + abs(self.position - start)
                if effort > LONGEST_STRING:
                    raise self.mistake("it repeats more than hpbasic allows between two items")
            else:
                return count

    def act(self, count: int) -> None:
        match self.symbol:
            case "X":
                self.paper.put(" " * self.read_run(count))
            case "/":
                for _ in range(self.read_run(count)):
                    self.paper.new_line()
            case '"':
                self.paper.put(self.read_literal())
            case "(":
                self._open_group(count)
            case _:
                self._close_group()

    def leave_field(self) -> bool:
        """Whether `symbol` ends a field. If so, the next search starts from it."""
        if self.symbol == END:
            self.position = 0
        elif self.symbol in "/)":
            self.position -= 1
        elif self.symbol != ",":
            return False
        return True

    def step(self) -> None:
        """Go to the next character."""
        self.symbol = self.text[self.position : self.position + 1]
        self.position += 1

    def advance(self) -> None:
        """Go to the next character that is not a blank."""
        self.step()
        while self.symbol == " ":
            self.step()

    def pass_parenthesis(self) -> None:
        self.advance()

    def read_count(self) -> int:
        """The repeat count at this point. Only four digits count, and none or zero means 1."""
        count = 0
        while "0" <= self.symbol <= "9":
            if count < 1000:
                count = count * 10 + int(self.symbol)
            self.advance()
        return count or 1

    def read_run(self, count: int) -> int:
        """Pass `symbol` and its repetitions, each of which adds one to the count."""
        symbol = self.symbol
        self.advance()
        while self.symbol == symbol:
            count += 1
            self.advance()
        return min(count, _MOST_REPEATS)

    def read_literal(self) -> str:
        start = self.position
        end = self.text.find('"', start)
        if end < 0 and start < len(self.text):
            raise self.mistake("a quotation mark is not closed")
        self.position = max(start, end + 1)
        self.advance()
        return self.text[start : max(start, end)]

    def mistake(self, what: str) -> FaultError:
        return FaultError(BAD_IMAGE, f"the image is not valid: {what}")

    def stray_symbol(self) -> FaultError:
        printable = self.symbol.isascii() and self.symbol.isprintable()
        name = f'"{self.symbol}"' if printable else f"CHR$({ord(self.symbol)})"
        return self.mistake(f"{name} cannot stand at character {self.position}")

    def _open_group(self, count: int) -> None:
        if len(self._groups) == _DEEPEST_NESTING:
            raise self.mistake("too many parentheses are open")
        self._groups.append((self.position, count))
        self.pass_parenthesis()

    def _close_group(self) -> None:
        if not self._groups:
            raise self.stray_symbol()
        start, passes = self._groups.pop()
        if passes == 1:
            self.pass_parenthesis()
        else:
            self._groups.append((start, passes - 1))
            self.position = start
            self.advance()
