"""Whole runs of the `hpbasic` command: how soon it starts, and how it grows with its output."""

import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.timing import Usage, process
from hpbasic.dialects import DIALECTS

_RUN = [sys.executable, "-m", "hpbasic", "run"]
_BASELINE = 'python -c "import lark"'
_OUTPUTS = {"PRINT": "PRINT I;I/7", "PLOT": "PLOT I/N*100,50+40*SIN(I/N*300)"}
_FEW, _MANY = 100_000, 1_000_000


def start_up_rows(rounds: int, folder: Path) -> Iterator[list[str]]:
    commands = {_BASELINE: [sys.executable, "-c", "import lark"]}
    commands |= {f"hpbasic run {name}": [*_RUN, name] for name in ("circv85", "polycv85", "ncchisq9845")}
    # The first round fills the caches.
    runs = [{name: process(words, folder) for name, words in commands.items()} for _ in range(rounds + 1)][1:]
    yield ["command", "ms", "x import lark", "peak MB"]
    for name in commands:
        yield [
            name,
            f"{median(run[name].seconds for run in runs) * 1000:.0f}",
            f"{median(run[name].seconds / run[_BASELINE].seconds for run in runs):.1f}",
            f"{max(run[name].megabytes for run in runs):.0f}",
        ]


def proportion_rows(folder: Path) -> Iterator[list[str]]:
    yield ["a million of", "seconds", "x a tenth as many", "peak MB", "MB for a tenth"]
    for word, statement in _OUTPUTS.items():
        for dialect in DIALECTS:
            counts = (1, 1, _FEW, _MANY, _FEW)
            _, start, before, many, after = (_repeat(statement, dialect, count, folder) for count in counts)
            few = (before.seconds + after.seconds) / 2
            yield [
                f"{word} on {dialect}",
                f"{many.seconds:.1f}",
                f"{(many.seconds - start.seconds) / (few - start.seconds):.1f}",
                f"{many.megabytes:.0f}",
                f"{after.megabytes:.0f}",
            ]


def _repeat(statement: str, dialect: str, count: int, folder: Path) -> Usage:
    lines = [f"N={count}", "SCALE 0,100,0,100", "FOR I=1 TO N", statement, "NEXT I", "END"]
    listing = folder / "repeat.bas"
    listing.write_text("".join(f"{number} {line}\n" for number, line in enumerate(lines, 1)))
    return process([*_RUN, "--dialect", dialect, listing], folder)
