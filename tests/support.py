"""What tests use to run BASIC."""

import os
import subprocess
import sys
from pathlib import Path
from textwrap import dedent

from hpbasic.engine.recording import record
from hpbasic.source.files import from_text, open_source
from hpbasic.source.loading import load_program

ROOT = Path(__file__).parent.parent


def run(text, dialect="hp85", replies=(), storage=None, max_seconds=120):
    """Gives a Recording: lines, text, reports, messages, pictures, outcome and interpreter."""
    return record(load_program([from_text(dedent(text))], dialect), replies, storage, max_seconds)


def run_listing(name, typed_over="", replies=(), storage=None, max_seconds=600):
    files = [open_source(str(ROOT / "listings" / f"{name}.bas"))]
    if typed_over:
        files.append(from_text(dedent(typed_over), "typed"))
    return record(load_program(files), replies, storage, max_seconds)


def numbered(*statements):
    """A program with one of these to a line, numbered from 10."""
    return "\n".join(f"{10 * at} {statement}" for at, statement in enumerate(statements, 1))


def lines_not_reached(recording):
    return [line for line, reached in recording.interpreter.coverage().items() if not reached]


def command(*arguments, cwd=None, stdin="", env=None):
    """Run the `hpbasic` command in a process of its own."""
    return subprocess.run(
        [sys.executable, "-m", "hpbasic", *map(str, arguments)],
        cwd=cwd,
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "PYTHONPATH": str(ROOT), **(env or {})},
        timeout=600,
        check=False,
    )
