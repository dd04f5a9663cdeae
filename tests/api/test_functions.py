import inspect
from functools import partial

import numpy as np
import pytest
from api.basic import coverage, hp85, hp9845
from numpy.testing import assert_allclose, assert_array_equal
from scipy import integrate, optimize, stats

import hpbasic


def exact(radius, offset):
    return stats.ncx2.cdf(np.square(radius), 2, np.square(offset))


def test_scalars_give_a_float():
    found = coverage()(1.5, np.array(2))
    assert (type(found), found) == (float, 0.209232218046)


@pytest.mark.parametrize(
    ("radii", "offsets"),
    [
        (np.linspace(0, 4, 200), 2.0),
        ([1, 2, 3], [[0.5], [2]]),
        (range(3), (1,)),
        (np.empty((0, 3)), 1),
        ([1, np.nan], 2),
    ],
)
def test_it_broadcasts_as_scipy_does(radii, offsets):
    assert_allclose(coverage()(radii, offsets), exact(radii, offsets), atol=1e-6, rtol=0, strict=True)


def test_arguments_by_name():
    assert partial(coverage(), D=2)(1.5) == coverage()(D=2, R=1.5) == 0.209232218046
    assert str(inspect.signature(coverage())) == "(R, D)"


def test_several_outputs_are_a_tuple():
    program = hp85("S=A+B", "D=A-B", "END")
    assert program.function(inputs=["A", "B"], output=("S", "D"))(3, 1) == (4, 2)
    assert program.function(inputs="A", output=("S",), B=1)(3) == (4,)
    assert_array_equal(program.function(inputs="A", output=("S", "D"), B=1)([3, 5]), [[4, 6], [2, 4]])


def test_an_array_input_is_passed_whole_and_an_array_output_adds_axes():
    program = hp9845("DIM A(1:2),B(1:2)", "MAT B=(K)*A", "END")
    assert_array_equal(
        program.function(inputs=("A", "K"), output="B")([1, 2], [1, 10, 0]), [[1, 2], [10, 20], [0, 0]]
    )
    assert_array_equal(program.function(inputs="A(2)", output="B(2)", A=[1, 1], K=2)([3, 4]), [6, 8])


def test_a_plain_name_is_the_scalar_where_there_is_also_an_array():
    program = hp9845("DIM X(1)", "Y=X+10*X(1)", "END")
    assert program.function(inputs="X", output="Y")([1, 2]).tolist() == [1, 2]
    assert program.function(inputs="X()", output="Y")([1, 2]) == 20


def test_text_in_and_out():
    function = hp85("B$=A$&VAL$(N)", "END").function(inputs=("A$", "N"), output="B$")
    assert function(["x", "y"], N=1).tolist() == ["x1", "y1"]


def test_an_output_without_a_value_is_nan():
    function = hp85("IF X>0 THEN Y=X", "END").function(inputs="X", output="Y")
    assert_array_equal(function([1, -1, 2]), [1, np.nan, 2])


def test_a_def_fn_needs_no_names():
    normal = hpbasic.load("bvn9845").function("FNNormal")
    assert_allclose(normal([-1, 0, 2]), stats.norm.cdf([-1, 0, 2]), atol=1e-7)
    assert hp9845("END", "DEF FNLine(A,X)", "RETURN A*X", "FNEND").function("FNLine", A=2)(4) == 8


def test_a_sub():
    root = hpbasic.load("smirnov9845").function("Sqr", inputs=("X", "Y"), output=("A", "B"))
    points = np.array([-1, 3 + 4j, -2 - 1j])
    real, imaginary = root(points.real, points.imag)
    assert_allclose(real + 1j * imaginary, np.sqrt(points), atol=1e-11)


def test_every_point_gets_the_data_the_replies_and_the_values_as_they_were_given():
    fixed = np.array([100.0])
    function = hp85("READ A", "INPUT B", "Y=X+A+B+C(0)", "END").function(
        inputs="X", output="Y", data=iter([1]), replies=iter([10]), C=fixed
    )
    fixed[0] = 0
    assert function([1000, 2000]).tolist() == [1111, 2111]


def test_brentq():
    radius = optimize.brentq(lambda radius: coverage()(radius, 2) - 0.5, 0, 9)
    assert radius == pytest.approx(stats.ncx2.ppf(0.5, 2, 4) ** 0.5, abs=1e-5)


def test_curve_fit_finds_the_parameters_by_itself():
    radii = np.linspace(0.5, 4, 8)
    (offset,), _ = optimize.curve_fit(coverage(), radii, exact(radii, 1.7))
    assert offset == pytest.approx(1.7, abs=1e-5)


def test_minimize_passes_a_vector():
    bowl = hp85("OPTION BASE 1", "DIM X(2)", "F=(X(1)-1)^2+(X(2)+2)^2", "END").function(
        inputs="X", output="F"
    )
    assert_allclose(optimize.minimize(bowl, [0, 0]).x, [1, -2], atol=1e-4)


def test_quad():
    assert integrate.quad(hp85("DEF FNF(X)=SIN(X)", "END").function("FNF"), 0, np.pi)[0] == pytest.approx(2)
