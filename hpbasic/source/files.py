"""Finds what a FILE argument names: a path, standard input, a program on a disc or a bundled listing."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from hpbasic.source.problems import LoadError, refusal_of

if TYPE_CHECKING:
    from hpbasic.media.listing import Listing

MAX_FILE_BYTES = 8_000_000
_HEADER_BYTES = 32


class SourceFile(NamedTuple):
    name: str  # short, for naming plot files
    label: str  # as messages show it
    data: bytes | str
    stored: "Listing | None" = None  # what the HP-85 LISTs, for a program from a disc


def from_text(text: str, name: str = "program") -> SourceFile:
    return SourceFile(name, name, text)


def bundled_folder() -> Path:
    package = Path(__file__).parent.parent
    in_wheel = package / "listings"
    return in_wheel if in_wheel.is_dir() else package.parent / "listings"


def open_source(argument: str) -> SourceFile:
    """Raises LoadError if there is no such thing, or it cannot be read."""
    if not argument:
        raise LoadError("the file name is empty")
    try:
        if argument == "-":
            return detokenised(SourceFile("stdin", "<stdin>", _read(sys.stdin.buffer) if sys.stdin else b""))
        path = Path(argument)
        if path.exists() and not path.is_dir():
            return _from_path(path, argument)
        if on_disc := _image_and_name(argument):
            from hpbasic.source.discs import from_disc

            return from_disc(*on_disc)
        if bundled := _bundled().get(argument.removesuffix(".bas")):
            return _from_path(bundled, bundled.name)
        raise refusal_of(argument, _why_missing(path))
    except (OSError, ValueError) as error:
        raise refusal_of(argument, getattr(error, "strerror", None) or str(error)) from None


def detokenised(file: SourceFile) -> SourceFile:
    """The file, or its text if it is a program as the HP-85 stores one."""
    if isinstance(file.data, str) or b"\0" not in file.data[:_HEADER_BYTES]:
        return file
    from hpbasic.source.discs import from_stored

    return from_stored(file, file.data)


def _from_path(path: Path, label: str) -> SourceFile:
    with path.open("rb") as stream:
        return detokenised(SourceFile(path.stem, label, _read(stream)))


def _image_and_name(argument: str) -> tuple[Path, str] | None:
    """Either part can hold a colon of its own."""
    for colon in reversed([at for at, character in enumerate(argument) if character == ":"]):
        if Path(argument[:colon]).is_file():
            return Path(argument[:colon]), argument[colon + 1 :]
    return None


def _read(stream: BinaryIO) -> bytes:
    return stream.read(MAX_FILE_BYTES + 1)  # enough to tell that a file is too large


def _bundled() -> dict[str, Path]:
    return {path.stem: path for path in bundled_folder().glob("*.bas")}


def _why_missing(path: Path) -> str:
    from difflib import get_close_matches

    if path.is_dir():
        return "this is a folder, not a program"
    if path.is_symlink():
        return "this is a link to a file that is not there"
    # Without suffixes, which would make all short names alike.
    names = {name: [name] for name in _bundled()}
    for other in sorted(path.parent.iterdir()) if path.parent.is_dir() else ():
        if other.is_file():
            names.setdefault(other.stem.lower(), []).append(str(other))
    near = [each for name in get_close_matches(path.stem.lower(), names, cutoff=0.7) for each in names[name]]
    return "there is no such file" + (f". Did you mean {' or '.join(near)}?" if near else "")
