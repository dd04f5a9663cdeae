"""A long run on a terminal shows that it is alive."""

import os
import shlex
import sys

import pytest
from support import ROOT, command, numbered

pexpect = pytest.importorskip("pexpect")
pyte = pytest.importorskip("pyte")
pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")

ENDLESS = numbered('PRINT "START"', "X=0", "X=X+.5", "GOTO 30")


def on_terminal(text, folder, redirection=""):
    (folder / "long.bas").write_text(text)
    line = f"exec {shlex.quote(sys.executable)} -m hpbasic run long.bas {redirection}"
    settings = {**os.environ, "PYTHONPATH": str(ROOT)}
    return pexpect.spawn("sh", ["-c", line], cwd=folder, env=settings, encoding="utf-8", timeout=120)


def interrupted(child):
    """The screen after Ctrl-C."""
    seen = child.before + child.after
    child.sendintr()
    screen = pyte.Screen(80, 24)
    pyte.Stream(screen).feed(seen + child.read())
    return [row.rstrip() for row in screen.display if row.strip()]


def test_the_line_is_shown_and_then_wiped(tmp_path):
    child = on_terminal(ENDLESS, tmp_path)
    child.expect(r"running line [34]0, \d+ s \(Ctrl-C stops it\)")
    rows = interrupted(child)
    assert rows[0] == "START"
    assert rows[1].startswith("Interrupted on line")
    assert not any("running" in row for row in rows)


def test_it_is_shown_in_a_subprogram_while_output_goes_to_a_file(tmp_path):
    text = numbered(
        "CALL Spin", "END", "SUB Spin", "X=X+1", "IF X MOD 1E5=0 THEN PRINT X", "GOTO 40", "SUBEND"
    )
    child = on_terminal(text, tmp_path, "> output.txt")
    child.expect(r"running line [456]0")
    interrupted(child)
    assert all(word.isdigit() for word in (tmp_path / "output.txt").read_text().split())


def test_it_is_not_written_to_a_pipe():
    ran = command("run", "-", "--max-seconds", 2.5, stdin=ENDLESS)
    assert ran.stderr.startswith("Time limit reached")
    assert "running" not in ran.stderr
