"""The angle unit, and the functions that depend on it."""

from collections.abc import Callable
from decimal import Decimal

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.faults import BAD_ARGUMENT, FaultError
from hpbasic.library.declare import function, statement
from hpbasic.numbers import hp85, hp85_trigonometry, hp9845
from hpbasic.numbers.elementary import COTANGENT_POLE, circular
from hpbasic.numbers.model import AngleUnit, Angular, Functions
from hpbasic.runtime.computer import Computer

# The function behind each behaviour that needs nothing of the computer but its angle unit.
ANGULAR: dict[Callable[..., Decimal], Angular] = {}


@statement("DEG", "Measure angles in degrees.")
def use_degrees(computer: Computer) -> None:
    computer.angle_unit = AngleUnit.DEG


@statement("RAD", "Measure angles in radians, as at power-on.")
def use_radians(computer: Computer) -> None:
    computer.angle_unit = AngleUnit.RAD


@statement("GRAD", "Measure angles in grads, 400 to a turn.")
def use_grads(computer: Computer) -> None:
    computer.angle_unit = AngleUnit.GRAD


def _declare(dialect: Dialect, syntax: str, help: str, angular: Angular) -> None:
    @function(syntax, help, on=dialect)
    def in_current_unit(computer: Computer, x: Decimal) -> Decimal:
        return angular(x, computer.angle_unit)

    ANGULAR[in_current_unit] = angular


def _declare_common(dialect: Dialect, functions: Functions) -> None:
    _declare(dialect, "SIN(angle)", "The sine.", functions.sin)
    _declare(dialect, "COS(angle)", "The cosine.", functions.cos)
    _declare(dialect, "TAN(angle)", "The tangent.", functions.tan)
    _declare(dialect, "ASN(x)", "The arcsine, within a right angle of zero.", functions.asin)
    _declare(dialect, "ACS(x)", "The arccosine, from zero to half a turn.", functions.acos)
    _declare(dialect, "ATN(x)", "The arctangent, within a right angle of zero.", functions.atan)


_declare_common(HP85, hp85.NUMBERS.functions)
_declare_common(HP9845, hp9845.NUMBERS.functions)
_declare(HP85, "COT(angle)", "The cotangent.", circular(hp85_trigonometry.cot, hp85.REALS, COTANGENT_POLE))
_declare(HP85, "SEC(angle)", "The secant.", circular(hp85_trigonometry.sec, hp85.REALS))
_declare(HP85, "CSC(angle)", "The cosecant.", circular(hp85_trigonometry.csc, hp85.REALS, COTANGENT_POLE))


@function("ATN2(y,x)", "The direction of the point x,y, within half a turn of zero.", on=HP85)
def direction(computer: Computer, y: Decimal, x: Decimal) -> Decimal:
    if not x and not y:
        raise FaultError(BAD_ARGUMENT, "ATN2(0,0) has no direction")
    return hp85.atan2(y, x, computer.angle_unit)


@function("DTR(degrees)", "Degrees as radians.", on=HP85)
def to_radians(degrees: Decimal) -> Decimal:
    return hp85.REALS.fit(hp85_trigonometry.radians(degrees))


@function("RTD(radians)", "Radians as degrees.", on=HP85)
def to_degrees(radians: Decimal) -> Decimal:
    return hp85.REALS.fit(hp85_trigonometry.degrees(radians))
