"""One description per machine."""

from hpbasic.machines.description import Machine

__all__ = ["Machine"]
