"""Compare the HP-85's numeric functions, operators and stores with its firmware, or record a sample.

    python -m fidelity.functions HP85REF [--count N] [--seed N] [--only NAME...]
    python -m fidelity.functions HP85REF --record

An outcome is the value, after any warning (`Warning 2 9.99999999999E+499`), or an error (`Error 10`).
"""

import argparse
import subprocess
import sys
from collections.abc import Callable, Iterator
from decimal import Decimal, localcontext
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from types import SimpleNamespace
from typing import NamedTuple

from fidelity.functions_cases import Arguments, arguments, misrounded
from hpbasic.dialects import HP85
from hpbasic.faults import DefaultableError, FaultError
from hpbasic.library.declare import builtins
from hpbasic.numbers.hp85 import NUMBERS
from hpbasic.numbers.model import AngleUnit, Kind
from hpbasic.numbers.random_sequence import next_seed, random_number, seed_from
from hpbasic.numbers.ranges import EXACT

RECORDING = Path(__file__).parents[1] / "tests" / "numbers" / "hp85_functions.txt"
RECORDED_COUNT = 30

_OF_ONE_NUMBER = ("ABS", "SGN", "INT", "FLOOR", "CEIL", "IP", "FP", "SQR", "EXP", "LOG", "LGT", "DTR", "RTD")
_IN_ANGLE_UNITS = ("SIN", "COS", "TAN", "COT", "SEC", "CSC", "ASN", "ACS", "ATN")

# With ON ERROR in force a warning has no default value, so the case is then run again without.
_PROGRAM = """\
10 {unit}
20 SHORT S
30 INTEGER I
40 INPUT {inputs}
50 ON ERROR GOTO 80
60 {statements}
70 DISP "=";Z @ GOTO 40
80 OFF ERROR @ IF ERRN<9 THEN 60
90 DISP "=Error";ERRN @ GOTO 40
"""


class Subject(NamedTuple):
    name: str
    statements: str  # set Z from X and Y
    count: int  # of arguments
    ours: Callable[..., Decimal]
    unit: AngleUnit | None = None

    @property
    def title(self) -> str:
        return f"{self.name} {self.unit.value}" if self.unit else self.name


def subjects() -> Iterator[Subject]:
    declared = {builtin.syntax.partition("(")[0]: builtin.behaviour for builtin in builtins(HP85)}
    for name, operator in NUMBERS.operators.items():
        yield Subject(name, f"Z=X {name} Y", 2, operator)
    for name in _OF_ONE_NUMBER:
        yield Subject(name, f"Z={name}(X)", 1, declared[name])
    for name in ("RMD", "MAX", "MIN"):
        yield Subject(name, f"Z={name}(X,Y)", 2, declared[name])
    for unit in AngleUnit:
        computer = SimpleNamespace(angle_unit=unit)
        for name in _IN_ANGLE_UNITS:
            yield Subject(name, f"Z={name}(X)", 1, partial(declared[name], computer), unit)
        yield Subject("ATN2", "Z=ATN2(X,Y)", 2, partial(declared["ATN2"], computer), unit)
    yield Subject("SHORT", "S=X @ Z=S", 1, NUMBERS.store[Kind.SHORT])
    yield Subject("INTEGER", "I=X @ Z=I", 1, NUMBERS.store[Kind.INTEGER])
    yield Subject("RND", "RANDOMIZE X @ Z=RND @ Z=RND", 1, _second_random_number)


def _second_random_number(seed: Decimal) -> Decimal:
    return random_number(next_seed(next_seed(seed_from(seed))))


def _text(value: Decimal) -> str:
    if not value:
        return "0"
    return min(str(value.normalize(EXACT)), f"{value.normalize(EXACT):f}", key=len)


def our_outcome(subject: Subject, case: Arguments) -> str:
    with localcontext(NUMBERS.context):
        try:
            return _text(subject.ours(*case))
        except DefaultableError as warning:
            return f"Warning {warning.fault.hp85} {_text(warning.default)}"
        except FaultError as error:
            return f"Error {error.fault.hp85}"


def firmware_outcomes(hp85ref: str, subject: Subject, cases: list[Arguments]) -> list[str]:
    program = _PROGRAM.format(
        unit=(subject.unit or AngleUnit.RAD).value,
        inputs=",".join("XY"[: subject.count]),
        statements=subject.statements,
    )
    replies = "".join(",".join(map(_text, case)) + "\n" for case in cases)
    with TemporaryDirectory() as folder:
        path = Path(folder, "probe.bas")
        path.write_text(program)
        command = [hp85ref, "--tag", "--limit", "1e9", str(path)]
        transcript = subprocess.run(command, input=replies, capture_output=True, text=True, check=True).stdout
    outcomes, warnings = [], []
    for line in transcript.splitlines():
        if line.startswith("E|"):
            warnings += line[2:].split()[:2]
        elif line.startswith("D|="):
            result = line[3:]
            outcomes.append(" ".join([*warnings, result if "Error" in result else _text(Decimal(result))]))
            warnings = []
    return outcomes


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("hp85ref", help="the path of an hp85ref binary")
    parser.add_argument("--count", type=int, default=20000, help="arguments for each function")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="+", metavar="NAME", help="functions or operators to compare")
    parser.add_argument("--record", action="store_true", help=f"write {RECORDING.name} again")
    return parser.parse_args()


def main() -> int:
    options = _options()
    if options.record:
        return _record(options.hp85ref)
    failed = False
    for subject in subjects():
        if options.only and subject.name not in options.only:
            continue
        cases = _cases(subject, options.count, options.seed)
        outcomes = firmware_outcomes(options.hp85ref, subject, cases)
        differences = [
            f"    {' '.join(map(_text, case))}: firmware {theirs}, hpbasic {ours}"
            for case, theirs in zip(cases, outcomes, strict=True)
            if (ours := our_outcome(subject, case)) != theirs
        ]
        reports = sum(outcome[0] in "WE" for outcome in outcomes)
        print(f"{subject.title:10} {len(differences)} of {len(cases)} differ; {reports} warnings or errors")
        print(*differences[:5], sep="\n", end="\n" * bool(differences), flush=True)
        failed = failed or bool(differences)
    return int(failed)


def _cases(subject: Subject, count: int, seed: int) -> list[Arguments]:
    random = Random(f"{seed} {subject.title}")
    return [arguments(random, subject.name, subject.count) for _ in range(count)]


def _record(hp85ref: str) -> int:
    lines = ["# Recorded from the HP-85's firmware by fidelity/functions.py."]
    for subject in subjects():
        cases = _cases(subject, RECORDED_COUNT, seed=0) + misrounded(subject.name, subject.unit)
        lines.append(f"[{subject.title}]")
        for case, outcome in zip(cases, firmware_outcomes(hp85ref, subject, cases), strict=True):
            lines.append(f"{' '.join(map(_text, case))}: {outcome}")
    RECORDING.write_text("\n".join(lines) + "\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
