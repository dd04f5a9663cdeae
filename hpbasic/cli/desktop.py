"""`hpbasic [FILE]`: a machine to sit down at."""

from argparse import ArgumentParser, Namespace

from hpbasic.cli.devices import add_device_arguments


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", metavar="FILE", help="a program to load: a path, IMAGE:NAME or a bundled listing"
    )
    add_device_arguments(parser)


def execute(arguments: Namespace) -> int:
    from hpbasic.cli.sitting import Sitting  # not for --help, which has no use for the interpreter

    return Sitting(arguments).execute()
