"""Functions and statements that keep state or belong to one machine."""

from decimal import Decimal, localcontext
from types import SimpleNamespace

import pytest

from hpbasic.dialects import HP85, HP9845
from hpbasic.library import angles, chance, maths
from hpbasic.numbers import hp9845


def generator(dialect=HP85):
    return chance.Generator(SimpleNamespace(machine=SimpleNamespace(dialect=dialect)))


def draw(source, count):
    return [str(chance.random(source).normalize()) for _ in range(count)]


def test_the_firmware_sequence_from_power_on():
    assert draw(generator(), 4) == ["0.529199358633", "0.0435821814444", "0.294922982088", "0.0410896424448"]


@pytest.mark.parametrize(
    ("seed", "sequence"),
    [("1", ["0.731362440213", "0.77207218067"]), ("0", ["0", "0"]), ("-1.5E-20", ["0.739936822256"])],
)
def test_the_firmware_sequence_from_a_seed(seed, sequence):
    source = generator()
    chance.randomize(source, Decimal(seed))
    assert draw(source, len(sequence)) == sequence


def test_randomize_without_a_seed_leaves_the_first_sequence():
    source = generator()
    chance.randomize(source)
    assert draw(source, 2) not in (draw(generator(), 2), ["0", "0"])


@pytest.mark.parametrize(("dialect", "restarts"), [(HP85, False), (HP9845, True)])
def test_run_restarts_the_sequence_on_the_9845_only(dialect, restarts):
    source = generator(dialect)
    first = draw(source, 1)
    source.on_run()
    assert (draw(source, 1) == first) is restarts


def test_angle_units():
    computer = SimpleNamespace()
    for statement, right_angle in [
        (angles.use_degrees, "90"),
        (angles.use_grads, "100"),
        (angles.use_radians, "1.57079632679"),
    ]:
        statement(computer)
        assert angles.direction(computer, Decimal(1), Decimal(0)) == Decimal(right_angle)


@pytest.mark.parametrize(
    ("function", "arguments", "result"),
    [
        (maths.pi, "", "3.14159265359"),
        (maths.smallest, "", "1E-499"),
        (maths.largest, "", "9.99999999999E499"),
        (maths.fraction_above_floor, "-1.25", ".75"),
        (maths.fraction_above_floor, "1E50", "0"),
        (maths.greatest, "1 -7 3 2", "3"),
        (maths.least, "1 -7 3 2", "-7"),
        (maths.round_to_digits, "-1234.5 4", "-1235"),
        (maths.round_to_digits, "999.5 1", "1000"),
        (maths.round_to_digits, "999.5 0", "0"),
        (maths.round_to_digits, "1.23456789012 1E99", "1.23456789012"),
        (maths.round_to_power, "127.455 -2", "127.46"),
        (maths.round_to_power, "50 2", "100"),
        (maths.round_to_power, "50 3", "0"),
        (maths.round_to_power, "50 1E99", "0"),
        (maths.round_to_power, "50 -1E99", "50"),
    ],
)
def test_values(function, arguments, result):
    with localcontext(hp9845.NUMBERS.context):
        assert function(*map(Decimal, arguments.split())) == Decimal(result)
