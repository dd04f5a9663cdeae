"""Pictures as rasters, figures and files."""

import io
import pickle
import re
import subprocess
import sys
import zlib
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread
from support import run

from hpbasic.devices.characters import to_unicode
from hpbasic.graphics.crowding import uncrowded
from hpbasic.graphics.crt import dot_matrix_text
from hpbasic.graphics.display_list import DisplayList
from hpbasic.graphics.export import FORMATS, render
from hpbasic.graphics.figure import figure
from hpbasic.graphics.font import block, glyph
from hpbasic.graphics.picture import Bits, Picture, Screen, Wipe
from hpbasic.graphics.raster import raster

SCREEN = Screen(256, 192)
AWKWARD = r"$\frac$ <b> & 5% (a"


def line(marks, start, end, lit=True):
    marks.line(lit, start, end, start, end)


def labelled(text, lit=True):
    marks = DisplayList(SCREEN)
    marks.add(dot_matrix_text(lit, text, (16, 40), (1, 0), 1))
    return marks


def darkness(picture):
    """The PNG, from 0 for white to 1 for black, averaged over each dot of the screen."""
    pixels = imread(io.BytesIO(render(picture, "png")))[..., 0]
    return 1 - pixels.reshape(192, 6, 256, 6).mean(axis=(1, 3))


def test_pbm_has_a_1_for_each_lit_dot_from_the_top_left():
    marks = DisplayList(Screen(16, 2))
    line(marks, (0, 1), (2, 1))
    line(marks, (15, 0), (15, 0))
    assert render(marks.picture(), "pbm") == b"P4\n16 2\n\xe0\x00\x00\x01"


def test_a_picture_keeps_what_it_had_and_can_be_pickled():
    marks = labelled("A")
    line(marks, (0, 0), (9, 9))
    picture = marks.picture()
    dots = raster(picture)
    line(marks, (0, 9), (9, 0))
    marks.clear()
    assert (raster(pickle.loads(pickle.dumps(picture))) == dots).all()
    assert picture.labels == ("A",)


def test_the_png_has_its_ink_where_the_raster_has_dots():
    marks = DisplayList(SCREEN)
    line(marks, (10, 20), (200, 20))
    line(marks, (50, 100), (50, 100))
    marks.add(Wipe(True, range(5)))
    marks.add(Bits(256 * 171 + 8, b"\xf3\x0f", toggles=True))
    marks.add(Bits(256 * 189 + 252, b"\xcc\xcc", toggles=False))
    picture = marks.picture()
    assert ((darkness(picture) > 0.5) == raster(picture)).all()


def test_each_character_is_inked_in_its_own_cell():
    ink = darkness(labelled("H" + " " * 20 + "W").picture()) > 0.1
    rows, columns = np.nonzero(ink)
    assert set((columns + 2 - 16) // 8) <= {0, 21, 22}
    assert (columns.min(), columns.max()) == pytest.approx((16, 16 + 21 * 8 + 4), abs=2)
    assert (191 - rows.max(), 191 - rows.min()) == (41, 47)


def test_erasing_leaves_no_trace():
    marks = labelled("Gone")
    line(marks, (3, 70), (200, 133))
    marks.add(labelled("Gone", lit=False).picture().marks[0])
    line(marks, (3, 70), (200, 133), lit=False)
    assert darkness(marks.picture()).max() == 0
    assert not raster(marks.picture()).any()


def test_a_label_is_text_in_svg():
    svg = ElementTree.fromstring(render(labelled(AWKWARD).picture(), "svg"))
    assert [text.text for text in svg.iter("{http://www.w3.org/2000/svg}text")] == [AWKWARD]


def test_a_label_is_text_in_pdf():
    pdf = render(labelled(AWKWARD).picture(), "pdf")
    streams = [
        zlib.decompress(stream) for stream in re.findall(rb"stream\n(x.*?)\nendstream", pdf, re.DOTALL)
    ]
    assert any(re.search(rb"BT.*\sTJ", stream, re.DOTALL) for stream in streams)
    assert b"/ToUnicode" in pdf


@pytest.mark.parametrize("format", FORMATS)
def test_the_callers_settings_neither_matter_nor_change(format):
    picture = labelled(AWKWARD).picture()
    plain = render(picture, format)
    with matplotlib.rc_context({"savefig.bbox": "tight", "savefig.facecolor": "red", "text.usetex": True}):
        settings = dict(matplotlib.rcParams)
        assert render(picture, format) == plain
        assert dict(matplotlib.rcParams) == settings


def test_an_unknown_format_is_named():
    with pytest.raises(ValueError, match="'gif'.*png, svg, pdf, pbm"):
        render(DisplayList(SCREEN).picture(), "gif")


def test_a_figure_has_the_screens_proportions_and_can_be_redrawn():
    width, height = figure(DisplayList(Screen(560, 455)).picture()).get_size_inches()
    assert width / height == pytest.approx(560 / 455)
    window = Figure()
    figure(labelled("old").picture(), window)
    figure(labelled("new").picture(), window)
    assert [text.get_text() for axes in window.axes for text in axes.texts] == ["new"]


def test_every_hp85_character_has_a_glyph_of_its_own():
    cells = [to_unicode("hp85", chr(code)) for code in range(256) if code % 128 != ord("\r")]
    glyphs = {glyph(cell) for cell in cells}
    assert len(glyphs) == len(cells)
    assert glyph("\N{SNOWMAN}") not in glyphs
    assert all(glyph(cell) <= block("A") for cell in cells[:127])


def test_heavy_libraries_wait_for_a_picture_to_be_rendered():
    script = """if True:
        import sys
        from support import run
        run('10 SCALE 0,1,0,1 @ DRAW 1,1 @ LABEL "A" @ BPLOT "A",1\\n20 END')
        assert not {"numpy", "matplotlib"} & set(sys.modules)
        from hpbasic.graphics.export import render
        from hpbasic.graphics.picture import Picture, Screen
        render(Picture(Screen(8, 8)), "png")
        assert "matplotlib.pyplot" not in sys.modules
    """
    root = Path(__file__).parents[2]
    subprocess.run(
        [sys.executable, "-c", f"import sys; sys.path += ['tests']\n{script}"], cwd=root, check=True
    )


def test_a_label_drawn_over_and_over_is_rendered_once():
    (picture,) = run('10 FOR I=1 TO 500 @ MOVE 9,9 @ LABEL "AGAIN" @ NEXT I\n20 END').pictures
    assert uncrowded(picture).labels == ("AGAIN",)


def test_dots_that_are_flipped_twice_go_out():
    flip = Bits(0, b"\xff", toggles=True)
    assert not raster(Picture(SCREEN, (flip, flip))).any()


def test_a_crowded_picture_is_rendered_from_its_dots():
    marks = DisplayList(SCREEN)
    for at in range(12_000):
        start, end = (0, at % 97), (255, at % 89)
        marks.line(True, start, end, start, end)
    (dots,) = uncrowded(marks.picture()).marks
    assert dots.data == np.packbits(raster(marks.picture())).tobytes()
    grey = imread(io.BytesIO(render(marks.picture(), "png")))[..., 0]
    assert grey[:500].min() == 1 and grey[-400:].mean() < 0.05
