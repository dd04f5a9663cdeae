"""Seeded arguments for comparing the HP-85's numeric functions and operators with its firmware."""

from collections.abc import Callable
from decimal import Decimal
from itertools import islice, repeat
from random import Random

from hpbasic.numbers import hp85, hp9845
from hpbasic.numbers.model import AngleUnit
from hpbasic.numbers.ranges import ROUNDED

Arguments = tuple[Decimal, ...]

_SPECIAL_TEXT = """
0 1 2 3 10 .1 .5 .01 100 1E-499 1.1E-499 9.99999999999E499 1E499 1E-7 1E-8 1E-9 1E11 1E12 1E16 .999999999999
1.00000000001 .707106781187 .707106781186 45 50 90 180 200 360 400 3.14159265359 99999 1.57079632679
.785398163397 99999.5 9.99995E99 9.99995E-100 9.99995E-99 1E-99 1151.29254649 1151.2925465 1148.9899614
1148.98996141 2300 2.30258509299 .69314718056
"""
_SPECIAL = [Decimal(text) for text in _SPECIAL_TEXT.split()]
_QUARTER_PI = Decimal("0.78539816339744830962")


def _digits(random: Random, lowest: int, highest: int, count: int = 12) -> Decimal:
    """A number of so many digits, with its exponent in a range."""
    digits = random.randrange(10 ** (count - 1), 10**count)
    return Decimal(f"{digits}E{random.randint(lowest, highest) - count + 1}")


def _near(random: Random, centre: Decimal) -> Decimal:
    offset = _digits(random, -12, -2) * random.choice((-1, 1))
    value = ROUNDED.fma(centre, offset, centre)
    return value if abs(value.adjusted()) <= hp85.REALS.exponent else centre


_KINDS: list[Callable[[Random], Decimal]] = [
    lambda random: _digits(random, -1, -1),
    lambda random: _digits(random, -1, 0),
    lambda random: _digits(random, -3, 3),
    lambda random: _digits(random, -18, 18),
    lambda random: _digits(random, -3, 5, random.randint(1, 6)),
    lambda random: _digits(random, -499, 499),
    lambda random: _digits(random, *random.choice(((-499, -495), (495, 499), (-101, -98), (98, 101)))),
    lambda random: Decimal(random.randrange(10 ** random.randint(1, 6))),
    lambda random: random.choice(_SPECIAL),
    lambda random: _near(random, random.choice(_SPECIAL)),
    lambda random: _near(random, Decimal(10) ** random.choice((0, 0, random.randint(-9, 9)))),
    lambda random: ROUNDED.multiply(random.randrange(40), random.choice((_QUARTER_PI, 15, 25))),
    lambda random: _near(random, random.randrange(1, 40) * random.choice((_QUARTER_PI, Decimal(45)))),
]


def number(random: Random) -> Decimal:
    """Ordinary, extreme, or at or near a special value; of either sign."""
    value = random.choice(_KINDS)(random)
    return value.copy_negate() if value and random.random() < 0.35 else value


def arguments(random: Random, name: str, count: int) -> Arguments:
    """Arguments for a function. Most are within its domain, and the rest test its errors."""
    x, y = number(random), number(random)
    if random.random() < 0.8:
        if name in ("ASN", "ACS"):
            while abs(x) > 1:
                x = number(random)
        elif name in ("SQR", "LOG", "LGT"):
            x = abs(x)
        elif name == "^":
            y = _digits(random, -2, 1) if x > 0 and random.random() < 0.7 else Decimal(random.randint(-9, 30))
        elif random.random() < 0.25:
            # Cancellation, and quotients that are nearly whole.
            y = _near(random, x) if random.random() < 0.5 else ROUNDED.divide(x, random.randint(-20, 20) or 1)
            y = y if y and abs(y.adjusted()) <= hp85.REALS.exponent else x
    return (x, y)[:count]


# The field of Functions for each name that both machines have.
FIELDS = {
    "^": "power",
    "EXP": "exp",
    "LOG": "log",
    "LGT": "log10",
    "SIN": "sin",
    "COS": "cos",
    "TAN": "tan",
    "ASN": "asin",
    "ACS": "acos",
    "ATN": "atan",
}


def misrounded(name: str, unit: AngleUnit | None) -> list[Arguments]:
    """Ordinary arguments at which the guard digits show: the result is not the correctly rounded one."""
    if name not in FIELDS:
        return []
    random = Random(f"{name} {unit}")
    machine, true = (getattr(model.NUMBERS.functions, FIELDS[name]) for model in (hp85, hp9845))
    highest = -1 if name in ("ASN", "ACS") else 1
    cases = (tuple(_digits(random, -3, highest) for _ in range(1 + (name == "^"))) for _ in repeat(None))
    rest = (unit,) if unit else ()
    return list(islice((case for case in cases if machine(*case, *rest) != true(*case, *rest)), 12))
