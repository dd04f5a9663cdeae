"""CPU time, in interleaved rounds, so that a machine whose speed changes spoils no ratio."""

import gc
import os
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.cases import ROOT

Trial = Callable[[], float]  # runs once, and gives CPU seconds

# A child's peak memory starts from its parent's, so a small process starts the one to be measured.
_LAUNCHER = """
import os, sys
_, status, usage = os.wait4(os.spawnvp(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0)
print("\\n", usage.ru_utime + usage.ru_stime, usage.ru_maxrss, file=sys.stderr)
sys.exit(status != 0)
"""
_PEAK_UNIT = 1 if sys.platform == "darwin" else 1024


class Usage(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def in_rounds(trials: Mapping[object, Trial], count: int, rarely: Mapping[object, Trial]) -> list[dict]:
    """The seconds of each trial in each round. Those in `rarely` take long, and join every seventh."""
    return [
        {name: trial() for name, trial in {**trials, **(rarely if at % 7 == 0 else {})}.items()}
        for at in range(count)
    ]


def timed(work: Callable[..., object], *arguments: object) -> Trial:
    job = partial(work, *arguments)

    def trial() -> float:
        gc.collect()
        start = time.process_time()
        job()
        return time.process_time() - start

    return trial


def process(command: Sequence[object], folder: Path) -> Usage:
    """Runs in the folder. Python has compiled modules and buffered output there, as it has for a user."""
    launched = [sys.executable, "-S", "-c", _LAUNCHER, *map(str, command)]
    settings = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    settings |= {"PYTHONPATH": str(ROOT), "PYTHONPYCACHEPREFIX": str(folder / "compiled")}
    ran = subprocess.run(
        launched, input="", capture_output=True, text=True, errors="replace", cwd=folder, env=settings
    )
    if ran.returncode:
        raise SystemExit(f"{' '.join(map(str, command))} failed:\n{ran.stderr}")
    seconds, peak = ran.stderr.split()[-2:]
    return Usage(float(seconds), int(peak) * _PEAK_UNIT / 1e6, ran.stdout)
