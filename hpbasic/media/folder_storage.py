"""A folder as a program's storage: NAME.hpdata for a data file, NAME.bas for a program."""

import errno
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from hpbasic.media import data_text
from hpbasic.media.checks import expect, expect_free, program_in
from hpbasic.media.data_file import DataFile
from hpbasic.media.errors import (
    BAD_NAME,
    STORAGE_FULL,
    UNREADABLE,
    WRITE_PROTECTED,
    MediaError,
    about,
)
from hpbasic.media.host_files import host_name, machine_name, write_whole
from hpbasic.media.lif import FileKind
from hpbasic.media.storage import Description, ProgramText, describe_data, describe_program

DATA_SUFFIX, PROGRAM_SUFFIX = ".hpdata", ".bas"
MAX_FILE_BYTES = 64 << 20

_MAX_NAME = 200
_START = 4096  # enough of a file to tell what it is
_SLACK = 1 << 16
_STATEMENT = re.compile(rb"(?m)^\W{0,8}\d{1,5}[ \t]*[A-Za-z!]")
_FAULTS = {
    errno.EACCES: WRITE_PROTECTED,
    errno.EPERM: WRITE_PROTECTED,
    errno.EROFS: WRITE_PROTECTED,
    errno.ENOSPC: STORAGE_FULL,
    errno.EDQUOT: STORAGE_FULL,
}
_READ_ONLY = "the file is read-only"


class _Opened:
    """Where a data file is kept, and what its text was like when last seen."""

    def __init__(self, name: str, path: Path, file: DataFile) -> None:
        self.name, self.path, self.file = name, path, file
        self.stamp = _stamp(path)
        self.tidy_size = path.stat().st_size
        self.is_tidy = True


class FolderStorage:
    """Changed records are appended to a file's text, which is rewritten when it has doubled and at a halt."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder.absolute()
        self._opened: dict[DataFile, _Opened] = {}
        self._latest: dict[str, _Opened] = {}

    def catalogue(self) -> list[Description]:
        with _faults(self._folder.name):
            paths = sorted(self._folder.iterdir())
        described = []
        for path in paths:
            name = machine_name(path.stem) if path.suffix in (DATA_SUFFIX, PROGRAM_SUFFIX) else None
            with suppress(OSError, MediaError):
                kind = _kind(path) if name else None
                if name and kind is FileKind.DATA:
                    described.append(describe_data(name, data_text.decode_header(_first_line(path))))
                elif name and kind is FileKind.PROGRAM:
                    described.append(describe_program(name, path.stat().st_size))
        return described

    def kind_of(self, name: str) -> FileKind | None:
        with _faults(name):
            path = self._find(name)
            return _kind(path) if path else None

    def create(self, name: str, file: DataFile) -> None:
        expect_free(self, name)
        with _faults(name):
            write_whole(self._path(name, DATA_SUFFIX), data_text.encode(file))

    def open(self, name: str) -> DataFile:
        expect(self, name, FileKind.DATA)
        path = self._path(name, DATA_SUFFIX)
        with _faults(name):
            opened = self._latest.get(name)
            if opened is None or opened.stamp != _stamp(path):
                opened = _Opened(name, path, data_text.decode(_read(path)))
                self._latest[name] = self._opened[opened.file] = opened
            opened.file.protection = "" if os.access(path, os.W_OK) else _READ_ONLY
        return opened.file

    def save(self, file: DataFile) -> None:
        opened = self._opened.get(file)
        if opened is not None and file.unsaved:
            with _faults(opened.name):
                self._append(opened)
        file.unsaved.clear()

    def tidy(self) -> None:
        for opened in self._opened.values():
            # The text is sound as it stands, so a failure here loses nothing.
            with suppress(OSError, MediaError):
                if not opened.is_tidy:
                    self._rewrite(opened)

    def purge(self, name: str) -> None:
        with _faults(name):
            self._changeable(name).unlink()
        self._opened = {file: opened for file, opened in self._opened.items() if opened.name != name}
        self._latest.pop(name, None)

    def rename(self, old: str, new: str) -> None:
        with _faults(old):
            source = self._changeable(old)
            expect_free(self, new)
            target = self._path(new, source.suffix)
            source.rename(target)
        for opened in self._opened.values():
            if opened.name == old:
                opened.name, opened.path = new, target
        if old in self._latest:
            self._latest[new] = self._latest.pop(old)

    def read_program(self, name: str) -> ProgramText:
        if self.kind_of(name) is FileKind.DATA:
            return program_in(name, self.open(name))
        with _faults(name):
            path = self._find(name) or self._folder / host_name(name)
            if _is_plain_file(path):
                return _read(path)
        expect(self, name, FileKind.PROGRAM)
        raise about(UNREADABLE, name)

    def write_program(self, name: str, text: bytes) -> None:
        with _faults(name):
            if self.kind_of(name):
                expect(self, name, FileKind.PROGRAM)
                self._changeable(name)
            write_whole(self._path(name, PROGRAM_SUFFIX), text)

    def _append(self, opened: _Opened) -> None:
        path = opened.path
        _expect_data(path)
        was_current = opened.stamp == _stamp(path)
        with path.open("rb") as text:
            text.seek(-1, os.SEEK_END)
            is_torn = text.read() != b"\n"
        if is_torn:
            self._rewrite(opened)
        lines = data_text.encode_records(opened.file, opened.file.unsaved)
        if path.stat().st_size + len(lines) > MAX_FILE_BYTES:
            self._rewrite(opened)
            if opened.tidy_size + len(lines) > MAX_FILE_BYTES * 3 // 4:
                raise about(STORAGE_FULL, opened.name, "the file's text has grown too large")
        with path.open("ab") as text:
            text.write(lines)
        opened.is_tidy = False
        if was_current:
            opened.stamp = _stamp(path)
        if path.stat().st_size > 2 * opened.tidy_size + _SLACK:
            self._rewrite(opened)

    def _rewrite(self, opened: _Opened) -> None:
        """From the text, not from memory, so as to keep what someone else has written to it."""
        _expect_data(opened.path)
        was_current = opened.stamp == _stamp(opened.path)
        text = data_text.encode(data_text.decode(_read(opened.path)))
        write_whole(opened.path, text)
        opened.tidy_size, opened.is_tidy = len(text), True
        if was_current:
            opened.stamp = _stamp(opened.path)

    def _changeable(self, name: str) -> Path:
        kind = expect(self, name, FileKind.DATA, FileKind.PROGRAM)
        path = self._path(name, DATA_SUFFIX if kind is FileKind.DATA else PROGRAM_SUFFIX)
        if not os.access(path, os.W_OK):
            raise about(WRITE_PROTECTED, name, _READ_ONLY)
        return path

    def _find(self, name: str) -> Path | None:
        paths = (self._path(name, suffix) for suffix in (DATA_SUFFIX, PROGRAM_SUFFIX))
        return next((path for path in paths if os.path.lexists(path)), None)

    def _path(self, name: str, suffix: str) -> Path:
        safe = host_name(name)
        if not 0 < len(safe) <= _MAX_NAME:
            raise about(BAD_NAME, name[:20], "the name is empty or too long")
        return self._folder / (safe if suffix == PROGRAM_SUFFIX and safe.endswith(suffix) else safe + suffix)


def _kind(path: Path) -> FileKind:
    """By content as well as by suffix, so that nothing else can be purged or overwritten."""
    if not _is_plain_file(path):
        return FileKind.OTHER
    with path.open("rb") as file:
        start = file.read(_START)
    if path.suffix == DATA_SUFFIX:
        return FileKind.DATA if data_text.is_data_text(start) else FileKind.OTHER
    text = start.replace(b"\0", b"").replace(b"\r", b"\n")
    return FileKind.PROGRAM if _STATEMENT.search(text) or not start else FileKind.OTHER


def _is_plain_file(path: Path) -> bool:
    return not path.is_symlink() and path.is_file()


def _expect_data(path: Path) -> None:
    if _kind(path) is not FileKind.DATA:
        raise MediaError(f"{path.name} was removed or replaced while it was open")


def _first_line(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.readline(_START)


def _read(path: Path) -> bytes:
    if path.stat().st_size > MAX_FILE_BYTES:
        raise MediaError(f"a file in the storage folder can be at most {MAX_FILE_BYTES >> 20} MiB")
    return path.read_bytes()


def _stamp(path: Path) -> tuple[int, int, int]:
    status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns


@contextmanager
def _faults(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise about(_FAULTS.get(error.errno or 0, UNREADABLE), name, error.strerror or "") from None
    except MediaError as error:
        raise about(UNREADABLE, name, str(error)) from None
