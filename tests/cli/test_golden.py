import pytest
from support import command

PROGRAM = "10 INPUT A\n20 PRINT A*2\n30 PLOT 1,1\n40 END\n"


@pytest.fixture
def folder(tmp_path):
    """A user's own listing, with its golden recorded."""
    (tmp_path / "mine.bas").write_text(PROGRAM)
    (tmp_path / "mine.input").write_text("4\n")
    assert command("golden", "--update", cwd=tmp_path).returncode == 0
    return tmp_path


def test_a_golden_is_the_text_and_the_dots(folder):
    goldens = folder / "golden_outputs"
    assert (goldens / "mine.txt").read_text() == "?\n4\n 8\n"
    assert (goldens / "mine-1.pbm").read_bytes().startswith(b"P4\n256 192\n")
    assert command("golden", folder).stdout == "mine: ok\n1 of 1 listings match their goldens\n"


@pytest.mark.parametrize(
    ("old", "new", "shown"),
    [
        ("A*2", "A*3", "- 8\n+ 12\n"),
        ("PLOT 1,1", "PLOT 9,9", "mine-1.pbm: 2 dots differ"),
        ("PLOT 1,1", "REM", "no longer drawn"),
        ("END", "RETURN", "+Error 51 on line 40"),
    ],
)
def test_a_difference_is_shown(folder, old, new, shown):
    (folder / "mine.bas").write_text(PROGRAM.replace(old, new))
    ran = command("golden", "mine", cwd=folder)
    assert ran.returncode == 1
    assert shown in ran.stdout


def test_a_golden_saved_with_other_line_ends_still_matches(folder):
    (folder / "golden_outputs" / "mine.txt").write_bytes(b"?\r\n4\r\n 8\r\n")
    assert command("golden", cwd=folder).returncode == 0


def test_a_listing_without_a_golden_fails(tmp_path):
    (tmp_path / "new.bas").write_text("10 END")
    ran = command("golden", cwd=tmp_path)
    assert ran.returncode == 1
    assert "no golden" in ran.stdout


def test_a_bundled_listing_is_found_from_anywhere(tmp_path):
    assert command("golden", "circv85", cwd=tmp_path).stdout.startswith("circv85: ok\n")
