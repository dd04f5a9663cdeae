"""No firmware can be asked. Expected lines follow the rules in docs/printing.md, unless a source is named."""

from decimal import ROUND_HALF_UP, Decimal
from random import Random

import pytest
from support import numbered, run


def printed(*statements, replies=()):
    recording = run(numbered(*statements, "END"), "hp9845", replies)
    assert recording.messages == []
    return recording.lines


def test_a_heading_of_didonatos_polycv():
    statement = 'PRINT "P8=";0;"P9=";2;"Mx=";-.5;"My=";0;"C=";0;"Sx=";1;"Sy=";2;"N=";11'
    assert printed(statement) == ["P8= 0 P9= 2 Mx=-.5 My= 0 C= 0 Sx= 1 Sy= 2 N= 11"]


def test_a_result_of_didonatos_mleqre():
    lines = printed("FLOAT 5", 'PRINT "MU=";58.005919;"SIG=";16.826285', 'PRINT "MU="&VAL$(58.005919)')
    assert lines == ["MU= 5.80059E+01 SIG= 1.68263E+01", "MU=5.80059E+01"]


@pytest.mark.parametrize(
    ("statements", "lines"),
    [
        (["PRINT 1,2,3,4,5"], [f"{' 1':20}{' 2':20}{' 3':20} 4", " 5"]),
        (['PRINT RPT$("x",80)', 'PRINT RPT$("y",81)'], ["x" * 80, "y" * 80, "y"]),
        (['PRINT RPT$("x",78);12'], ["x" * 78, " 12"]),
        (['PRINT "AB";TAB(5),"C";TAB(2);"D";TAB(85);"E"'], ["AB  C", " D  E"]),
        (['PRINT "A";SPA(2);"B";SPA(77);"C"'], ["A  B", "C"]),
        (['PRINT "A";LIN(2);"B";LIN(-1);"C"'], ["A", "", "B", " C"]),
        (["PRINT LIN(2)"], ["", "", ""]),
        (['PRINT "A";PAGE;"B"'], ["A", "B"]),
        (['PRINT "held";', 'DISP "too";'], ["held", "too"]),
        (['PRINT "screen";', "PRINTER IS 0", 'PRINT "paper"'], ["screen", "paper"]),
        (["PRINTER IS 0,WIDTH(16)", 'PRINT RPT$("x",17)'], ["x" * 16, "x"]),
        (["PRINTER IS 7,1,WIDTH(132)", 'PRINT RPT$("x",132)'], ["x" * 132]),
        (["PRINT ALL IS 0", 'DISP "A"', "PRINT ALL IS 16", 'DISP "B"'], ["A", "A", "B"]),
        (["FIXED 2", "PRINT 1;-.5", "STANDARD", "PRINT 1"], [" 1.00 -.50", " 1"]),
        (["DIM A(1,1)", "A(1,0)=7", "PRINT A(*);"], [" 0  0", "", " 7  0", ""]),
        (["DIM A(2)", "A(1)=7", 'PRINT USING "DD";A(*)'], [" 0 7 0"]),
    ],
)
def test_layout(statements, lines):
    assert printed(*statements) == lines


def test_a_subprogram_has_its_own_number_form():
    text = numbered("FIXED 1", "CALL Show", "PRINT 2", "END", "SUB Show", "PRINT 1", "FLOAT 2", "SUBEND")
    assert run(text, "hp9845").lines == [" 1", " 2.0"]


def test_prompts():
    lines = printed('DISP "Size";', "INPUT A", 'PRINT "seen";', 'INPUT "Name: ",B$', replies=["3", "Al"])
    assert lines == ["Size?3", "seen", "Name: Al"]


@pytest.mark.parametrize(
    ("device", "items", "lines"),
    [
        (16, '"ABC";CHR$(13);"x "', ["x C"]),
        (0, '"ABC";CHR$(13);"__ _"', ["ABC_"]),
        (16, '"AB"&CHR$(10)&"C"&CHR$(8)&"D"', ["AB", "  D"]),
        (16, 'CHR$(129);"A";CHR$(128);CHR$(7);TAB(3);"B"', ["A B"]),
        (16, '"A";CHR$(27);"&a";"3r 4C";"B";CHR$(27)&"HC"', ["A", "    BC"]),
        (16, 'CHR$(27)&"&dB"&"A"&CHR$(179)', ["A°"]),
    ],
)
def test_control_codes(device, items, lines):
    assert printed(f"PRINTER IS {device}", f"PRINT {items}") == lines


def test_no_code_reaches_the_terminal():
    lines = printed("FOR I=0 TO 255", 'PRINT CHR$(I);CHR$(27);CHR$(I);"[2J";', "NEXT I")
    assert lines
    assert "".join(lines).isprintable()


@pytest.mark.parametrize(
    ("image", "items", "lines"),
    [
        # The first two are examples in the manual of a descendant, HP Business BASIC/XL.
        (
            "DDD.DD,X,ZZZ.DD,X,***.DD,X,DDZ.DD,X,**Z.DD",
            ".2,.2,.2,.2,.2",
            ["   .20 000.20 ***.20   0.20 **0.20"],
        ),
        ("D.DDDD,X,D.DDD,X,D.DD,X,D.D", "3.7465,3.7465,3.7465,3.7465", ["3.7465 3.747 3.75 3.7"]),
        ("4D,S3D,M3D,3DS,3DM", "-5,5,5,5,-5", ["  -5  +5   5  5+  5-"]),
        ("D.DD,X,SZZ,X,DD,X,S.D", "-.5,-3,.2,.5", ["-.50 -03  0 +.5"]),
        ("DC3DC3D,X,DP3DRDD", "-1234,1234.5", ["   -1,234 1.234,50"]),
        ("MD.DDE,X,DD.DE,X,D.DE", "-999.9,1234,0", ["-1.00E+03 12.3E+02 0.0E+00"]),
        ("M4DX,K", '2,"PI"', ["    2 PI"]),
        ('3D"-"4D,X,AXA', '5551234,"ABC"', ["555-1234 A B"]),
        ("2(K,XMD.2D),2/", '"X=",1,",Y=",-2', ["X=  1.00,Y= -2.00", "", ""]),
        ("D2/D@D", "1,2,3", ["1", "", "2", "3"]),
        ('"<",DD,">"', "1,2", ["< 1>< 2>"]),
        ("K,X,DD.D", '"A",123', ["123", "A $$$$"]),
    ],
)
def test_images(image, items, lines):
    assert printed(f"PRINT USING 20;{items}", f"IMAGE {image}") == lines


@pytest.mark.parametrize(("control", "lines"), [("#", ["ABC"]), ("+", ["CB"]), ("-", ["AB", "  C"])])
def test_line_end_controls(control, lines):
    assert printed(f'PRINT USING "{control},K";"AB"', 'PRINT "C"') == lines


def test_fixed_point_fields_agree_with_pythons_formatting():
    random = Random(1)
    for _ in range(10):
        statements, expected = [], []
        for _ in range(40):
            value = Decimal(random.randrange(-(10**9), 10**9)).scaleb(-random.randint(3, 8))
            decimals = random.randint(1, 9)
            statements.append(f'PRINT USING "SDDC3DCDDZ.{decimals}D";{value:f}')
            rounded = value.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
            expected.append(f"{rounded:+{12 + decimals},f}")
        assert printed(*statements) == expected


@pytest.mark.parametrize(
    ("statement", "number"),
    [
        ('PRINT USING "DQ";1', 35),
        ('PRINT USING "D.D.D";1', 35),
        ('PRINT USING "D)";1', 35),
        ('PRINT USING "D";"A"', 100),
        ('PRINT USING "A";1', 101),
        ('PRINT USING "3X";1', 103),
        ("FIXED 13", 19),
        ("FLOAT -1", 19),
        ("PRINTER IS 17", 19),
        ("PRINTER IS 0,WIDTH(0)", 19),
    ],
)
def test_errors(statement, number):
    assert [report.number for report in run(numbered(statement, "END"), "hp9845").reports] == [number]
