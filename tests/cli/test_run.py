import os
import signal
import subprocess
import sys

import pytest
from support import ROOT, command

from hpbasic.cli.main import COMMANDS, main
from hpbasic.version import __version__


@pytest.fixture
def run(tmp_path):
    def running(text, *options, stdin=""):
        (tmp_path / "p.bas").write_text(text, encoding="utf-8")
        return command("run", "p.bas", *options, cwd=tmp_path, stdin=stdin)

    return running


def test_a_subroutine_is_called_as_from_the_keyboard(tmp_path):
    options = "--set R=1.5 --set D=2 --set V=1 --gosub 100 --print P".split()  # noqa: SIM905
    ran = command("run", "circv85", *options, cwd=tmp_path)
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, ".209232218046\n", "")


def test_polycv_prints_the_firmwares_text_and_draws_four_plots(tmp_path):
    ran = command("run", ROOT / "listings" / "polycv85.bas", cwd=tmp_path)
    assert ran.stdout == (ROOT / "golden_outputs" / "polycv85.txt").read_text("utf-8")
    plots = sorted((tmp_path / "plots").iterdir())
    assert [plot.name for plot in plots] == [f"polycv85-{number}.png" for number in (1, 2, 3, 4)]
    assert all(plot.read_bytes().startswith(b"\x89PNG") for plot in plots)


@pytest.mark.parametrize(
    ("format", "start"), [("svg", b"<?xml"), ("pdf", b"%PDF"), ("pbm", b"P4\n256 192\n")]
)
def test_a_screen_left_undumped_is_saved(run, tmp_path, format, start):
    run("10 MOVE 0,0 @ DRAW 50,50\n20 END", "--plots", "a/b", "--plot-format", format)
    assert (tmp_path / "a" / "b" / f"p-1.{format}").read_bytes().startswith(start)


def test_an_error_keeps_the_output_and_names_line_and_cause(run):
    ran = run('10 PRINT "KEPT"\n\n70 X=SQR(-1)\n80 END')
    assert (ran.returncode, ran.stdout) == (1, "KEPT\n")
    first, place, line = ran.stderr.splitlines()
    assert first == "Error 10 on line 70 : SQR(-)"
    assert place.startswith("  p.bas:3: ") and "negative" in place
    assert line.strip() == "70 X=SQR(-1)"


def test_a_warning_does_not_fail_the_run(run):
    ran = run("10 PRINT 1/0\n20 END")
    assert (ran.returncode, ran.stdout) == (0, " 9.99999999999E499\n")
    assert ran.stderr.startswith("Warning 8 on line 10 : /ZERO\n")


def test_a_bad_line_keeps_the_program_from_starting(run):
    ran = run("10 PRINT 1\n20 A=(\n30 END")
    assert (ran.returncode, ran.stdout) == (2, "")
    assert "p.bas:2:" in ran.stderr


def test_replies_come_from_standard_input(run):
    text = "10 INPUT A\n20 PRINT A*2\n30 GOTO 10"
    ran = run(text, stdin="21\r\n")
    assert (ran.returncode, ran.stdout) == (1, "?\n21\n 42\n?\n")
    assert ran.stderr.startswith("Input ran out on line 10")


def test_a_soft_key_is_pressed_and_an_idle_program_ends(run):
    ran = run('10 ON KEY# 3 GOSUB 30\n20 GOTO 20\n30 PRINT "THREE" @ RETURN', stdin="\\k3\n")
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, "THREE\n", "")


def test_pause_and_wait_do_not_block(run):
    assert run("10 PAUSE\n20 WAIT 1500000\n30 PRINT 1\n40 END").stdout == " 1\n"


def test_a_runaway_is_stopped(run):
    ran = run("10 X=0\n20 X=X+1 @ GOTO 20", "--max-seconds", "0.3")
    assert ran.returncode == 3
    assert ran.stderr.startswith("Time limit reached on line")


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c_names_the_line(tmp_path):
    (tmp_path / "p.bas").write_text("10 X=1/0\n20 X=RND @ GOTO 20")
    with subprocess.Popen(
        [sys.executable, "-m", "hpbasic", "run", "p.bas", "--max-seconds", "60"],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        stdin=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        process.stderr.readline()  # the warning shows that the program is running
        process.send_signal(signal.SIGINT)
        assert "Interrupted on line" in process.stderr.read()
    assert process.returncode == 130


def test_a_later_file_is_typed_over_an_earlier_one(run):
    ran = run("10 PRINT 1\n20 PRINT 2\n30 PRINT 3\n40 END", "-", stdin="20 PRINT 5\n30\n")
    assert ran.stdout == " 1\n 5\n"


def test_width_replaces_the_machines_columns(run):
    text = f'10 PRINT "{"X" * 40}"\n20 END'
    assert run(text).stdout == f"{'X' * 32}\n{'X' * 8}\n"
    assert run(text, "--width", "100").stdout == f"{'X' * 40}\n"


def test_coverage_names_the_lines_never_reached(run):
    ran = run("10 GOTO 50\n20 A=1\n30 REM\n40 A=2\n50 END\n60 A=3", "--coverage")
    assert ran.stderr == "Coverage: 2 of 5 lines reached; never reached: 20-40, 60\n"


def test_set_and_print_take_strings_elements_and_expressions(run):
    ran = run("10 X(2)=X(1)+1\n20 END", "--set", "X(1)=4", "--set", 'A$="Δx"', "--print", "X(2)*2,A$")
    assert ran.stdout == "10 Δx\n"


def test_a_program_sends_no_control_codes(run):
    for dialect in ("hp85", "hp9845"):
        ran = run('10 PRINT CHR$(27)&"[2J"&CHR$(7)&CHR$(155)\n20 END', "--dialect", dialect)
        assert ran.returncode == 0
        assert (ran.stdout + ran.stderr).replace("\n", "").isprintable()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--gosub", "99"], "no such line"),
        (["--set", "PRINT"], "should be an assignment"),
        (["--set", "A$=TEXT"], "a string needs quotes"),
        (["--print", "1+"], "--print 1+"),
        (["--width", "0"], "from 1 to 10000"),
        (["--max-seconds", "nan"], "positive number"),
        (["--storage", "nowhere"], "nowhere"),
        (["missing.bas"], "missing.bas"),
        (["--plots", "p.bas"], "p.bas is not a folder"),
    ],
)
def test_wrong_usage_is_explained(run, options, cause):
    ran = run("10 PLOT 1,1\n20 END", *options)
    assert ran.returncode == 2
    assert cause in ran.stderr and "Traceback" not in ran.stderr


@pytest.mark.parametrize(
    ("dialect", "text", "cause"),
    [
        ("hp85", "10 DIM A(9999,9999)\n20 END", "more than 20,000,000 elements"),
        ("hp9845", "10 DIM A$[2000000]\n20 END", "1,000,000 characters"),
        ("hp9845", "10 GOSUB 10", "100,000 GOSUBs"),
        ("hp9845", "10 PRINT FNA(1)\n20 END\n30 DEF FNA(X)\n40 RETURN FNA(X)\n50 FNEND", "10,000 calls"),
    ],
)
def test_a_limit_is_named(run, dialect, text, cause):
    ran = run(text, "--dialect", dialect)
    assert ran.returncode == 1
    assert cause in ran.stderr


def test_a_number_beyond_the_range_is_placed(run):
    ran = run("10 END\n20 A=1E600")
    assert ran.stderr == "Warning 2 : OVERFLOW\n  a number in line 20 is beyond the machine's range\n"


def test_a_mistyped_command_is_named():
    ran = command("rn", "p.bas")
    assert ran.returncode == 2
    assert "rn is not a command; the commands are run, check" in ran.stderr


@pytest.mark.parametrize(("closed", "shown"), [("stdout", ""), ("stderr", " 0\n")])
def test_a_closed_stream_is_no_fault(closed, shown, tmp_path, monkeypatch, capsys):
    (tmp_path / "p.bas").write_text("10 PRINT A\n20 END")
    with monkeypatch.context() as patch:
        patch.setattr(sys, closed, None)
        assert main(["run", str(tmp_path / "p.bas")]) == 0
        getattr(sys, closed).close()
    assert capsys.readouterr().out == shown


def test_version():
    assert command("--version").stdout == f"hpbasic {__version__}\n"


@pytest.mark.parametrize("words", ["", *COMMANDS, "disc cat", "disc get"])
def test_help(words):
    ran = command(*words.split(), "--help")
    assert ran.returncode == 0
    assert ran.stdout.startswith(f"usage: hpbasic {words}")
