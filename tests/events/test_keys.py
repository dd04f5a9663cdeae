"""Soft keys, idling and PAUSE. The HP-85's lines and errors are the firmware's."""

import pytest
from support import numbered, run

from hpbasic.devices.script import RecordingConsole
from hpbasic.engine.interpreter import Interpreter
from hpbasic.engine.stepper import Outcome
from hpbasic.source.files import from_text
from hpbasic.source.loading import LoadError, load_program

both = pytest.mark.parametrize("dialect", ["hp85", "hp9845"])


def keys(*numbers):
    return [rf"\k{number}" for number in numbers]


def spelt(dialect, *statements):
    text = numbered(*statements)
    return text if dialect == "hp85" else text.replace("KEY# ", "KEY #")


@both
def test_keys_are_pressed_in_turn_and_one_that_is_off_does_nothing(dialect):
    program = spelt(
        dialect,
        *("ON KEY# 1 GOSUB 40", "ON KEY# 2 GOTO 70", "GOTO 30"),
        *('PRINT "K"', "OFF KEY# 1", "RETURN", 'PRINT "END"', "END"),
    )
    recording = run(program, dialect, keys(1, 1, 5, 2))
    assert (recording.lines, recording.outcome) == (["K", "END"], Outcome.ENDED)


@both
@pytest.mark.parametrize(
    "loop",
    [
        ["GOTO 30"],
        ["IF F=0 THEN 30"],
        ["ON F+1 GOTO 30,10"],
        ["WAIT 100", "GOTO 30"],
        ["ON KEY# 1 GOSUB 900", "GOTO 30"],
    ],
)
def test_an_idle_program_takes_its_keys_and_then_ends(dialect, loop):
    program = spelt(dialect, "F=0", "ON KEY# 1 GOSUB 900", *loop) + '\n900 PRINT "K"\n910 RETURN'
    recording = run(program, dialect, keys(1, 1))
    assert (recording.lines, recording.outcome) == (["K", "K"], Outcome.IDLE)


@pytest.mark.parametrize(
    ("dialect", "modes"),
    [
        ("hp85", ["GRAPH", "ALPHA", "OFF KEY# 2"]),
        ("hp9845", ["GRAPHICS", "DISABLE", "ENABLE", "EXIT GRAPHICS"]),
    ],
)
def test_a_loop_that_only_sets_modes_is_idle(dialect, modes):
    program = spelt(dialect, "ON KEY# 1 GOSUB 900", *modes, "GOTO 20") + '\n900 PRINT "K"\n910 RETURN'
    recording = run(program, dialect, keys(1, 1))
    assert (recording.lines, recording.outcome) == (["K", "K"], Outcome.IDLE)


@both
def test_a_loop_that_counts_is_not_idle(dialect):
    program = spelt(
        dialect, "N=0", "ON KEY# 1 GOTO 60", "N=N+1", "IF N<500 THEN 30", "GOTO 50", "PRINT N", "END"
    )
    assert run(program, dialect, keys(1)).lines == [" 500"]


@both
def test_a_key_that_stands_before_a_reply_is_served_straight_after_it(dialect):
    program = spelt(dialect, "N=0", "ON KEY# 2 GOTO 60", "INPUT A", "N=N+1", "GOTO 40", "PRINT N", "END")
    assert run(program, dialect, [*keys(2), "1"]).lines[-1] == " 0"


@pytest.mark.parametrize(("dialect", "times"), [("hp85", 2), ("hp9845", 1)])
def test_only_on_the_hp85_does_a_key_interrupt_its_own_routine(dialect, times):
    program = spelt(dialect, "ON KEY# 1 GOSUB 30", "GOTO 20", 'PRINT "IN"', "GOTO 40")
    recording = run(program, dialect, keys(1, 1))
    assert (recording.lines, recording.outcome) == (["IN"] * times, Outcome.IDLE)


def test_a_9845_key_interrupts_a_lower_priority_and_waits_for_a_higher():
    program = """
        10 ON KEY #1,1 GOSUB 100
        20 ON KEY #2,2 GOSUB 200
        30 ON KEY #3,3 GOSUB 300
        40 GOTO 40
        100 PRINT "low"
        110 RETURN
        200 IF F=0 THEN 200
        210 PRINT "middle"
        220 RETURN
        300 PRINT "high"
        310 F=1
        320 RETURN
    """
    assert run(program, "hp9845", keys(2, 1, 3)).lines == ["high", "middle", "low"]


def test_disable_holds_a_9845_key_back_until_enable():
    program = numbered(
        *("ON KEY #1 GOTO 70", "DISABLE", "INPUT A", 'PRINT "held"', "ENABLE", "END", 'PRINT "key"', "END")
    )
    assert run(program, "hp9845", [*keys(1), "1"]).lines[1:] == ["held", "key"]


@pytest.mark.parametrize("form", ["ON KEY# {} GOTO 10", "OFF KEY# {}"])
@pytest.mark.parametrize("key", ["0", "9", "K"])
def test_an_hp85_key_is_a_digit_from_1_to_8(form, key):
    with pytest.raises(LoadError, match="Error 89 : INVALID PARAM"):
        run(numbered(form.format(key)))


def test_a_keys_line_is_checked_before_the_run():
    recording = run(numbered('DISP "A"', "ON KEY# 1 GOTO 999", "END"))
    assert (recording.lines, recording.messages) == ([], ["Error 57 on line 20 : MISSING LINE"])


def test_key_label_shows_eight_letters_of_each_and_writes_no_line():
    console, shown = RecordingConsole(), []
    console.show_key_labels = shown.append
    program = numbered(
        'ON KEY# 1,"ABCDEFGHIJ" GOTO 10 @ ON KEY# 2,"GONE" GOTO 10 @ OFF KEY# 2',
        'DISP "A"; @ KEY LABEL @ DISP "B" @ END',
    )
    Interpreter(load_program([from_text(program)], "hp85"), console).run()
    assert (shown, console.lines) == ([{1: "ABCDEFGH"}], ["AB"])


def test_pause_keeps_a_held_line_and_goes_on_in_the_middle_of_its_own():
    assert run(numbered('DISP "A"; @ PAUSE @ DISP "B"', 'PRINT "C"; @ PAUSE', 'PRINT "D" @ END')).lines == [
        "AB",
        "CD",
    ]
