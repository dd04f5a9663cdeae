"""Compiled code and whole-number variables change nothing that a program can see."""

from decimal import Decimal

import pytest
from support import numbered, run

import hpbasic
from fidelity.compiled import AT_ONCE, NEVER, SOON, cases, compiling, differences
from hpbasic.dialects import DIALECTS


@pytest.mark.parametrize("seed", range(15))
def test_random_programs_give_what_the_stepper_gives(seed):
    found = [differences(dialect, case, patience=60) for dialect, case in cases(seed)]
    assert found == [[], [], []]


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_whole_number_outgrows_twelve_digits(dialect):
    program = numbered(
        "K=1", "FOR I=1 TO 60", "K=K+K", "IF I=39 THEN PRINT K", "NEXT I", "PRINT K/1E7", "END"
    )
    # Doubled and rounded to twelve digits, sixty times.
    rounded = Decimal(1)
    for _ in range(60):
        rounded = Decimal(f"{rounded * 2:.11E}")
    assert run(program, dialect).text.split() == [str(2**39), f"{rounded / 10**7:f}"]


@pytest.mark.parametrize("dialect", DIALECTS)
def test_python_gives_a_fraction_to_a_variable_that_was_whole(dialect):
    text = numbered("K=1", "END", "S=0", "FOR I=1 TO 100", "S=S+K", "NEXT I", "RETURN")
    program = hpbasic.load_text(text, dialect=dialect)
    totals = [program.call(30, K=k)["S"] for k in (3, 0.25, 10**9, 3)]
    assert totals == [300, 25, 10**11, 300]


def test_a_reply_calls_a_function_that_gives_a_fraction_to_a_whole_variable():
    program = numbered(
        *("DIM V(9)", "K=1 @ V(1)=10 @ V(2)=20", "INPUT A", "PRINT K MOD 2;V(K+4)", "END"),
        *("DEF FNK(X)", "K=X @ FNK=0", "FN END"),
    )
    with compiling(AT_ONCE):
        assert run(program, replies=["FNK(-1.6)"]).lines[-1].split() == [".4", "20"]


def test_a_line_that_was_never_reached_stays_out_of_the_coverage():
    program = numbered("FOR I=1 TO 500", "IF I>0 THEN 40", "K=1", "IF I<400 THEN 60", "K=2", "NEXT I", "END")
    assert [line for line, reached in run(program).interpreter.coverage().items() if not reached] == [30]


@pytest.mark.parametrize("arrivals", [NEVER, AT_ONCE, SOON])
def test_gosubs_nest_as_deeply_in_compiled_code(arrivals):
    program = numbered(
        *("D=0", "ON ERROR GOTO 90", "GOSUB 60", "D=D+1", "GOSUB 30", "GOSUB 80", "RETURN", "RETURN"),
        *("PRINT D;ERRL", "END"),
    )
    with compiling(arrivals):
        assert run(program).text.split() == ["254", "60"]  # the HP-85 has room for 255
