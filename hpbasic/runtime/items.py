"""How statements with an item list, such as PRINT and READ, meet the program."""

from decimal import Decimal
from typing import NamedTuple, Protocol

from hpbasic.runtime.arrays import Array, Section


class Control(NamedTuple):
    """An item that is not a value: TAB(n), SPA(n), LIN(n), PAGE, END, or ROW and COL in MAT PRINT."""

    word: str
    amount: Decimal | None = None


Item = Decimal | str | Array | Control


class Writer(Protocol):
    """Gets each item as soon as it is evaluated, so that an error leaves the earlier ones written."""

    def write(self, item: Item, separator: str) -> None:
        """`separator` is what follows the item: ";", ",", "/" (MAT PRINT only) or "" after the last."""

    def close(self) -> None:
        """The statement is over."""


class Reader(Protocol):
    """Is asked for each target in turn. The caller rounds a scalar for its variable, and stores it."""

    def number(self) -> Decimal: ...

    def string(self) -> str: ...

    def fill(self, target: Array | Section) -> None:
        """Read a whole array."""

    def close(self) -> None:
        """The statement is over."""
