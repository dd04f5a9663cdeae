"""The desktop against the HP-85's firmware."""

from itertools import pairwise

import pytest

from fidelity.keyboard import marked, sessions

SESSIONS = sessions()


@pytest.mark.parametrize("title", SESSIONS)
def test_answers_as_the_firmware(piped, title):
    recorded = SESSIONS[title]
    said = piped(*marked(recorded, "K"))
    echoed = [f"D{line[1:]}" if before == "D|?" else line for before, line in pairwise(["", *recorded])]
    assert said.out == marked(echoed, "PD")
    assert [note for note in said.notes if note.startswith(("Error", "Warning"))] == marked(recorded, "E")
