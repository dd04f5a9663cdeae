"""The 9845's graphics. Expected places are worked out from its 560 by 455 dots, at 4.54 to a GDU."""

import numpy as np
import pytest
from support import numbered, run

from hpbasic.graphics.font import block
from hpbasic.graphics.raster import raster, unpack

IN_DOTS = "SCALE 0,559,0,454"


def running(*statements, replies=()):
    return run(numbered('PLOTTER IS 13,"GRAPHICS"', "GRAPHICS", *statements, "END"), "hp9845", replies)


def dots(*statements):
    """The screen, indexed by x and then y."""
    recording = running(*statements)
    assert not recording.reports
    return raster(recording.pictures[-1], block)[::-1].T


def bounds(*statements):
    xs, ys = np.nonzero(dots(*statements))
    return xs.min(), xs.max(), ys.min(), ys.max()


def printed(*statements, replies=()):
    return [float(word) for word in running(*statements, replies=replies).lines[-1].split()]


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        (["FRAME"], (0, 559, 0, 454)),
        (["DRAW 100,50"], (0, 454, 0, 227)),
        (["LOCATE 10,100,20,90", "FRAME"], (45, 454, 91, 409)),
        (["LOCATE 10,100,20,90", "SCALE 0,1,0,1", "MOVE -5,.5", "DRAW 5,.5"], (45, 454, 250, 250)),
        (["LOCATE 10,100,20,90", "UNCLIP", "FRAME"], (0, 559, 0, 454)),
        (["LOCATE 10,100,20,90", "SETGU", "FRAME"], (0, 559, 0, 454)),
        (["SCALE 0,10,0,10", "SETGU", "SETUU", "DRAW 10,10"], (0, 559, 0, 454)),
        (["SCALE 10,0,10,0", "MOVE 0,0", "DRAW 0,5"], (559, 559, 227, 454)),
        (["LIMIT 33,66,33,99", "FRAME"], (100, 200, 100, 300)),
        (["LIMIT 33,66,33,99", "DRAW 100,100"], (100, 200, 100, 200)),
        (["SHOW -1,1,-1,1", "MOVE -1,-1", "DRAW 1,1"], (53, 507, 0, 454)),
        (["MSCALE 33,0", "MOVE 0,0", "DRAW 33,66"], (100, 200, 0, 200)),
        ([IN_DOTS, "CLIP 10,20,30,40", "MOVE -1E9,35", "DRAW 1E9,35"], (10, 20, 35, 35)),
        ([IN_DOTS, "PLOT 5,6"], (5, 5, 6, 6)),
        ([IN_DOTS, "PLOT 5,6,-2", "PLOT 9,6,-1", "PLOT 9,9,2", "PLOT 50,50,2"], (5, 9, 6, 9)),
        ([IN_DOTS, "MOVE 9,9", "DEG", "PDIR 90", "IPLOT 10,0,-1", "IPLOT 10,0"], (9, 9, 9, 29)),
        ([IN_DOTS, "MOVE 9,9", "PDIR 0,1", "RPLOT 10,0", "RPLOT 15,0"], (9, 9, 19, 24)),
        ([IN_DOTS, "MOVE 100,100", "POLYGON 50"], (50, 150, 50, 150)),
        ([IN_DOTS, "MOVE 100,100", "POLYGON 50,4,1"], (100, 150, 100, 150)),
        ([IN_DOTS, "DIM P(1,2)", "DATA 3,4,-2,30,40,-1", "READ P(*)", "MAT PLOT P"], (3, 30, 4, 40)),
    ],
)
def test_where_the_ink_goes(statements, expected):
    assert bounds(*statements) == expected


def test_pens():
    assert not dots("DRAW 50,50", "PEN -1", "DRAW 0,0").any()
    assert running("PEN 0", "DRAW 50,50", 'LABEL "A"').pictures == []


def test_a_pen_that_is_up_leaves_no_dot_where_it_goes_off_the_screen():
    assert running("MOVE 50,50", "PLOT 500,50").pictures == []


def test_filled_rectangle():
    assert dots(IN_DOTS, "MOVE 10,10", "RECTANGLE 20,5,FILL,EDGE").sum() == 21 * 6
    assert dots(IN_DOTS, "MOVE 10,10", "RECTANGLE 20,5").sum() == 2 * (20 + 5)


def test_line_types_differ_and_go_on_round_bends():
    drawn = [dots(IN_DOTS, "MOVE 0,9", f"LINE TYPE {kind}", "DRAW 400,9") for kind in range(1, 11)]
    assert len({screen.tobytes() for screen in drawn}) == 10
    assert [screen.sum() for screen in drawn[:2]] == [401, 1]
    in_steps = dots(IN_DOTS, "MOVE 0,9", "LINE TYPE 3", "FOR X=4 TO 400 STEP 4", "DRAW X,9", "NEXT X")
    assert (in_steps == drawn[2]).all()


def test_axes_have_long_and_short_ticks():
    screen = dots(IN_DOTS, "AXES 50,0,100,200,2,1,4")
    assert screen[:, 200].all() and screen[100].all()
    assert [screen[x].sum() for x in (0, 50, 150, 200, 210)] == [19, 11, 11, 19, 1]


def test_a_grid_has_lines_at_major_ticks_and_crosses_between():
    screen = dots(IN_DOTS, "GRID 50,50,0,0,2,2")
    assert list(np.nonzero(screen.all(axis=1))[0]) == [0, 100, 200, 300, 400, 500]
    assert list(np.nonzero(screen.all(axis=0))[0]) == [0, 100, 200, 300, 400]
    assert screen[40:61, 40:61].sum() == 21


def test_crowded_ticks_keep_every_major_one():
    recording = running(IN_DOTS, "CLIP 50,500,50,400", "LAXES .001,0,50,50,99700,1")
    assert recording.pictures[0].labels == ("50", "149.7", "249.4", "349.1", "448.8")


def test_crosses_that_touch_fill_the_screen_with_few_lines():
    (picture,) = running("GRID 1E-9,1E-9,0,0,30001,30001").pictures
    assert raster(picture).all()
    assert sum(len(unpack(mark)) for mark in picture.marks) < 10 * (560 + 455)


@pytest.mark.parametrize("statement", ["LAXES", "LGRID"])
@pytest.mark.parametrize("scale", ["-2.7,3.1,-.33,1.2", "3.1,-2.7,1.2,-.33"])
def test_every_major_tick_is_numbered_in_the_current_form(statement, scale):
    recording = running(f"SCALE {scale}", "CLIP -1,2,0,1", "FIXED 1", f"{statement} .5,.25,-1,0,3,2")
    assert recording.pictures[0].labels == ("-1.0", ".5", "2.0", "0.0", ".5", "1.0")


@pytest.mark.parametrize("origin", range(1, 10))
def test_lorg_puts_a_side_or_the_middle_at_the_pen(origin):
    left, right, bottom, top = bounds(IN_DOTS, "MOVE 200,200", f"LORG {origin}", 'LABEL "ABC"')
    side, level = divmod(origin - 1, 3)
    assert left + side / 2 * (right - left) == pytest.approx(200, abs=0.5)
    assert bottom + level / 2 * (top - bottom) == pytest.approx(200, abs=0.5)


def test_labels_are_sized_and_turned_and_ignore_the_soft_clip():
    assert bounds(IN_DOTS, "CLIP 0,9,0,9", "MOVE 200,200", 'LABEL "AB"') == (200, 215, 200, 208)
    assert bounds(IN_DOTS, "MOVE 200,200", "CSIZE 6.6", "LDIR PI/2", 'LABEL "AB"') == (184, 200, 200, 230)


def test_a_label_ends_its_line_unless_a_semicolon_follows():
    start = ["MOVE 10,50", "CSIZE 5,.6", 'LABEL "AB";']
    assert printed(*start, "WHERE X,Y", "PRINT X;Y") == pytest.approx([16, 50])
    assert printed(*start, 'LABEL "C"', "WHERE X,Y", "PRINT X;Y") == pytest.approx([10, 45])


def test_labels_are_laid_out_as_by_print():
    recording = running("MOVE 0,90", 'LABEL "A";1;-2', 'LABEL USING "DD.D/K";1.25,"$<"')
    assert recording.pictures[0].labels == ("A 1 -2 ", " 1.3", "$<")


def test_ratio_and_where():
    assert printed("PRINT RATIO") == pytest.approx([559 / 454])
    assert printed("SCALE 0,1,0,1", "DRAW .5,.25", "SETGU", "WHERE X,Y,P$", "PRINT X;Y;P$") == pytest.approx(
        [50 * 559 / 454, 25, 1]
    )


def test_digitize_asks_for_a_point_or_takes_the_pointers():
    program = "POINTER 5,6", "DIGITIZE X,Y", "CURSOR U,V", "PRINT X;Y;U;V"
    assert printed(*program, replies=[""]) == [5, 6, 5, 6]
    assert printed(*program, replies=["7,8"]) == [7, 8, 7, 8]


def test_digitize_takes_a_point_on_two_lines_and_asks_again_after_a_bad_one():
    recording = running("DIGITIZE X,Y,P$", "PRINT X;Y;P$", replies=['"A"', "3*4", "5"])
    assert recording.lines[-1].split() == ["12", "5", "0"]
    assert len(recording.messages) == 1


def test_the_pointer_keeps_its_place_on_the_screen_when_the_scale_changes():
    program = "SCALE 0,10,0,10", "POINTER 5,2,1", "SCALE 0,1,0,100", "CURSOR X,Y", "PRINT X;Y"
    assert printed(*program) == [0.5, 20]


def test_letter_asks_for_its_text():
    assert running("POINTER 5,6", "LETTER", replies=["Note"]).pictures[0].labels == ("Note",)


def test_gload_puts_back_what_gstore_took():
    recording = running(
        "INTEGER A(16380)", "FRAME", "DRAW 70,90", "DUMP GRAPHICS", "GSTORE A(*)", "GCLEAR", "GLOAD A(*)"
    )
    before, after = map(raster, recording.pictures)
    assert before.any() and (before == after).all()


def test_gload_starts_at_the_address_in_the_first_element():
    assert bounds("INTEGER A(1)", "A(0)=37", "A(1)=-32767", "GLOAD A(*)") == (16, 31, 453, 453)


def test_a_band_can_be_dumped():
    assert bounds(IN_DOTS, "FRAME", "DUMP GRAPHICS 100,200") == (0, 559, 100, 200)


def test_plotter_is_clears_and_resets():
    assert bounds("FRAME", "SCALE 0,1,0,1", "PEN 0", 'PLOTTER IS "GRAPHICS"', "DRAW 0,100") == (0, 0, 0, 454)


@pytest.mark.parametrize(
    ("statement", "number"),
    [
        ('PLOTTER IS 7,5,"9872A"', 110),
        ('PLOTTER IS "INCREMENTAL"', 110),
        ("LIMIT 0,200,0,100", 113),
        ("SCALE 1,1,0,1", 31),
        ("CSIZE 1E9", 19),
        ("POLYGON 5,2", 19),
    ],
)
def test_errors(statement, number):
    assert running(statement).messages == [f"ERROR {number} IN LINE 30"]
