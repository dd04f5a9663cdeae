"""`hpbasic [FILE]`: a machine to sit down at."""

from argparse import ArgumentParser, Namespace

from hpbasic.cli.devices import add_device_arguments
from hpbasic.cli.status import UsageError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", metavar="FILE", help="a program to load: a path, IMAGE:NAME or a bundled listing"
    )
    add_device_arguments(parser)


def execute(arguments: Namespace) -> int:
    raise UsageError("the desktop is not available; `hpbasic run FILE` runs a program")
