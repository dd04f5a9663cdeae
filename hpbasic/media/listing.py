"""A program that a machine stored, as opposed to a text file that a person saved."""

import re
from typing import NamedTuple

from hpbasic.media.data_file import DataFile
from hpbasic.media.errors import MediaError

_NUMBERED = re.compile(r" *[0-9]")


class Listing(NamedTuple):
    lines: list[str]  # one character per machine byte
    obstacle: str = ""  # why the program cannot run although it can be listed, or ""
    roms: frozenset[int] = frozenset()  # the option ROMs whose tokens it holds, by number


def saved_program(file: DataFile) -> Listing | None:
    """The program in a data file of one string a line, up to an empty string or the end of the file."""
    last = next(number for number in range(1, len(file.records) + 2) if file.record(number).ends_file)
    lines = []
    damage = file.record(last).damage
    for record, value in file.values():
        if record > last:
            break
        if value in ("", "\r"):
            damage = ""
            break
        if not isinstance(value, str) or not _NUMBERED.match(value):
            return None
        lines.append(value.rstrip("\r\n "))
    if lines and damage:
        raise MediaError(damage)
    return Listing(lines) if lines else None
