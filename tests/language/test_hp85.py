"""The HP-85's language, against transcripts recorded from its firmware."""

import json

import pytest

from fidelity.language import cases
from fidelity.programs import SAMPLE, eagerly
from fidelity.transcripts import from_hpbasic

RANDOM = [json.loads(row) for row in SAMPLE.read_text("utf-8").splitlines()]


@pytest.mark.parametrize("run", [from_hpbasic, eagerly])
@pytest.mark.parametrize("case", cases(), ids=lambda case: case.title)
def test_written_program(case, run):
    assert run(case.text, case.replies) == case.transcript


@pytest.mark.parametrize("run", [from_hpbasic, eagerly])
@pytest.mark.parametrize("at", range(len(RANDOM)))
def test_random_program(at, run):
    text, replies, transcript = RANDOM[at]
    assert run(text, replies) == transcript
