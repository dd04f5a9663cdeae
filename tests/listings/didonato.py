"""Run DiDonato's listings as a user would, with a second file typed over the driver's DATA."""

import re
from typing import NamedTuple

import numpy as np
from support import lines_not_reached, run_listing

FIRST_ADDED_LINE = 2000
NUMBER = r"-?(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?"


class Run(NamedTuple):
    output: str
    missed: set  # the author's computing lines that never ran
    plots: int


def run(name, typed_over="", replies=()):
    recording = run_listing(name, typed_over, replies)
    assert not recording.messages
    missed = {line for line in lines_not_reached(recording) if line < FIRST_ADDED_LINE}
    return Run(recording.text, missed, len(recording.pictures))


def as_data(cases):
    """The lines that give a driver these cases, each a flat sequence of numbers."""
    values = [f"{value:.12G}" for case in cases for value in case]
    rows = [",".join(values[start : start + 8]) for start in range(0, len(values), 8)]
    assert len(rows) < 1000
    lines = [f"{FIRST_ADDED_LINE + n} DATA {row}" for n, row in enumerate(rows)]
    return "\n".join([*lines, f"3010 N9={len(cases)}", ""])


def printed(label, output):
    """Every number that follows `label`, as the machine wrote it."""
    return re.findall(rf"(?<![A-Z0-9]){re.escape(label)}\s*({NUMBER})", output)


def values(label, output):
    return np.array(printed(label, output), dtype=float)


def short(value):
    """`value` cut to digits that DATA holds exactly, so the reference gets the same input."""
    return float(f"{value:.5g}")
