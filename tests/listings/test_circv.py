"""CIRCV against the report's table and against scipy."""

from functools import cache

import numpy as np
import pytest
from listings.didonato import as_data, printed, run, short, values
from numpy.testing import assert_allclose
from scipy import integrate, special, stats
from support import command

BOTH = ["circv85", "circv9845"]

# P and S2 of the report's eight cases. The scan's S2 for the first reads .214447641618, a 0 taken for a 6.
REPORT = [
    (".209232218046", ".214447041618"),
    (".785637894167", ".101082811001"),
    (".62301040844", ".130887896597"),
    (".24610169496", ".130887896597"),
    (".21528871603", ".738059987125"),
    (".99992614152", "3.90547542875E-5"),
    (".954499736146", ".135335283238"),
    (".86466471677", ".135335283237"),
]
REPORT_P, REPORT_S2 = map(list, zip(*REPORT, strict=True))


def test_hp85_prints_the_reports_digits():
    output = run("circv85").output
    p = printed("P=", output)
    assert printed("S2=", output) == REPORT_S2
    # The table's fourth P was made with the 9845 listing's order of factors in line 280.
    assert round(float(p[3]) - float(REPORT_P[3]), 13) == 1e-12
    assert p[:3] + p[4:] == REPORT_P[:3] + REPORT_P[4:]


def test_9845_differs_from_the_table_only_in_the_last_three_digits():
    output = run("circv9845").output
    assert_allclose(values("P=", output), np.array(REPORT_P, dtype=float), rtol=1e-9)
    assert_allclose(values("S2=", output), np.array(REPORT_S2, dtype=float), rtol=1e-9)


def test_called_from_the_keyboard():
    options = ["--set", "R=1.5", "--set", "D=2", "--set", "V=1", "--gosub", "100", "--print", "P"]
    ran = command("run", "circv85", *options)
    assert (ran.stdout, ran.stderr, ran.returncode) == (".209232218046\n", "", 0)


def random_cases():
    rng = np.random.default_rng(1982)
    cases = [(rng.uniform(0.01, 9), rng.uniform(0, 9), 1) for _ in range(200)]
    cases += [(rng.uniform(0.001, 0.05), rng.uniform(0, 3), 1) for _ in range(10)]
    cases += [(rng.uniform(0.01, 6), rng.uniform(0.01, 1), 0) for _ in range(170)]
    cases += [(rng.uniform(0.01, 5), 0, 0) for _ in range(20)]
    return [tuple(map(short, case)) for case in cases]


CASES = random_cases()
REFUSED = [(-1, 1, 1), (1, -1, 1), (1, 1.5, 0)]


@cache
def random_run(name):
    return run(name, as_data(CASES + REFUSED))


def bessel_term(r, d):
    return np.exp(-((r - d) ** 2) / 2) * special.i0e(r * d)


def reference(r, d, v):
    if v:
        return stats.ncx2.cdf(r * r, 2, d * d), bessel_term(r, d)
    if d == 0:
        return special.erf(r / np.sqrt(2)), np.exp(-r * r / 2)

    def density(radius):
        return radius / d * bessel_term(radius * (1 + d) / (2 * d), radius * (1 - d) / (2 * d))

    return integrate.quad(density, 0, r)[0], density(r) * d / r


@pytest.mark.parametrize("name", BOTH)
def test_random_inputs_agree_with_scipy(name):
    p, s2 = np.array([reference(*case) for case in CASES]).T
    output = random_run(name).output
    assert_allclose(values("P=", output), [*p, *[-1] * len(REFUSED)], rtol=0, atol=5e-7)
    # The series stops on the terms of P alone, which leaves S2 short of its six decimals.
    assert_allclose(values("S2=", output)[: len(CASES)], s2, rtol=0, atol=1.5e-6)


def test_the_twins_agree():
    hp85, hp9845 = (random_run(name).output for name in BOTH)
    for label in "P=", "S2=":
        assert_allclose(values(label, hp9845), values(label, hp85), rtol=0, atol=1e-9)


@pytest.mark.parametrize("name", BOTH)
def test_every_computing_line_is_reached(name):
    assert not random_run(name).missed
