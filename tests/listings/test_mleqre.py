"""MLEQRE against the report's printouts and against a probit fit by scipy."""

import re
from functools import cache
from typing import NamedTuple

import numpy as np
import pytest
from listings.didonato import NUMBER, as_data, printed, run, short, values
from numpy.testing import assert_allclose
from scipy import optimize, special

BOTH = ["mleqre85", "mleqre9845"]
CODY_LINE = {"mleqre85": 695, "mleqre9845": 1215}

# Nothing jumps to these.
DEAD_LINES = {"mleqre85": {805}, "mleqre9845": {1430, 1435}}

HP85_RESULTS = """
    MU=5.80059+1 SIG=1.68263+1
    COVARIANCE MATRIX ELEMENTS 12.8404937513 1.85908194693 19.9470015095
    INITIAL A0= 0 INITIAL B0= .04
    FINAL A0,B0= 3.44733960086 5.94308247597E-2
    LAST DELTA A0,B0= 3.79447746219E-8 6.78760493686E-10
    NO. OF ITERATIONS= 7

    MU=2.50393+3 SIG=2.62261+1
    COVARIANCE MATRIX ELEMENTS 202.594767688 107.937942839 330.540527278
    INITIAL A0= 54.5879207362 INITIAL B0= 2.17720294092E-2
    FINAL A0,B0= 95.4744043317 3.81298920267E-2
    LAST DELTA A0,B0= 1.6844341005E-6 6.74520352426E-10
    NO. OF ITERATIONS= 5"""
HP9845_RESULTS = """
    MU= 5.80059E+01 SIG= 1.68263E+01
    COVARIANCE MATRIX ELEMENTS 1.28405E+01 , 1.85908E+00 , 1.99470E+01
    FINAL A0= 3.44734E+00 FINAL B0= 5.94308E-02
    INITIAL A0= 0.00000E+00 INITIAL B0= 4.00000E-02
    NO. OF ITERATIONS= 7

    MU= 2.77534E+03 SIG= 7.12326E+01
    COVARIANCE MATRIX ELEMENTS 4.63975E+02 , -7.89329E+00 , 1.33797E+03
    FINAL A0= 3.89617E+01 FINAL B0= 1.40385E-02
    INITIAL A0= 5.62895E+01 INITIAL B0= 2.02988E-02
    NO. OF ITERATIONS= 4"""


@cache
def examples(name):
    return run(name)


def result_words(output):
    """The results without the blanks and line breaks, which the scan does not keep."""
    return " ".join(re.findall(r"MU=.*?ITERATIONS= \d+", output, re.DOTALL)).replace(",-", ", -").split()


def test_hp85_prints_the_reports_digits():
    assert result_words(examples("mleqre85").output) == HP85_RESULTS.split()


def test_9845_prints_the_reports_digits():
    output = examples("mleqre9845").output
    last_deltas = re.compile(rf"LAST DELTA A0,B0 = ?({NUMBER}) , ?({NUMBER})")
    assert result_words(last_deltas.sub("", output)) == HP9845_RESULTS.split()
    # These are mostly rounding noise, which depends on the 9845's unknown EXP. The scan has E-06 for E-08.
    report = [[3.79341e-08, 6.78833e-10], [1.97272e-05, 7.07111e-09]]
    assert_allclose(np.array(last_deltas.findall(output), dtype=float), report, rtol=2e-3)


def test_9845_has_the_reports_layout():
    assert examples("mleqre9845").output.splitlines()[:4] == [
        "N= 4 ,M= 4 ,L0= 0 ,A0= 0 ,B0= .04 ,P8= 2",
        "",
        "NO. OF A SUCCESS AND SUCCESSES       NO. OF A FAILURE AND FAILURES",
        " 2      A( 1 )= 41.67                 6     B( 1 )= 27.1",
    ]


@pytest.mark.parametrize("name", BOTH)
def test_the_examples_give_two_plots(name):
    assert examples(name).plots == 2


def hazard(t):
    """The normal density over its upper tail."""
    return np.sqrt(2 / np.pi) / special.erfcx(t / np.sqrt(2))


class Case(NamedTuple):
    successes: list  # of (count, stimulus)
    failures: list
    start: tuple = (0, 0)
    plot: bool = False

    def data(self):
        trials = self.successes + self.failures
        singles = all(count == 1 for count, _ in trials)
        head = [len(self.successes), len(self.failures), int(singles), *self.start, int(self.plot)]
        return head + [value for trial in trials for value in trial[singles:]]

    def has_estimates(self):
        if not (self.successes and self.failures):
            return False
        (c, a), (d, b) = np.array(self.successes).T, np.array(self.failures).T
        return a.min() < b.max() and np.average(a, weights=c) > np.average(b, weights=d)

    def fit(self):
        """The mean, the deviation, and the inverse of the expected information."""
        counts, stimuli = np.array(self.successes + self.failures).T
        signs = np.repeat([-1, 1], [len(self.successes), len(self.failures)])
        design = np.array([np.ones_like(stimuli), (stimuli - stimuli.mean()) / stimuli.std()])

        def score(line):
            return design @ (counts * signs * hazard(signs * (line @ design)))

        intercept, slope = optimize.root(score, [0, 1], tol=1e-12).x
        sigma = stimuli.std() / slope
        mu = stimuli.mean() - intercept * sigma
        t = (stimuli - mu) / sigma
        powers = np.array([np.ones_like(t), t])
        information = (powers * counts * hazard(t) * hazard(-t)) @ powers.T / sigma**2
        return mu, sigma, np.linalg.inv(information)


def random_cases():
    rng = np.random.default_rng(1972)
    cases = []
    while len(cases) < 200:
        sigma = 10 ** rng.uniform(-2, 2)
        mu = sigma * rng.uniform(-20, 20)
        levels = rng.uniform(-2, 2, rng.integers(6, 12))
        shots = rng.choice([1, 6])
        hits = rng.binomial(shots, special.ndtr(levels))
        stimuli = [short(mu + sigma * level) for level in levels]
        case = Case(
            *([(n, x) for n, x in zip(counts, stimuli, strict=True) if n] for counts in (hits, shots - hits)),
            plot=len(cases) < 40,
        )
        if case.has_estimates():
            cases.append(case)
    return cases


CASES = random_cases()


@cache
def random_run(name):
    return run(name, as_data([case.data() for case in CASES]))


def estimates(label, output):
    """The HP-85 listing writes 58.0059 as 5.80059+1."""
    return values(label, re.sub(r"(?<=\d)(?=[+-]\d)", "E", output))


@pytest.mark.parametrize("name", BOTH)
def test_random_inputs_agree_with_scipy(name):
    output = random_run(name).output
    mu, sigma, covariance = map(np.array, zip(*(case.fit() for case in CASES), strict=True))
    # Half a unit in the sixth digit is the rounding of the printout.
    assert_allclose(estimates("MU=", output), mu, rtol=6e-6)
    assert_allclose(estimates("SIG=", output), sigma, rtol=6e-6)
    rows = re.findall(r"ELEMENTS" + rf"[\s,]+({NUMBER})" * 3, output)
    uu, us, ss = np.array(rows, dtype=float).T
    # The listing takes the covariance at the last iterate but one.
    assert_allclose(uu, covariance[:, 0, 0], rtol=2e-3)
    assert_allclose(ss, covariance[:, 1, 1], rtol=2e-3)
    assert_allclose((us - covariance[:, 0, 1]) / np.sqrt(uu * ss), 0, atol=2e-3)


@cache
def tails_run(name):
    """One case to set the coefficients, then the routine for Y, Y1 and Y2 across all its ranges."""
    sweep = f"""3010 N9=1
        3050 Z=1
        3060 FOR T=-7.75 TO 7.75 STEP .25
        3070 GOSUB {CODY_LINE[name]}
        3080 PRINT "Y=";Y;"Y1=";Y1;"Y2=";Y2
        3090 NEXT T
        3100 END"""
    return run(name, as_data([CASES[-1].data()]) + re.sub(r"(?m)^ +", "", sweep))


@pytest.mark.parametrize("name", BOTH)
def test_the_normal_tails_agree_with_scipy(name):
    t = np.arange(-7.75, 8, 0.25)
    output = tails_run(name).output
    assert_allclose(values("Y=", output), hazard(t), rtol=1e-9)
    assert_allclose(values("Y1=", output), hazard(t) * (hazard(t) - t), rtol=1e-8)
    assert_allclose(values("Y2=", output), hazard(t) * hazard(-t), rtol=1e-9)


@cache
def refused_run(name):
    apart = Case([(1, 3), (1, 4)], [(1, 1), (1, 2)])
    reversed_means = Case([(1, 1), (1, 3)], [(1, 2), (1, 4)])
    # No correction is small enough to pass the test for convergence.
    never_converging = {"mleqre85": "470 A1=A0 @ B1=B0 @ E2=-1\n", "mleqre9845": "610 E2=-1\n"}
    return run(
        name, as_data([apart.data(), reversed_means.data(), CASES[-1].data()]) + never_converging[name]
    )


@pytest.mark.parametrize("name", BOTH)
def test_data_without_an_estimate_gets_a_message(name):
    output = refused_run(name).output
    assert re.findall(r"(?m)^(A-MIN>=B-MAX|AVE|30 ITERATIONS)", output) == [
        "A-MIN>=B-MAX",
        "AVE",
        "30 ITERATIONS",
    ]
    assert not printed("MU=", output)


@cache
def label_run():
    lines = ["3010 FOR I=1 TO 4", "3020 READ Z1@ GOSUB 1160", "3030 PRINT A$", "3040 NEXT I"]
    return run("mleqre85", "\n".join([*lines, "2000 DATA 58.00592,-.01234567,.001,25"]))


def test_the_reconstructed_lines_write_six_digits_and_an_exponent():
    assert label_run().output.split() == ["5.80059+1", "-1.23457-2", "1-3", "25"]


@pytest.mark.parametrize("name", BOTH)
def test_every_computing_line_is_reached(name):
    runs = [random_run(name), tails_run(name), refused_run(name)] + [label_run()] * (name == "mleqre85")
    assert set.intersection(*(each.missed for each in runs)) == DEAD_LINES[name]
