"""`hpbasic check` and `hpbasic list`, as a user runs them."""

from pathlib import Path

import pytest

from hpbasic.cli.main import main

SCAN = 'A title\n10 INPUT A\n20 IF A)=0 THEN PRINT "UP" e GOTO 10\n30 PRINT SIN(A+1\n40 END\n'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("scan.txt").write_text(SCAN)


def test_check_reports_every_problem(capsys):
    assert main(["check", "scan.txt"]) == 2
    out, err = capsys.readouterr()
    assert out.splitlines() == [
        "scan.txt:3:8: error: THEN should come here (Error 92 : SYNTAX)",
        '    20 IF A)=0 THEN PRINT "UP" e GOTO 10',
        "           ^",
        '    Likely: 20 IF A>=0 THEN PRINT "UP" @ GOTO 10',
        "scan.txt:4:17: error: a closing bracket is missing (Error 80 : ) EXPECTED)",
        "    30 PRINT SIN(A+1",
        "                    ^",
        "    Perhaps: 30 PRINT SIN(A+1)",
        "    Perhaps: 30 PRINT SIN(A)+1",
        "scan.txt: 4 lines for the HP-85, 2 errors, 0 warnings, 1 that --fix repairs",
    ]
    assert err == 'scan.txt:1: skipped "A title"\n'


def test_fix_writes_a_copy_with_only_the_sure_repairs(capsys):
    assert main(["check", "--fix", "scan.txt"]) == 2
    assert Path("scan.txt").read_text() == SCAN
    assert Path("scan.fixed.bas").read_text() == SCAN.replace(")=", ">=").replace(" e ", " @ ")
    assert '\n+20 IF A>=0 THEN PRINT "UP" @ GOTO 10\n' in capsys.readouterr().out


def test_fix_keeps_an_edited_copy():
    Path("scan.fixed.bas").write_text("my work")
    main(["check", "--fix", "scan.txt"])
    main(["check", "--fix", "scan.txt"])
    assert Path("scan.fixed.bas").read_text() == "my work"
    assert sorted(path.name for path in Path().iterdir()) == ["scan.fixed.bas", "scan.fixed2.bas", "scan.txt"]


def test_fix_joins_a_printout():
    Path("paper.txt").write_text("100 A=1 @ B=2 e C=3 @ PRINT A;B;\n    C\n110 END\n")
    assert main(["check", "--fix", "paper.txt"]) == 0
    assert Path("paper.fixed.bas").read_text() == "100 A=1 @ B=2 @ C=3 @ PRINT A;B;C\n110 END\n"


def test_a_folder_tells_which_programs_run(capsys):
    Path("old").mkdir()
    Path("old/a.bas").write_text("10 A=1\n20 END")
    Path("old/b.bas").write_text("10 ENTER 722;A")
    Path("old/c.bas").write_text("10 GOTO 5")
    Path("old/d.png").write_bytes(b"\x89PNG")
    assert main(["check", "old"]) == 2
    out = capsys.readouterr().out
    assert "b.bas: 1 line for the HP-85, 1 error, 0 warnings, needs the I/O ROM\n" in out
    assert out.endswith("1 of 3 programs can run\n")
    assert [main(["check", f"old/{name}.bas"]) for name in "abc"] == [0, 2, 1]


def test_list(capsys):
    Path("p.bas").write_text('20 end\n10 if(a>1.50)then print"ΔT";', encoding="utf-8")
    assert main(["list", "p.bas"]) == 0
    assert capsys.readouterr().out == '10 IF A>1.5 THEN PRINT "ΔT";\n20 END\n'
    assert main(["list", "scan.txt"]) == 2
