"""POLYCV against the report's printouts and against Owen's T function."""

import re
from functools import cache
from typing import NamedTuple

import numpy as np
import pytest
from listings.didonato import NUMBER, as_data, printed, run, short, values
from numpy.testing import assert_allclose
from scipy import special

BOTH = ["polycv85", "polycv9845"]

# Nothing jumps to these.
DEAD_LINES = {"polycv85": {765, 1080}, "polycv9845": set()}

HP85_12_GON = """
    7 3  6.33012701893 5.5  4.50000000001 7.33012701893  2 8  -.5 7.33012701893
    -2.33012701893 5.50000000001  -3 3  -2.33012701893 .5  -.50000000001 -1.33012701893
    2 -2  4.5 -1.33012701893  6.33012701893 .49999999999"""
HP9845_12_GON = """
    7 3  6.33012701885 5.5  4.49999999987 7.33012701885  1.99999999988 7.99999999981
    -.50000000001 7.33012701861  -2.33012701873 5.49999999966  -2.9999999996 2.99999999976
    -2.33012701838 .49999999999  -.49999999946 -1.33012701861  2.00000000035 -1.99999999939
    4.5 -1.33012701815  6.3301270185 .50000000074"""


@cache
def examples(name):
    return run(name)


def results(name, output):
    """P, area, winding number and I1 of each polygon; P and I1 of each angular region."""
    if name == "polycv85":
        return [line.split() for line in re.findall(r"([-+.\dE\s]+)\n\(P,", output.replace("\n\n", "\n:"))]
    return [re.findall(rf"= ?({NUMBER})", line) for line in output.splitlines() if line.startswith("P=")]


def test_hp85_prints_the_reports_digits():
    *polygons, (p, flag) = results("polycv85", examples("polycv85").output)
    assert polygons == [
        [".264214653623", "4.5", "1", "0"],
        [".40616638001", "27", "2", "2"],
        [".567687666698", "75", "1", "0"],
    ]
    # The report's fourth example comes from another revision of lines 350-355.
    assert (round(float(p) - 0.483248792488, 13), flag) == (2e-12, "0")


def test_9845_prints_the_reports_values():
    rows = results("polycv9845", examples("polycv9845").output)
    report = [0.26421465361, 0.40616638044, 0.56768766703, 0.95617907488]
    assert_allclose([float(row[0]) for row in rows], report, rtol=0, atol=2e-9)
    assert [row[1:] for row in rows] == [
        ["4.5", "1", "0"],
        ["27", "2", "2"],
        ["74.9999999898", "1", "0"],
        ["0"],
    ]


def test_9845_has_the_reports_layout():
    assert examples("polycv9845").output.splitlines()[:4] == [
        "P8= 0 P9= 2 Mx=-.5 My= 0 C= 0 Sx= 1 Sy= 2 N= 11",
        "",
        "X( 1 )= 0               Y( 1 )= 0",
        "X( 2 )= 1               Y( 2 )= 1",
    ]


@pytest.mark.parametrize(("name", "report"), [("polycv85", HP85_12_GON), ("polycv9845", HP9845_12_GON)])
def test_the_12_gon_has_the_reports_coordinates(name, report):
    assert printed(")=", examples(name).output)[2 * (11 + 10) :][:24] == report.split()


@pytest.mark.parametrize("name", BOTH)
def test_the_examples_give_four_plots(name):
    assert examples(name).plots == 4


class Case(NamedTuple):
    points: list
    mean: tuple = (0, 0)
    correlation: float = 0
    deviations: tuple = (1, 1)
    angular: bool = False
    plot: bool = False

    def data(self):
        count = 1 if self.angular else len(self.points)
        head = [0, -1 if self.plot else 0, *self.mean, self.correlation, *self.deviations, count]
        return head + [coordinate for point in self.points for coordinate in point]

    def probability(self):
        x, y = ((np.array(self.points) - self.mean) / self.deviations).T
        corners = (x - self.correlation * y) / np.sqrt(1 - self.correlation**2) + 1j * y
        if self.angular:
            vertex, first, last = corners
            turn = np.angle((last - vertex) / (first - vertex)) % (2 * np.pi)
            far = 1000 * np.exp(1j * (np.angle(first - vertex) + np.linspace(0, turn, 8)))
            corners = np.array([vertex, *(vertex + far)])
        return sum(map(triangle_with_origin, corners, np.roll(corners, -1)))

    def area(self):
        x, y = np.array(self.points).T
        return np.sum(x * np.roll(y, -1) - y * np.roll(x, -1)) / 2


def triangle_with_origin(a, b):
    """The signed standard normal probability of the triangle 0, a, b in the complex plane."""
    if a == b:
        return 0
    along = (b - a) / abs(b - a)
    a, b = a / along, b / along
    height = -a.imag
    if abs(height) < 1e-13:
        return 0
    slopes = np.array([a.real, b.real]) / height
    start, end = np.arctan(slopes) / (2 * np.pi) - special.owens_t(height, slopes)
    return end - start


def random_cases():
    rng = np.random.default_rng(1980)

    def draw(low, high, count):
        return tuple(map(short, rng.uniform(low, high, count)))

    def skewed(points, **kind):
        return Case(points, draw(-2, 2, 2), *draw(-0.9, 0.9, 1), draw(0.5, 3, 2), **kind)

    cases = [skewed([draw(-5, 5, 2) for _ in range(rng.integers(3, 8))]) for _ in range(160)]
    cases += [skewed([draw(-5, 5, 2) for _ in range(3)], angular=True) for _ in range(50)]
    # On a small grid, sides overlap, run straight on and pass through the mean.
    grid = [(x, y) for x in range(-2, 3) for y in range(-2, 3)]
    cases += [Case([grid[i] for i in rng.permutation(len(grid))[:6]]) for _ in range(90)]
    return cases


CASES = [
    *random_cases(),
    Case([(1, 1), (1, 1), (3, 1), (3, 1), (2, 3), (1, 1)]),  # repeated vertices
    Case([(0.001, 0.0005), (2, 0), (0, 2)]),  # a vertex next to the mean
    Case([(2, 0.0001), (1, 0), (-1, 0.0003), (0, -2)]),  # two sides that both just miss the mean
    Case([(0, 1), (1, 1), (0.5, 1 + 1e-11), (0, -2)]),  # a spike that turns left
    Case([(0, 1), (1, 1), (0.5, 1 - 1e-11), (0, -2)]),  # and one that turns right
    Case([(-1, 1), (0, 1), (1, 1 + 2e-11), (0, 3)]),  # a side that is all but straight
    # Each size takes another spacing of the ticks, and a flat polygon has no size.
    *[Case([(0, 0), (size, 0), (0, size)], plot=True) for size in (0.15, 1.5, 3, 4.5, 7)],
    Case([(0, 0), (1, 0), (2, 0)], plot=True),
    Case([(0, 0), (0, 1), (0, 2)], plot=True),
    Case([(0, 0), (1, 0), (0, 1)], angular=True, plot=True),
]


@cache
def random_run(name):
    return run(name, as_data([case.data() for case in CASES]))


@cache
def refused_run(name):
    no_angle = Case([(1, 1), (1, 1), (2, 0)], angular=True)
    return run(name, as_data([no_angle.data(), [0, 0, 0, 0, 1, 1, 1, 3]]))


@pytest.mark.parametrize("name", BOTH)
def test_random_inputs_agree_with_scipy(name):
    rows = results(name, random_run(name).output)
    expected = [case.probability() for case in CASES]
    assert_allclose([float(row[0]) for row in rows], expected, rtol=0, atol=2e-9)
    areas = [(float(row[1]), case.area()) for row, case in zip(rows, CASES, strict=True) if not case.angular]
    assert_allclose(*zip(*areas, strict=True), rtol=0, atol=1e-8)


def test_the_twins_agree_on_winding_number_and_flag():
    hp85, hp9845 = ([row[2:] for row in results(name, random_run(name).output)] for name in BOTH)
    assert hp9845 == hp85


def test_bad_input_is_flagged():
    hp85, hp9845 = (refused_run(name).output for name in BOTH)
    assert results("polycv85", hp85) == [["-5", "1"]]
    assert (printed("I1=", hp85), printed("P=", hp85)) == (["3"], ["-5"])
    assert (list(values("I1=", hp9845)), list(values("P=", hp9845))) == ([1, 3], [-5, -5])


@pytest.mark.parametrize("name", BOTH)
def test_every_computing_line_is_reached(name):
    assert random_run(name).missed & refused_run(name).missed == DEAD_LINES[name]
