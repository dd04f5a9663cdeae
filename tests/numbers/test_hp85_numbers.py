"""The HP-85's arithmetic and functions. Every expected value was shown by its firmware."""

from decimal import Decimal, DecimalException, localcontext
from operator import add, mul, sub, truediv
from random import Random

import pytest

from fidelity.functions import RECORDING, our_outcome, subjects
from fidelity.functions_cases import number
from hpbasic.faults import DefaultableError, FaultError
from hpbasic.numbers.hp85 import NUMBERS
from hpbasic.numbers.model import AngleUnit

SUBJECTS = {subject.title: subject for subject in subjects()}
LARGEST = Decimal("9.99999999999E499")


def recorded(title):
    section = RECORDING.read_text().split(f"[{title}]\n")[1].split("[")[0]
    for line in section.splitlines():
        arguments, outcome = line.split(": ")
        yield tuple(map(Decimal, arguments.split())), outcome


@pytest.mark.parametrize("title", SUBJECTS)
def test_recorded_outcomes(title):
    expected = dict(recorded(title))
    assert len(expected) > 20
    assert {case: our_outcome(SUBJECTS[title], case) for case in expected} == expected


@pytest.mark.parametrize(
    ("title", "arguments", "outcome"),
    [
        ("EXP", "-.00376879737182", "0.996238295632"),
        ("SIN RAD", "3.14159265359", "-2.08E-13"),
        ("/", "0 0", "Warning 8 9.99999999999E+499"),
        ("/", "-1 0", "Warning 8 -9.99999999999E+499"),
        ("DIV", "-1 0", "Warning 8 -9.99999999999E+499"),
        ("DIV", "5.99999999999 2", "2"),
        ("MOD", "5 0", "5"),
        ("*", "1E-499 .999999999999", "Warning 1 0"),
        ("*", "1.00000000001E-250 9.9999999999E-250", "1E-499"),
        ("^", "0 0", "Warning 6 1"),
        ("^", "0 -1", "Warning 5 9.99999999999E+499"),
        ("^", "-2 .5", "Error 9"),
        ("LOG", "0", "Error 12"),
        ("TAN DEG", "-90", "Warning 4 9.99999999999E+499"),
        ("CSC RAD", "0", "Warning 3 9.99999999999E+499"),
        ("ATN2 RAD", "0 0", "Error 11"),
        ("INTEGER", ".7", "0"),
        ("INTEGER", "-2.5", "-3"),
        ("INTEGER", "99999.5", "Warning 2 99999"),
        ("SHORT", ".999999", "0.01"),
        ("SHORT", "99999.5", "1E+5"),
        ("SHORT", "9.99999E-99", "Warning 1 0"),
        ("SHORT", "9.99995E99", "Warning 2 9.9999E+99"),
    ],
)
def test_oddities(title, arguments, outcome):
    assert our_outcome(SUBJECTS[title], tuple(map(Decimal, arguments.split()))) == outcome


def test_a_subscript_below_one_is_zero():
    assert [NUMBERS.whole(Decimal(text)) for text in (".7", "-.5", "1.5", "-2.5")] == [0, 0, 2, -3]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.234567890125", "1.23456789013"),
        ("1.2345678901249", "1.23456789012"),
        ("1234567890123456789012345", "1.23456789012E24"),
        ("100E-501", "1E-499"),
        (".01E501", "1E499"),
        ("0E999", "0"),
        ("1E0001", "10"),
    ],
)
def test_constants(text, value):
    assert NUMBERS.constant(text) == Decimal(value)


@pytest.mark.parametrize(
    ("text", "warning", "default"),
    [
        ("1E500", 2, LARGEST),
        ("9.999999999995E499", 2, LARGEST),
        ("1E" + "9" * 30, 2, LARGEST),
        (".1E-499", 1, 0),
        ("1E-" + "9" * 30, 1, 0),
    ],
)
def test_constants_out_of_range(text, warning, default):
    with pytest.raises(DefaultableError) as raised:
        NUMBERS.constant(text)
    assert (raised.value.fault.hp85, raised.value.default) == (warning, default)


def test_python_operators_agree_or_raise():
    random = Random(1)
    with localcontext(NUMBERS.context):
        for spelling, native in {"+": add, "-": sub, "*": mul, "/": truediv}.items():
            for _ in range(2000):
                a, b = number(random), number(random)
                try:
                    result = native(a, b)
                except DecimalException:
                    continue
                assert result == NUMBERS.operators[spelling](a, b)


@pytest.mark.parametrize("zero", ["-0", "0E+400", "-0E-510"])
def test_every_spelling_of_zero_is_zero(zero):
    three = Decimal(3)
    for subject in SUBJECTS.values():
        for arrange in (lambda x: (x, x), lambda x: (x, three), lambda x: (three, x)):
            odd, plain = (arrange(Decimal(text))[: subject.count] for text in (zero, "0"))
            assert our_outcome(subject, odd) == our_outcome(subject, plain), subject.title


def test_errors_above_eight_have_no_default():
    with pytest.raises(FaultError) as raised:
        NUMBERS.functions.asin(Decimal(2), AngleUnit.RAD)
    assert not isinstance(raised.value, DefaultableError)
    assert raised.value.fault.words == "ARG OUT OF RANGE"
