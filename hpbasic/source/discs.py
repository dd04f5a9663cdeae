"""Programs as the HP-85 stores them, on a disc image or cut from one, as source files."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from hpbasic.devices.characters import to_unicode
from hpbasic.dialects import HP85
from hpbasic.media.errors import MediaError
from hpbasic.media.lif import Disc, Entry, FileKind, is_disc_image
from hpbasic.media.listing import Listing
from hpbasic.media.prog_file import is_prog_file, list_prog_file
from hpbasic.media.programs import disc_program
from hpbasic.source.files import SourceFile
from hpbasic.source.problems import LoadError, printable, refusal_of


def from_disc(image: Path, name: str) -> SourceFile:
    with _as_load_error():
        disc = Disc.open(image)
        entry = disc.entry(name)
        short = re.sub(r"[^\w-]", "_", entry.name, flags=re.ASCII)
        return _source(short, disc.place(entry), lambda retypable: disc_program(disc, entry, retypable))


def from_stored(file: SourceFile, data: bytes) -> SourceFile:
    """The file as it is, unless it is tokenised."""
    if is_disc_image(data):
        raise refusal_of(file.label, f"this is a disc image. Name a program on it, as {file.label}:NAME")
    if not is_prog_file(data):
        return file
    with _as_load_error():
        return _source(file.name, file.label, lambda retypable: list_prog_file(data, file.label, retypable))


def programs_on(image: Path) -> list[str]:
    """The names of its programs, stored or saved as DATA; none if it is not a sound disc image."""
    with suppress(MediaError, OSError):
        disc = Disc.open(image)
        return [entry.name for entry in disc.entries if _is_program(disc, entry)]
    return []


def _is_program(disc: Disc, entry: Entry) -> bool:
    if entry.kind is FileKind.DATA:
        with suppress(MediaError):
            return bool(disc_program(disc, entry))
    return entry.kind is FileKind.PROGRAM


def _source(name: str, label: str, listing: Callable[[bool], Listing]) -> SourceFile:
    text = "\n".join(to_unicode(HP85, line) for line in listing(True).lines)
    return SourceFile(name, label, text, listing(False))


@contextmanager
def _as_load_error() -> Iterator[None]:
    try:
        yield
    except MediaError as error:
        raise LoadError(printable(str(error))) from None
