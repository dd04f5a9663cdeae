"""How the two machines differ in their handling of whole arrays."""

from typing import NamedTuple

from hpbasic.dialects import HP85, HP9845
from hpbasic.machines import Machine
from hpbasic.matrices import extended
from hpbasic.numbers.model import Binary


class Rules(NamedTuple):
    # The arithmetic inside sums and products, where it is not the machine's ordinary one.
    add: Binary | None
    multiply: Binary | None
    # A vector is a matrix of one column, and the two can stand for each other.
    vectors_are_columns: bool
    # A zero pivot is replaced by a tiny one, so that a singular matrix still has an "inverse".
    replaces_zero_pivots: bool
    # A product or a transpose may be stored in one of its own operands.
    works_in_place: bool
    # An arithmetic error is raised only after the statement has finished with default values.
    finishes_before_failing: bool


_RULES = {
    HP85: Rules(extended.add, extended.multiply, True, True, True, True),
    HP9845: Rules(None, None, False, False, False, False),
}


def rules_of(machine: Machine) -> Rules:
    return _RULES[machine.dialect]
