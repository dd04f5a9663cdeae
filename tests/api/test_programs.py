"""Loading, and the ways into a program."""

from decimal import Decimal

import numpy as np
import pytest
from api.basic import hp85, hp9845
from media.images import DISC
from support import ROOT

import hpbasic

ROUTINES = (
    "COM Total,Log(1:2)",
    "END",
    "Twice: Y=2*X",
    "RETURN",
    "DEF FNHalf(X)=X/2+Offset",
    "SUB Split(Whole,Rest,INTEGER Part)",
    "Part=INT(Whole)",
    "Rest=Whole-Part",
    "SUBEND",
    "SUB Add(N)",
    "COM Sum,Past(1:2)",
    "Past(1)=Sum",
    "Sum=Sum+N",
    "SUBEND",
    "DEF FNSum(A(*))",
    "RETURN SUM(A)",
    "FNEND",
    "DEF FNEcho$(A$,N)",
    "RETURN RPT$(A$,N)",
    "FNEND",
    "SUB Second(X)",
    "READ X,X",
    "DATA 1,2",
    "SUBEND",
)


@pytest.fixture
def routines():
    return hp9845(*ROUTINES)


def test_a_subroutine_gives_the_reports_digits():
    found = hpbasic.load("circv85").call(100, R=1.5, D=2, V=1)["P"]
    assert repr(found) == "Decimal('0.209232218046')"


def test_a_whole_run_gives_text_figures_and_variables():
    result = hpbasic.load("polycv85").run()
    assert f"{result['P']}".lstrip("0") in result.text
    assert len(result.figures) == 4
    assert result.warnings == ()
    assert result.value is None


def test_a_path_is_a_str_or_a_path():
    path = ROOT / "listings" / "circv9845.bas"
    assert hpbasic.load(path).run().text == hpbasic.load(str(path)).run().text != ""
    assert hpbasic.load(path).dialect == "hp9845"


def test_a_changed_file_is_read_again(tmp_path):
    path = tmp_path / "one.bas"
    for value in (1, 2):
        path.write_text(f"10 X={value}\n20 END\n")
        assert hpbasic.load(path).run()["X"] == value


def test_a_program_on_a_disc_image(tmp_path):
    (tmp_path / "pac.lif").write_bytes(DISC)
    assert hpbasic.load(f"{tmp_path}/pac.lif:HELLO").run().text == "HI\n"
    reader = hp85('ASSIGN# 1 TO "MIXED"', "READ# 1 ; A,B", "END")
    assert dict(reader.run(storage=tmp_path / "pac.lif")) == {"A": 1, "B": -0.25}


def test_the_dialect_can_be_chosen():
    text = "10 PRINT 1E20\n20 END"
    assert [hpbasic.load_text(text, dialect=each).dialect for each in ("hp85", "hp9845")] == [
        "hp85",
        "hp9845",
    ]


def test_what_loading_skipped_is_noted_and_not_printed(capsys):
    program = hpbasic.load_text("10 X=1\n20 X=2\n20 X=3\n30 END")
    assert "20" in "".join(program.notes)
    assert capsys.readouterr() == ("", "")


def test_edited_leaves_the_original():
    program = hp85("X=1", "X=X+1", "END")
    assert program.edited("10 X=5").run()["X"] == 6
    assert program.edited("20").edited("25 X=X*7").run()["X"] == 7
    assert program.run()["X"] == 2


def test_a_label_and_a_line(routines):
    assert routines.call("Twice", X=4)["Y"] == routines.call(np.int64(30), X=4)["Y"] == 8


def test_a_sub_takes_parameters_in_order_or_by_name(routines):
    for result in routines.call("Split", 2.75), routines.call("Split", Whole=2.75, Rest=9):
        assert (result["Part"], result["Rest"]) == (2, Decimal(".75"))


def test_a_sub_sees_com(routines):
    result = routines.call("Add", 3, Sum=4)
    assert (result["Sum"], result["Total"], result["Past(1)"]) == (7, 7, 4)


def test_functions_by_name(routines):
    assert routines.call("FNSum", np.arange(5)).value == 10
    assert routines.call("FNEcho$", "ab", N=30).value == "ab" * 30
    assert routines.call("FNHalf", 3, Offset=10).value == 11.5
    assert hp85("DEF FNA(X)", "FNA=X*K", "FN END", "END").call("FNA", 3, K=2).value == 6


def test_nuttalls_fft_agrees_with_numpy():
    signal = np.random.default_rng(1).normal(size=(2, 64))
    result = hpbasic.load("gauss9845").call("Fft10z", 64, *signal)
    expected = np.fft.fft(signal[0] + 1j * signal[1])
    np.testing.assert_allclose(result["X"] + 1j * result["Y"], expected, atol=1e-9, rtol=0)


def test_data_replaces_the_programs_own(routines):
    program = hp85("READ A,B$,C,D", "RESTORE", "READ E", "RESTORE 70", "READ F", "END", "DATA 9")
    result = program.run(data=[1, "two, 2", np.array([[3], [4.5]])])
    assert dict(result) == {"A": 1, "B$": "two, 2", "C": 3, "D": 4.5, "E": 1, "F": 9}
    assert routines.call("Second", data=iter([5, 6]))["X"] == 6
    assert routines.call("Second")["X"] == 2


@pytest.mark.parametrize("machine", [hp85, hp9845])
def test_replies(machine):
    program = machine("INPUT A", "INPUT B,C$", "INPUT D", "INPUT E$", "END")
    result = program.run(replies=[-1e-20, (2, "x, y"), "2*3", "YES"])
    assert dict(result) == {"A": Decimal("-1e-20"), "B": 2, "C$": "x, y", "D": 6, "E$": "YES"}


def test_mat_input_takes_an_array():
    program = hp9845("OPTION BASE 1", "DIM A(2,2)", "MAT INPUT A", "END")
    assert program.run(replies=[np.eye(2)])["A"].tolist() == [[1, 0], [0, 1]]


def test_a_reply_presses_a_soft_key():
    program = hp85('ON KEY# 2,"GO" GOTO 30', "GOTO 20", "X=1", "END")
    assert program.run(replies=[r"\k2"])["X"] == 1
    assert "X" not in program.run()


def test_pause_does_not_block():
    assert hp85("PAUSE", "X=2", "RETURN").call(10)["X"] == 2


def test_files_stay_in_memory_unless_storage_is_given(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    writer = hp85('CREATE "F",1', 'ASSIGN# 1 TO "F"', "PRINT# 1 ; X", "ASSIGN# 1 TO *", "END")
    writer.run(X=1)
    writer.run(X=1)  # a file that had stayed would be a duplicate
    assert not list(tmp_path.iterdir())
    writer.run(X=7, storage=".")
    assert hp85('ASSIGN# 1 TO "F"', "READ# 1 ; Y", "END").run(storage=tmp_path)["Y"] == 7


def test_a_result_is_of_the_program_chained_to(tmp_path):
    (tmp_path / "NEXT.bas").write_text("10 COM X\n20 Y=X+1\n30 END\n")
    first = hp85("COM X", 'CHAIN "NEXT"', "END")
    assert [first.run(X=x, storage=tmp_path)["Y"] for x in (1, 2)] == [2, 3]
    assert first.function(inputs="X", output="X", storage=tmp_path)([1, 2]).tolist() == [1, 2]


@pytest.mark.parametrize("machine", [hp85, hp9845])
def test_a_result_can_start_the_next_call(machine):
    program = machine("DIM C(3),N$[5]", "C(1)=2", 'N$="TWO"', "K=3", "RETURN", "Y=C(1)*X+K+LEN(N$)", "RETURN")
    ready = program.call(10)
    assert program.call(60, **{**ready, "X": 5}, strict=True)["Y"] == 16
