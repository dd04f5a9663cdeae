"""Programs on a disc image, as lines of text in the machine's characters."""

import re

from hpbasic.media.binaries import binary_tokens
from hpbasic.media.disc_records import read_data_file
from hpbasic.media.errors import MediaError
from hpbasic.media.lif import Disc, Entry, FileKind
from hpbasic.media.listing import Listing, saved_program
from hpbasic.media.prog_file import BINARY_PROGRAM, list_prog_file

_LOADBIN = re.compile(r'LOADBIN "([^".:]*)')


def disc_program(disc: Disc, entry: Entry, retypable: bool = False) -> Listing:
    """A PROG file, or a program saved as a DATA file. MediaError says what else the file is."""
    place = disc.place(entry)
    match entry.kind:
        case FileKind.PROGRAM:
            data = disc.read(entry)
            listing = list_prog_file(data, place, retypable)
            binary = _binary_of(disc, listing) if listing.obstacle else None
            if binary is None:
                return listing
            try:
                return list_prog_file(data, place, retypable, binary_tokens(disc.read(binary)))
            except MediaError:  # not the binary program that it was written for, or a damaged one
                return listing
        case FileKind.DATA:
            if saved := saved_program(read_data_file(disc, entry)):
                return saved
            raise MediaError(f"{place} is a DATA file that does not hold a program")
        case FileKind.BINARY:
            raise MediaError(f"{place} is {BINARY_PROGRAM}, which hpbasic cannot list or run")
    raise MediaError(f"{place} is neither a BASIC program nor a DATA file")


def _binary_of(disc: Disc, listing: Listing) -> Entry | None:
    """The binary program that it loads or, if an earlier program did that, the only one on the disc."""
    binaries = [entry for entry in disc.entries if entry.kind is FileKind.BINARY]
    if loaded := {name for line in listing.lines for name in _LOADBIN.findall(line)}:
        binaries = [entry for entry in binaries if entry.name in loaded]
    return binaries[0] if len(binaries) == 1 else None
