"""The names of the two machines, as `--dialect` takes them."""

from typing import Final, Literal

Dialect = Literal["hp85", "hp9845"]

HP85: Final = "hp85"
HP9845: Final = "hp9845"
DIALECTS: Final[tuple[Dialect, ...]] = (HP85, HP9845)
