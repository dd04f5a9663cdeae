"""The benchmark's programs and their floors do the same work. Nothing is timed here."""

import pytest
from support import run

from benchmarks.cases import CASES
from benchmarks.peers import last_number


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_a_case_gives_the_answer_of_its_floor(case):
    count = max(2, case.count // 200)
    for dialect, text in case.texts.items():
        recording = run(text(count), dialect)
        assert recording.messages == []
        if case.floor:
            assert last_number(recording.text) == pytest.approx(float(case.floor(count)), rel=1e-9)
        else:
            assert len(recording.pictures) == 4 * count  # POLYCV's four cases
