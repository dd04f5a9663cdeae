"""A program on a disc image as a source file."""

import re
from pathlib import Path

from hpbasic.devices.characters import to_unicode
from hpbasic.dialects import HP85
from hpbasic.media.errors import MediaError
from hpbasic.media.lif import Disc
from hpbasic.media.programs import disc_program
from hpbasic.source.files import SourceFile
from hpbasic.source.problems import LoadError, printable


def from_disc(image: Path, name: str) -> SourceFile:
    try:
        disc = Disc.open(image)
        entry = disc.entry(name)
        listing = disc_program(disc, entry)
    except MediaError as error:
        raise LoadError(printable(str(error))) from None
    text = "\n".join(to_unicode(HP85, line) for line in listing.lines)
    return SourceFile(re.sub(r"[^\w-]", "_", entry.name, flags=re.ASCII), disc.place(entry), text, listing)
