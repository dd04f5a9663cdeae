"""`hpbasic disc`: the catalogue of a LIF image, and its files as text."""

import argparse
import sys
from pathlib import Path

from hpbasic.devices.characters import to_unicode
from hpbasic.dialects import HP85
from hpbasic.media.disc_records import read_data_file
from hpbasic.media.errors import MediaError
from hpbasic.media.host_files import host_name, write_whole
from hpbasic.media.lif import Disc, Entry, FileKind
from hpbasic.media.listing import saved_program
from hpbasic.media.prog_file import BINARY_PROGRAM, foreign_kind
from hpbasic.media.programs import disc_program
from hpbasic.media.spreadsheet import csv_text

_FAILED = 2


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    cat = actions.add_parser("cat", help="list the files on a disc image")
    get = actions.add_parser("get", help="extract programs as NAME.bas and DATA files as NAME.csv")
    for action in (cat, get):
        action.add_argument("image", type=Path, metavar="IMAGE", help="a LIF disc image")
    get.add_argument("names", nargs="*", metavar="NAME", help="files to extract (default: all that can be)")
    get.add_argument("--to", type=Path, default=Path(), metavar="DIR", help="where to (default: this folder)")


def execute(arguments: argparse.Namespace) -> int:
    disc = Disc.open(arguments.image)
    if arguments.action == "cat":
        return _catalogue(disc)
    return _extract(disc, [disc.entry(name) for name in arguments.names], arguments.to)


def _catalogue(disc: Disc) -> int:
    print(f"Volume: {to_unicode(HP85, disc.label)}".rstrip())
    print("Name        Type  Bytes   Recs")
    status = 0
    for entry in disc.entries:
        try:
            note = _note(disc, entry)
        except MediaError as error:
            note, status = "damaged", _FAILED
            _tell(str(error))
        name = to_unicode(HP85, entry.name.ljust(12))
        print(f"{name}{entry.kind.value}{entry.record_size:7}{entry.records:7}  {note}".rstrip())
    return status


def _note(disc: Disc, entry: Entry) -> str:
    if foreign := _foreign(disc, entry):
        return foreign
    if entry.kind is FileKind.DATA:
        return "holds a program" if saved_program(read_data_file(disc, entry)) else ""
    return "cannot run: needs machine code" if disc_program(disc, entry).obstacle else ""


def _foreign(disc: Disc, entry: Entry) -> str:
    """What the file is, if hpbasic cannot read it."""
    if entry.kind is FileKind.PROGRAM:
        return foreign_kind(disc.read(entry))
    return {FileKind.BINARY: BINARY_PROGRAM, FileKind.OTHER: "neither BASIC nor DATA"}.get(entry.kind, "")


def _extract(disc: Disc, named: list[Entry], folder: Path) -> int:
    """A file that fails does not keep the others from being extracted."""
    status = 0
    for entry in named or disc.entries:
        try:
            if not named and (foreign := _foreign(disc, entry)):
                _tell(f"skipped {disc.place(entry)}: {foreign}")
                continue
            suffix, content = _converted(disc, entry)
            path = folder / f"{host_name(entry.name or ' ')}{suffix}"
            _write(path, content)
            print(path)
        except MediaError as error:
            status = _FAILED
            _tell(str(error))
    return status


def _converted(disc: Disc, entry: Entry) -> tuple[str, bytes]:
    if entry.kind is not FileKind.DATA:
        listing = disc_program(disc, entry, retypable=True)
        if listing.obstacle:
            _tell(f"{disc.place(entry)}: {listing.obstacle}")
        return ".bas", "".join(f"{to_unicode(HP85, line)}\n" for line in listing.lines).encode()
    file = read_data_file(disc, entry)
    text = csv_text(file)
    if damage := [record.damage for record in file.records.values() if record.damage]:
        if not text:
            raise MediaError(damage[0])
        _tell(f"{damage[0]}; records left out: {len(damage)}")
    # Without the mark, Excel reads a file in the local code page.
    return ".csv", text.encode("ascii" if text.isascii() else "utf-8-sig")


def _write(path: Path, content: bytes) -> None:
    if path.is_symlink() or path.exists():
        if path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content:
            return
        raise MediaError(f"{path} exists and was left as it is; remove it, or name another folder with --to")
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, content)


def _tell(message: str) -> None:
    print(f"hpbasic: {message}", file=sys.stderr)
