import pytest

from hpbasic.checking.examination import examine
from hpbasic.source.files import bundled_folder, from_text, open_source


def found(text, dialect="hp85"):
    """Each finding as `row:column cause hints`."""
    findings = examine(from_text(text), dialect).findings
    return [" ".join([f"{p.place.row}:{p.place.column}", p.cause, *p.hints]) for _, p in findings]


def sure_repair(line, dialect="hp85"):
    return next(iter(examine(from_text(f"1 REM\n{line}"), dialect).sure_repairs.values()), None)


@pytest.mark.parametrize(
    ("scanned", "printed"),
    [
        ("10 IF A)=B THEN 1", "10 IF A>=B THEN 1"),
        ("10 IF A(=B THEN 1", "10 IF A<=B THEN 1"),
        ("10 IF ABS(A)(1E-12 THEN 1", "10 IF ABS(A)<1E-12 THEN 1"),
        ('10 A=1 e PRINT "e" e B=2 ! e', '10 A=1 @ PRINT "e" @ B=2 ! e'),
        ("10 A=1O", "10 A=10"),
        ("10 G0TO 1", "10 GOTO 1"),
        ("10 G0SUB 1", "10 GOSUB 1"),
        ("10 CHECK READ 0FF# 1", "10 CHECK READ OFF# 1"),
        ("10 IF A THEN G0SUB 1", "10 IF A THEN GOSUB 1"),
        ("10 A=FN0(2)", "10 A=FNO(2)"),
        ("10 GOTO l", "10 GOTO 1"),
        ("10 PR1NT A", "10 PRINT A"),
        ("l0 PRINT A", "10 PRINT A"),
        ("2O PRINT A", "20 PRINT A"),
        ("10 A≠1", "10 A=1"),
        ("10 A≖B≠1", "10 A=B≠1"),
        ("10 A=SQR(2", "10 A=SQR(2)"),
        ("10 A=B+C)", "10 A=(B+C)"),
        ("10 DIM A$(30)", "10 DIM A$[30]"),
        ('10 PRINT "DONE', '10 PRINT "DONE"'),
        ("10 A=B--C(1)*2", "10 A=B-(-C(1))*2"),
        ("10 PRNT A", "10 PRINT A"),
        ("10 РRINT А", "10 PRINT A"),
    ],
)
def test_hp85_repairs(scanned, printed):
    assert sure_repair(scanned) == printed


@pytest.mark.parametrize(
    ("scanned", "printed"),
    [
        ("10 IF (R)=0) AND (D)=0) THEN 1", "10 IF (R>=0) AND (D>=0) THEN 1"),
        ("10 Bs≠Ø", "10 Bs=0"),
        ("10 NEXT KS", "10 NEXT Ks"),
        ("10 REST0RE", "10 RESTORE"),
        ("10 DUMP GRAPH1CS", "10 DUMP GRAPHICS"),
        ("10 CALL Sqr(A) i function", "10 CALL Sqr(A) ! function"),
    ],
)
def test_hp9845_repairs(scanned, printed):
    assert sure_repair(scanned, "hp9845") == printed


@pytest.mark.parametrize("line", ["10 A=SIN(B+C", "10 A=B*C+D)", "10 A=1 : PRINT A", "10 OUTPUT 705;A"])
def test_no_sure_repair(line):
    assert sure_repair(line) is None


def test_each_candidate_is_offered():
    assert found("10 PRINT SIN(1+2")[0].endswith("Perhaps: 10 PRINT SIN(1+2) Perhaps: 10 PRINT SIN(1)+2")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "10 IF RND THEN 910\n20 END\n810 BEEP",
            ["1:16 there is no line 910 Did you mean 810?", "3:5 nothing leads to line 810"],
        ),
        ("10 BEEP\n80 BEEP\n30 BEEP\n40 BEEP", ["2:1 line 80 is out of order Did you mean 20?"]),
        (
            "110 BEEP\n130 BEEP\n125 BEEP\n130 END",
            ["2:1 line 130 is repeated: see row 4. The later one counts Did you mean 120?"],
        ),
        (
            "10 K8=1\n20 PRINT K6",
            [
                "1:4 K8 is set but never read Did you mean K6?",
                "2:10 K6 is read but never set Did you mean K8?",
            ],
        ),
        ("10 PRINT O", ["1:10 O is read but never set Did you mean 0?"]),
        ("10 A=1\n20 PRINT A;A(1)", ["2:12 the array A is read but never set"]),
        ("10 FOR I=1 TO 2\n20 END", ["1:4 FOR I has no NEXT I after it"]),
        (
            "10 FOR I=1 TO 2\n20 FOR J=1 TO 2\n30 NEXT J\n40 NEXT T",
            ["1:4 FOR I has no NEXT I after it", "4:4 NEXT T has no FOR T before it Did you mean NEXT I?"],
        ),
        (
            "10 X(1)=.1 @ X(3)=.2\n20 X(3)=.3\n30 PRINT X(2)",
            [
                "2:4 X(3) is set again before its value from line 10 is used Did you mean X(2)?",
                "3:10 X(2) is read but never set",
            ],
        ),
        ("10 PRINT 3.14159265358979", ["1:10 this has 15 digits, and the machine keeps 12"]),
        (
            "10 INPUT L\n20 PRINT L+l",
            ["2:12 a small l among capitals is read as the variable L Did you mean 1?"],
        ),
        ("10 OUTPUT 705;1", ["1:4 hpbasic does not run OUTPUT: it needs the I/O ROM"]),
    ],
)
def test_smells(text, expected):
    assert found(text) == expected


@pytest.mark.parametrize("text", ["10 DIM A(3)\n20 DIM A(4)", "10 DEF FNA(X)\n20 FNA=X"])
def test_errors_that_the_machine_finds_before_the_run(text):
    examination = examine(from_text(text))
    assert [(gravity.value, problem.place.row) for gravity, problem in examination.findings] == [(1, 2)]


@pytest.mark.parametrize(
    ("dialect", "text"),
    [
        (
            "hp85",
            "10 DEF FNA(X)\n20 FNA=X\n30 FN END\n40 GOSUB 60\n50 END\n60 PRINT FNA(1) @ RETURN\n70 DATA 1",
        ),
        ("hp85", "10 X(1)=1 @ X(2)=X(1) @ X(1)=2\n20 PRINT X(1);X(2)"),
        ("hp85", "10 DIM A(2)\n20 MAT A=CON\n30 READ B\n40 PRINT SUM(A)\n50 DATA 1"),
        ("hp9845", "10 CALL Get(A)\n20 PRINT A\n30 END\n40 SUB Get(X)\n50 X=1\n60 SUBEND"),
        ("hp9845", "10 IF RND THEN\n20 GOTO Done\n30 ELSE\n40 BEEP\n50 END IF\n60 Done: END"),
    ],
)
def test_sound_programs(dialect, text):
    assert found(text, dialect) == []


def test_variables_belong_to_their_subprogram():
    text = "10 Sum=1\n20 CALL Show\n30 END\n40 SUB Show\n50 PRINT Sum\n60 SUBEND"
    assert found(text, "hp9845") == ["1:4 Sum is set but never read", "5:10 Sum is read but never set"]


@pytest.mark.parametrize("damage", ["20 A=1 e GOTO 40", "20 A=1 ~~ GOTO 40"])
def test_one_damaged_line_is_one_finding(damage):
    assert len(found(f"10 GOTO 20\n{damage}\n30 END\n40 PRINT A")) == 1


@pytest.mark.parametrize("name", sorted(path.stem for path in bundled_folder().glob("*.bas")))
def test_bundled_listings_have_no_errors(name):
    examination = examine(open_source(name))
    assert not examination.gravity
    assert len(examination.findings) <= 1
