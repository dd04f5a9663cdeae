"""What can go wrong in a running program, in each machine's numbering.

Code raises a fault; the engine adds the line, and the machine its own wording.
A fault that belongs to one topic, such as files, is declared beside that topic's code.
"""

from decimal import Decimal
from typing import NamedTuple


class Fault(NamedTuple):
    cause: str  # in plain words
    hp85: int = 0  # error number; 0 where that machine has no such error
    words: str = ""  # the HP-85's text; the 9845 shows none
    hp9845: int = 0


class FaultError(Exception):
    """Stops the statement. `detail` says more than the fault's cause does, and replaces it."""

    def __init__(self, fault: Fault, detail: str = "") -> None:
        super().__init__(fault, detail)
        self.fault = fault
        self.cause = detail or fault.cause


class DefaultableError(FaultError):
    """Under DEFAULT ON the machine carries on with `default` for a result."""

    def __init__(self, fault: Fault, default: Decimal, detail: str = "") -> None:
        super().__init__(fault, detail)
        self.default = default


UNDERFLOW = Fault("the result is too close to zero", 1, "UNDERFLOW")
OVERFLOW = Fault("the result is too large", 2, "OVERFLOW", 23)
REAL_OVERFLOW = Fault("the value is too large for a variable", 2, "OVERFLOW", 22)
SHORT_OVERFLOW = Fault("the value is too large for a SHORT variable", 2, "OVERFLOW", 21)
INTEGER_OVERFLOW = Fault("the value is too large for an INTEGER variable", 2, "OVERFLOW", 20)
UNASSIGNED = Fault("a variable is read before it has a value", 7, "NULL DATA")
DIVISION_BY_ZERO = Fault("division by zero", 8, "/ZERO", 31)
BAD_ARGUMENT = Fault("an argument is out of range", 11, "ARG OUT OF RANGE", 19)
OUT_OF_MEMORY = Fault("the program needs more memory than hpbasic allows", 19, "MEM OVF", 2)
WRONG_DATA_TYPE = Fault("the item read is not of the variable's type", 33, "DATA TYPE", 32)
NULL_DATA = Fault("a value that was never assigned is used", 49, "NULL DATA")
SUBSCRIPT = Fault("a subscript is outside the array's bounds", 55, "SUBSCRIPT", 17)
STRING_OVERFLOW = Fault("the string is longer than its variable's dimensioned length", 56, "STRING OVF", 18)
INVALID_PARAMETER = Fault("a parameter has a value that the statement cannot use", 89, "INVALID PARAM", 19)
