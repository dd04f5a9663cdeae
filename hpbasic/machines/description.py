"""The facts in which the two machines differ, apart from their grammars and their own keywords."""

from typing import NamedTuple

from hpbasic.dialects import Dialect
from hpbasic.numbers.model import NumberModel


class Machine(NamedTuple):
    dialect: Dialect
    title: str
    numbers: NumberModel
