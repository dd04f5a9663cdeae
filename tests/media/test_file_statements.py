"""HP-85 results are the firmware's, with an emulated tape. Those of the 9845 follow docs/data-files.md."""

import json
from pathlib import Path

import pytest
from media.images import DISC
from support import command, numbered, run

from hpbasic.media.storage import open_storage

RECORDED = [json.loads(row) for row in Path(__file__).with_name("data_file_programs.jsonl").open()]
OPEN_85 = 'CREATE "A",3,20 @ ASSIGN# 1 TO "A"'
OPEN_9845 = ('CREATE "A",3,16', 'ASSIGN #1 TO "A"')


def outcome(*statements, dialect="hp85", storage=None):
    """What a program prints, then the numbers of its warnings and its error."""
    recording = run(numbered(*statements, "END"), dialect, storage=storage)
    return [" ".join(line.split()) for line in recording.lines] + [
        report.number for report in recording.reports
    ]


@pytest.mark.parametrize("case", range(len(RECORDED)))
def test_a_random_program_gives_the_firmwares_output(case, tmp_path):
    text, lines = RECORDED[case]
    assert run(text, storage=open_storage(tmp_path) if case % 2 else None).lines == lines


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        ('CREATE "A",1', [63]),
        ('CREATE "B",3,3', [89]),
        ('CREATE "B",0', [89]),
        ('CREATE "B",40000,8', [89]),
        ('CREATE "",1', [89]),
        ('ASSIGN# 11 TO "A"', [89]),
        ('ASSIGN# 2 TO "B"', [67]),
        ('ASSIGN# 2 TO * @ DISP "ON"', ["ON", 66]),
        ('ASSIGN# 1 TO "*" @ PRINT# 1 ; 1', [66]),
        ("PRINT# 1,0 ; 1", [89]),
        ("PRINT# 1,-1 ; 1", [72]),
        ("PRINT# 1,12 ; 1 @ PRINT# 1,13 ; 1", [72]),
        ('PRINT# 1,1 ; "12345678901234567" @ DISP TYP(1)', [72]),
        ('PRINT# 1,1 ; "123456789012345678"', [69]),
        ('PRINT# 1 ; "1234567890123456789012" @ READ# 1,1 @ READ# 1 ; C$', [56]),
        ("V(0)=1 @ V(1)=2 @ PRINT# 1 ; V() @ READ# 1,1 @ READ# 1 ; M(,) @ DISP M(0,1);M(1,0)", ["2 0", 7]),
        ('PURGE "B"', [67]),
        ('PURGE "A" @ ASSIGN# 1 TO "A"', [67]),
        ('CREATE "B",1 @ RENAME "A" TO "B"', [63]),
        ('PRINT# 1 ; 5 @ ASSIGN# 1 TO * @ COPY "A" TO "B" @ ASSIGN# 2 TO "B" @ READ# 2 ; X @ DISP X', ["5"]),
        ('COPY "A" TO "A"', [63]),
        ("CHECK READ# 1 @ CHECK READ OFF# 1 @ CHECK READ# 2", [66]),
        ('MASS STORAGE IS ":D700" @ REWIND @ MASS STORAGE IS "X"', [126]),
        ('ASSIGN# 2 TO "A:D700" @ ASSIGN# 3 TO "A.TEST" @ DISP TYP(2);TYP(3)', ["3 3"]),
    ],
)
def test_hp85_statements(statements, expected):
    assert outcome("DIM V(3),M(1,1)", OPEN_85, statements) == expected


def test_the_hp85_catalogue_is_laid_out_as_a_tapes():
    assert run('10 CREATE "ABCDEF",3,20 @ CAT @ END').lines == [
        "NAME    TYPE  BYTES   RECS FILE",
        "ABCDEF  DATA     20     12   1",
    ]


def test_tape_names_that_differ_after_a_dot_are_different_files():
    assert outcome('CREATE "D.1",1 @ CREATE "D.2",1 @ PURGE "D.1" @ CAT')[1:] == ["D.2 DATA 256 1 1"]


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        (["PRINT #1;1,2,3", "PRINT #1,1;4,END", "READ #1,1", "READ #1;A", "PRINT A;TYP(1)"], ["4 3"]),
        (["PRINT #1,1;1", "PRINT #1,2;2", "READ #1,1;A", "PRINT TYP(-1);TYP(1)"], ["4 1"]),
        (["PRINT #1,1;1", "PRINT #1,1", "PRINT TYP(-1)"], ["4"]),
        (["INTEGER I", "SHORT S", "PRINT #1,1;I,S,I,I", "READ #1,1;A", "PRINT TYP(1)"], ["6"]),
        (["INTEGER I", "PRINT #1,1;I,I,I,I,I"], [60]),
        (['PRINT #1,1;"123456789012"', 'PRINT #1,1;"1234567890123"'], [60]),
        (["DIM A$[40]", 'PRINT #1;RPT$("ab",15)', "READ #1,1", "READ #1;A$", "PRINT LEN(A$)"], ["30"]),
        (["PRINT #1;1,2,3,4,5,6,7"], [59]),
        (["READ #1,4"], [59]),
        (["READ #1;A"], [59]),
        (["PRINT #1,1;1", "READ #1,1;A,B"], [60]),
        (["PRINT #1,1;1", "READ #1,1;A$"], [65]),
        (['CREATE "B",9,4', 'ASSIGN "B" TO #2', "PRINT #2;1"], [61]),
        (["ASSIGN * TO #1", "PRINT #1;1"], [51]),
        (['ASSIGN #11 TO "A"'], [50]),
        (['ASSIGN "B" TO #2,S', 'ASSIGN #2 TO "A:T14",T', "PRINT S;T"], ["1 0"]),
        (["DIM V(1),W(1)", "V(1)=8", "MAT PRINT #1;V", "READ #1,1;W(*)", "PRINT W(1)"], ["8"]),
        (["DIM V(1),W(1)", "V(1)=8", "PRINT #1;V(*)", "MAT READ #1,1;W", "PRINT W(1)"], ["8"]),
        (["DIM V$(1)[2]", 'PRINT #1;"AB","CDE"', "READ #1,1", "READ #1;V$(*)"], [18]),
        (["BUFFER #1", "CHECK READ", "CAT"], ["NAME PRO TYPE REC/FILE BYTES/REC", "A DATA 3 16"]),
    ],
)
def test_hp9845_statements(statements, expected):
    assert outcome(*OPEN_9845, *statements, dialect="hp9845") == expected


def test_on_end_catches_the_end_of_the_data():
    reading = (
        "PRINT #1;1,2,3,END",
        "READ #1,1",
        "ON END #1 GOTO 90",
        "READ #1;A",
        "S=S+A",
        "GOTO 60",
        "PRINT S",
    )
    assert outcome(*OPEN_9845, *reading, dialect="hp9845") == ["6"]


def test_a_subprogram_shares_only_the_file_numbers_passed_to_it():
    main = (*OPEN_9845, "PRINT #1;1", "CALL Add(#1)", "READ #1,1;A,B", "PRINT A;B", "CALL Peek", "END")
    subs = ("SUB Add(#5)", "PRINT #5;2", "SUBEND", "SUB Peek", "READ #1,1;A", "SUBEND")
    recording = run(numbered(*main, *subs), "hp9845")
    assert recording.text.split() == ["1", "2"]
    assert [report.number for report in recording.reports] == [51]


def test_one_machine_reads_what_the_other_left_in_a_folder(tmp_path):
    outcome(OPEN_85, 'PRINT# 1 ; PI,"A STRING OF TWO PIECES" @ X=SQR(-1)', storage=open_storage(tmp_path))
    reading = ("DIM A$[30]", 'ASSIGN #1 TO "A"', "READ #1;A,A$", "PRINT A;A$")
    assert outcome(*reading, dialect="hp9845", storage=open_storage(tmp_path)) == [
        "3.14159265359 A STRING OF TWO PIECES"
    ]


def test_files_stay_open_over_chain(tmp_path):
    (tmp_path / "NEXT.bas").write_text("10 READ# 1 ; A @ DISP A @ END\n")
    assert outcome(OPEN_85, 'PRINT# 1 ; 7 @ READ# 1,1 @ CHAIN "NEXT"', storage=open_storage(tmp_path)) == [
        "7"
    ]


def test_a_program_chains_to_and_reads_from_a_disc_image(tmp_path):
    (tmp_path / "disc").write_bytes(DISC)
    (tmp_path / "p.bas").write_text(
        '10 ASSIGN# 1 TO "MIXED" @ READ# 1 ; A,B @ DISP B @ CHAIN "HELLO.TEST"\n20 END\n'
    )
    finished = command("run", "p.bas", "--storage", "disc", cwd=tmp_path)
    assert (finished.returncode, finished.stdout) == (0, "-.25\nHI\n")
