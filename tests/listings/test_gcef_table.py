"""The circular error table against the one that Weingarten and Di Donato published in 1961."""

from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from support import ROOT, run_listing

# Misread in the scan: (P, c) and the value that numerical integration gives.
SCAN_ERRORS = {(0.10, 0.35): 0.27599, (0.25, 0.05): 0.32259, (0.55, 0.25): 0.80030, (0.95, 0.05): 1.96060}


def test_all_460_values_agree_to_one_unit_in_the_fifth_decimal():
    published = np.loadtxt(Path(__file__).with_name("circular_error_1961.txt"))
    probabilities, expected = published[:, 0], published[:, 1:]
    for (p, c), k in SCAN_ERRORS.items():
        expected[probabilities == p, round(20 * c) - 1] = k
    rows = np.loadtxt([line for line in run_listing("gcef_table85").lines if line.startswith(".")])
    blocks = rows.reshape(10, 23, 3)
    assert (blocks[:, :, 0] == probabilities).all()
    units = np.round((np.hstack(blocks[:, :, 1:]) - expected) * 1e5)
    assert np.abs(units).max() <= 1
    assert np.count_nonzero(units == 0) == 457


def test_circv_is_unmodified():
    def circv(name):
        lines = (ROOT / "listings" / f"{name}.bas").read_text().splitlines()
        return lines[[line[:4] for line in lines].index("100 ") : lines.index("400 FN END")]

    assert circv("gcef_table85") == circv("circv85")


def radius(p, c):
    return float(run_listing("gcef_table85", f"4 Q={p} @ U={c} @ GOSUB 3000\n5 PRINT X @ END").text)


@pytest.mark.parametrize("p", [0.001, 0.5, 0.99])
@pytest.mark.parametrize(("c", "dimensions"), [(0, 1), (1, 2)])
def test_the_limits_of_c_give_chi_distributions(p, c, dimensions):
    assert radius(p, c) == pytest.approx(stats.chi.ppf(p, dimensions), abs=1e-5)


@pytest.mark.parametrize(("p", "c"), [(0, 0.5), (1, 0.5), (0.5, -0.1), (0.5, 1.1)])
def test_bad_input_gives_minus_one(p, c):
    assert radius(p, c) == -1
