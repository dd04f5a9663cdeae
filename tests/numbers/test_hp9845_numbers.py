"""The 9845's arithmetic against its printouts and a model in fractions; its functions against mpmath."""

from decimal import Decimal, localcontext
from fractions import Fraction
from random import Random

import mpmath
import pytest

from fidelity.functions_cases import FIELDS, arguments
from hpbasic.faults import DefaultableError, FaultError
from hpbasic.numbers.hp9845 import NUMBERS, add, multiply, subtract
from hpbasic.numbers.model import AngleUnit, Kind

LARGEST = Decimal("9.99999999999E511")

# POLYCV's example 3, as the 9845 printed it in NSWC TR 83-13.
TWELVE_GON = """
7 3  6.33012701885 5.5  4.49999999987 7.33012701885  1.99999999988 7.99999999981
-.50000000001 7.33012701861  -2.33012701873 5.49999999966  -2.9999999996 2.99999999976
-2.33012701838 .49999999999  -.49999999946 -1.33012701861  2.00000000035 -1.99999999939
4.5 -1.33012701815  6.3301270185 .50000000074
"""


@pytest.fixture(autouse=True)
def machine_context():
    with localcontext(NUMBERS.context):
        yield


def test_the_printed_polygon():
    cosine, sine, u, v, two, three, five = map(Decimal, (".866025403769", ".5", 1, 0, 2, 3, 5))
    coordinates = []
    for _ in range(12):
        coordinates += [add(two, multiply(five, u)), add(three, multiply(five, v))]
        u, v = subtract(multiply(u, cosine), multiply(v, sine)), add(multiply(u, sine), multiply(v, cosine))
    assert coordinates == [Decimal(text) for text in TWELVE_GON.split()]


def last_place(value):
    exponent = len(str(abs(value.numerator))) - len(str(value.denominator))
    return Fraction(10) ** (exponent - (abs(value) < Fraction(10) ** exponent) - 11)


def half_away(value, place):
    return (abs(value) / place + Fraction(1, 2)) // 1 * place * (-1 if value < 0 else 1)


def model_sum(a, b):
    larger, smaller = sorted((a, b), key=abs, reverse=True)
    total = larger + half_away(smaller, last_place(larger))
    return half_away(total, last_place(total))


def model_product(a, b):
    place = last_place(a * b)
    twelve, thirteenth = divmod(abs(a * b) * 10 // place, 10)
    twelve = twelve | 1 if thirteenth == 5 else twelve + (thirteenth > 5)
    return twelve * place * (-1 if a * b < 0 else 1)


@pytest.mark.parametrize(
    ("operator", "model"),
    [(add, model_sum), (subtract, lambda a, b: model_sum(a, -b)), (multiply, model_product)],
)
def test_rounding_rules(operator, model):
    random = Random(2)
    for _ in range(3000):
        a, b = arguments(random, "", 2)
        expected = model(Fraction(a), Fraction(b))
        if abs(expected) > LARGEST:
            with pytest.raises(DefaultableError):
                operator(a, b)
        else:
            assert operator(a, b) == (expected if abs(expected) >= Fraction(1, 10**511) else 0), (a, b)


@pytest.mark.parametrize(
    ("a", "spelling", "b", "result"),
    [
        ("1", "-", ".123456789012", ".87654321099"),
        ("0E+20", "+", "1.5", "1.5"),
        ("1.5", "-", "-0E+20", "1.5"),
        ("1.1E-511", "-", "1E-511", "0"),
        ("1E-505", "+", "1.23456789012E-511", "1.00000123457E-505"),
        ("1E-300", "*", "1E-300", "0"),
        ("9.99999999999E511", "*", "1", "9.99999999999E511"),
        ("1E-300", "/", "1E300", "0"),
        ("-13", "MOD", "2", "1"),
        ("-15", "DIV", "10", "-1"),
        ("0", "^", "0", "1"),
        ("-2", "^", "3", "-8"),
        (".5", "^", "1E500", "0"),
    ],
)
def test_operators(a, spelling, b, result):
    assert NUMBERS.operators[spelling](Decimal(a), Decimal(b)) == Decimal(result)


@pytest.mark.parametrize(
    ("function", "operands", "error", "default"),
    [
        (NUMBERS.store[Kind.INTEGER], ["-32768.5"], 20, "-32768"),
        (NUMBERS.store[Kind.SHORT], ["9.999995E63"], 21, "9.99999E63"),
        (NUMBERS.store[Kind.REAL], ["-1E100"], 22, "-9.99999999999E99"),
        (add, ["9E511", "9E511"], 23, LARGEST),
        (subtract, ["-9E511", "9E511"], 23, "-9.99999999999E511"),
        (NUMBERS.functions.exp, ["1E99"], 23, LARGEST),
        (NUMBERS.functions.power, ["2", "1E500"], 23, LARGEST),
        (lambda x: NUMBERS.functions.tan(x, AngleUnit.DEG), ["270"], 24, LARGEST),
        (lambda x: NUMBERS.functions.acos(x, AngleUnit.DEG), ["1.1"], 25, None),
        (NUMBERS.functions.power, ["0", "-1"], 26, LARGEST),
        (NUMBERS.functions.power, ["-1", ".5"], 27, None),
        (NUMBERS.functions.log10, ["-1"], 28, None),
        (NUMBERS.functions.log, ["0"], 29, "-9.99999999999E511"),
        (NUMBERS.functions.sqrt, ["-1"], 30, None),
        (NUMBERS.operators["/"], ["1", "0"], 31, LARGEST),
        (NUMBERS.operators["MOD"], ["1", "0"], 31, "0"),
    ],
)
def test_errors(function, operands, error, default):
    with pytest.raises(FaultError) as raised:
        function(*map(Decimal, operands))
    assert raised.value.fault.hp9845 == error
    assert getattr(raised.value, "default", None) == (default and Decimal(default))


def test_stores_and_constants():
    assert NUMBERS.store[Kind.REAL](Decimal("9E-100")) == 0
    assert NUMBERS.store[Kind.SHORT](Decimal("1.234565")) == Decimal("1.23457")
    assert NUMBERS.store[Kind.INTEGER](Decimal(".7")) == 1
    assert NUMBERS.constant("1.234567890129") == Decimal("1.23456789012")


def true_value(field, case, unit):
    x, *rest = (mpmath.mpf(str(value)) for value in case)
    half_turn = {AngleUnit.RAD: mpmath.pi, AngleUnit.DEG: 180, AngleUnit.GRAD: 200}[unit]
    if field in ("sin", "cos", "tan"):
        sine, cosine = mpmath.sinpi(x / half_turn), mpmath.cospi(x / half_turn)
        return sine if field == "sin" else cosine if field == "cos" else sine / cosine
    if field in ("asin", "acos", "atan"):
        return getattr(mpmath, field)(x) / mpmath.pi * half_turn
    return getattr(mpmath, field)(x, *rest)


@pytest.mark.parametrize(("name", "field"), [*FIELDS.items(), ("SQR", "sqrt")])
def test_functions_are_correctly_rounded(name, field):
    random = Random(name)
    compared = 0
    for _ in range(500):
        case = arguments(random, name, 2 if name == "^" else 1)
        unit = random.choice(list(AngleUnit))
        angular = name in ("SIN", "COS", "TAN", "ASN", "ACS", "ATN")
        try:
            result = getattr(NUMBERS.functions, field)(*case, *[unit] * angular)
        except FaultError:
            continue
        with mpmath.workdps(600 if angular else 60):
            true = true_value(field, case, unit)
            expected = +Decimal(mpmath.nstr(true, 45)) if abs(true) >= mpmath.mpf("1E-511") else 0
        assert result == expected, (case, unit)
        compared += 1
    assert compared > 300
