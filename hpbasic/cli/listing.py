"""`hpbasic list`: a program as its machine would LIST it, unwrapped."""

import sys
from argparse import ArgumentParser, Namespace

from hpbasic.devices.characters import to_unicode
from hpbasic.source.files import open_source
from hpbasic.source.loading import load_program
from hpbasic.syntax.listing import list_line


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a path, -, IMAGE:NAME or the name of a bundled listing")


def execute(arguments: Namespace) -> int:
    program = load_program(
        [open_source(arguments.file)], arguments.dialect, lambda note: print(note, file=sys.stderr)
    )
    for line in program.lines:
        print(to_unicode(program.dialect, list_line(line, program.dialect)))
    return 0
