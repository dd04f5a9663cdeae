"""`hpbasic list`: a program as its machine would LIST it, unwrapped."""

import sys
from argparse import ArgumentParser, Namespace

from hpbasic.devices.characters import to_unicode
from hpbasic.dialects import HP85, Dialect
from hpbasic.source.files import open_source
from hpbasic.source.loading import load_program
from hpbasic.source.problems import printable
from hpbasic.syntax.listing import list_line


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a path, -, IMAGE:NAME or the name of a bundled listing")


def execute(arguments: Namespace) -> int:
    file = open_source(arguments.file)
    dialect: Dialect
    if file.stored:
        dialect, lines = HP85, file.stored.lines
        if file.stored.obstacle:
            _tell(printable(f"{file.label}: {file.stored.obstacle}"))
    else:
        program = load_program([file], arguments.dialect, _tell)
        dialect, lines = program.dialect, [list_line(line, program.dialect) for line in program.lines]
    for line in lines:
        print(to_unicode(dialect, line))
    return 0


def _tell(note: str) -> None:
    print(note, file=sys.stderr)
