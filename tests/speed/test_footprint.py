"""A run loads and keeps no more than it needs."""

import gc
import sys

import pytest
from support import command, numbered

from hpbasic.cli.main import main
from hpbasic.dialects import DIALECTS

HEAVY = {"numpy", "matplotlib", "prompt_toolkit", "PIL", "tkinter"}


@pytest.mark.parametrize(
    "words", ["run circv85", "run circv9845", "run bvn9845", "check polycv85", "list circv85", "--version"]
)
def test_a_command_without_a_plot_loads_no_large_library(words, tmp_path):
    ran = command(*words.split(), cwd=tmp_path, env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.split("|")[-1].strip().partition(".")[0] for line in ran.stderr.splitlines()}
    assert ran.returncode == 0
    assert "hpbasic" in imported
    assert not imported & HEAVY


class Meter:
    """Standard output, which notes how much Python holds at every thousandth line."""

    def __init__(self):
        self.lines, self.blocks = 0, []

    def write(self, text):
        self.lines += 1
        if self.lines % 1000 == 0:
            gc.collect()
            self.blocks.append(sys.getallocatedblocks())

    def flush(self):
        pass


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("statement", ["PRINT I;I/7", "DISP I", 'PRINT USING VAL$(I MOD 9+5)&"D.2D";I'])
def test_printing_does_not_grow_memory(dialect, statement, tmp_path, monkeypatch):
    listing = tmp_path / "long.bas"
    listing.write_text(numbered("FOR I=1 TO 4000", statement, "NEXT I", "END"))
    monkeypatch.setattr(sys, "stdout", meter := Meter())
    assert main(["run", "--dialect", dialect, str(listing)]) == 0
    assert len(meter.blocks) == 4
    assert meter.blocks[-1] - meter.blocks[0] < 300  # one for every tenth line
