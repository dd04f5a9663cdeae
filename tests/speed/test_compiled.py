"""Compiled code and whole-number variables change nothing that a program can see."""

from decimal import Decimal

import pytest
from support import numbered, run

import hpbasic
from fidelity.compiled import AT_ONCE, NEVER, SOON, cases, compiling, differences
from fidelity.compiled_cases import Case
from hpbasic.dialects import DIALECTS


@pytest.mark.parametrize("seed", range(15))
def test_random_programs_give_what_the_stepper_gives(seed):
    found = [differences(dialect, case, patience=60) for dialect, case in cases(seed)]
    assert found == [[], [], []]


def each_tried(statements):
    """Each with a report of its error, after which the program goes on."""
    for at, statement in enumerate(statements):
        yield from (f"ON ERROR GOTO {{after{at}}}", statement, f"{{after{at}}}")


def agrees(dialect, before, statements, after):
    lines = [*before, *each_tried(statements), *after, "END"]
    marks = {line[1:-1]: 10 * at for at, line in enumerate(lines, 1) if line.startswith("{")}
    text = numbered(*("PRINT ERRN;ERRL" if line.startswith("{") else line.format(**marks) for line in lines))
    return differences(dialect, Case(text, [], []), patience=60) == []


@pytest.mark.parametrize("dialect", DIALECTS)
def test_whole_numbers_at_the_edge_of_twelve_digits(dialect):
    results = [
        *("K*M", "K*M*11+M", "K*M+K*M+1-K*M", "K*99999999+5", "K*M MOD 7", "K MOD M", "(K*99999) MOD M"),
        *("INT(K/M)", "INT((K*M*9-1)/M)", "K+.0000005", "K+.00000051-K", "K*1.0000005", "K*.1234565"),
        *("999999999999+K-999999999999", "ABS(K)-M", "-K/M"),
    ]
    pairs = "999999,999999,999999,-999995,-999999,7,1,-999999,5,0,0,3,100001,999985"
    before = ["INTEGER N", "DIM V(1)", f"DATA {pairs}", "FOR I=1 TO 7", "READ K,M", "V(K-K)=0"]
    before += ["V(M-M)=0", "IF I=0 THEN K=I", "IF I=0 THEN M=I"]  # so both are kept as ints
    statements = [*(f"PRINT {result}" for result in results), "N=K", "N=INT(K/10)", "N=-M MOD 32769"]
    assert agrees(dialect, before, statements, ["PRINT N", "NEXT I"])


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_constant_beside_numbers_of_every_size(dialect):
    sums = [f"PRINT X-{c};{c}+X;{c}-X" for c in ("1", "3.25", ".55", "1500", "0", ".555555555555")]
    before = ["FOR J=1 TO 3", "READ M", "FOR I=-14 TO 16", "X=M*10^I"]
    after = ["NEXT I", "NEXT J", "DATA 1,9.99999999995,-1.00000000005"]
    assert agrees(dialect, before, sums, after)


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize(
    "copy", ['A$[I,J]="xy"', "A$[I,J]=A$[2,4]", "A$[I]=A$", "A$=A$[I,J]", 'A$[I,J]=""', "A$=A$[I]&A$[J,J]"]
)
def test_every_substring_of_a_short_string(dialect, copy):
    before = [
        "DIM A$[7],B$[7]",
        'B$=""',
        'B$[3,3]="!"' if dialect == "hp85" else "!",
        "PRINT B$",
        'B$="SECOND"',
    ]
    before += ["FOR I=0 TO 8", "FOR J=0 TO 8", 'A$="1234567"', 'A$="ABCD"']
    assert agrees(dialect, before, [copy], ['PRINT A$;"|"', "NEXT J", "NEXT I"])


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("base", [0, 1])
def test_every_subscript_around_a_small_array(dialect, base):
    before = [f"OPTION BASE {base}", "DIM V(2),W(2,3)", "COM X(2),Y(2,3)", "FOR I=-1 TO 3", "FOR J=-1 TO 4"]
    stores = [f"{place}=10*I+J" for place in ("V(J)", "W(I,J)", "X(J)", "Y(I,J)", "W(I/2,J*.7)")]
    assert agrees(dialect, before, stores, ["NEXT J", "NEXT I"])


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
