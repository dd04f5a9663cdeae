"""Compare random programs with HP's firmware: output, warnings, errors and the graphics screen.

    python -m fidelity.programs HP85REF [--first SEED] [--count N]
    python -m fidelity.programs HP85REF --record      # the sample that the tests use

Each program is run twice by hpbasic: as usual, and with every step compiled at once.
"""

import argparse
import json
import sys
from difflib import unified_diff
from itertools import count
from pathlib import Path

from fidelity.compiled import AT_ONCE, compiling
from fidelity.programs_cases import Case, case
from fidelity.transcripts import from_firmware, from_hpbasic

SAMPLE = Path(__file__).parent.parent / "tests" / "language" / "random_programs.jsonl"
_TOO_BIG = "E|Error 85 : EXPR TOO BIG"
_SAMPLE_SIZE = 120
_LONGEST_SAMPLE = 60  # lines of transcript


def eagerly(text: str, replies: list[str]) -> list[str]:
    with compiling(AT_ONCE):
        return from_hpbasic(text, replies)


def compare(hp85ref: Path, made: Case) -> tuple[Case, list[str], list[str]]:
    """The case with just the replies that it takes, the firmware's transcript, and the differences."""
    ours = from_hpbasic(*made)
    # hp85ref would type any further replies as commands. If we take too few or too many, that shows.
    made = made._replace(replies=made.replies[: sum(line.startswith("K|") for line in ours)])
    # Under TRACE, hp85ref does not see the program end, and waits out its limit: so try a short one first.
    for machine_seconds in ("200", "1500", "10000"):
        if (theirs := from_firmware(hp85ref, *made, ["--limit", machine_seconds])) == ours:
            break
    given = ours if ours != theirs else eagerly(*made)
    return made, theirs, list(unified_diff(theirs, given, "firmware", "hpbasic", n=2, lineterm=""))


def main() -> int:
    parser = argparse.ArgumentParser(description="Compare random programs with the HP-85's firmware.")
    parser.add_argument("hp85ref", type=Path)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--record", action="store_true", help="write the tests' sample")
    options = parser.parse_args()
    differing, lines, reports, sample = 0, 0, 0, []
    seeds, compared = count(options.first), 0
    while compared < options.count:
        made, theirs, differences = compare(options.hp85ref, case(seed := next(seeds)))
        if theirs[0] == _TOO_BIG:
            print(f"seed {seed} is left out: a line is too long for the machine to store", flush=True)
            continue
        compared += 1
        lines += len(theirs) - 1
        reports += sum(line.startswith("E|") for line in theirs)
        if differences:
            differing += 1
            print(f"--- seed {seed}\n{made.text}" + "\n".join(differences[2:14]), flush=True)
        if options.record and len(theirs) <= _LONGEST_SAMPLE:
            sample.append(json.dumps([*made, theirs], ensure_ascii=False) + "\n")
            if len(sample) == _SAMPLE_SIZE:
                SAMPLE.write_text("".join(sample), encoding="utf-8")
                return differing > 0
    print(f"{differing} of {options.count} programs differ ({lines} lines, {reports} warnings and errors)")
    return differing > 0


if __name__ == "__main__":
    sys.exit(main())
