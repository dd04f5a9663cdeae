"""The place that PRINT# and READ# have reached in a data file, and how they move it."""

from decimal import Decimal
from typing import NamedTuple, NoReturn

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.faults import Fault, FaultError
from hpbasic.media import errors
from hpbasic.media.data_file import CONTINUED, CONTINUING, DataFile, Item, ItemType, Record
from hpbasic.media.errors import EndOfFileError


class RecordRules(NamedTuple):
    """How one machine fills a record."""

    number_bytes: dict[ItemType, int]  # a type that is not here is written as REAL
    string_header: int
    word: int  # strings and records take a multiple of this
    # Whether READ# takes the last `string_header` bytes of a record for unused, even if "" is there.
    overlooks_last_empty_string: bool


RECORD_RULES: dict[Dialect, RecordRules] = {
    HP85: RecordRules({ItemType.REAL: 8}, 3, 1, True),
    HP9845: RecordRules({ItemType.REAL: 8, ItemType.SHORT: 4, ItemType.INTEGER: 4}, 4, 2, False),
}


class FilePointer:
    def __init__(self, name: str, file: DataFile, rules: RecordRules) -> None:
        self.name, self.file, self._rules = name, file, rules
        self.buffer = 0  # the number by which the running statement knows the file
        self.record = 1
        self._index = self._used = 0  # items and bytes before the pointer in its record
        self.by_record = False  # whether that statement names a record
        self._ran_over = False  # a statement that names a record has used all of it

    def start(self, buffer: int, record: int | None) -> None:
        """A statement begins, at the start of a record if it names one."""
        self.buffer, self.by_record, self._ran_over = buffer, record is not None, False
        if record is not None:
            self._go_to(record)

    @property
    def in_file(self) -> bool:
        return 1 <= self.record <= self.file.record_count

    def expect_record(self) -> None:
        if self._ran_over:
            self._fail(errors.END_OF_RECORD, self.record - 1)
        if not self.in_file:
            self._fail(errors.NO_SUCH_RECORD)

    def peek(self) -> Item | None:
        """The next item of the record, or None at a mark."""
        record = self.file.record(self.record)
        if record.damage:
            raise FaultError(errors.UNREADABLE, record.damage)
        return record.items[self._index] if self._index < len(record.items) else None

    @property
    def at_end_of_file(self) -> bool:
        return self.peek() is None and self.file.record(self.record).ends_file

    def skip_record_ends(self) -> None:
        while self.peek() is None and not self.at_end_of_file:
            self._next_record()

    def write_number(self, value: Decimal, item_type: ItemType) -> None:
        item = Item(item_type if item_type in self._rules.number_bytes else ItemType.REAL, value)
        if not self._fits(item):
            if self._size(item) > self.file.record_size:
                self._fail(errors.RECORD_TOO_SMALL)
            self._next_record()
        self._put(item)

    def write_string(self, text: str) -> None:
        header, word = self._rules.string_header, self._rules.word
        done = 0
        while not self._has_room(header + self._padded(len(text) - done)):
            length = (self.file.record_size - self._used - header) // word * word
            if length > 0:
                self._put(Item(ItemType.MIDDLE if done else ItemType.FIRST, text[done : done + length]))
                done += length
            elif self._used:
                self._next_record()
            else:
                self._fail(errors.RECORD_TOO_SMALL)
            self.expect_record()
        self._put(Item(ItemType.LAST if done else ItemType.STRING, text[done:]))

    def write_mark(self, ends_file: bool) -> None:
        """Make the record, or the file, end at the pointer. A full record or file needs no mark."""
        if self.in_file and not self._ran_over:
            self._cut(ends_file)

    def read_number(self) -> Decimal:
        item = self._next_item()
        if not isinstance(item.value, Decimal):
            self._fail(errors.WRONG_ITEM_TYPE)
        self._pass(item)
        return item.value

    def read_string(self) -> str:
        pieces: list[str] = []
        while True:
            item = self._next_item()
            if not isinstance(item.value, str) or (pieces and item.type not in CONTINUING):
                self._fail(errors.WRONG_ITEM_TYPE)
            if item.type in CONTINUED and self.by_record:
                self._fail(errors.RECORD_OVERFLOW)
            is_last = self._used + self._size(item) == self.file.record_size
            self._pass(item)
            if is_last and not item.value and self._rules.overlooks_last_empty_string:
                continue
            pieces.append(item.value)
            if item.type not in CONTINUED:
                return "".join(pieces)

    def _next_item(self) -> Item:
        while True:
            self.expect_record()
            if item := self.peek():
                return item
            if self.at_end_of_file:
                self._fail(errors.END_OF_FILE)
            self._leave_record()

    def _fits(self, item: Item) -> bool:
        return self._has_room(self._size(item))

    def _has_room(self, size: int) -> bool:
        """A statement that names a record cannot go on to the next."""
        fits = self._used + size <= self.file.record_size
        if not fits and self.by_record:
            self._fail(errors.RECORD_OVERFLOW)
        return fits

    def _put(self, item: Item) -> None:
        self.expect_record()
        self._cut(ends_file=False).append(item)
        self._pass(item)

    def _cut(self, ends_file: bool) -> list[Item]:
        if self.file.protection:
            raise errors.about(errors.WRITE_PROTECTED, self.name, self.file.protection)
        items = self.file.record(self.record).items
        if self._index > len(items):  # shortened through another buffer
            self._index, self._used = len(items), sum(map(self._size, items))
        del items[self._index :]
        self.file.records[self.record] = Record(items, ends_file)
        self.file.unsaved.add(self.record)
        return items

    def _pass(self, item: Item) -> None:
        self._index += 1
        self._used += self._size(item)
        # The other machine may have fitted more items into the record than this one would.
        if self._used >= self.file.record_size and self.peek() is None:
            self._leave_record()

    def _leave_record(self) -> None:
        self._ran_over = self.by_record
        self._next_record()

    def _next_record(self) -> None:
        if self.in_file:
            self._go_to(self.record + 1)

    def _go_to(self, record: int) -> None:
        self.record, self._index = record, 0
        # Outside the file the HP-85 keeps its old count, which decides between errors 69 and 72.
        if self.in_file:
            self._used = 0

    def _size(self, item: Item) -> int:
        if isinstance(item.value, str):
            return self._rules.string_header + self._padded(len(item.value))
        return self._rules.number_bytes.get(item.type) or self._rules.number_bytes[ItemType.REAL]

    def _padded(self, length: int) -> int:
        return length + -length % self._rules.word

    def _fail(self, fault: Fault, record: int | None = None) -> NoReturn:
        place = f"record {record or self.record} of {self.file.record_count}"
        detail = f'"{errors.readable(self.name)}", {place}: {fault.cause}'
        if fault in (errors.WRONG_ITEM_TYPE, errors.RECORD_TOO_SMALL):
            raise FaultError(fault, detail)
        raise EndOfFileError(fault, self.buffer, detail)
