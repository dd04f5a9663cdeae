"""Wang's method against scipy, and against POLYCV's angular region."""

from functools import cache

import numpy as np
import pytest
from listings.didonato import as_data, run, values
from scipy.stats import multivariate_normal, norm
from support import lines_not_reached, run_listing

COUNT = 40


def bvn(cases, delta=0.2):
    """P and Q for each Rho, H and K, and the lines of the method that never ran."""
    data = [f"{2000 + n} DATA {rho},{h},{k}" for n, (rho, h, k) in enumerate(cases)]
    driver = [f"3020 Delta={delta}", "3040 !", "3050 !", f"3060 Cases={len(cases)}", "3100 PRINT P;Q"]
    recording = run_listing("bvn9845", "\n".join(data + driver))
    assert not recording.messages
    return np.array([line.split() for line in recording.lines], dtype=float), lines_not_reached(recording)


def exact(cases):
    laws = [(multivariate_normal(cov=[[1, rho], [rho, 1]]), h, k) for rho, h, k in cases]
    return np.array([[law.cdf([h, k]), law.cdf([-h, -k])] for law, h, k in laws])


@cache
def random_cases():
    """The report times correlations up to .8."""
    cases = np.round(np.random.default_rng(1987).uniform([-0.8, -3, -3], [0.8, 3, 3], (COUNT, 3)), 3)
    return cases, *bvn(cases)


def reports_method(rho, h, k, delta=0.2, eps=5e-5):
    """Steps 1 to 7 of the report, scaling the whole table."""
    edges = [np.union1d(np.round(np.arange(-4, 4 + delta / 2, delta), 9), cut) for cut in (h, k)]
    (x, y), (px, py) = [(e[1:] + e[:-1]) / 2 for e in edges], [np.diff(norm.cdf(e)) for e in edges]
    weakened = rho * (1 - delta**2 / 12)
    table = np.exp(weakened / (1 - weakened**2) * np.outer(x, y))
    while abs(table.sum(axis=1) - px).max() >= eps:
        table *= (px / table.sum(axis=1))[:, None]
        table *= py / table.sum(axis=0)
    return table[np.ix_(x < h, y < k)].sum(), table[np.ix_(x > h, y > k)].sum()


def test_it_is_the_reports_method():
    cases, found, missed = random_cases()
    # The listing's normal distribution, like the report's, has seven decimals.
    assert abs(found - [reports_method(*case) for case in cases]).max() < 3e-7
    assert missed == [5210]  # a SUBEND after its SUBEXIT


def test_a_step_of_one_fifth_usually_gives_four_decimals():
    cases, found, _ = random_cases()
    errors = abs(found - exact(cases))
    assert np.mean(errors < 5e-5) > 0.8
    assert errors.max() < 4e-4


def test_it_is_closer_at_the_corners_of_the_cells():
    cases = [(rho, round(h * 5) / 5, round(k * 5) / 5) for rho, h, k in random_cases()[0]]
    assert abs(bvn(cases)[0] - exact(cases)).max() < 1.5e-4


def test_a_step_of_one_half_gives_three_decimals():
    cases = random_cases()[0]
    assert abs(bvn(cases, 0.5)[0] - exact(cases)).max() < 1e-3


def test_q_is_polycvs_angular_region():
    cases, found, _ = random_cases()
    angles = [[0, 0, 0, 0, rho, 1, 1, 1, h, k, h + 1, k, h, k + 1] for rho, h, k in cases]
    polycv = values("P=", run("polycv9845", as_data(angles)).output)
    assert abs(polycv - exact(cases)[:, 1]).max() < 1e-8
    assert abs(polycv - found[:, 1]).max() < 4e-4


@pytest.mark.parametrize(
    ("case", "delta"),
    [((0.95, 0.4, 1), 0.1), ((-0.95, 3.99, -0.5), 0.2), ((0.3, 9, 0), 0.2), ((0.3, -9, -4), 0.2)],
)
def test_the_ends_of_the_ranges(case, delta):
    assert abs(bvn([case], delta)[0] - exact([case])).max() < 3e-4


def test_input_out_of_range_gives_minus_one():
    assert bvn([(0.96, 0, 0)])[0].tolist() == bvn([(0, 0, 0)], 0.05)[0].tolist() == [[-1, -1]]
