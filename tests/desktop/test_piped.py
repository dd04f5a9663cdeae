"""Commands typed through standard input."""

import os
from pathlib import Path

import pytest

NINE = ("--dialect", "hp9845")


def test_the_reports_way_of_working(piped):
    # NSWC TR 83-13 prints this value.
    assert piped("R=1.5", "D=2", "V=1", "GOSUB 100", "P", arguments=["circv85"]).out == [" .209232218046"]


def test_replies_and_soft_keys_come_from_the_same_input(piped):
    program = ['10 ON KEY# 2,"GO" GOTO 30', "20 GOTO 20", "30 INPUT A", "40 END"]
    assert piped(*program, "RUN", r"\k2", "7", "A*2").out == ["?", "7", " 14"]


def test_step_shows_the_next_line(piped):
    said = piped("10 DISP 1", "20 DISP 2", "30 END", "STEP", "STEP")
    assert said == ([" 1", " 2"], ["Next: 20 DISP 2", "Next: 30 END"])


def test_a_paused_subprogram_shows_its_own_variables(piped):
    program = ["10 X=1", "20 CALL Twice(X)", "30 DISP X", "40 END", "50 SUB Twice(N)", "60 PAUSE"]
    said = piped(*program, "70 N=2*N", "80 SUBEND", "RUN", "N", "N=4", "CONT", arguments=NINE)
    assert said.out == [" 1", " 8"]


def test_a_deleted_line_is_shown(piped):
    assert piped("10 DISP 1", "10", "LIST") == ([], ["Deleted: 10 DISP 1"])


def test_a_name_that_ends_in_bas_is_a_path(piped, tmp_path):
    for folder in ("tape", "über"):
        (tmp_path / folder).mkdir()
    (tmp_path / "tape" / "A.bas").write_text("10 DISP 0\n")
    lines = ["10 DISP 1", 'STORE "über/B.bas"', "10 DISP 2", 'STORE "A.bas"']
    loads = ['LOAD "über/B.bas"', "LIST", 'LOAD "A.bas"', "LIST", 'LOAD "A"', "LIST"]
    assert piped(*lines, *loads, arguments=["--storage", "tape"]).out == [
        "10 DISP 1",
        "10 DISP 2",
        "10 DISP 0",
    ]


@pytest.mark.parametrize("name", ["A", "A.bas"])
def test_a_store_that_fails_leaves_the_file_and_the_program(piped, tmp_path, monkeypatch, name):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "A.bas").write_text("10 END\n")
    monkeypatch.setattr(os, "fsync", full)
    said = piped("10 DISP 1", f'STORE "{name}"', "LIST")
    assert said.out == ["10 DISP 1"]
    assert "No space left" in said.notes[1]
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"A.bas": "10 END\n"}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('STORE "nowhere/A.bas"', "No such file or directory"),
        ('STORE "folder.bas"', "cannot be the name of a text file"),
        ('PAPER "folder.bas"', "cannot be the name of a text file"),
        ('PAPER ""', "cannot be the name of a text file"),
        ('LOAD "NOTHING"', "no such file"),
        ("LOAD NOTHING", 'the name goes in quotes: LOAD "NOTHING"'),
        ('LOAD "gauss9845"', "is for the HP 9845"),
        ("EDIT 20", "there is no line 20"),
    ],
)
def test_a_refusal_names_its_cause_and_keeps_the_program(piped, tmp_path, line, cause):
    (tmp_path / "folder.bas").mkdir()
    said = piped("10 END", "PRINT", line, "LIST")
    assert cause in "\n".join(said.notes)
    assert said.out == ["", "10 END"]


def test_the_9845_merges_and_saves_ranges(piped):
    lines = ["10 A=1", "20 GOTO 30", "30 END", 'SAVE "PART",20,30', 'GET "PART",100', "LIST 30"]
    assert piped(*lines, arguments=NINE).out == ["30 END", "100 GOTO 110", "110 END"]


def test_a_9845_program_stores_itself(piped, tmp_path):
    program = ['10 STORE "A"', '20 RE-STORE "A"', '30 RE-SAVE "B",30', '40 SAVE "B"']
    said = piped(*program, "RUN", arguments=NINE)
    assert said.notes[0] == "ERROR 54 IN LINE 40"
    assert (tmp_path / "A.bas").read_text().splitlines() == program
    assert (tmp_path / "B.bas").read_text().splitlines() == program[2:]


def test_an_empty_reply_to_edit_keeps_the_string(piped):
    assert piped('10 A$="OLD"', "20 EDIT A$", "30 END", "RUN", "", "A$", arguments=NINE).out[-1] == "OLD"


def test_a_picture_is_saved_at_the_end_beside_earlier_ones(piped):
    for number in (1, 2):
        said = piped("GCLEAR @ FRAME", arguments=["--plot-format", "pbm"])
        assert said.notes == [f"plot saved as {Path('plots', f'plot-{number}.pbm')}"]
