"""The options that `run`, `call` and `function` share, checked and converted once."""

import os
from collections.abc import Iterable
from decimal import localcontext
from numbers import Real
from pathlib import Path
from typing import NamedTuple

from hpbasic.api.values import Value, data_items, reply_lines
from hpbasic.library.data import DataItem
from hpbasic.machines import Machine

PathLike = str | os.PathLike[str]


class Options(NamedTuple):
    data: tuple[DataItem, ...] | None
    replies: tuple[str, ...]
    storage: Path | None
    max_seconds: float | None
    strict: bool


def checked_options(
    machine: Machine,
    data: Iterable[Value] | None,
    replies: Iterable[Value],
    storage: PathLike | None,
    max_seconds: float | None,
    strict: bool,
) -> Options:
    if max_seconds is not None and not (isinstance(max_seconds, Real) and max_seconds > 0):
        raise ValueError(f"max_seconds must be a positive number or None, not {max_seconds!r}")
    place = None if storage is None else Path(storage).absolute()
    if place and not (storage and place.exists()):
        raise FileNotFoundError(f"storage: there is no folder or disc image {os.fspath(storage or '')!r}")
    with localcontext(machine.numbers.context):
        items = None if data is None else data_items(data, machine)
        return Options(items, reply_lines(replies, machine), place, max_seconds, strict)
