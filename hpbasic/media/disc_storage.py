"""A disc image as a program's storage. It is write-protected."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NoReturn, TypeVar

from hpbasic.faults import FaultError
from hpbasic.media.checks import expect, expect_free, program_in
from hpbasic.media.data_file import DataFile
from hpbasic.media.disc_records import read_data_file
from hpbasic.media.errors import UNREADABLE, WRITE_PROTECTED, WRONG_FILE_TYPE, MediaError, about
from hpbasic.media.lif import NAME_LENGTH, Disc, Entry, FileKind
from hpbasic.media.prog_file import foreign_kind
from hpbasic.media.programs import disc_program
from hpbasic.media.storage import Description, ProgramText

Content = TypeVar("Content")

_PROTECTION = "a disc image is never changed; give --storage a folder to write files"


class DiscStorage:
    def __init__(self, path: Path) -> None:
        self._disc = Disc.open(path)
        self._opened: dict[str, DataFile] = {}

    def catalogue(self) -> list[Description]:
        return [
            Description(file.name, file.kind, file.record_size, file.records) for file in self._disc.entries
        ]

    def kind_of(self, name: str) -> FileKind | None:
        entry = self._find(name)
        return entry.kind if entry else None

    def open(self, name: str) -> DataFile:
        expect(self, name, FileKind.DATA)
        if name not in self._opened:
            self._opened[name] = self._read(name, read_data_file)
            self._opened[name].protection = _PROTECTION
        return self._opened[name]

    def read_program(self, name: str) -> ProgramText:
        if expect(self, name, FileKind.PROGRAM, FileKind.DATA) is FileKind.DATA:
            return program_in(name, self.open(name))
        if kind := foreign_kind(self._read(name, Disc.read)):
            raise about(WRONG_FILE_TYPE, name, f"this is {kind}")
        return self._read(name, partial(disc_program, retypable=True))

    def save(self, file: DataFile) -> None:
        """Its files refuse PRINT#, so they have nothing unsaved."""

    def tidy(self) -> None:
        """Nothing has changed."""

    def create(self, name: str, file: DataFile) -> None:
        expect_free(self, name)
        _refuse(name)

    def purge(self, name: str) -> None:
        expect(self, name, *FileKind)
        _refuse(name)

    def rename(self, old: str, new: str) -> None:
        self.purge(old)

    def write_program(self, name: str, text: bytes) -> None:
        _refuse(name)

    def _find(self, name: str) -> Entry | None:
        return self._disc.find(name[:NAME_LENGTH].rstrip(" "))

    def _read(self, name: str, decode: Callable[[Disc, Entry], Content]) -> Content:
        entry = self._find(name)
        assert entry is not None
        try:
            return decode(self._disc, entry)
        except MediaError as error:
            raise FaultError(UNREADABLE, str(error)) from None


def _refuse(name: str) -> NoReturn:
    raise about(WRITE_PROTECTED, name, _PROTECTION)
