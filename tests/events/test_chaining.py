"""COM, and programs that bring in others. hp85ref has no tape, so only COM by itself is the firmware's."""

import pytest
from support import numbered, run

from hpbasic.engine.stepper import Outcome
from hpbasic.media.memory_storage import MemoryStorage

CHAINING = pytest.mark.parametrize(("dialect", "word"), [("hp85", "CHAIN"), ("hp9845", "LOAD")])


def chained(first, second, dialect="hp85", replies=()):
    storage = MemoryStorage()
    storage.write_program("NEXT", numbered(*second).encode())
    return run(numbered(*first), dialect, replies, storage)


def test_com_declares_as_dim_and_the_kinds_do():
    recording = run(
        numbered(
            "COM B$[5],INTEGER I,J,SHORT S,REAL R",
            "I=1.5 @ J=2.5 @ S=PI @ R=PI @ DISP I;J;S;R",
            'B$="123456" @ END',
        )
    )
    assert recording.lines == [" 2  3  3.1416  3.14159265359"]
    assert recording.messages == ["Error 56 on line 30 : STRING OVF"]


@pytest.mark.parametrize(
    ("first", "second", "error"),
    [
        ("A=1", "COM A", "35 on line 20 : DIM EXIST VRBL"),
        ("COM A", "COM A", "35 on line 20 : DIM EXIST VRBL"),
        ("COM A(3)", "DIM A(3)", "35 on line 20 : DIM EXIST VRBL"),
        ("COM A(3)", "OPTION BASE 1", "30 on line 20 : OPTION BASE"),
    ],
)
def test_com_out_of_place(first, second, error):
    assert run(numbered(first, second, "END")).messages == [f"Error {error}"]


@CHAINING
def test_com_is_passed_on_by_position(dialect, word):
    first = ["COM A,B$[5],C(2)", "A=1", 'B$="two"', "C(2)=3", f'{word} "NEXT"']
    recording = chained(first, ["COM X,Y$[5],Z(2)", "PRINT X;Y$;Z(2)", "END"], dialect)
    assert (recording.lines, recording.messages) == ([" 1 two 3"], [])


@CHAINING
def test_other_variables_are_lost(dialect, word):
    assert chained(["A=7", f'{word} "NEXT"'], ["PRINT A", "END"], dialect).lines == [" 0"]


@pytest.mark.parametrize(("dialect", "word", "number"), [("hp85", "CHAIN", 32), ("hp9845", "LOAD", 47)])
@pytest.mark.parametrize("declared", ["A$,B(2)", "INTEGER A", "A,B(3)"])
def test_com_must_match(dialect, word, number, declared):
    recording = chained(["COM A,B(2)", f'{word} "NEXT"'], [f"COM {declared}", "END"], dialect)
    assert [(report.number, report.line) for report in recording.reports] == [(number, 10)]


def test_keys_timers_and_traps_do_not_lead_into_the_next_program():
    first = ["ON KEY# 1 GOTO 30 @ ON TIMER# 1,1E6 GOTO 30 @ ON ERROR GOTO 30", 'CHAIN "NEXT"', "END"]
    recording = chained(first, ["WAIT 2E6 @ INPUT A", "A=SQR(-1)", "END"], replies=[r"\k1", "1"])
    assert recording.messages == ["Error 10 on line 20 : SQR(-)"]


def test_a_missing_program_can_be_trapped():
    recording = chained(["ON ERROR GOTO 30", 'CHAIN "OTHER"', "DISP ERRN;ERRL @ END"], ["END"])
    assert (recording.lines, recording.outcome) == ([" 67  20"], Outcome.ENDED)


def test_chain_needs_a_name():
    assert run('10 CHAIN ""').messages == ["Error 82 on line 10 : STRING EXPR"]


@pytest.mark.parametrize(("word", "shown"), [("LINK", " 7"), ("GET", " 0")])
def test_link_keeps_variables_and_get_does_not(word, shown):
    first = ["GOTO 40", "PRINT A", "END", "A=7", f'{word} "NEXT",100,20']
    assert chained(first, ["END"], "hp9845").lines == [shown]
