"""What a newcomer is told about a line that does not parse."""

import pytest
from support import run

from hpbasic.syntax.errors import ParseError
from hpbasic.syntax.parser import parse_line


def refusal(statement, dialect):
    with pytest.raises(ParseError) as caught:
        parse_line(f"10 {statement}", dialect)
    return caught.value


@pytest.mark.parametrize("dialect", ["hp85", "hp9845"])
@pytest.mark.parametrize("before", ["IF A THEN", "IF A THEN 10 ELSE"])
@pytest.mark.parametrize(
    "statement", ["NEXT I", "FOR I=1 TO 2", "IF B THEN 10", "DIM A(3)", "DATA 1", "IMAGE D", "INTEGER I"]
)
def test_what_cannot_follow_then(dialect, before, statement):
    error = refusal(f"{before} {statement}", dialect)
    assert error.fault.hp85 == 86  # as the firmware says
    assert error.cause == f"{statement.split()[0]} cannot follow THEN or ELSE"


@pytest.mark.parametrize(
    ("dialect", "statement", "cause"),
    [
        ("hp85", "A=LN(X)", "LN is not a known function"),
        ("hp85", "A=SQRT(X)", "SQRT is not a known function"),
        ("hp9845", "A$=LEFT$(B$,1)", "LEFT$ is not a known function"),
        ("hp85", "Rate=1", "Rate is not a keyword, and a name is a letter and perhaps a digit"),
        ("hp85", "A=XY+1", "XY is not a keyword, and a name is a letter and perhaps a digit"),
        ("hp9845", "RATE=1", "RATE is not a keyword, and a name is a capital, then small letters"),
        ("hp85", "OPTION 1", "OPTION is only the start of OPTION BASE"),
        ("hp85", "ON KEY 1 GOTO 10", "GOTO or GOSUB should come here"),
        ("hp85", "A$=B$+C$", "strings are joined with &"),
        ("hp85", "A=1:B=2", "statements are joined with @"),
        ("hp85", 'A="X"', "a number is needed, and this is a string"),
        ("hp85", "CLEAR 7", "CLEAR takes no arguments"),
        ("hp9845", "GLOAD A(*),0", "GLOAD is written GLOAD words"),
        (
            "hp85",
            "ALPHA 1,1",
            "hpbasic does not run ALPHA with arguments: it needs the Advanced Programming ROM",
        ),
        ("hp85", "A$=rotate$(B$,1)", "hpbasic does not run ROTATE$: it needs the Advanced Programming ROM"),
        ("hp85", "A=DEC(17)", "hpbasic does not run DEC: it needs the Assembler ROM"),
        ("hp85", "DECIDE", "DECIDE is not a known statement"),
        ("hp9845", "RESULT=1", "RESULT is not a keyword, and a name is a capital, then small letters"),
        ("hp9845", "A=OCTAL(8)", "hpbasic does not run OCTAL: it needs the I/O ROM"),
        ("hp9845", 'LOAD KEY "K"', "hpbasic does not run LOAD KEY: it needs the machine's own keyboard"),
    ],
)
def test_the_cause_is_named(dialect, statement, cause):
    assert refusal(statement, dialect).cause == cause


@pytest.mark.parametrize("dialect", ["hp85", "hp9845"])
def test_brackets_at_the_limit_run(dialect):
    assert run(f"10 IF 1 THEN PRINT {'(' * 200}7{')' * 200}\n20 END", dialect).text.split() == ["7"]
