"""The variables of a program segment. `slot` is a variable's name in generated Python."""

from typing import TYPE_CHECKING

from hpbasic.numbers.model import Kind

if TYPE_CHECKING:
    from hpbasic.compiler.terms import Term

DEFAULT_STRING_LENGTH = 18
DEFAULT_UPPER_BOUND = 10


class Symbol:
    def __init__(self, name: str, slot: str, line: int | None) -> None:
        self.name = name
        self.slot = slot
        self.line = line  # where it is declared or first used
        self.is_string = name.endswith("$")
        self.kind: Kind | None = None if self.is_string else Kind.REAL
        self.length: Term | None = None  # of a string, if it is not the default
        # A parameter, or in COM: the frame is told where it lives, and makes no room for it.
        self.is_borrowed = False


class Scalar(Symbol):
    # Holds part of an unfinished statement. It takes any object as it is, and is never unassigned.
    is_temporary = False
    # Made up by the compiler, or local to a function, so TRACE and the API do not see it.
    is_hidden = False


class ArraySymbol(Symbol):
    # None for the lower bound is the option base. No bounds at all are those of a borrowed array.
    bounds: "tuple[tuple[Term | None, Term], ...]" = ()
    # Named whole somewhere, so that it can be reshaped.
    is_lent = False
