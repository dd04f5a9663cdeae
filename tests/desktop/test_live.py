"""Typing and running, through a pseudo-terminal."""

import re

import pytest
from desktop.seat import BACKSPACE, CTRL_C, CTRL_D, CTRL_E, CTRL_U, ENTER, F1, F2, F8, LEFT, TAB, UP

on_both = pytest.mark.parametrize("dialect", ["hp85", "hp9845"])


@on_both
def test_entry_and_editing(sit, dialect):
    seat = sit("--dialect", dialect)
    seat.sees_status({"hp85": "HP-85 · RAD", "hp9845": "HP 9845 · RAD"}[dialect])
    seat.enter("DEG", "SIN(30)*4")
    seat.sees("> SIN(30)*4", " 2")
    seat.sees_status("DEG")

    seat.enter("10 DISP 2*(3+4")
    seat.sees("    10 DISP 2*(3+4", "                  ^", "> 10 DISP 2*(3+4")
    seat.enter(")", "20 END", "RUN")
    seat.sees("> 10 DISP 2*(3+4)", "> 20 END", "> RUN", " 14")

    seat.enter("EDIT 10")
    seat.sees("> EDIT 10", "> 10 DISP 2*(3+4)")
    seat.press(LEFT, BACKSPACE, "7", ENTER)
    seat.enter("LIST", "RUN")
    seat.sees("> LIST", "10 DISP 2*(3+7)", "20 END", "> RUN", " 20")


@on_both
def test_auto_numbers_lines_until_an_empty_one(sit, dialect):
    seat = sit("--dialect", dialect)
    seat.enter("AUTO 100,5", "DISP 7")
    seat.sees("> 100 DISP 7", "> 105")
    seat.enter("END", "", "LIST")
    seat.sees("> LIST", "100 DISP 7", "105 END")


@on_both
def test_pause_look_and_go_on(sit, dialect):
    seat = sit("--dialect", dialect)
    seat.enter("10 A=6", "20 PAUSE", "30 DISP A*2", "40 END", "RUN")
    seat.sees_status("paused at line 20")
    seat.enter("A", "A=21", "CONT")
    seat.sees("Paused at line 20. CONT goes on.", "> A", " 6", "> A=21", "> CONT", " 42")
    seat.sees_status("ready")


@on_both
def test_ctrl_c_stops_an_endless_loop_and_cont_goes_on(sit, dialect):
    seat = sit("--dialect", dialect)
    seat.enter("10 A=1", "20 IF A THEN 20", '30 DISP "OUT"', "40 END", "RUN")
    seat.sees_status("running line 20")
    seat.press(CTRL_C)
    seat.sees_status("paused at line 20")
    seat.enter("A=0", "CONT")
    seat.sees("Interrupted at line 20. CONT goes on.", "> A=0", "> CONT", "OUT")


def test_cont_goes_on_in_the_middle_of_a_line(sit):
    seat = sit()
    seat.enter('10 DISP "IN" @ FOR I=1 TO 1E11 @ NEXT I @ DISP "OUT"', "20 END", "RUN")
    seat.sees("IN")
    seat.press(CTRL_C)
    seat.sees_status("paused at line 10")
    seat.enter("I=1E11", "CONT")
    seat.sees("> CONT", "OUT")


@on_both
def test_input_is_edited_in_place_and_can_be_interrupted(sit, dialect):
    seat = sit("--dialect", dialect)
    seat.enter("10 INPUT A", "20 DISP A+1", "30 END", "RUN")
    seat.sees_status("INPUT at line 10")
    seat.press(CTRL_C)
    seat.sees_status("paused at line 10")
    seat.enter("CONT")
    seat.sees_status("INPUT at line 10")
    seat.press("13", LEFT, "2", ENTER)
    seat.sees(*{"hp85": ["?", "123"], "hp9845": ["? 123"]}[dialect], " 124")


def test_the_9845s_edit_offers_the_string(sit):
    seat = sit("--dialect", "hp9845")
    seat.enter('10 A$="CART"', '20 EDIT "Word",A$', '30 DISP "<"&A$&">"', "40 GOTO 20", "RUN")
    seat.sees("Word CART")
    seat.press(BACKSPACE, ENTER)
    seat.sees("Word CAR", "<CAR>", "Word CAR")
    seat.press(CTRL_U, ENTER)
    seat.sees("<>")


@pytest.mark.parametrize(
    ("dialect", "first", "last", "bar"),
    [
        ("hp85", 'ON KEY# 1,"ONE" GOSUB 40', 'ON KEY# 8,"QUIT" GOTO 60', "F1 ONE  F8 QUIT"),
        ("hp9845", "ON KEY #1 GOSUB 40", "ON KEY #8 GOTO 60", "F1 F8"),
    ],
)
def test_soft_keys(sit, dialect, first, last, bar):
    seat = sit("--dialect", dialect)
    seat.enter(f"10 {first}", f"20 {last}", "30 GOTO 30", '40 DISP "HIT"', "50 RETURN", "60 END", "RUN")
    seat.sees_status("waiting for a soft key")
    assert seat.rows[-2] == bar
    for presses, key in enumerate([F2 + F1, "\x1b1", "\\k1" + ENTER], 1):
        seat.press(key)
        seat.sees("> RUN", *["HIT"] * presses)
    seat.press(F8)
    seat.sees_status("ready")
    seat.press(F1)
    seat.sees("HIT", "A soft key works only while a program waits for it.")
    assert bar not in seat.rows


def test_clear_and_a_timer_and_wait(sit):
    seat = sit()
    seat.enter("10 CLEAR @ ON TIMER# 1,20 GOTO 30", "20 GOTO 20", '30 OFF TIMER# 1 @ DISP "RANG"')
    seat.enter("40 WAIT 1E8", "50 END", "RUN")
    seat.sees_status("running line 40")
    seat.until(lambda: seat.rows[:-1] == ["RANG"])
    seat.press(CTRL_C)
    seat.sees_status("paused at line")


@pytest.mark.parametrize(("dialect", "printer"), [("hp85", 2), ("hp9845", 0)])
def test_paper_is_told_apart_and_saved(sit, tmp_path, dialect, printer):
    seat = sit("--dialect", dialect)
    seat.enter(f"PRINTER IS {printer}", 'PRINT "INK"', 'DISP "LIGHT"', 'PAPER "roll.txt"')
    seat.sees("│ INK", '> DISP "LIGHT"', "LIGHT", '> PAPER "roll.txt"', "Saved 1 line of paper as roll.txt.")
    assert (tmp_path / "roll.txt").read_text() == "INK\n"


@pytest.mark.parametrize(("dialect", "copy"), [("hp85", "COPY"), ("hp9845", "DUMP GRAPHICS")])
def test_without_a_display_the_picture_is_in_braille(sit, tmp_path, dialect, copy):
    seat = sit("--dialect", dialect)
    seat.enter("10 GRAPHICS", "20 MOVE 0,0", "30 DRAW 90,90", "40 END", "RUN", copy)
    seat.sees("plot saved as plots/plot-1.png")
    assert sum(bool(re.fullmatch("│ *[⠁-⣿]+ *│", row)) for row in seat.rows) > 20
    assert (tmp_path / "plots" / "plot-1.png").read_bytes().startswith(b"\x89PNG")


def test_completion_and_history(sit, tmp_path):
    (tmp_path / "ORBIT.bas").write_text("10 END\n")
    seat = sit()
    seat.press("rando", TAB)
    seat.sees("> RANDOMIZE")
    seat.press(CTRL_U, 'LOAD "or', TAB)
    seat.sees('> LOAD "ORBIT"')
    seat.press(ENTER, CTRL_D)
    assert seat.exit_status() == 0

    later = sit()
    later.press(UP)
    later.sees('> LOAD "ORBIT"')


@on_both
def test_pasting_a_listing(sit, dialect):
    seat = sit("--dialect", dialect)
    seat.paste("10 A=2\r\n20 DISP A^10\r\n30 END\r\nRUN\r\n")
    seat.sees("Stored 3 pasted lines.", "> RUN", " 1024")
    seat.paste("10 A=3\n20 DISP (A\n30 END\nRUN\n")
    seat.sees("> 20 DISP (A")
    seat.press(CTRL_E)
    seat.enter("+1)*2", "RUN")
    seat.sees("> 20 DISP (A+1)*2", "> RUN", " 8")


@pytest.mark.parametrize(("env", "is_coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_colour(sit, env, is_coloured):
    seat = sit(env=env)
    seat.enter('PRINT "A";1 ! NOTE', "SQR(-1)")
    seat.sees("Error 10 : SQR(-)")
    colours = {cell.fg for row in seat.screen.buffer.values() for cell in row.values()}
    assert (colours != {"default"}) == is_coloured


def test_a_small_terminal_that_grows(sit):
    seat = sit(size=(4, 24))
    seat.enter("GCLEAR @ FRAME", "HELP", "6*7")
    seat.sees("> 6*7", " 42")
    seat.resize(30, 100)
    seat.sees_status("HELP explains")
    seat.enter("6*8")
    seat.sees("> 6*8", " 48")
