"""Print tables of ratios, each measured side by side. docs/performance.md says how to read them."""

import platform
import shutil
from argparse import ArgumentParser
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import commands, throughput
from benchmarks.peers import PEERS

_TABLES = ("workloads", "start-up", "proportion")


def main() -> None:
    parser = ArgumentParser(prog="python -m benchmarks", description="Measure hpbasic's speed.")
    parser.add_argument("--only", choices=_TABLES, help="print just this table")
    parser.add_argument("--rounds", type=int, default=15, help="of which the median counts (default: 15)")
    for peer in PEERS:
        parser.add_argument(f"--{peer.command}", metavar="PATH", help="if it is not on the PATH")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be 1 or more")
    peers = {}
    for peer in PEERS:
        given = getattr(options, peer.command)
        if found := shutil.which(given or peer.command):
            peers[peer] = str(Path(found).absolute())
        elif given:
            parser.error(f"{given} is not a program")

    print(f"{platform.python_implementation()} {platform.python_version()} on {platform.machine()}; CPU time")
    with TemporaryDirectory() as name:
        folder = Path(name)
        tables = (
            throughput.rows(peers, options.rounds, folder),
            commands.start_up_rows(options.rounds, folder),
            commands.proportion_rows(folder),
        )
        for title, rows in zip(_TABLES, tables, strict=True):
            if options.only in (None, title):
                _print(rows)


def _print(rows: Iterable[list[str]]) -> None:
    """Row by row, since a table takes minutes."""
    print()
    widths: list[int] = []
    for label, *cells in rows:
        widths = widths or [max(len(cell), 5) + 2 for cell in cells]
        print(label.ljust(24) + "".join(map(str.rjust, cells, widths)), flush=True)


main()
