"""The options that say where a machine's files, plots and text go."""

from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path

from hpbasic.graphics.export import FORMATS


def add_device_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--plots", type=Path, default=Path("plots"), metavar="DIR", help="where plots go (default: plots)")
    add("--plot-format", choices=FORMATS, default="png", help="pbm is the machine's own dots (default: png)")
    add("--width", type=_width, metavar="N", help="columns of output, in place of the machine's 32 or 80")
    add(
        "--storage",
        type=Path,
        default=Path(),
        metavar="DIR|IMAGE",
        help="the tape or disc (default: this folder)",
    )


def _width(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 10_000):
        raise ArgumentTypeError("it must be a whole number from 1 to 10000")
    return int(text)
