"""The proportion estimator against the same recursion in numpy, and against the truth."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from support import run_listing

from hpbasic.media.storage import open_storage

# Each class is its number of pixels, its mean and its covariance.
LISTED = [
    (1040, [20, 30], [[9, 4], [4, 16]]),
    (650, [28, 24], [[12, -3], [-3, 9]]),
    (520, [30, 36], [[16, 6], [6, 10]]),
    (390, [18, 18], [[6, 2], [2, 12]]),
]
IN_FULL = "1510 PRINT P(C);\n"


def wichmann_hill(seed):
    state, multipliers, moduli = np.full(3, seed), [171, 172, 170], [30269, 30307, 30323]
    while True:
        state = state * multipliers % moduli
        yield (state / moduli).sum() % 1


def scrambled_pixels(classes, seed):
    uniform = wichmann_hill(seed)
    place = np.arange(sum(size for size, _, _ in classes))
    for i in range(len(place) - 1, 0, -1):
        j = int((i + 1) * next(uniform))
        place[[i, j]] = place[[j, i]]
    drawn = []
    for size, mean, covariance in classes:
        u = np.fromiter(uniform, float, 2 * size * len(mean)).reshape(size, -1, 2)
        normal = np.sqrt(-2 * np.log(1 - u[..., 0])) * np.cos(2 * np.pi * u[..., 1])
        drawn.append(mean + normal @ np.linalg.cholesky(covariance).T)
    return np.vstack(drawn)[np.argsort(place)]


def recursion(pixels, classes, gain=3, clip=25, damp=99, eps=0.01):
    """The estimates after each pixel, by section II of Van Rooy's report."""
    densities = np.transpose([stats.multivariate_normal(mean, k).pdf(pixels) for _, mean, k in classes])
    p, history = np.full(len(classes), 1 / len(classes)), []
    for i, f in enumerate(densities, 1):
        p = p[:-1] + np.clip(gain * (f[:-1] - f[-1]) / (p @ f), -clip, clip) / (i + damp)
        p = np.append(p, 1 - p.sum())
        if p.min() < eps:
            p = p - p.min() + eps
            p /= p.sum()
        history.append(p)
    return np.array(history)


def as_data(classes):
    rows = [[len(classes), len(classes[0][1])]]
    rows += [[size, *mean, *np.array(k)[np.tril_indices(len(mean))]] for size, mean, k in classes]
    return "".join(f"{1580 + 10 * i} DATA {','.join(map(str, row))}\n" for i, row in enumerate(rows))


def run(folder, typed_over):
    recording = run_listing("rmlpe9845", typed_over, storage=open_storage(folder))
    assert not recording.messages
    return recording.lines


def estimates(folder, typed_over=""):
    """The pixel count of each row printed, and its estimates."""
    rows = np.loadtxt(run(folder, IN_FULL + typed_over)[4:-1], ndmin=2)
    return rows[:, 0].astype(int), rows[:, 1:]


def test_the_listed_mixture(tmp_path):
    counts, p = estimates(tmp_path)
    assert list(counts) == list(range(200, 2601, 200))
    assert_allclose(p, recursion(scrambled_pixels(LISTED, 1976), LISTED)[counts - 1], rtol=0, atol=1e-8)
    assert_allclose(p[-1], [0.4, 0.25, 0.2, 0.15], atol=np.sqrt(3 / 2600))  # the report's variance, L/N
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("seed", range(1, 7))
def test_random_mixtures_with_much_clipping_and_renormalizing(tmp_path, seed):
    rng = np.random.default_rng(seed)
    channels, classes = 1 + seed % 4, []
    for _ in range(2 + seed % 3):
        root = rng.integers(-2, 3, (channels, channels))
        covariance = root @ root.T + np.eye(channels, dtype=int)
        classes.append((rng.integers(5, 120), rng.integers(0, 8, channels), covariance))
    typed = f"80 L=2\n90 Clip=4\n100 Damp=9\n110 Eps=.1\n130 Seed={seed}\n1060 GOSUB Show\n"
    expected = recursion(scrambled_pixels(classes, seed), classes, gain=2, clip=4, damp=9, eps=0.1)
    assert_allclose(estimates(tmp_path, typed + as_data(classes))[1], expected, rtol=0, atol=1e-8)


def test_unscrambled_pixels_give_bad_estimates_as_the_report_warns(tmp_path):
    assert estimates(tmp_path, "120 Scramble=0")[1][-1, 0] < 0.1


OWN_CLASSES = [(3, [0], [[1]]), (2, [4], [[2]])]
OWN_PIXELS = as_data(OWN_CLASSES) + "740 READ X(*)\n1610 DATA .3,-1,1.2\n1620 DATA 3.5,1000\n"


def test_own_pixels_of_which_one_is_far_from_every_class(tmp_path):
    expected = recursion([0.3, -1, 1.2, 3.5], OWN_CLASSES)[-1:]
    assert_allclose(estimates(tmp_path, OWN_PIXELS + "120 Scramble=0")[1], expected)


def test_the_file_of_an_interrupted_run_is_replaced(tmp_path):
    expected = run(tmp_path, OWN_PIXELS)
    run(tmp_path, "755 IF I=50 THEN STOP")
    assert list(tmp_path.iterdir())
    assert run(tmp_path, OWN_PIXELS) == expected
    assert not list(tmp_path.iterdir())


def test_an_impossible_covariance_is_named(tmp_path):
    lines = run(tmp_path, "1600 DATA 650,28,24,1,5,1")
    assert lines == ["THE COVARIANCE OF CLASS 2 IS NOT POSITIVE DEFINITE"]
