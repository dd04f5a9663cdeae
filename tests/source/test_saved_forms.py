"""A listing gives the same program however it was saved."""

import sys
from functools import cache
from pathlib import Path

import pytest

from hpbasic.source.files import SourceFile, bundled_folder
from hpbasic.source.loading import load_program
from hpbasic.source.typography import Part, stretches
from hpbasic.syntax.listing import list_line

sys.path.insert(0, str(Path(__file__).parent))
from saved_forms import ANY_MACHINE, HP85_ONLY, HP9845_ONLY  # noqa: E402


def lines_of(name):
    return (bundled_folder() / f"{name}.bas").read_text().splitlines()


def meaning(data):
    """The listing without its remarks, and with no blanks outside its strings."""
    program = load_program([SourceFile("saved", "saved.txt", data)])
    listed = [list_line(line, program.dialect) for line in program.lines]
    return program.dialect, [
        "".join(
            text[start:end].replace(" ", "").replace("<>", "#") if part is Part.CODE else text[start:end]
            for part, start, end in stretches(text)
            if part is not Part.REMARK
        )
        for text in listed
    ]


@cache
def clean_meaning(name):
    return meaning("\n".join(lines_of(name)))


@pytest.mark.parametrize("form", [*ANY_MACHINE, *HP85_ONLY])
def test_hp85_listing(form):
    saved = (ANY_MACHINE | HP85_ONLY)[form](lines_of("mleqre85"))
    assert meaning(saved) == clean_meaning("mleqre85")
    assert clean_meaning("mleqre85")[0] == "hp85"


@pytest.mark.parametrize("form", [*ANY_MACHINE, *HP9845_ONLY])
def test_hp9845_listing(form):
    saved = (ANY_MACHINE | HP9845_ONLY)[form](lines_of("polycv9845"))
    assert meaning(saved) == clean_meaning("polycv9845")
    assert clean_meaning("polycv9845")[0] == "hp9845"
