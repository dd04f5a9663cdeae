"""The refusals that every storage gives alike."""

from hpbasic.faults import FaultError
from hpbasic.media.data_file import DataFile
from hpbasic.media.errors import (
    DUPLICATE_NAME,
    NO_SUCH_FILE,
    UNREADABLE,
    WRONG_FILE_TYPE,
    MediaError,
    about,
)
from hpbasic.media.lif import FileKind
from hpbasic.media.listing import Listing, saved_program
from hpbasic.media.storage import Storage

_DESCRIPTIONS = {
    FileKind.PROGRAM: "a program",
    FileKind.DATA: "a data file",
    FileKind.BINARY: "a binary program",
    FileKind.OTHER: "a file that hpbasic leaves alone",
}


def expect(storage: Storage, name: str, *kinds: FileKind) -> FileKind:
    kind = storage.kind_of(name)
    if kind is None:
        raise about(NO_SUCH_FILE, name)
    if kind not in kinds:
        wanted = " or ".join(_DESCRIPTIONS[wanted] for wanted in kinds)
        raise about(WRONG_FILE_TYPE, name, f"this is {_DESCRIPTIONS[kind]}, not {wanted}")
    return kind


def expect_free(storage: Storage, name: str) -> None:
    if storage.kind_of(name):
        raise about(DUPLICATE_NAME, name)


def expect_program_or_free(storage: Storage, name: str) -> None:
    if storage.kind_of(name):
        expect(storage, name, FileKind.PROGRAM)


def program_in(name: str, file: DataFile) -> Listing:
    try:
        listing = saved_program(file)
    except MediaError as error:
        raise FaultError(UNREADABLE, str(error)) from None
    if listing is None:
        raise about(WRONG_FILE_TYPE, name, "this data file does not hold a program")
    return listing
