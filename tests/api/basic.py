"""What the API's tests share."""

import os
import subprocess
import sys
from textwrap import dedent

from support import ROOT, numbered

import hpbasic


def hp85(*statements):
    return hpbasic.load_text(numbered(*statements), dialect="hp85")


def hp9845(*statements):
    return hpbasic.load_text(numbered(*statements), dialect="hp9845")


def coverage(**options):
    return hpbasic.load("circv85").function(100, inputs=("R", "D"), output="P", V=1, **options)


def python(*arguments, cwd=None):
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=cwd,
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "PYTHONPATH": str(ROOT), "MPLBACKEND": "agg"},
        timeout=600,
        check=False,
    )


def printed_by(code):
    """For what only shows in a process that has imported nothing yet."""
    done = python("-c", dedent(code))
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()
