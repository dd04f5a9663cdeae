import argparse

import pytest
from media.images import DATA, DISC, HELLO, ONE, PROG, image, program, records

from hpbasic.cli import disc
from hpbasic.source.discs import programs_on


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs `hpbasic disc` in an empty folder, on an image beside it."""
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")

    def run(data, action, *words):
        (tmp_path / "image").write_bytes(data)
        parser = argparse.ArgumentParser()
        disc.add_arguments(parser)
        status = disc.execute(parser.parse_args([action, "../image", *words]))
        assert (tmp_path / "image").read_bytes() == data
        return status, *capsys.readouterr()

    return run


def contents(folder):
    return {path.name: path.read_text(encoding="utf-8") for path in folder.iterdir()}


def test_cat_says_what_each_file_is(command):
    assert command(DISC, "cat") == (
        0,
        "Volume: TEST\n"
        "Name        Type  Bytes   Recs\n"
        "HELLO       PROG    256      1\n"
        "ZAPPING     PROG    256      1  cannot run: needs machine code\n"
        "ZAP         BPGM    256      1  a binary program (machine code)\n"
        "FOR87       PROG    256      1  an HP-86/87 program\n"
        "MIXED       DATA     32      8\n"
        "SAVED       DATA    256      1  holds a program\n",
        "",
    )


def test_get_extracts_what_it_can_and_names_the_rest(command, tmp_path):
    status, out, err = command(DISC, "get")
    files = contents(tmp_path / "here")
    assert status == 0
    assert out.split() == ["HELLO.bas", "ZAPPING.bas", "MIXED.csv", "SAVED.csv"]
    assert files["HELLO.bas"] == '10 DISP "HI"\n20 END\n'
    assert files["MIXED.csv"] == '1,1,-0.25,"\'=1+1 is not a sum"\n2,-3\n'
    assert "skipped ../image:FOR87: an HP-86/87 program" in err


def test_get_fails_for_a_named_file_that_it_cannot_read(command, tmp_path):
    status, _, err = command(DISC, "get", "FOR87", "HELLO", "--to", "new/folder")
    assert status == 2 and "HP-86/87" in err
    assert list(contents(tmp_path / "here/new/folder")) == ["HELLO.bas"]


def test_get_leaves_a_different_file_alone(command, tmp_path):
    assert command(DISC, "get", "HELLO")[0] == command(DISC, "get", "HELLO")[0] == 0
    (tmp_path / "here/HELLO.bas").write_text("edited")
    status, _, err = command(DISC, "get", "HELLO")
    assert status == 2 and "HELLO.bas exists" in err
    assert contents(tmp_path / "here") == {"HELLO.bas": "edited"}


def test_names_on_a_disc_stay_in_the_folder_and_off_the_terminal(command, tmp_path):
    data = image(*((name, PROG, HELLO) for name in (b"../UP", b"/ROOT", b"..\\UP", b"\x1b[2J", b"CON", b"")))
    status, out, _ = command(data, "get")
    assert status == 0 and len(contents(tmp_path / "here")) == 6
    assert sorted(path.name for path in tmp_path.iterdir()) == ["here", "image"]
    assert "\x1b" not in out + command(data, "cat")[1]


def test_special_characters_become_unicode(command, tmp_path):
    command(image((b"P", PROG, program((10, "56 05 03 08090a f0 ec")))), "get")
    assert contents(tmp_path / "here") == {"P.bas": '10 DISP "Δσ↑"\n'}


def test_a_truncated_image_gives_the_files_that_are_whole(command, tmp_path):
    status, _, err = command(DISC[:1280], "get")
    assert status == 2 and "truncated" in err
    assert list(contents(tmp_path / "here")) == ["HELLO.bas"]


def test_a_damaged_record_is_reported_and_the_others_kept(command, tmp_path):
    _, _, err = command(image((b"D", DATA, records(256, ONE, b"\xe5" * 8, ONE))), "get")
    assert "record 2 of ../image:D is corrupt" in err
    assert contents(tmp_path / "here") == {"D.csv": "1,1\n3,1\n"}


def test_check_takes_a_program_saved_as_data_too(tmp_path):
    (tmp_path / "d.lif").write_bytes(DISC)
    assert programs_on(tmp_path / "d.lif") == ["HELLO", "ZAPPING", "FOR87", "SAVED"]
