"""ELLCV and ELLCV3 against the report's examples and against scipy."""

from functools import cache

import numpy as np
import pytest
from listings.didonato import as_data, run, short, values
from numpy.testing import assert_allclose
from scipy import integrate, special, stats

ACCURACY = {"ellcv85": 1e-6, "ellcv9845": 1e-6, "ellcv3_85": 1e-3, "ellcv3_9845": 1e-3}
TABLE_CHECK_LINE = {"ellcv85": 780, "ellcv9845": 1620, "ellcv3_9845": 1345}

ELLCV = [0.588490575749, 0.215288716038, 0.209232220601, 0.997146500681]
ELLCV3 = [0.588490579217, 0.215288754652, 0.209232478927, 0.997094451746]


@pytest.mark.parametrize(
    ("name", "report", "last_digit_differences"),
    [("ellcv85", ELLCV, [60, -12, -6, 0]), ("ellcv3_85", ELLCV3, [0, 2, 0, 14])],
)
def test_hp85_prints_the_reports_digits_but_for_the_known_differences(name, report, last_digit_differences):
    """The examples come from another revision; HP's firmware shows the same differences."""
    assert list(np.round((values("P=", run(name).output) - report) * 1e12)) == last_digit_differences


@pytest.mark.parametrize(("name", "report"), [("ellcv9845", ELLCV), ("ellcv3_9845", ELLCV3)])
def test_9845_gives_the_reports_values(name, report):
    assert_allclose(values("P=", run(name).output), report, rtol=0, atol=2e-10)


def random_cases():
    rng = np.random.default_rng(1960)
    cases = []
    for n in range(400):
        s1, s2 = np.exp(rng.uniform(-1.2, 1.2, 2))
        if n % 10 == 0:
            s2 = s1
        r = np.exp(rng.uniform(-2, 3))
        # The centre lies up to seven deviations either side of the rim, where the shortcuts decide.
        angle = rng.uniform(0, 2 * np.pi)
        offset = r + rng.uniform(-7, 7) * np.hypot(s1 * np.cos(angle), s2 * np.sin(angle))
        h = 0 if n % 7 == 0 else offset * np.cos(angle)
        k = 0 if n % 9 == 0 else offset * np.sin(angle)
        cases.append(tuple(map(short, (r, h, k, s1, s2))))
    return cases


# Very unequal deviations call for the most Gauss points, and for the shortcuts inside the integral.
CASES = [*random_cases(), (3, 0, 0.3, 1, 0.1), (10, 6, 0, 0.1, 1), (4, 1, 3.5, 1, 0.15)]


@cache
def random_run(name):
    return run(name, as_data(CASES))


@cache
def table_check(name):
    """The author's own caller, which prints P for radii in steps of a tenth of the one typed."""
    return run(name, f"1 GOTO {TABLE_CHECK_LINE[name]}\n", ["10,1,2,1,2"])


@cache
def reference(r, h, k, s1, s2):
    def strip(angle):
        half_chord = r * np.cos(angle)
        across = special.ndtr((k + half_chord) / s2) - special.ndtr((k - half_chord) / s2)
        return stats.norm.pdf(h + r * np.sin(angle), scale=s1) * across * half_chord

    return integrate.fixed_quad(strip, -np.pi / 2, np.pi / 2, n=1000)[0]


@pytest.mark.parametrize("name", ACCURACY)
def test_random_inputs_agree_with_scipy(name):
    expected = [reference(*case) for case in CASES]
    assert_allclose(values("P=", random_run(name).output), expected, rtol=0, atol=ACCURACY[name])


@pytest.mark.parametrize("twins", [("ellcv85", "ellcv9845"), ("ellcv3_85", "ellcv3_9845")])
def test_the_twins_agree_and_take_the_same_shortcuts(twins):
    hp85, hp9845 = (values("P=", random_run(name).output) for name in twins)
    assert_allclose(hp9845, hp85, rtol=0, atol=1e-9)
    assert list(hp9845 == 0) == list(hp85 == 0)


@pytest.mark.parametrize("name", TABLE_CHECK_LINE)
def test_the_authors_table_check(name):
    rows = [line.split() for line in table_check(name).output.splitlines()]
    table = np.array([row for row in rows if len(row) == 2 and "," not in row[1]], dtype=float)
    assert table[-1, 1] > 0.9999
    expected = [reference(10 * tenths, 1, 2, 1, 2) for tenths in table[:, 0]]
    assert_allclose(table[:, 1], expected, rtol=0, atol=ACCURACY[name] + 5e-6)


@pytest.mark.parametrize("name", ACCURACY)
def test_every_computing_line_is_reached(name):
    missed = random_run(name).missed
    assert not (missed & table_check(name).missed if name in TABLE_CHECK_LINE else missed)
