"""The by-products of matrix operations, such as DETL and AMAXROW."""

from decimal import Decimal

from hpbasic.faults import UNASSIGNED
from hpbasic.runtime.computer import Computer, Part


class Findings(Part):
    """Each is kept under the name of the function that gives it. RUN does not clear them."""

    def __init__(self, computer: Computer) -> None:
        super().__init__(computer)
        self._found: dict[str, Decimal | int | None] = {}

    def record(self, name: str, value: Decimal | int | None) -> None:
        self._found[name] = value

    def get(self, name: str) -> Decimal | None:
        value = self._found.get(name)
        return None if value is None else Decimal(value)

    def recall(self, name: str) -> Decimal:
        """The finding, or zero after a warning if there is none."""
        value = self.get(name)
        if value is None:
            self.computer.warn(UNASSIGNED, f"no operation has given {name} a value")
        return value or Decimal(0)
