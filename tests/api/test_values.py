"""Numbers, text and arrays, in and out."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from api.basic import hp85, hp9845
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

both = pytest.mark.parametrize("machine", [hp85, hp9845])


@both
@pytest.mark.parametrize(
    ("value", "held"),
    [
        (0.1, "0.1"),
        (np.float32(0.1), "0.1"),
        (np.array(2.50), "2.5"),
        (np.uint8(200), "200"),
        (2.9999999999999996, "3"),
        (True, "1"),
        (-0.0, "0"),
        (1e6, "1000000"),
        (10**20, "1E+20"),
        (Fraction(-2, 3), "-0.666666666667"),
        (Decimal("1.234567890125"), "1.23456789013"),
        (Decimal("1E-600"), "0"),
    ],
)
def test_a_number_is_rounded_to_the_nearest(machine, value, held):
    assert str(machine("Y=X", "END").run(X=value)["Y"]) == held


def test_declared_kinds_round():
    result = hp85("INTEGER I", "SHORT S", "END").run(I=2.5, S=1 / 3)
    assert dict(result) == {"I": 3, "S": Decimal(".33333")}


@settings(max_examples=50, derandomize=True, deadline=None)
@given(st.integers(1 - 10**12, 10**12 - 1), st.integers(-99, 88))
def test_twelve_digits_survive_a_float(digits, exponent):
    number = Decimal(f"{digits}E{exponent}")
    program = hp9845("DIM A(1)", "X=A(0)", "END")
    array = program.run(A=[number, 0])["A"]
    assert program.run(A=array)["X"] == number


@both
def test_a_matrix_goes_in_by_rows_from_the_lowest_subscripts(machine):
    given = np.arange(6).reshape(3, 2).T
    result = machine("OPTION BASE 1", "DIM A(2,3)", "X=A(2,1)", "A(1,3)=-1", "END").run(A=given)
    assert result["X"] == 1
    assert_array_equal(result["A"], [[0, 2, -1], [1, 3, 5]])
    assert result["A"].dtype == float
    assert result["A(2, 3)"] == 5
    assert given[0, 2] == 4


def test_a_small_array_fills_a_corner():
    statements = "DIM A(1,2)", "END"
    assert_array_equal(hp85(*statements).run(A=[[1], [2]])["A"], [[1, np.nan, np.nan], [2, np.nan, np.nan]])
    assert_array_equal(hp9845(*statements).run(A=[[1], [2]])["A"], [[1, 0, 0], [2, 0, 0]])


@both
def test_an_array_for_mat_takes_the_shape_given(machine):
    matrix = [[4, 1], [2, 3]]
    result = machine("OPTION BASE 1", "DIM A(9,9),B(9,9)", "MAT B=INV(A)", "END").run(A=matrix)
    np.testing.assert_allclose(result["B"], np.linalg.inv(matrix), rtol=1e-11)


def test_nan_is_an_hp85_element_without_a_value():
    result = hp85("DIM A(2)", "X=A(1)", "Y=A(0)", "END").run(A=[np.nan, 5])
    assert result["X"] == 5
    assert [(each.number, each.line) for each in result.warnings] == [(7, 30)]


def test_a_scalar_an_array_and_a_string_can_share_a_name():
    program = hp9845("DIM X(1),X$[5]", "X=X", "END")
    assert program.run(X=1)["X"] == 1
    assert program.run(X=[1, 2])["X()"].tolist() == program.run(X=[1, 2])["X(*)"].tolist() == [1, 2]
    assert program.run(X="one")["X$"] == "one"
    assert program.run(**{"X(1)": 7, "X()": [1, 2]})["X()"].tolist() == [1, 7]


def test_text():
    assert hp85("N=NUM(A$)", "B$=A$&A$", "END").run(A="Δ")["B"] == "ΔΔ"
    words = hp9845("DIM W$(1:2)[5]", "W$(2)=W$(1)&W$(2)", "END").run(W=["a", "b"])["W"]
    assert words.tolist() == ["a", "ab"]


def test_a_result_is_a_mapping_of_what_has_a_value():
    result = hp85("DIM A(1)", "B=1", "END", "C=2").run()
    assert list(result) == ["A()", "B"]
    assert len(result) == 2
    assert "C" not in result
    assert result.get("A(0)") is None
    with pytest.raises(KeyError, match="C was never given a value"):
        result["C"]
    with pytest.raises(KeyError, match="Did you mean B"):
        result["b"]
    with pytest.raises(KeyError, match="outside"):
        result["A(2)"]
