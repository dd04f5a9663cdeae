"""The Matrix ROM against transcripts recorded from the firmware by fidelity/matrices.py."""

import pytest

from fidelity.matrices import ours, recorded

CASES = recorded()


@pytest.mark.parametrize("name", CASES)
def test_transcript_is_the_firmwares(name):
    case, transcript = CASES[name]
    assert ours(case) == transcript
