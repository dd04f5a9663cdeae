"""What a data file holds, on either machine and in any storage."""

from collections.abc import Iterator
from decimal import Decimal
from enum import Enum
from typing import NamedTuple

MIN_RECORD_SIZE, MAX_RECORD_SIZE = 4, 32767
MAX_SECTORS = 32767


class ItemType(Enum):
    REAL = "real"
    INTEGER = "integer"
    SHORT = "short"
    STRING = "string"
    # The pieces of a string that spans records.
    FIRST = "first"
    MIDDLE = "middle"
    LAST = "last"


NUMERIC = frozenset({ItemType.REAL, ItemType.INTEGER, ItemType.SHORT})
CONTINUED = frozenset({ItemType.FIRST, ItemType.MIDDLE})
CONTINUING = frozenset({ItemType.MIDDLE, ItemType.LAST})


class Item(NamedTuple):
    type: ItemType
    value: Decimal | str


class Record(NamedTuple):
    items: list[Item]
    ends_file: bool = False  # otherwise an end-of-record mark follows the items, if there is room for one
    damage: str = ""  # why a record from a disc cannot be read, or ""


class DataFile:
    """Records are numbered from 1. One that is not in `records` holds only an end-of-file mark."""

    def __init__(self, record_count: int, record_size: int) -> None:
        self.record_count = record_count
        self.record_size = record_size
        self.records: dict[int, Record] = {}
        self.unsaved: set[int] = set()
        self.protection = ""  # why it cannot be written, or ""

    def record(self, number: int) -> Record:
        return self.records.get(number) or Record([], ends_file=True)

    def copy(self) -> "DataFile":
        twin = DataFile(self.record_count, self.record_size)
        twin.records = {
            number: record._replace(items=list(record.items)) for number, record in self.records.items()
        }
        return twin

    def values(self) -> Iterator[tuple[int, Decimal | str]]:
        """Every number and whole string, with the record where it starts."""
        pieces: list[str] = []
        start = 0
        for number, record in sorted(self.records.items()):
            for item in record.items:
                if pieces and item.type not in CONTINUING:
                    yield start, "".join(pieces)
                    pieces = []
                if isinstance(item.value, Decimal):
                    yield number, item.value
                else:
                    start = start if pieces else number
                    pieces.append(item.value)
        if pieces:
            yield start, "".join(pieces)


def number_literal(value: Decimal) -> str:
    """A number as JSON and spreadsheets read it, with every digit."""
    if not value:
        return "0"
    mantissa, mark, exponent = format(value, "f" if -7 < value.adjusted() < 12 else "E").partition("E")
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + mark + exponent
