"""The graphics screen in braille and in the window."""

import numpy as np
import pytest
from matplotlib.backend_bases import KeyEvent
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from support import numbered, run

from hpbasic.desktop.braille import in_braille
from hpbasic.desktop.window import PlotWindow


def drawn(*statements):
    return run(numbered("SCALE 0,255,0,191", *statements, "END")).pictures[-1]


def inside(picture, rows=50, columns=130):
    return [row[1:-1] for row in in_braille(picture, rows, columns).splitlines()[1:-1]]


def test_at_full_size_a_dot_is_a_dot():
    assert inside(drawn("MOVE 0,191 @ DRAW 255,191")) == ["⠉" * 128, *[" " * 128] * 47]


@pytest.mark.parametrize(("rows", "columns"), [(4, 8), (18, 80), (60, 40), (200, 300)])
def test_it_fits_and_keeps_a_thin_line(rows, columns):
    shown = inside(drawn("MOVE 100,0 @ DRAW 100,191"), rows, columns)
    assert len(shown) <= rows - 2 and len(shown[0]) <= columns - 2
    assert all(row.strip() for row in shown)


def test_dark_lines_on_a_lit_screen_are_the_drawing():
    drawing = 'MOVE 0,0 @ DRAW 255,191 @ MOVE 20,150 @ LABEL "SLOPE"'
    assert inside(drawn("PEN -1 @ GCLEAR", drawing), 18, 80) == inside(drawn(drawing), 18, 80)


def test_labels_are_text_and_can_be_partly_erased():
    picture = drawn('MOVE 20,100 @ LABEL "GO STOP"', 'PEN -1 @ MOVE 20,100 @ LABEL "GO"')
    assert "".join(inside(picture)).split() == ["STOP"]


def test_the_window_follows_the_drawing_and_takes_soft_keys():
    canvas, pressed = FigureCanvasAgg(Figure(figsize=(2.56, 1.92))), []
    window = PlotWindow(canvas.figure, pressed.append)
    for x, is_left in [(40, True), (200, False)]:
        window.show(drawn(f"MOVE {x},50 @ DRAW {x},150"))
        ink = np.asarray(canvas.buffer_rgba())[96, :, 0] < 128
        assert (ink[:128].any(), ink[128:].any()) == (is_left, not is_left)
    for key in ("f3", "f", None):
        canvas.callbacks.process("key_press_event", KeyEvent("key_press_event", canvas, key))
    assert pressed == [3]
