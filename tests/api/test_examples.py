"""The scripts in examples/, and the code in docs/python.md."""

import doctest
import re

import numpy as np
import pytest
from api.basic import python
from matplotlib.image import imread
from scipy import optimize, stats
from support import ROOT

import hpbasic

EXAMPLES = ROOT / "examples"
MANUAL = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")


def figures_from(script, *arguments, cwd):
    """The numbers that a script prints, by the words before them. It must also write a plot."""
    done = python(EXAMPLES / script, *arguments, cwd=cwd)
    assert done.returncode == 0, done.stderr
    *lines, last = done.stdout.splitlines()
    assert imread(cwd / last.removeprefix("Wrote ")).std() > 0
    if not arguments:
        assert f"$ python examples/{script}\n{done.stdout}" in MANUAL
    return [float(line.rpartition(": ")[2]) for line in lines]


def probit_fit(stimulus, went):
    def misfit(guess):
        return -stats.norm.logcdf((2 * went - 1) * (stimulus - guess[0]) / guess[1]).sum()

    start = [stimulus.mean(), stimulus.std()]
    return optimize.minimize(misfit, start, method="Nelder-Mead", options={"xatol": 1e-8}).x


def test_circv(tmp_path):
    error, radius, _ = figures_from("circv_against_scipy.py", cwd=tmp_path)
    assert 0 < error < 1e-6
    assert radius == pytest.approx(stats.ncx2.ppf(0.5, 2, 4) ** 0.5, abs=1e-5)


def test_polycv(tmp_path):
    probability, area, share = figures_from("polycv_polygon.py", cwd=tmp_path)
    assert probability == pytest.approx(share, abs=0.004)
    assert area == pytest.approx(10 * 2 * 0.8 * np.sin(np.pi / 5) / 2, abs=1e-9)


def test_mleqre(tmp_path):
    expected = probit_fit(*np.loadtxt(EXAMPLES / "trials.csv", delimiter=",", skiprows=1, unpack=True))
    assert figures_from("mleqre_go_no_go.py", cwd=tmp_path) == pytest.approx(expected, rel=1e-4)


def test_mleqre_on_more_trials_than_the_listing_has_room_for(tmp_path):
    random = np.random.default_rng(3)
    stimulus = random.uniform(0, 20, 240)
    went = (stimulus > random.normal(9, 3, 240)).astype(int)
    np.savetxt(tmp_path / "own.csv", np.column_stack([stimulus, went]), delimiter=",", header="volts,fired")
    found = figures_from("mleqre_go_no_go.py", "own.csv", cwd=tmp_path)
    assert found == pytest.approx(probit_fit(stimulus, went), rel=1e-4)


@pytest.mark.parametrize(
    ("rows", "words"),
    [("1,0\n2,1", "no estimate: A-MIN>=B-MAX"), ("1,1\n2,1", "both 1s and 0s"), ("1,yes", "Cannot read")],
)
def test_mleqre_on_trials_that_will_not_do(tmp_path, rows, words):
    (tmp_path / "own.csv").write_text(f"x,went\n{rows}\n")
    done = python(EXAMPLES / "mleqre_go_no_go.py", "own.csv", cwd=tmp_path)
    assert done.returncode == 1
    assert words in done.stderr
    assert "Traceback" not in done.stderr


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", MANUAL, re.DOTALL | re.MULTILINE)


def test_the_manuals_sessions(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    session = doctest.DocTestParser().get_doctest("\n".join(blocks("pycon")), {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(session)
    assert tried and not failed


def test_the_manuals_scripts(tmp_path):
    """Each is a whole script, or lines from one of the examples."""
    scripts = [path.read_text(encoding="utf-8") for path in EXAMPLES.glob("*.py")]
    for block in blocks("python"):
        if "__main__" in block:
            (tmp_path / "script.py").write_text(block)
            done = python("script.py", cwd=tmp_path)
            assert done.returncode == 0, done.stderr
        else:
            assert any(set(block.splitlines()) <= set(script.splitlines()) for script in scripts), block


def test_the_manual_covers_every_public_name_and_example():
    for name in [*hpbasic.__all__, *(path.name for path in EXAMPLES.glob("*.*"))]:
        assert name in MANUAL
