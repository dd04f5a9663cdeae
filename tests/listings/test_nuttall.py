"""Nuttall's five programs against scipy, and his subprograms against numpy."""

import cmath
import re
from decimal import Decimal
from functools import cache

import mpmath
import numpy as np
import pytest
from listings.nuttall import AS_LISTED, Case, measure, random_case
from numpy.testing import assert_allclose
from scipy import stats
from support import ROOT, lines_not_reached, run_listing

from hpbasic.graphics.picture import Strokes

each_listing = pytest.mark.parametrize("name", AS_LISTED)

COMPLEX = {
    "Mul": lambda z, w: z * w,
    "Div": lambda z, w: z / w,
    "Sqr": cmath.sqrt,
    "Sin": cmath.sin,
    "Exp": cmath.exp,
    "Log": cmath.log,
}


def source(name):
    return (ROOT / "listings" / f"{name}.bas").read_text()


@cache
def as_listed(name):
    return measure(name, AS_LISTED[name])


@cache
def complex_calls(name):
    """Call each complex SUB in every quadrant, and on and near the axes, where the programs do not go."""
    points = [complex(x, y) for x in (-1.7, 0, 0.6) for y in (-2.3, -0.09, 0, 0.04, 0.8) if x or y]
    lines, expected = [], []
    for sub, parameters in re.findall(r"SUB (\w{3})\((.*?),A,B\)", source(name)):
        for z in points:
            arguments = [z, 0.3 - 1.1j] if "X2" in parameters else [z]
            lines += [f"CALL {sub}({''.join(f'{w.real},{w.imag},' for w in arguments)}A,B)", "PRINT A,B"]
            expected.append(COMPLEX[sub](*arguments))
    typed = "".join(f"{number} {line}\n" for number, line in enumerate([*lines, "STOP"], 1))
    return run_listing(name, typed), expected


@each_listing
def test_the_reports_example(name):
    assert as_listed(name)[1] < 1e-10


@each_listing
@pytest.mark.parametrize("seed", range(4))
def test_random_parameters(name, seed):
    assert measure(name, random_case(name, seed))[1] < 1e-9


@pytest.mark.parametrize("name", [name for name in AS_LISTED if name != "gauss9845"])
def test_complex_subprograms(name):
    recording, expected = complex_calls(name)
    assert_allclose(np.loadtxt(recording.lines) @ [1, 1j], expected, rtol=0, atol=1e-10)


@each_listing
def test_every_line_is_reached(name):
    assert not set(lines_not_reached(as_listed(name)[0])) & set(lines_not_reached(complex_calls(name)[0]))


@each_listing
def test_both_tails_are_plotted_down_to_the_round_off(name):
    (picture,) = as_listed(name)[0].pictures
    packed = b"".join(mark.packed for mark in picture.marks if isinstance(mark, Strokes))
    ends = np.frombuffer(packed, np.float32).reshape(-1, 8)[-2 * 256 :, 2:4]
    drawn = ends[:, 1] / (picture.screen.height - 1) * 14 - 14
    cumulative = AS_LISTED[name].expected()
    wanted = np.concatenate([1 - cumulative, cumulative])
    assert_allclose(drawn[wanted > 1e-8], np.log10(wanted[wanted > 1e-8]), atol=0.01)
    assert_allclose(drawn[wanted < 1e-12], -12, atol=1.5)


def test_too_small_a_shift_shows_as_in_figure_7():
    recording = run_listing("gauss9845", "40 Bs=5*PI/3\n561 PRINT X(0);Y(M-1)")
    first_cumulative, last_exceedance = map(float, recording.lines[2].split())
    assert first_cumulative == pytest.approx(0.82e-7, rel=0.01)
    assert last_exceedance < -1e-8


def test_another_characteristic_function_can_be_typed_in():
    typed = """20 K=6
        180 A=(1+4*Xi*Xi)^(-K/2)
        190 B=K*ATN(2*Xi)
        200 Fyr=A*COS(B)
        210 Fyi=A*SIN(B)\n"""
    assert measure("chisq9845", Case(typed, 0.075, 0, 256, stats.chi2(12).cdf))[1] < 1e-9


@each_listing
def test_the_cosine_table_is_right_to_12_digits(name):
    table = ",".join(re.findall(r"^\d+ DATA (.*)", source(name), re.MULTILINE)).split(",")
    with mpmath.workdps(30):
        cosines = [mpmath.nstr(mpmath.cospi(mpmath.mpf(k) / 512), 12) for k in range(257)]
    assert list(map(Decimal, table)) == list(map(Decimal, cosines))


@pytest.mark.parametrize("size", [4, 32, 1024])
def test_fft(size):
    typed = f"""
        50 M={size}
        91 FOR J=0 TO M-1
        92 X(J)=J MOD 7
        93 Y(J)=J MOD 5
        94 NEXT J
        95 CALL Fft10z(M,X(*),Y(*))
        96 FOR J=0 TO M-1
        97 PRINT X(J),Y(J)
        98 NEXT J
        99 STOP"""
    j = np.arange(size)
    transform = np.loadtxt(run_listing("gauss9845", typed).lines[1:]) @ [1, 1j]
    assert_allclose(transform, np.fft.fft(j % 7 + 1j * (j % 5)), rtol=0, atol=size * 1e-10)
