import pickle
import signal
import threading
import warnings

import numpy as np
import pytest
from api.basic import coverage, hp85, hp9845

import hpbasic
from hpbasic import BasicError, LoadError, OutOfInputError, TimeLimitError


def raised(kind, action, *arguments, **named):
    """The error, after a trip through pickle that must not change it."""
    with pytest.raises(kind) as caught:
        action(*arguments, **named)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (type(error), str(error)) == (kind, str(caught.value))
    return error


@pytest.mark.parametrize(
    ("machine", "number", "words"),
    [(hp85, 10, "Error 10 on line 20 : SQR(-)"), (hp9845, 30, "ERROR 30 IN LINE 20")],
)
def test_an_error_has_its_number_line_and_result(machine, number, words):
    error = raised(BasicError, machine('PRINT "SO FAR"', "Y=SQR(X)", "END").run, X=-1)
    assert (error.number, error.line) == (number, 20)
    assert str(error) == f"{words} ({error.cause})"
    assert (error.result.text, error.result["X"]) == ("SO FAR\n", -1)


def test_an_error_before_the_run():
    error = raised(BasicError, hp85("DIM A(1)", "DIM A(2)", "END").run)
    assert (error.number, error.line, len(error.result)) == (35, 20, 0)


def test_an_error_inside_a_sub_leaves_the_program_usable():
    program = hp9845("END", "SUB Root(X,Y)", "Y=SQR(X)", "SUBEND")
    assert raised(BasicError, program.call, "Root", -1).line == 30
    assert program.call("Root", 9)["Y"] == 3


def test_a_trapped_error_is_no_exception():
    assert hp85("ON ERROR GOTO 30", "Y=SQR(-1)", "E=ERRN", "END").run()["E"] == 10


def test_a_sweep_says_at_which_point():
    root = hp85("Y=SQR(X)", "END").function(inputs="X", output="Y")
    assert raised(BasicError, root, [4, -2, 1]).__notes__ == ["in program(X=-2)"]


def test_warnings_are_kept_and_not_printed(capfd):
    with warnings.catch_warnings(action="error"):
        result = hp85("X=1/0", "Y=Z", "END").run()
    assert [(each.number, each.line) for each in pickle.loads(pickle.dumps(result.warnings))] == [
        (8, 10),
        (7, 20),
    ]
    assert isinstance(result.warnings[0], hpbasic.BasicWarning)
    assert str(result["X"]) == "9.99999999999E+499"
    assert result.text == ""
    assert capfd.readouterr() == ("", "")


def test_a_function_keeps_each_warning_once():
    inverse = hpbasic.load_text("10 Y=1/X @ RETURN").function(10, inputs="X", output="Y")
    inverse([1, 2])
    assert inverse.warnings == ()
    inverse([0, 1, 0])
    assert [(warning.number, warning.line) for warning in inverse.warnings] == [(8, 10)]


def test_strict_raises_the_first_warning():
    forgetful = hpbasic.load("circv85").function(100, inputs=("R", "D"), output="P", strict=True)
    error = raised(BasicError, forgetful, 1.5, 2)
    assert (error.number, error.line, error.cause) == (7, 200, "V is read before it has a value")


def test_the_time_limit():
    program = hp85("N=N+1", "IF N#M THEN 10", "END")
    error = raised(TimeLimitError, program.run, N=0, M=-1, max_seconds=0.05)
    assert error.line in (10, 20)
    assert error.result["M"] == -1
    assert program.run(N=0, M=5000)["N"] == 5000


def test_running_out_of_replies_names_the_one_refused():
    error = raised(OutOfInputError, hp85('PRINT "A,B"', "INPUT A,B", "END").run, replies=[1, 2])
    assert error.line == 20
    assert error.result.text.startswith("A,B\n")
    assert ["Error 43 on line 20" in note for note in error.__notes__] == [True]


def test_ctrl_c_stops_a_run_and_leaves_the_program_usable():
    program = hp85("N=N+1", "IF N#M THEN 10", "END")
    program.run(N=0, M=500)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
            program.run(N=0, M=-1, max_seconds=60)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert program.run(N=0, M=500)["N"] == 500


MISTAKES = [
    ('load("circv")', LoadError, "Did you mean circv85"),
    ('load("-")', LoadError, "no such file"),
    (r'load("10 X=1\n20 END")', LoadError, "use load_text()"),
    ('load("circv85", dialect="85")', ValueError, "'hp85' or 'hp9845', not '85'"),
    ('load_text("10 PRINT (")', LoadError, "program:1:11"),
    ('load_text(b"10 END")', TypeError, "must be a str, not bytes"),
    ('Program("circv85")', TypeError, "made by hpbasic.load()"),
    ('circv.edited("5 PRINT (")', LoadError, "edit:1:"),
    ("circv.call(101)", ValueError, "circv85 has no line 101"),
    ('circv.call("100")', ValueError, "given as an int"),
    ("circv.call(100.0)", TypeError, "a line number or a name, not float"),
    ("circv.call(True)", TypeError, "a line number or a name, not bool"),
    ("circv.call(100, 1.5)", TypeError, "only named variables"),
    ("circv.call(100, Z=1)", ValueError, "circv85 has no variable 'Z'"),
    ("circv.call(100, r=1)", TypeError, "starts with a capital. Did you mean R?"),
    ("circv.run(reply=[1])", TypeError, "Did you mean replies?"),
    ("circv.run(R=[1, 2])", TypeError, "R holds one value"),
    ('circv.run(R="1")', TypeError, "R must be a real number, not str"),
    ("circv.run(R=None)", TypeError, "not NoneType"),
    ("circv.run(R=1j)", TypeError, "not complex"),
    ("circv.run(R=np.nan)", ValueError, "R is nan"),
    ("circv.run(R=10**600)", ValueError, "too large for an HP-85 REAL"),
    ("circv.run(P9=1)", TypeError, "P9() is an array"),
    ("circv.run(P9=[])", TypeError, "with something in it"),
    ("circv.run(P9=range(12))", ValueError, "shape (11,), in which (12,) does not fit"),
    ("circv.run(P9=[[1]])", ValueError, "(1, 1) does not fit"),
    ("circv.run(P9=[[1], [2, 3]])", ValueError, "of one length"),
    ('circv.run(P9=[1, "2"])', TypeError, "P9(1) must be a real number"),
    ("circv.run(P9=np.ma.masked_equal([1, 2], 2))", ValueError, "masked"),
    ('circv.run(data="1,2")', TypeError, "data must be a list"),
    ("circv.run(data={1, 2})", TypeError, "not set"),
    ("circv.run(data=[1, np.inf])", ValueError, "item 2 of data is inf"),
    ('circv.run(replies="Y")', TypeError, "replies must be a list"),
    ("circv.run(max_seconds=0)", ValueError, "max_seconds must be a positive number"),
    ('circv.run(storage="nowhere")', FileNotFoundError, "no folder or disc image 'nowhere'"),
    ('circv.function(100, output="P")', TypeError, "`inputs` must name"),
    ('circv.function(100, inputs="R")', TypeError, "`output` must name"),
    ('circv.function(100, inputs="R", outputs="P")', TypeError, "Did you mean output"),
    ('circv.function(100, inputs="R, D", output="P")', ValueError, "given as ('R', 'D')"),
    ('circv.function(100, inputs={"R", "D"}, output="P")', TypeError, "'set'"),
    ('circv.function(100, inputs="R", output="P", R=1)', TypeError, "R is given twice"),
    ('circv.function(100, inputs="R", output="P", D="2")', TypeError, "D must be a real number"),
    ("coverage()(1)", TypeError, "circv85(R, D): missing a required argument: 'D'"),
    ("coverage()(1, 2, V=0)", TypeError, "unexpected keyword argument 'V'"),
    ("coverage()([1, 2, 3], [1, 2])", ValueError, "R (3,), D (2,)"),
    ("coverage()(np.inf, 1)", ValueError, "R is inf"),
    ('gauss.call("fft10z")', ValueError, "Did you mean Fft10z?"),
    ("gauss.call(630)", ValueError, "line 630 is inside Fft10z"),
    ('gauss.call("Fft10z", 4, [1])', TypeError, "needs a value for Y()"),
    ('gauss.call("Fft10z", 4, [1], [1], 1)', TypeError, "takes (N, X(), Y())"),
    ('gauss.call("Fft10z", 4, N=4)', TypeError, "N is given twice"),
    ('gauss.call("Fft10z", 4, [np.nan], [1])', ValueError, "X(0) is nan"),
    ('hp85("INTEGER I", "END").run(I=1e5)', ValueError, "too large for an HP-85 INTEGER"),
    ('hp85("DIM A$[2]", "END").run(A="abc")', ValueError, "dimensioned for 2 characters"),
    ('hp85("DIM A$[2]", "END").run(A="中")', ValueError, "A$: "),
]


@pytest.mark.parametrize(("mistake", "kind", "words"), MISTAKES, ids=[row[0] for row in MISTAKES])
def test_a_mistake_is_named(mistake, kind, words):
    names = {name: getattr(hpbasic, name) for name in hpbasic.__all__}
    names |= {"circv": hpbasic.load("circv85"), "gauss": hpbasic.load("gauss9845")}
    names |= {"np": np, "coverage": coverage, "hp85": hp85}
    assert words in str(raised(kind, eval, mistake, names))
