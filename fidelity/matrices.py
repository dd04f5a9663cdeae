"""Compare the Matrix ROM's statements and functions with the firmware, or record a sample for the tests.

    python -m fidelity.matrices HP85REF [--count N] [--seed N]
    python -m fidelity.matrices HP85REF --record

A transcript is every printed and displayed line, then every warning and error.
"""

import argparse
import difflib
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from fidelity.matrices_probes import PROBES
from fidelity.matrices_programs import program
from hpbasic.engine.recording import record
from hpbasic.source.files import from_text
from hpbasic.source.loading import load_program

RECORDING = Path(__file__).parents[1] / "tests" / "matrices" / "hp85_matrices.txt"
RECORDED_SEEDS = range(60)
RECORDED_STEPS = 3


def parts(case: str) -> tuple[str, list[str]]:
    """The program, and the replies to it."""
    lines = case.splitlines(keepends=True)
    replies = [line[1:].rstrip("\n") for line in lines if line.startswith(">")]
    return "".join(line for line in lines if not line.startswith(">")), replies


def theirs(hp85ref: Path, case: str) -> str:
    text, replies = parts(case)
    with TemporaryDirectory() as folder:
        path = Path(folder, "case.bas")
        path.write_text(text)
        typed = "".join(f"{reply}\n" for reply in replies)
        ran = subprocess.run([hp85ref, "--rom", "260", path], input=typed, capture_output=True, text=True)
    return ran.stdout + ran.stderr


def ours(case: str) -> str:
    text, replies = parts(case)
    recording = record(load_program([from_text(text)], "hp85"), replies)
    return recording.text + "".join(f"{message}\n" for message in recording.messages)


def recorded() -> dict[str, tuple[str, str]]:
    """Each case and the firmware's transcript of it, by name."""
    entries = (entry.split("\n", 1) for entry in RECORDING.read_text().split("=== ")[1:])
    return {name: tuple(rest.split("--- gives\n")) for name, rest in entries}


def compare(hp85ref: Path, seeds: range) -> int:
    differing = lines = 0
    for seed in seeds:
        case = program(seed)
        expected, actual = theirs(hp85ref, case).splitlines(), ours(case).splitlines()
        lines += len(expected)
        if expected != actual:
            differing += 1
            print(
                *difflib.unified_diff(expected, actual, f"seed {seed}", "hpbasic", n=1, lineterm=""), sep="\n"
            )
    print(f"{differing} of {len(seeds)} programs differ; the firmware gave {lines} lines")
    return differing


def main() -> None:
    parser = argparse.ArgumentParser(description="Compare the Matrix ROM with the firmware.")
    parser.add_argument("hp85ref", type=Path)
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--seed", type=int, default=1000, help="that of the first program")
    parser.add_argument("--record", action="store_true", help=f"write {RECORDING.name}")
    options = parser.parse_args()
    hp85ref = options.hp85ref.resolve()
    if options.record:
        cases = PROBES | {f"seed {seed}": program(seed, RECORDED_STEPS) for seed in RECORDED_SEEDS}
        entries = (f"=== {name}\n{case}--- gives\n{theirs(hp85ref, case)}" for name, case in cases.items())
        RECORDING.write_text("".join(entries))
    elif compare(hp85ref, range(options.seed, options.seed + options.count)):
        sys.exit(1)


if __name__ == "__main__":
    main()
