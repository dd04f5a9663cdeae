"""The programs that are timed, each with a count that sets its length."""

import re
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from benchmarks import floors
from hpbasic.dialects import HP85, HP9845, Dialect

ROOT = Path(__file__).resolve().parent.parent


class Case(NamedTuple):
    name: str
    texts: dict[Dialect, Callable[[int], str]]  # the first is the one that is held against the floor
    count: int
    floor: Callable[[int], Decimal] | None = None
    is_portable: bool = False  # to Microsoft's BASIC and its kin


def _workload(floor: Callable[[int], Decimal], count: int, is_portable: bool = True) -> Case:
    text = (ROOT / "benchmarks" / "workloads" / f"{floor.__name__}.bas").read_text()

    def counted(turns: int) -> str:
        return re.sub(r"N=\d+", f"N={turns}", text, count=1)

    return Case(floor.__name__, {HP85: counted, HP9845: counted}, count, floor, is_portable)


def _typed_over(listing: str, lines: str, **places: int) -> Callable[[int], str]:
    text = (ROOT / "listings" / f"{listing}.bas").read_text(encoding="utf-8")

    def counted(turns: int) -> str:
        every = (text + lines.format(turns=turns, **places)).splitlines()
        by_number = {int(re.findall(r"\d+", line)[0]): line for line in every}
        return "".join(f"{line}\n" for _, line in sorted(by_number.items()))

    return counted


# POLYCV's own four cases, with their printing and plots, so many times over.
_POLYCV = "3016 FOR R9=1 TO {turns}\n3017 RESTORE\n{end} NEXT R9\n"
_CHI_SQUARE = "100 !\n180 N={turns}\n290 PRINT X(1)\n295 STOP\n"

CASES = [
    _workload(floors.float_gosub, 100_000),
    _workload(floors.sieve, 20),
    _workload(floors.mathfn, 20_000),
    _workload(floors.matrix, 40),
    _workload(floors.functions, 80_000),
    _workload(floors.strings, 2_000, is_portable=False),
    Case(
        "polycv",
        {
            HP85: _typed_over("polycv85", _POLYCV, end=3085),
            HP9845: _typed_over("polycv9845", _POLYCV, end=3065),
        },
        20,
    ),
    Case("ncchisq", {HP9845: _typed_over("ncchisq9845", _CHI_SQUARE)}, 10_000, floors.noncentral_chi_square),
]
