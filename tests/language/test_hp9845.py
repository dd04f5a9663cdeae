"""The 9845's language. No firmware exists, so each value is worked out from the rules in docs/hp9845.md."""

import pytest
from support import numbered, run

from fidelity.compiled import AT_ONCE, NEVER, compiling
from hpbasic.source.loading import LoadError


@pytest.fixture(autouse=True, params=["stepped", "compiled"])
def engine(request):
    with compiling(AT_ONCE if request.param == "compiled" else NEVER):
        yield


def result(program, replies=()):
    """The words printed, and any error. `|` ends a line of the program, whose lines are numbered in tens."""
    recording = run(numbered(*program.split("|")), "hp9845", replies)
    return " ".join(recording.text.split() + recording.messages)


EXPRESSIONS = [
    ("Log=2|Div=3|Grid=4|PRINT Log;Div;Grid;LOG(1)|END", "2 3 4 0"),
    ('Y=1|Y(2)=5|Y$="s"|PRINT Y;Y(2);Y$|END', "1 5 s"),
    ("A=B=C(1)=7|D=(A=7)|PRINT A;B;C(1);D|END", "7 7 7 1"),
    ('PRINT X;Y(3);"["&Z$&"]"|END', "0 0 []"),
    ("PRINT -2^2;2^3^2;2**-1;2*-3;NOT 0+1;1 OR 0 AND 0;1<2<3|END", "-4 64 .5 -6 2 1 1"),
    ("PRINT -13 MOD 2;-15 DIV 10;INT(-1.5);FRACT(-1.25)|END", "1 -1 -2 .75"),
    ("INTEGER I|SHORT S|I=2.5|S=2/3|PRINT I;S|END", "3 .666667"),
    ("INTEGER I|I=32768|END", "ERROR 20 IN LINE 20"),
    ("X=1E99*10|END", "ERROR 22 IN LINE 10"),
    ("PRINT 1E99*1E99/1E99/1E99|END", "1"),
    ("PRINT 1|PRINT 1/0|END", "1 ERROR 31 IN LINE 20"),
    ("DEFAULT ON|INTEGER I|I=1E9|X=-1E99*10|PRINT I;X|END", "32767 -9.99999999999E+99"),
]

ARRAYS_AND_STRINGS = [
    ("A(-2)=1|A(20)=2|PRINT A(-2)+A(20)|DIM A(-2:20)|END", "3"),
    ("DIM A(1,1,1,1,1,2:3)|A(1,0,1,0,1,3)=4|PRINT SUM(A)|END", "4"),
    ("DIM A(3),B(1),C(3)|MAT READ A(1),B,C(0)|PRINT SUM(A);SUM(B);SUM(C)|DATA 1,2,3,4,5|END", "3 7 5"),
    ("A(11)=1|END", "ERROR 17 IN LINE 10"),
    ("OPTION BASE 1|DIM A(2)|A(0)=1|END", "ERROR 17 IN LINE 30"),
    ("DIM A(2,2)|A(1)=1|END", "ERROR 16 IN LINE 20"),
    ("DIM A(2)|DIM A(3)|END", "ERROR 12 IN LINE 20"),
    ("REDIM A(1:2,1:2)|DIM A(2,2)|READ A(*)|PRINT A(2,1)|DATA 1,2,3,4|END", "3"),
    ('A$="ABCDEF"|PRINT A$[2,3];" ";A$[5];" ";A$[2;3]|END', "BC EF BCD"),
    ('A$="ABCDEF"|A$[2;2]="xyz"|PRINT A$|A$[4]="!"|PRINT A$|END', "AxyDEF Axy!"),
    ('DIM A$(1:2)[3],B$|A$(2)="ABC"|PRINT A$(2)[2]|A$(1)="ABCD"|END', "BC ERROR 18 IN LINE 40"),
    ('PRINT REV$("ab")&RPT$("c",2)&LWC$("D")&UPC$("e")&TRIM$(" f ");POS("abc","c")|END', "baccdEf 3"),
    ('PRINT "B"<"AB";"A"<"AB"|END', "0 1"),
    ('X=VAL("x")|END', "ERROR 32 IN LINE 10"),
    (
        'READ A$,B$,C$|PRINT A$;"/";B$;"/";C$|DATA 1.50, x ! remark|DATA "no end, here|END',
        "1.50/x/no end, here",
    ),
    ("READ A,B|DATA 1|END", "ERROR 36 IN LINE 10"),
]

CONTROL = [
    ("GOSUB Sub_1|GOTO Done|Sub_1: PRINT 1|RETURN|Done: PRINT 2|END", "1 2"),
    ("ON 2 GOTO A,B|A: PRINT 1|B: IF 1 THEN C|PRINT 3|C: END", ""),
    ("RESTORE Second|READ X|PRINT X|DATA 1|Second: DATA 2|END", "2"),
    ("FOR I=2 TO 1|PRINT 9|NEXT I|FOR J=3 TO 1 STEP -1|NEXT J|PRINT I;J|END", "2 0"),
    ("PRINT 1|FOR I=1 TO 2|END", "ERROR 6 IN LINE 20"),
    ("PRINT 1|GOTO 99|END", "1 ERROR 3 IN LINE 20"),
    ("PRINT 1", "1 ERROR 5 IN LINE 10"),
    ("FOR I=0 TO 2|IF I THEN|IF I=1 THEN|PRINT 1|ELSE|PRINT 2|END IF|END IF|NEXT I|END", "1 2"),
    ("WHILE I<3|I=I+1|END WHILE|WHILE 0|I=9|END WHILE|REPEAT|I=I+1|UNTIL 1|PRINT I|END", "4"),
    ("LOOP|I=I+1|IF I>1 THEN|EXIT IF I=3|END IF|PRINT I|END LOOP|END", "1 2"),
    (
        "FOR I=1 TO 6|SELECT I|CASE 1,3|PRINT 10|CASE 2 TO 4|PRINT 20|CASE >5|PRINT 30|CASE ELSE|PRINT 40"
        "|END SELECT|NEXT I|END",
        "10 20 10 20 40 30",
    ),
    ('SELECT "b"|CASE "a" TO "c"|PRINT 1|END SELECT|SELECT 5|CASE 1|PRINT 2|END SELECT|END', "1"),
    ("WHILE 1|END IF|END", "ERROR 347 IN LINE 10"),
    ("ON ERROR GOSUB 50|PRINT 6/D|PRINT ERRN;ERRL;ERRM$|END|D=2|RETURN", "3 31 20 ERROR 31 IN LINE 20"),
    ("ON ERROR GOTO 30|X=SQR(-1)|OFF ERROR|X=LOG(0)|END", "ERROR 29 IN LINE 40"),
]

SUBPROGRAMS = [
    ("A=B=C=1|CALL S(A,(B),C+0)|PRINT A;B;C;L|END|SUB S(X,Y,Z)|X=Y=Z=L=2|SUBEND", "2 1 1 0"),
    ('CALL S(A(2),B$)|PRINT A(2);B$|END|SUB S(X,Y$)|X=5|Y$="t"|SUBEND', "5 t"),
    ("A=1|CALL S(A,A)|PRINT A|END|SUB S(X,Y)|X=X+1|Y=Y*10|SUBEND", "20"),
    ("DIM A(-1:1)|CALL S(A(*))|PRINT A(-1)|END|SUB S(X(*))|X(-1)=ROW(X)|SUBEND", "3"),
    ("CALL S|CALL S|END|SUB S|N=N+1|PRINT N|SUBEXIT|PRINT 9|SUBEND", "1 1"),
    ("CALL S(3)|END|SUB S(N)|DIM W(1:N)|MAT W=CON|PRINT SUM(W)|SUBEND", "3"),
    (
        "CALL S(3)|END|SUB S(N)|FOR I=1 TO N|IF I=1 THEN CALL S(N-1)|NEXT I|PRINT N;I|SUBEND",
        "0 1 1 2 2 3 3 4",
    ),
    ("PRINT FNFib(15)|END|DEF FNFib(N)|IF N<2 THEN RETURN N|RETURN FNFib(N-1)+FNFib(N-2)|FNEND", "610"),
    ('PRINT FNTwice$("ab")|END|DEF FNTwice$(A$)|RETURN A$&A$|FNEND', "abab"),
    ("K=3|DEF FNA(X,Y)=K*X+Y|PRINT FNA(2,1)|END", "7"),
    ("A=1|PRINT A+FNBump(A)+A|END|DEF FNBump(X)|X=X+1|RETURN 10|FNEND", "13"),
    ("READ A|CALL S|CALL S|READ B|PRINT A;B|DATA 1,2|END|SUB S|READ X|PRINT X|DATA 7|SUBEND", "7 7 1 2"),
    ("DEG|FIXED 1|CALL S|PRINT ATN(1)|END|SUB S|PRINT ATN(1)|SUBEND", ".785398163397 45.0"),
    ("COM A,B(2),C$|A=1|B(2)=2|CALL S|PRINT A|END|SUB S|COM X,Y(*)|X=X+Y(2)|SUBEND", "3"),
    ("COM A|CALL S|END|SUB S|COM A$|SUBEND", "ERROR 47 IN LINE 50"),
    ("CALL S(2.5,1.5)|END|SUB S(INTEGER I,J)|PRINT I;J|SUBEND", "3 2"),
    ("CALL S(X)|END|SUB S(INTEGER I)|SUBEND", "ERROR 8 IN LINE 10"),
    ("CALL S(1)|END|SUB S|SUBEND", "ERROR 9 IN LINE 10"),
    ("CALL Missing|END", "ERROR 7 IN LINE 10"),
    ("CALL S|END|SUB S|GOTO 20|SUBEND", "ERROR 3 IN LINE 40"),
    ("ON ERROR GOTO 30|CALL S|END|SUB S|X=1/0|SUBEND", "ERROR 31 IN LINE 50"),
    ("ON ERROR CALL H|CALL S|END|SUB S|X=1/0|SUBEND|SUB H|PRINT ERRN|STOP|SUBEND", "31"),
    ("CALL S|END|SUB S|CALL S|SUBEND", "ERROR 2 IN LINE 40"),
]


@pytest.mark.parametrize(("program", "expected"), EXPRESSIONS + ARRAYS_AND_STRINGS + CONTROL + SUBPROGRAMS)
def test_program(program, expected):
    assert result(program) == expected


@pytest.mark.parametrize(
    ("program", "replies", "expected"),
    [
        ('INPUT "Size",A,B$|PRINT A;B$|END', ["2*3, x"], "Size2*3, x 6 x"),
        ("INPUT A,B|PRINT A+B|END", ["1", "2"], "?1 ?2 3"),
        ("A=5|INPUT A|PRINT A|END", [""], "? 5"),
        ("INPUT A|PRINT A|END", ['"x"', "4"], '?"x" ?4 4 ERROR 32 IN LINE 10'),
        ("DIM A(0),B(3)|MAT INPUT A,B(0)|PRINT SUM(A);SUM(B)|END", ["1,2"], "A(0)?1,2 1 2"),
        ("DIM A(1)|INPUT A(*)|PRINT SUM(A)|END", ["1,2"], "?1,2 3"),
        ("LINPUT A$|PRINT A$|END", ['a,"b"'], '?a,"b" a,"b"'),
    ],
)
def test_input(program, replies, expected):
    assert result(program, replies) == expected


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('OUTPUT 7;"X"', "does not run OUTPUT: it needs the I/O ROM"),
        ("GPRINT A$,1,2", "does not run GPRINT: it needs a binary program"),
        ("T=TIME", "TIME is the HP-85's: the 9845 did not have it"),
        ("DIM A(1,1,1,1,1,1,1)", "at most 6 dimensions"),
    ],
)
def test_what_cannot_run_is_refused_by_name(line, cause):
    with pytest.raises(LoadError, match=cause):
        result(line)
