"""The float path never gives other digits than the method it stands in for."""

from decimal import Decimal, localcontext
from random import Random

import pytest

from fidelity.functions_cases import FIELDS, arguments
from hpbasic.faults import FaultError
from hpbasic.numbers import hp85, hp85_trigonometry, hp9845
from hpbasic.numbers.elementary import checked
from hpbasic.numbers.model import AngleUnit


def outcome(function, case):
    try:
        return function(*case)
    except FaultError as error:
        return error.fault


@pytest.mark.parametrize(("name", "field"), FIELDS.items())
@pytest.mark.parametrize(
    ("machine", "reals", "count"),
    [(hp85, hp85.REALS, 3000), (hp9845, hp9845.RESULTS, 500)],
    ids=["85", "9845"],
)
def test_same_outcome_as_the_method(machine, reals, count, name, field):
    quick, slow = getattr(machine.NUMBERS.functions, field), getattr(checked(machine.METHOD, reals), field)
    random = Random(name)
    with localcontext(machine.NUMBERS.context):
        for _ in range(count):
            case = arguments(random, name, 2 if name == "^" else 1)
            if name not in ("^", "EXP", "LOG", "LGT"):
                case += (random.choice(list(AngleUnit)),)
            assert outcome(quick, case) == outcome(slow, case), case


def test_atn2_has_the_same_outcome_as_the_method():
    random = Random("ATN2")
    with localcontext(hp85.NUMBERS.context):
        for _ in range(3000):
            case = (*arguments(random, "ATN2", 2), random.choice(list(AngleUnit)))
            method = outcome(lambda *each: hp85.REALS.fit(hp85_trigonometry.atan2(*each)), case)
            assert outcome(hp85.atan2, case) == method, case


def test_an_exponent_too_small_for_a_float_is_still_a_fraction():
    assert outcome(hp85.NUMBERS.functions.power, (Decimal(-2), Decimal("1E-400"))).hp85 == 9


@pytest.mark.parametrize(
    ("field", "bound", "highest"),
    [
        *((field, hp85.ACCURACY.logarithms, 0.7) for field in ("exp", "log", "log10")),
        *((field, hp85.ACCURACY.circular, 0) for field in ("sin", "cos", "tan")),
        *((field, hp85.ACCURACY.inverse, 0) for field in ("asin", "acos", "atan")),
    ],
)
def test_the_hp85_method_is_as_accurate_as_the_shortcuts_assume(field, bound, highest):
    machine, true = getattr(hp85.METHOD, field), getattr(hp9845.METHOD, field)
    random = Random(field)
    for _ in range(500):
        case = [Decimal(f"{10 ** random.uniform(-9, highest):.11e}")]
        if field not in ("exp", "log", "log10"):
            case.append(random.choice(list(AngleUnit)))
        assert abs(machine(*case) / true(*case) - 1) < bound, case
