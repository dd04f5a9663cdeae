"""The 9845's MAT statements and array functions, against numpy."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import numbered, run

from hpbasic.engine.stepper import Outcome

SEEDS = range(3)


def run9845(*statements, replies=()):
    return run(numbered(*statements, "END"), "hp9845", replies)


def numbers(*statements, replies=()):
    recording = run9845(*statements, replies=replies)
    assert not recording.messages
    return [float(word) for word in recording.text.split()]


def sample(seed, *shape):
    return np.round(np.random.default_rng([seed, *shape]).uniform(0.1, 0.9, shape), 10)


def given(**arrays):
    """Statements that declare these arrays and fill them."""
    for name, array in arrays.items():
        yield f"DIM {name}({','.join(f'1:{size}' for size in array.shape)})"
        yield f"MAT READ {name}"
        yield from (f"DATA {value:.12G}" for value in array.flat)


def check(form, expected, tolerance=1e-11, **arrays):
    """The result must have the expected values, and take the expected shape from a larger one."""
    room = ",".join(f"1:{size + 1}" for size in expected.shape)
    *values, columns = numbers(
        *given(**arrays), f"DIM R({room})", f"MAT R={form}", "MAT PRINT R;", "PRINT COL(R)"
    )
    assert_allclose(values, expected.ravel(), rtol=tolerance, atol=tolerance)
    assert columns == (expected.shape[-1] if expected.ndim > 1 else 1)


ELEMENTWISE = {
    "A": lambda a, b: a,
    "A+B": np.add,
    "A-B": np.subtract,
    "A.B": np.multiply,
    "A/B": np.divide,
    "A<B": np.less,
    "A>B": np.greater,
    "A#B": np.not_equal,
    "A>=B": np.greater_equal,
    "A=A": lambda a, b: a == a,
    "A<>B": np.not_equal,
    "(2)-A": lambda a, b: 2 - a,
    "A-(2)": lambda a, b: a - 2,
    "(3)/A": lambda a, b: 3 / a,
    "A*(1+2)": lambda a, b: a * 3,
    "(.5)>A": lambda a, b: a < 0.5,
    "A<=(.5)": lambda a, b: a <= 0.5,
}
FUNCTIONS = {
    "ABS": np.abs,
    "SGN": np.sign,
    "INT": np.floor,
    "FRACT": lambda x: x % 1,
    "SIN": np.sin,
    "COS": np.cos,
    "TAN": np.tan,
    "ATN": np.arctan,
    "EXP": np.exp,
}
FUNCTIONS_OF_FRACTIONS = {"SQR": np.sqrt, "LOG": np.log, "LGT": np.log10, "ASN": np.arcsin, "ACS": np.arccos}


@pytest.mark.parametrize("shape", [(4,), (2, 3), (2, 1, 2, 1, 3, 2)])
@pytest.mark.parametrize("form", ELEMENTWISE)
def test_element_by_element(form, shape):
    a, b = sample(0, *shape), sample(1, *shape)
    check(form, ELEMENTWISE[form](a, b).astype(float), A=a, B=b)


@pytest.mark.parametrize("name", FUNCTIONS | FUNCTIONS_OF_FRACTIONS)
def test_function_of_each_element(name):
    a = sample(0, 2, 3) if name in FUNCTIONS_OF_FRACTIONS else np.array([[-2.25, 0, 0.5], [1, 3.75, -0.1]])
    check(f"{name}(A)", (FUNCTIONS | FUNCTIONS_OF_FRACTIONS)[name](a), A=a)


@pytest.mark.parametrize("shapes", [((2, 5), (5, 3)), ((3, 4), (4,)), ((4,), (4, 2))])
def test_product(shapes):
    a, b = (sample(0, *shape) for shape in shapes)
    check("A*B", a @ b, 1e-10, A=a, B=b)


def test_transpose_and_sums():
    a = sample(0, 3, 5)
    check("TRN(A)", a.T, A=a)
    check("RSUM(A)", a.sum(axis=1), A=a)
    check("CSUM(A)", a.sum(axis=0), A=a)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("order", [1, 2, 5, 9])
def test_inverse_and_determinant(order, seed):
    a = sample(seed, order, order)
    tolerance = 1e-10 * np.linalg.cond(a)
    check("INV(A)", np.linalg.inv(a), tolerance, A=a)
    found = numbers(*given(A=a), "PRINT DET(A)", "MAT A=INV(A)", "PRINT DET")
    assert_allclose(found, [np.linalg.det(a)] * 2, rtol=tolerance)


def test_functions_of_arrays():
    a, u, v = sample(0, 2, 3, 4), sample(1, 5), sample(2, 5)
    found = numbers(*given(A=a, U=u, V=v), "PRINT SUM(A);DOT(U,V);ROW(A);COL(A);ROW(U);COL(U)")
    assert_allclose(found, [a.sum(), u @ v, 3, 4, 5, 1], rtol=1e-10)


def test_a_product_has_the_digits_of_a_loop():
    loop = ["FOR I=1 TO 30", "S=S+U(I)*V(I)", "NEXT I"]
    assert numbers(*given(U=sample(0, 30), V=sample(1, 30)), *loop, "PRINT S-DOT(U,V)") == [0]


def test_a_singular_matrix_has_determinant_zero_and_no_error():
    assert numbers("DIM A(2,2),B(2,2)", "MAT A=CON", "MAT B=INV(A)", "PRINT DET;DET(A)") == [0, 0]


def test_redim_leaves_the_elements_in_storage_order():
    a = np.arange(1.0, 7).reshape(2, 3)
    assert numbers(*given(A=a), "REDIM A(-1:1,5:6)", "PRINT A(-1,5);A(0,5);A(1,6)") == [1, 3, 6]


def test_a_missing_lower_bound_is_the_option_base():
    assert numbers("OPTION BASE 1", "DIM A(-5:5)", "MAT A=CON(3)", "PRINT SUM(A);A(3)") == [3, 1]


def test_a_result_keeps_the_targets_lower_bounds():
    assert numbers(*given(A=np.array([7.0, 8])), "DIM R(-3:3)", "MAT R=A", "PRINT R(-2);ROW(R)") == [8, 2]


def test_redim_in_a_subprogram_reaches_the_caller():
    main = ["DIM A(9)", "CALL Cut(A(*))", "PRINT ROW(A)", "END"]
    recording = run(numbered(*main, "SUB Cut(X(*))", "REDIM X(2)", "SUBEND"), "hp9845")
    assert recording.lines == [" 3"]


def test_results_are_rounded_for_the_target():
    a = np.array([2.5, -1.23456789])
    found = numbers(*given(A=a), "INTEGER I(1)", "SHORT S(1)", "MAT I=A", "MAT S=A", "MAT PRINT I;S;")
    assert found == [3, -1, 2.5, -1.23457]


def test_identity_with_new_bounds():
    assert numbers("DIM A(5,5)", "MAT A=IDN(1:2,3:4)", "MAT PRINT A;") == [1, 0, 0, 1]


def test_angles_follow_the_unit():
    assert numbers("DIM A(0)", "DEG", "MAT A=(30)", "MAT A=SIN(A)", "PRINT A(0)") == [0.5]


def test_read_with_new_bounds():
    assert numbers("DIM A(5,5),V(5)", "MAT READ A(0,1),V(0)", "DATA 1,2,3", "PRINT SUM(A);SUM(V)") == [3, 3]


def test_input_takes_any_number_of_elements_from_a_reply():
    recording = run9845("DIM A(5,5)", "MAT INPUT A(1,1)", "PRINT A(0,1);A(1,1)", replies=["1,2", "3", "2*2"])
    assert recording.lines == ["A(0,0)?1,2", "A(1,0)?3", "A(1,1)?2*2", " 2  4"]


def test_string_arrays_are_read_and_redimensioned():
    statements = ["DIM A$(5),B$(1)", "MAT READ A$(1)", "DATA p,q", "MAT INPUT B$", "REDIM B$(7:8)"]
    assert run9845(*statements, "PRINT A$(1);B$(8);ROW(A$)", replies=["r,s"]).lines[-1] == "qs 2"


def test_the_time_limit_stops_one_long_statement():
    program = numbered("DIM A(999,999),B(999,999)", "MAT B=A*A", "END")
    assert run(program, "hp9845", max_seconds=0.3).outcome is Outcome.OUT_OF_TIME


@pytest.mark.parametrize(
    ("statement", "number", "cause"),
    [
        ("REDIM A(3,3)", 16, "A was declared with 6 elements, and cannot be made 4 by 4"),
        ("REDIM A(3)", 16, "A (2 by 3) cannot change its number of dimensions"),
        ("REDIM V(2:1)", 15, "the lower bound 2 is above the upper bound 1"),
        ("REDIM V(1E50)", 19, "a bound cannot be beyond 32767"),
        ("REDIM A(1,)", 19, "a bound is missing"),
        ("MAT S=A+S", 16, "the shapes of A (2 by 3) and S (2 by 2) do not fit together"),
        ("MAT V=S", 16, "V (a vector of 3) cannot be made 2 by 2"),
        ("MAT S=INV(A)", 43, "A (2 by 3) is not square"),
        ("MAT A=IDN", 43, "A (2 by 3) is not square"),
        ("MAT S=S*S", 44, "a product or a transpose cannot be stored in one of its operands"),
        ("MAT S=TRN(Cube)", 16, "Cube (2 by 2 by 2) is neither a vector nor a matrix"),
        ("X=DOT(V,A)", 16, "A (2 by 3) is not a vector"),
        ("MAT V=T$", 11, "T$ is an array of strings, and numbers are needed"),
        ("MAT A=(1)/A", 31, "division by zero"),
        ("MAT A=(1E99*10)", 22, "the value is too large for a variable"),
    ],
)
def test_errors(statement, number, cause):
    (report,) = run9845("DIM A(1,2),S(1,1),V(2),Cube(1,1,1),T$(2)", statement).reports
    assert (report.number, report.line, report.cause) == (number, 20, cause)
