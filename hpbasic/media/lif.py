"""LIF disc images: the catalogue, and each file's bytes."""

import struct
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from hpbasic.media.errors import MediaError, readable

SECTOR = 256
NAME_LENGTH = 10
MAX_IMAGE_BYTES = 256 << 20

_MARK = b"\x80\x00"
_VOLUME = struct.Struct(">2x6sI4xI")  # label, first sector of the directory, its length
_ENTRY = struct.Struct(">10sHII10x2s")  # name, type, first sector, sectors, bytes per record
_PURGED, _END_OF_DIRECTORY = 0, 0xFFFF
_SECURITY_BITS = 0x0003


class FileKind(Enum):
    PROGRAM = "PROG"
    DATA = "DATA"
    BINARY = "BPGM"
    OTHER = "****"


_KINDS = {0xE020: FileKind.PROGRAM, 0xE010: FileKind.DATA, 0xE008: FileKind.BINARY}


class Entry(NamedTuple):
    name: str  # one character per byte
    kind: FileKind
    start: int
    sectors: int
    record_size: int

    @property
    def records(self) -> int:
        return self.sectors * SECTOR // self.record_size


def is_disc_image(data: bytes) -> bool:
    """Whether these first bytes of a file are those of a LIF image, sound or not."""
    return data.startswith(_MARK)


class Disc:
    """An image held in memory. `title` is what messages call it."""

    def __init__(self, image: bytes, title: str) -> None:
        self.title = title
        self._image = image
        if not is_disc_image(image):
            raise MediaError(f"{title}: not a LIF disc image")
        label, start, sectors = _VOLUME.unpack_from(self._sectors(0, 1, "the volume header"))
        if not start or not sectors:
            raise MediaError(f"{title}: the image is corrupt: its header gives no place for the directory")
        self.label = _name(label)
        self.entries = _entries(self._sectors(start, sectors, "the directory"))

    @classmethod
    def open(cls, path: Path) -> "Disc":
        with path.open("rb") as file:
            image = file.read(len(_MARK))
            if is_disc_image(image):
                image += file.read(MAX_IMAGE_BYTES)
        if len(image) > MAX_IMAGE_BYTES:
            raise MediaError(f"{path}: a disc image can be at most {MAX_IMAGE_BYTES >> 20} MiB")
        return cls(image, str(path))

    def find(self, name: str) -> Entry | None:
        """The file of exactly that name, as the machine looks for it."""
        return next((entry for entry in self.entries if entry.name == name), None)

    def entry(self, name: str) -> Entry:
        """The file that a person means by a name: case matters only where it tells two files apart."""
        alike = [entry for entry in self.entries if entry.name.upper() == name.upper()]
        found = self.find(name) or (alike[0] if len(alike) == 1 else None)
        if found is None:
            names = ", ".join(readable(entry.name) for entry in self.entries[:200]) or "no files"
            raise MediaError(f"{self.title}: no file is named {readable(name)}; the disc holds {names}")
        return found

    def read(self, entry: Entry) -> bytes:
        return self._sectors(entry.start, entry.sectors, readable(entry.name))

    def place(self, entry: Entry) -> str:
        return f"{self.title}:{readable(entry.name)}"

    def _sectors(self, start: int, count: int, what: str) -> bytes:
        end = (start + count) * SECTOR
        if end > len(self._image):
            raise MediaError(
                f"{self.title}: the image is truncated or corrupt: {what} should end at byte {end:,},"
                f" and the image has {len(self._image):,}"
            )
        return self._image[start * SECTOR : end]


def _entries(directory: bytes) -> list[Entry]:
    entries = []
    for name, code, start, sectors, record_size in _ENTRY.iter_unpack(directory):
        if code == _END_OF_DIRECTORY:
            break
        if code != _PURGED:
            kind = _KINDS.get(code & ~_SECURITY_BITS, FileKind.OTHER)
            size = int.from_bytes(record_size, "little") if kind is FileKind.DATA else SECTOR
            entries.append(Entry(_name(name), kind, start, sectors, size or SECTOR))
    return entries


def _name(padded: bytes) -> str:
    return padded.decode("latin-1").rstrip(" \0")
