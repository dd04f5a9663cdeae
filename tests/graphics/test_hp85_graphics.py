"""The HP-85's graphics against what its firmware drew. `python -m fidelity.graphics` records firmware.txt."""

import pytest
from support import numbered, run, run_listing

from fidelity.graphics import RECORDING, by_hpbasic, cases, digest
from hpbasic.graphics.font import block
from hpbasic.graphics.raster import pbm, raster
from hpbasic.library.graphics import Graphics

FIRMWARE = dict(line.split(" ", 1) for line in RECORDING.read_text().splitlines())
PROGRAMS = dict(cases(range(150)))


@pytest.mark.parametrize("name", PROGRAMS)
def test_dots_text_and_reports_are_the_firmwares(name):
    assert by_hpbasic(PROGRAMS[name]) == FIRMWARE[name], PROGRAMS[name]


@pytest.mark.parametrize(("name", "plots"), [("polycv85", 4), ("mleqre85", 2)])
def test_the_listings_plots_are_the_firmwares(name, plots):
    drawn = [digest(pbm(picture, block)) for picture in run_listing(name).pictures]
    assert drawn == [FIRMWARE[f"{name}-{plot + 1}"].split()[0] for plot in range(plots)]


def test_each_copy_is_a_picture_and_so_is_a_screen_left_undumped():
    recording = run(numbered('LABEL "A"', "COPY", "GCLEAR", 'LABEL "B"', "COPY", 'LABEL "C"', "END"))
    assert [picture.labels for picture in recording.pictures] == [("A",), ("B",), ("B", "C")]


@pytest.mark.parametrize("statements", [["GCLEAR"], ["MOVE 1,1"], ["DRAW 5,5", "GCLEAR"]])
def test_a_blank_screen_is_no_picture(statements):
    assert run(numbered(*statements, "END")).pictures == []


@pytest.mark.parametrize(
    ("statement", "shows_picture"),
    [
        ('PRINT "A"', True),
        ('DISP "A";', True),
        ("BEEP", True),
        ('DISP "A"', False),
        ("ALPHA", False),
        ("CLEAR", False),
        ("KEY LABEL", False),
        ("X=1/0", False),
        ("ALPHA @ GRAPH", True),
    ],
)
def test_copy_takes_whichever_screen_is_showing(statement, shows_picture):
    assert len(run(numbered("MOVE 10,10", statement, "COPY", "END")).pictures) == shows_picture


def test_copy_prints_the_sixteen_lines_of_the_text_screen():
    assert run(numbered("CLEAR", 'DISP "HI"', "COPY", "END")).lines == ["HI", "HI", *[""] * 15]


def test_run_keeps_the_picture_and_the_pen():
    interpreter = run(numbered("IDRAW 20,0", "END")).interpreter
    interpreter.run_to_end(interpreter.run())
    assert raster(interpreter.computer.part(Graphics).picture()).sum() == 103


@pytest.mark.parametrize("rom_statement", ["REM", "UNCLIP"])
@pytest.mark.parametrize("axis", ["XAXIS 50,1E-9", "XAXIS 50,1E-9,-1E9,1E9"])
def test_ticks_too_many_to_count_fill_a_band(rom_statement, axis):
    (picture,) = run(numbered(rom_statement, "SCALE 0,100,0,100", axis, "END")).pictures
    assert raster(picture)[94:97].all()
