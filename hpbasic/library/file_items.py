"""PRINT#, READ# and TYP."""

from decimal import Decimal

from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import INVALID_PARAMETER, STRING_OVERFLOW, UNASSIGNED, FaultError
from hpbasic.library.declare import function, reader, writer
from hpbasic.library.files import Files
from hpbasic.media.data_file import ItemType
from hpbasic.media.file_pointer import FilePointer
from hpbasic.numbers.model import Kind
from hpbasic.runtime.arrays import UNSET, Array, Section
from hpbasic.runtime.items import Control, Item

_END_OF_FILE, _END_OF_RECORD = 3, 4
_TYPE_CODES = {
    ItemType.REAL: 1,
    ItemType.STRING: 2,
    ItemType.INTEGER: 5,
    ItemType.SHORT: 6,
    ItemType.FIRST: 8,
    ItemType.MIDDLE: 9,
    ItemType.LAST: 10,
}


class FileWriter:
    """Control("INTEGER") or Control("SHORT") before a number says which kind of variable it is from."""

    def __init__(self, files: Files, pointer: FilePointer) -> None:
        self._files, self._pointer = files, pointer
        self._next_type = ItemType.REAL

    def write(self, item: Item, separator: str) -> None:
        item_type, self._next_type = self._next_type, ItemType.REAL
        if isinstance(item, Array):
            self._write_array(item)
        elif not isinstance(item, Control):
            self._write_value(item, item_type)
        elif item.word in Kind.__members__:
            self._next_type = ItemType[item.word]
        elif item.word == "END":
            self._pointer.write_mark(ends_file=True)
        else:
            raise FaultError(INVALID_PARAMETER, f"{item.word} cannot be written to a data file")

    def close(self) -> None:
        """A record that is being filled serially waits, or it would be stored over and over."""
        file = self._pointer.file
        if self._pointer.by_record or file.unsaved - {self._pointer.record}:
            self._files.storage.save(file)

    def _write_array(self, array: Array) -> None:
        cells = array.cells[: array.size]
        if any(cell is UNSET for cell in cells):
            self._files.computer.warn(UNASSIGNED, f"an element of {array.name} has no value")
        item_type = ItemType[array.kind.name] if array.kind else ItemType.STRING
        for cell in cells:
            self._write_value(Decimal(0) if cell is UNSET else cell, item_type)

    def _write_value(self, value: Decimal | str, item_type: ItemType) -> None:
        if isinstance(value, str):
            self._pointer.write_string(value)
        else:
            self._pointer.write_number(value, item_type)


class FileReader:
    def __init__(self, files: Files, pointer: FilePointer) -> None:
        self._computer, self._pointer = files.computer, pointer
        self.number, self.string = pointer.read_number, pointer.read_string

    def fill(self, target: Array | Section) -> None:
        array = target.array if isinstance(target, Section) else target
        for offset in range(array.size):
            array.cells[offset] = self._element(array)

    def close(self) -> None:
        """The pointer stays after the last item read."""

    def _element(self, array: Array) -> Decimal | str:
        if array.kind:
            return self._computer.or_default(self._computer.machine.numbers.store[array.kind], self.number())
        text = self.string()
        if len(text) > array.length:
            raise FaultError(STRING_OVERFLOW)
        return text


def _started(files: Files, buffer: Decimal, record: Decimal | None) -> FilePointer:
    place = None if record is None else files.computer.machine.numbers.whole(record)
    if place == 0:
        raise FaultError(INVALID_PARAMETER, "records are numbered from 1")
    number = files.number(buffer)
    pointer = files.pointer(number)
    pointer.start(number, place)
    return pointer


def _started_9845(files: Files, buffer: Decimal, record: Decimal | None) -> FilePointer:
    """The HP-85 complains of a record that is not there only when an item is read or written."""
    pointer = _started(files, buffer, record)
    if record is not None:
        pointer.expect_record()
    return pointer


_PRINT, _READ = "PRINT# buffer[,record]; items", "READ# buffer[,record]; targets"
_PRINT_HELP = "Write items to a data file, at its pointer or within one record."
_READ_HELP = "Read items from a data file, at its pointer or within one record."


@writer(_PRINT, _PRINT_HELP, on=HP85)
def print_85(files: Files, buffer: Decimal, record: Decimal | None = None) -> FileWriter:
    return FileWriter(files, _started(files, buffer, record))


class _ErasingWriter(FileWriter):
    """With a record and no items, the 9845 empties the record."""

    _is_bare = True

    def write(self, item: Item, separator: str) -> None:
        self._is_bare = False
        super().write(item, separator)

    def close(self) -> None:
        if self._is_bare:
            self._pointer.write_mark(ends_file=False)
        super().close()


@writer(_PRINT, f"{_PRINT_HELP} END marks the end of the data.", on=HP9845)
def print_9845(files: Files, buffer: Decimal, record: Decimal | None = None) -> FileWriter:
    pointer = _started_9845(files, buffer, record)
    return FileWriter(files, pointer) if record is None else _ErasingWriter(files, pointer)


@reader(_READ, _READ_HELP, on=HP85)
def read_85(files: Files, buffer: Decimal, record: Decimal | None = None) -> FileReader:
    return FileReader(files, _started(files, buffer, record))


@reader(_READ, _READ_HELP, on=HP9845)
def read_9845(files: Files, buffer: Decimal, record: Decimal | None = None) -> FileReader:
    return FileReader(files, _started_9845(files, buffer, record))


writer("MAT PRINT# buffer[,record]; arrays", "Write whole arrays to a data file.", on=HP9845)(print_9845)
reader("MAT READ# buffer[,record]; arrays", "Read whole arrays from a data file.", on=HP9845)(read_9845)

_TYP_HELP = (
    "What is next in a data file: 1 number, 2 string, 3 end of file, 4 end of record, 8-10 string piece"
)


def _type_code(pointer: FilePointer, numbers_apart: bool) -> Decimal:
    item = pointer.peek()
    if item is None:
        return Decimal(_END_OF_FILE if pointer.at_end_of_file else _END_OF_RECORD)
    is_plain_number = isinstance(item.value, Decimal) and not numbers_apart
    return Decimal(_TYPE_CODES[ItemType.REAL if is_plain_number else item.type])


@function("TYP(buffer)", f"{_TYP_HELP}.", on=HP85, rom="Mass Storage", changes_state=True)
def typ_85(files: Files, buffer: Decimal) -> Decimal:
    pointer = files.pointer(files.number(buffer))
    pointer.expect_record()
    return _type_code(pointer, numbers_apart=False)


@function(
    "TYP(buffer)",
    f"{_TYP_HELP}, 5 INTEGER, 6 SHORT. Unless the buffer is negative, it first passes any ends of records.",
    on=HP9845,
    changes_state=True,
)
def typ_9845(files: Files, buffer: Decimal) -> Decimal:
    pointer = files.pointer(files.number(abs(buffer)))
    if buffer > 0:
        pointer.skip_record_ends()
    return _type_code(pointer, numbers_apart=True)
