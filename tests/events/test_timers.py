"""The expected lines are the firmware's, except under `test_the_clock`, since hp85ref cannot run SETTIME."""

import pytest
from support import numbered, run

from hpbasic.engine.stepper import Outcome

# Long enough that a timer rings only in a WAIT, however slow this computer is.
RINGS = "ON TIMER# 1,1E6 GOSUB 900"
WAIT = "WAIT 1.2E6"
ENDING = '\n800 DISP "B" @ END\n900 DISP "T" @ RETURN'


@pytest.mark.parametrize(
    ("statements", "shown"),
    [
        ([f'{WAIT} @ DISP "A"'], "A T B"),
        (["WAIT 3.5E6"], "T B"),
        ([f"{WAIT} @ GOTO 800"], "T B"),
        ([f'{WAIT} @ GOSUB 40 @ DISP "A"', "GOTO 800", 'DISP "S" @ RETURN'], "T S A B"),
        (['GOSUB 40 @ DISP "A"', "GOTO 800", f"{WAIT} @ RETURN"], "A T B"),
        ([f"{WAIT} @ FOR I=1 TO 2 @ DISP I @ NEXT I"], "1 2 T B"),
        (["FOR I=1 TO 2 @ DISP I", f'{WAIT} @ NEXT I @ DISP "C"'], "1 2 T C T B"),
        (['DISP FNA;"A"', "DEF FNA", WAIT, 'DISP "F"', "FNA=1", "FN END"], "T F 1 A B"),
        ([f"{WAIT} @ OFF TIMER# 1"], "B"),
        ([f"{WAIT} @ ON TIMER# 1,5E6 GOSUB 40", "GOTO 800", 'DISP "U" @ RETURN'], "U B"),
        (["ON ERROR GOSUB 50", f"{WAIT} @ X=1/0", "GOTO 800", 'DISP "E" @ RETURN'], "T E B"),
    ],
)
def test_a_timer_is_served_when_a_line_starts(statements, shown):
    assert run(numbered(RINGS, *statements) + ENDING).text.split() == shown.split()


def test_of_timers_that_ring_together_the_highest_runs_first_and_whole():
    recording = run("""
        10 ON TIMER# 2,3E6 GOSUB 60 @ ON TIMER# 1,3.1E6 GOSUB 80 @ ON TIMER# 3,2.9E6 GOSUB 100
        20 WAIT 4E6
        30 END
        60 DISP "2a"
        70 DISP "2b" @ RETURN
        80 DISP "1a"
        90 DISP "1b" @ RETURN
        100 DISP "3a"
        110 DISP "3b" @ RETURN
    """)
    assert recording.lines == ["3a", "3b", "2a", "2b", "1a", "1b"]


def test_of_two_gotos_only_the_higher_timers_is_seen():
    program = numbered(
        "ON TIMER# 2,3E6 GOTO 40 @ ON TIMER# 1,3.1E6 GOTO 30", "WAIT 4E6", "DISP 1", "DISP 2 @ END"
    )
    assert run(program).lines == [" 2"]


def test_a_timer_interrupts_its_own_routine():
    routine = ["N=N+1 @ DISP N @ IF N=3 THEN END", WAIT, 'DISP "OUT" @ RETURN']
    assert run(numbered("N=0 @ ON TIMER# 1,1E6 GOSUB 30", "GOTO 20", *routine)).lines == [" 1", " 2", " 3"]


@pytest.mark.parametrize(("period", "shown"), [("0", "NO"), (".5", "NO"), ("-500", "HIT")])
def test_a_period_loses_its_sign_and_under_a_millisecond_does_not_ring(period, shown):
    program = numbered(f"ON TIMER# 1,{period} GOTO 40", "WAIT 9000", 'DISP "NO" @ END', 'DISP "HIT" @ END')
    assert run(program).lines == [shown]


def test_trace_shows_the_jump_to_a_timers_routine():
    program = numbered(
        f"TRACE @ ON TIMER# 1,1E6 GOSUB 40 @ {WAIT}", 'DISP "A" @ END', "REM", "OFF TIMER# 1 @ RETURN"
    )
    assert run(program).lines == [" Trace line 20 to 40", " Trace line 40 to 20", "A"]


@pytest.mark.parametrize(
    "statement",
    ["ON TIMER# 0,100 GOTO 20", "ON TIMER# 4,100 GOTO 20", "OFF TIMER# 4", "SETTIME 86401,5", "SETTIME -5,5"],
)
def test_out_of_range(statement):
    assert run(numbered(statement, "END")).messages == ["Error 89 on line 10 : INVALID PARAM"]


def test_any_beep_is_taken():
    recording = run("10 BEEP @ BEEP -1,-1 @ BEEP 0,0 @ BEEP 1.5,2.5 @ BEEP 1E6,1 @ DISP 3 @ END")
    assert (recording.lines, recording.messages) == ([" 3"], [])


@pytest.mark.parametrize(
    ("statements", "shown"),
    [
        ("SETTIME 7200,81032", "2 81032"),
        ("SETTIME 0,81032 @ WAIT 3.6E6", "1 81032"),
        ("SETTIME 3600,81032 @ WAIT -3.6E6", "1 81032"),
        ("SETTIME 82800,81032 @ WAIT 7.2E6", "1 81033"),
    ],
)
def test_the_clock(statements, shown):
    assert run(numbered(statements, "DISP TIME DIV 3600;DATE @ END")).text.split() == shown.split()


def test_timers_alone_keep_an_unattended_program_going_for_an_hour():
    recording = run(numbered("ON TIMER# 1,1E6 GOSUB 30", "GOTO 20", 'DISP "T" @ RETURN'))
    assert (recording.lines, recording.outcome) == (["T"] * 4, Outcome.IDLE)
