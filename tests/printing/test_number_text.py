from decimal import Decimal
from random import Random

import pytest

from hpbasic.dialects import DIALECTS
from hpbasic.numbers.text import fixed_text, float_text, standard_text


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ("-0E+5", "0"),
        ("27.000", "27"),
        ("1E+11", "100000000000"),
        ("-0.50", "-.5"),
        ("1E-12", ".000000000001"),
        ("1.5E-12", "1.5E-12"),
        ("1000000000000", "1.E12"),
        ("-1E+20", "-1.E20"),
        ("3.79447746219E-8", "3.79447746219E-8"),
    ],
)
def test_hp85_form_is_the_firmwares_however_the_decimal_is_held(value, text):
    assert standard_text("hp85", Decimal(value)) == text


@pytest.mark.parametrize("text", ["0", ".04", "-.5", "27", "74.9999999898", "-.49999999946"])
def test_9845_standard_form_as_in_didonatos_printouts(text):
    assert standard_text("hp9845", Decimal(text)) == text


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ("58.005919", "5.80059E+01"),
        ("0", "0.00000E+00"),
        (".04", "4.00000E-02"),
        ("19.947001", "1.99470E+01"),
    ],
)
def test_float_5_as_in_didonatos_printouts(value, text):
    assert float_text(5, Decimal(value)) == text


@pytest.mark.parametrize(
    ("form", "decimals", "value", "text"),
    [
        (float_text, 2, "-9.995", "-1.00E+01"),
        (float_text, 0, "25", "3E+01"),
        (float_text, 11, "1E-200", "1.00000000000E-200"),
        (fixed_text, 2, ".5", ".50"),
        (fixed_text, 2, "-.004", "0.00"),
        (fixed_text, 0, "-2.5", "-3"),
        (fixed_text, 12, "999999999999", "999999999999.000000000000"),
        (fixed_text, 2, "1E12", "1.00E+12"),
    ],
)
def test_fixed_and_float_round_halves_away_from_zero(form, decimals, value, text):
    assert form(decimals, Decimal(value)) == text


@pytest.mark.parametrize("dialect", DIALECTS)
def test_the_standard_form_loses_nothing(dialect):
    random = Random(1)
    for _ in range(3000):
        digits = random.randrange(10 ** random.randint(1, 12))
        value = Decimal(f"{random.choice('+-')}{digits}E{random.randint(-30, 20)}")
        assert Decimal(standard_text(dialect, value)) == value
