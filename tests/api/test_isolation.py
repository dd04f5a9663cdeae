"""A run affects neither the next one, nor another thread's, nor the caller."""

import decimal
import multiprocessing
import pickle
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from api.basic import coverage, hp85, hp9845, printed_by

import hpbasic

# The first part shows the state that it finds. The second changes it all, and stops in the middle of things.
SHOWING = (
    "COM C",
    "DIM A(3),M(2,2)",
    "IF F THEN 100",
    "READ D",
    "PRINT SIN(1);RND;D;C;X;A(1);ERRN;ERRL",
    "MAT PRINT M",
    "DRAW 5,5",
    "RETURN",
    "DATA 1,2",
)
SPOILING = (
    "DEG",
    "C=RND",
    "X=1",
    "A(1)=1",
    "READ D",
    "MAT M=CON(1,1)",
    "SCALE 0,9,0,9",
    "PLOT 7,2",
    'PRINT "HELD";',
)
STOPPING = ("FOR I=1 TO 500", "NEXT I", "ON ERROR GOSUB 230", "X=SQR(-1)", "OFF ERROR", "X=SQR(-1)", "END")


def all_of(result):
    variables = {name: np.asarray(value).tolist() for name, value in result.items()}
    return result.text, repr(variables), list(map(str, result.warnings)), result._repr_html_()


@pytest.mark.parametrize(("machine", "modes"), [(hp85, "195 DEFAULT OFF"), (hp9845, "195 FIXED 2")])
def test_nothing_is_left_for_the_next_call(machine, modes):
    program = machine(*SHOWING, *SPOILING, *STOPPING).edited(modes)
    first = all_of(program.call(30, F=0))
    with pytest.raises(hpbasic.BasicError, match="240"):
        program.call(30, F=1, data=[7])
    assert all_of(program.call(30, F=0)) == first


def test_nothing_is_left_in_a_sub():
    program = hp9845("END", "SUB Count(N)", "DIM A(1)", "K=K+1", "A(1)=A(1)+1", "N=N+K+A(1)", "SUBEND")
    assert {program.call("Count")["N"] for _ in range(200)} == {2}


@pytest.mark.parametrize("name", ["circv85", "ellcv9845", "polycv85", "mleqre9845", "gauss9845"])
def test_a_listing_runs_the_same_again(name):
    program = hpbasic.load(name).edited("9998 ! so that no other test has run it")
    assert all_of(program.run()) == all_of(program.run())


def test_a_result_does_not_change():
    program = hp9845("COM C(1)", "DIM A(1)", "MAT A=(K)", "MAT C=(K)", "END")
    first = program.run(K=1)
    first["A"][:] = 5
    program.run(K=2)
    assert first["A"].tolist() == first["C"].tolist() == [1, 1]


def test_threads_share_functions_and_mix_machines():
    statements = "IF X>20 THEN DEG", "Y=0", "FOR I=1 TO 60", "Y=Y+SIN(X*I)/3+RND", "NEXT I", "END"
    functions = [machine(*statements).function(inputs="X", output="Y") for machine in (hp85, hp9845)]
    tasks = [(function, x) for x in range(40) for function in (*functions, lambda x: coverage()(x / 9, 2))]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    try:
        with ThreadPoolExecutor(6) as threads:
            together = list(threads.map(lambda task: task[0](task[1]), tasks))
    finally:
        sys.setswitchinterval(interval)
    assert together == [function(x) for function, x in tasks]


def test_threads_can_be_the_first_to_import_and_load():
    assert printed_by("""
        from concurrent.futures import ThreadPoolExecutor
        import hpbasic
        def work(name):
            return hpbasic.load(name).call(100, R=1.5, D=2, V=1)["P"]
        with ThreadPoolExecutor(6) as threads:
            print(*{f"{found:.9f}" for found in threads.map(work, ["circv85", "circv9845"] * 3)})
    """) == ["0.209232218"]


def test_spawned_workers_need_neither_the_file_nor_our_help(tmp_path):
    path = tmp_path / "root.bas"
    path.write_text("10 READ K\n20 Y=K*SQR(X)\n30 PLOT X,Y\n40 END\n")
    program = hpbasic.load(path)
    root = program.function(inputs="X", output="Y", data=[3])
    path.unlink()
    radii = np.linspace(0, 4, 20)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as workers:
        parts = workers.map(coverage(), np.array_split(radii, 4), [2] * 4)
        assert np.concatenate(list(parts)).tolist() == coverage()(radii, 2).tolist()
        assert workers.submit(root, 4).result() == 6
        error = workers.submit(root, -1).exception()
        result = workers.submit(program.run, X=9, data=[1]).result()
    assert (type(error), error.number, error.line) == (hpbasic.BasicError, 10, 20)
    assert (result["Y"], len(result.figures)) == (3, 1)


def test_a_pickle_does_not_grow_with_use():
    function = coverage()
    before = pickle.dumps(function)
    function(np.linspace(0, 4, 50), 2)
    assert pickle.dumps(function) == before


def test_the_callers_decimal_context_is_neither_used_nor_changed():
    code = """
        import decimal, fractions, hashlib
        if {hostile}:
            for context in decimal.DefaultContext, decimal.getcontext():
                context.prec, context.rounding, context.Emax, context.Emin = 2, decimal.ROUND_UP, 3, -3
                context.capitals = 0
                context.traps = dict.fromkeys(context.traps, True)
        context, before = decimal.getcontext(), repr(decimal.getcontext())
        import hpbasic
        for name in "polycv85", "mleqre9845":
            result = hpbasic.load(name).run()
            print(result.text, [float(value) for value in result.values() if type(value) is decimal.Decimal])
            print(hashlib.sha256(result.figures[0]._repr_png_()).hexdigest(), len(result._repr_html_()))
        for dialect in "hp85", "hp9845":
            text = "10 DIM A(1,1)\\n20 INPUT B,C$\\n30 MAT A=INV(A)\\n40 READ D$\\n50 Y=SQR(X*B)^PI\\n60 END"
            program = hpbasic.load_text(text, dialect=dialect)
            given = dict(A=[[1e-30, 2], [3, 4]], replies=[(1e20 / 3, 1e-9)], data=["x"])
            function = program.function(inputs="X", output=("Y", "A(0,0)"), **given)
            print(function(fractions.Fraction(1, 7)), program.run(X=1, **given).text)
            try:
                function(-1)
            except hpbasic.BasicError as error:
                print(error, error.result)
        assert decimal.getcontext() is context and repr(context) == before
    """
    assert printed_by(code.format(hostile=True)) == printed_by(code.format(hostile=False))


def test_a_run_sets_no_decimal_flag():
    with decimal.localcontext(decimal.Context()) as context:
        coverage()(1 / 3, 2)
        assert not any(context.flags.values())


def test_matplotlib_is_left_alone():
    assert printed_by("""
        import sys, matplotlib
        matplotlib.use("pdf")
        before = dict(matplotlib.rcParams)
        import hpbasic
        hpbasic.load("polycv85").run()._repr_html_()
        print(matplotlib.get_backend(), dict(matplotlib.rcParams) == before)
        print("matplotlib.pyplot" in sys.modules)
    """) == ["pdf True", "False"]
