"""One description per machine."""

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.machines import hp85, hp9845
from hpbasic.machines.description import Machine

MACHINES: dict[Dialect, Machine] = {HP85: hp85.MACHINE, HP9845: hp9845.MACHINE}

__all__ = ["MACHINES", "Machine"]
