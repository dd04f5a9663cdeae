"""The tape or disc that a program sees: named data files and programs."""

from pathlib import Path
from typing import NamedTuple, Protocol

from hpbasic.media.data_file import DataFile
from hpbasic.media.lif import SECTOR, FileKind
from hpbasic.media.listing import Listing

# A program as a person saved it, still to be decoded, or as lines in the machine's characters.
ProgramText = bytes | Listing


class Description(NamedTuple):
    """A line of the catalogue."""

    name: str
    kind: FileKind
    record_size: int
    records: int


class Storage(Protocol):
    """Names have one character per machine byte. Every failure is a FaultError."""

    def catalogue(self) -> list[Description]: ...

    def kind_of(self, name: str) -> FileKind | None:
        """None if there is no such file."""

    def create(self, name: str, file: DataFile) -> None: ...

    def open(self, name: str) -> DataFile: ...

    def save(self, file: DataFile) -> None:
        """Keep the unsaved records of a file that `open` gave, unless it has been purged since."""

    def tidy(self) -> None:
        """The program has halted, so there is time for housekeeping."""

    def purge(self, name: str) -> None: ...

    def rename(self, old: str, new: str) -> None: ...

    def read_program(self, name: str) -> ProgramText: ...

    def write_program(self, name: str, text: bytes) -> None:
        """Make or replace a program, whole or not at all. `text` is UTF-8."""


def describe_data(name: str, file: DataFile) -> Description:
    return Description(name, FileKind.DATA, file.record_size, file.record_count)


def describe_program(name: str, length: int) -> Description:
    return Description(name, FileKind.PROGRAM, SECTOR, -(-length // SECTOR))


def open_storage(path: Path) -> Storage:
    """A folder, or a disc image that is only read. Raises MediaError or OSError."""
    if path.is_dir():
        from hpbasic.media.folder_storage import FolderStorage

        return FolderStorage(path)
    from hpbasic.media.disc_storage import DiscStorage

    return DiscStorage(path)
