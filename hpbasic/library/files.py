"""The state of mass storage: the tape or disc, and the files assigned to numbers."""

import re
from collections.abc import Callable
from decimal import Decimal

from hpbasic.faults import FaultError
from hpbasic.media.errors import BAD_BUFFER, BAD_DEVICE, BAD_NAME, NOT_ASSIGNED, about
from hpbasic.media.file_pointer import RECORD_RULES, FilePointer
from hpbasic.media.memory_storage import MemoryStorage
from hpbasic.media.storage import ProgramText, Storage
from hpbasic.runtime.computer import Computer, Part

BUFFERS = 10

_DEVICE = r"[A-Za-z][0-9, ]*"


class _Buffer:
    """A file number. A subprogram that is passed one shares it with its caller."""

    pointer: FilePointer | None = None


class Files(Part):
    """A `specifier` is a file name as a program gives it, perhaps with a device or a volume label."""

    def __init__(self, computer: Computer) -> None:
        super().__init__(computer)
        self.rules = RECORD_RULES[computer.machine.dialect]
        self._storage: Storage = MemoryStorage()
        self._tables: list[dict[int, _Buffer]] = [{}]  # the main program's, then each active subprogram's

    @property
    def storage(self) -> Storage:
        return self._storage

    @storage.setter
    def storage(self, storage: Storage) -> None:
        self.on_run()
        self._storage = storage

    def on_run(self) -> None:
        self.save_all()
        self._tables = [{}]

    def on_halt(self) -> None:
        self.save_all()
        self.storage.tidy()

    def lend(self, pairs: list[tuple[int, int]]) -> Callable[[], None]:
        """A subprogram is entered with these (caller's, own) numbers. Returns what to do when it is left."""
        table = {_checked(own): self._buffer(callers) for callers, own in pairs}
        depth = len(self._tables)
        self._tables.append(table)

        def leave() -> None:
            del self._tables[depth:]
            self._save(table)

        return leave

    def read_program(self, specifier: str) -> ProgramText:
        self.save_all()
        return self.storage.read_program(self.name_in(specifier))

    def write_program(self, specifier: str, text: str) -> None:
        """`text` is Unicode, with its line ends."""
        self.storage.write_program(self.name_in(specifier), text.encode())

    def name_in(self, specifier: str) -> str:
        """Every device is the one storage. What follows a dot is a volume label only if that finds a file."""
        name = without_device(specifier)
        if not name:
            raise about(BAD_NAME, specifier)
        stem = name.partition(".")[0].rstrip(" ")
        if stem and stem != name and not self.storage.kind_of(name) and self.storage.kind_of(stem):
            return stem
        return name

    def number(self, buffer: Decimal) -> int:
        return _checked(self.computer.machine.numbers.whole(buffer))

    def is_assigned(self, number: int) -> bool:
        return self._buffer(number).pointer is not None

    def assign(self, number: int, specifier: str) -> None:
        name = self.name_in(specifier)
        pointer = FilePointer(name, self.storage.open(name), self.rules)
        self.close(number)
        self._buffer(number).pointer = pointer

    def close(self, number: int) -> None:
        buffer = self._buffer(number)
        pointer, buffer.pointer = buffer.pointer, None
        if pointer:
            self.storage.save(pointer.file)

    def pointer(self, number: int) -> FilePointer:
        pointer = self._buffer(number).pointer
        if pointer is None:
            raise FaultError(NOT_ASSIGNED, f"no file is assigned to #{number}")
        return pointer

    def save_all(self) -> None:
        for table in self._tables:
            self._save(table)

    def _save(self, table: dict[int, _Buffer]) -> None:
        for buffer in table.values():
            if buffer.pointer:
                self.storage.save(buffer.pointer.file)

    def _buffer(self, number: int) -> _Buffer:
        return self._tables[-1].setdefault(_checked(number), _Buffer())


def without_device(specifier: str) -> str:
    name, colon, device = specifier.partition(":")
    if colon and not re.fullmatch(_DEVICE, device):
        raise about(BAD_DEVICE, specifier)
    return name.rstrip(" ")


def _checked(number: int) -> int:
    if not 1 <= number <= BUFFERS:
        raise FaultError(BAD_BUFFER)
    return number
