"""Values at the ends of each machine's range still give a picture."""

import pytest
from support import numbered, run

from hpbasic.graphics.raster import raster

MACHINES = [("hp85", "REM", 499), ("hp85", "PLOTTER IS 1", 499), ("hp9845", 'PLOTTER IS "GRAPHICS"', 99)]


@pytest.mark.parametrize(("dialect", "start", "exponent"), MACHINES)
@pytest.mark.parametrize(
    "statements",
    [
        ["MOVE -H,-H", "DRAW H,H", "DRAW -H,H", 'LABEL "A"'],
        ["SCALE 0,T,0,T", "DRAW H,T", "PLOT T,-H"],
        ["SCALE -H,H,-H,H", "DRAW T,T", "LDIR H", 'LABEL "A"'],
    ],
)
def test_the_program_goes_on_drawing(dialect, start, exponent, statements):
    values = f"H=9E{exponent}", f"T=1E-{exponent}"
    corners = "SCALE 0,1,0,1", "MOVE 0,0", "DRAW 1,1"
    (picture,) = run(numbered(start, *values, *statements, *corners, "END"), dialect).pictures
    dots = raster(picture)
    assert dots[-1, 0] and dots[0, -1]
