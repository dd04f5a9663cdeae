"""STORE, LOAD, the questions before a program is dropped, and RECOVER, through a pseudo-terminal."""

import signal

import pytest
from desktop.seat import CTRL_D

from hpbasic.desktop.recovery import state_folder

on_both = pytest.mark.parametrize("dialect", ["hp85", "hp9845"])


@on_both
def test_store_and_load(sit, tmp_path, dialect):
    seat = sit("--dialect", dialect)
    seat.enter("10 DISP 5", "20 END")
    seat.sees_status("not saved")
    seat.enter('STORE "FIVE"', "SCRATCH", "LIST", 'LOAD "FIVE"', "RUN")
    seat.sees("Stored FIVE: 2 lines.", "> SCRATCH", "> LIST", '> LOAD "FIVE"', "Loaded FIVE: 2 lines.")
    seat.sees("> RUN", " 5")
    seat.enter("10 DISP 6", 'SAVE "FIVE"', "BYE")
    assert seat.exit_status() == 0
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"FIVE.bas": "10 DISP 6\n20 END\n"}
    assert not list(state_folder().glob("unsaved*"))


@on_both
def test_asks_before_dropping_unsaved_lines(sit, tmp_path, dialect):
    (tmp_path / "OTHER.bas").write_text("10 END\n")
    seat = sit("--dialect", dialect)
    seat.enter("10 DISP 5")
    for command, doing in [("SCRATCH", "Erase it"), ('LOAD "OTHER"', "Replace it"), ("BYE", "Leave")]:
        seat.enter(command)
        seat.sees(f"> {command}", f"The program (1 line) is not saved. {doing} anyway? (y/n)")
        seat.enter("n")
    seat.enter("LIST")
    seat.sees("> LIST", "10 DISP 5")
    seat.press(CTRL_D)
    seat.enter("y")
    assert seat.exit_status() == 0
    assert not list(state_folder().glob("unsaved*"))


def test_asks_before_replacing_another_program(sit, tmp_path):
    other = tmp_path / "OTHER.bas"
    other.write_text("10 END\n")
    seat = sit()
    seat.enter("10 DISP 5", 'STORE "OTHER"', "n")
    seat.sees("OTHER exists. Replace it? (y/n) n", ">")
    assert other.read_text() == "10 END\n"
    seat.enter('RE-STORE "OTHER"')
    seat.sees("Stored OTHER: 1 line, replacing the file.")
    assert other.read_text() == "10 DISP 5\n"


@pytest.mark.parametrize(
    ("dialect", "ending"), [("hp85", "SIGKILL"), ("hp9845", "SIGKILL"), ("hp85", "SIGTERM")]
)
def test_recovery_after_a_killed_session(sit, dialect, ending):
    killed = sit("--dialect", dialect)
    killed.enter("10 DISP 5", "20 GOTO 20", "RUN")
    killed.sees(" 5")
    seat = sit("--dialect", dialect)
    seat.enter("RECOVER")
    seat.sees("There is no program to recover.")  # while its session lives
    killed.process.kill(getattr(signal, ending))
    killed.exit_status()
    seat.enter("RECOVER", "LIST")
    seat.sees("Recovered 2 lines. STORE keeps them.", "> LIST", "10 DISP 5", "20 GOTO 20")


def test_the_kept_files_are_plain_text(sit):
    state_folder().mkdir()
    (state_folder() / "unsaved-hp85-0123abcd.bas").write_text('10 DISP "OLD"\n')
    (state_folder() / "history-hp85.txt").write_text("1+1\n")
    seat = sit()
    seat.sees("1 unsaved HP-85 program from before: RECOVER brings back the latest.")
    seat.enter("RECOVER", "20 END", "RUN")
    seat.sees("OLD")
    assert [path.read_text() for path in state_folder().glob("*.bas")] == ['10 DISP "OLD"\n20 END\n']
    assert (state_folder() / "history-hp85.txt").read_text() == "1+1\nRECOVER\n20 END\nRUN\n"


def test_works_where_nothing_can_be_kept(sit):
    state_folder().write_text("not a folder")
    seat = sit()
    seat.enter("10 DISP 5", "20 END", "RUN")
    seat.sees(" 5")
    assert sum("No copy for RECOVER" in row for row in seat.rows) == 1
