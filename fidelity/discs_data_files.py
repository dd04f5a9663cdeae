"""Compare random HP-85 data-file programs with the firmware, or record a sample.

    python -m fidelity.discs_data_files HP85REF [--count N] [--seed N] [--record]

HP85REF must be built with a tape or disc drive, and start with a blank medium in it.
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from fidelity.authoring import numbered

RECORDING = Path(__file__).parents[1] / "tests" / "media" / "data_file_programs.jsonl"
RECORDED_COUNT = 25

_OPENING = (
    "DIM A$[200],T$[200],V(2)",
    "INTEGER I",
    'T$="ABCDEFGHIJKLMNOPQRSTUVWXYZ" @ T$=T$&T$&T$&T$&T$ @ V(0),V(1),V(2)=7.5',
    "ON ERROR GOSUB 9000",
)
_ENDING = '8990 END\n9000 DISP "ERROR";ERRN;ERRL @ RETURN\n'


def program(random: Random) -> str:
    size = random.choice([4, 7, 8, 11, 16, 19, 20, 24, 64, 100, 128, 200])
    last = 256 // size

    def place() -> str:
        return random.choice(["", "", "", f",{random.choice([1, 1, 2, 3, last - 1 or 1, last, last + 1])}"])

    def item() -> str:
        length = random.choice([1, 2, 5, 8, 13, size - 3, size - 2, size - 6, 60])
        text = f"T$[1,{min(length, 130)}]" if length > 0 else '""'
        return random.choice([str(random.randrange(99)), "-1.5E40", text, text, text, '""', "V()"])

    def step() -> str:
        items = ",".join(item() for _ in range(random.randint(1, 3)))
        return random.choice(
            [
                *[f"PRINT# 1{place()} ; {items}"] * 4,
                *[f"READ# 1{place()} ; A$ @ DISP LEN(A$);A$[1,MIN(LEN(A$),9)]"] * 3,
                *[f"READ# 1{place()} ; A @ DISP A"] * 2,
                *["DISP TYP(1)"] * 2,
                f"READ# 1{place()} ; V() @ DISP V(0);V(2)",
                f"READ# 1{place()} ; I @ DISP I",
                f"{random.choice(['READ', 'PRINT'])}# 1{place() or ',1'}",
                'ASSIGN# 1 TO "F"',
            ]
        )

    lines = [*_OPENING, f'CREATE "F",1,{size} @ ASSIGN# 1 TO "F"', *(step() for _ in range(30))]
    return numbered(lines) + _ENDING


def output(command: list[str], text: str) -> list[str]:
    with TemporaryDirectory() as folder:
        Path(folder, "probe.bas").write_text(text)
        words = [word.format(folder=folder) for word in (*command, "{folder}/probe.bas")]
        return subprocess.run(words, input="", capture_output=True, text=True, timeout=60).stdout.splitlines()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hp85ref")
    parser.add_argument("--count", type=int, default=RECORDED_COUNT)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--record", action="store_true")
    arguments = parser.parse_args()
    programs = [program(Random(arguments.seed + index)) for index in range(arguments.count)]
    cases = [(text, output([arguments.hp85ref, "--rom", "320"], text)) for text in programs]
    if arguments.record:
        RECORDING.write_text("".join(f"{json.dumps(case)}\n" for case in cases))
        return 0
    ours = [sys.executable, "-m", "hpbasic", "run", "--dialect", "hp85", "--storage", "{folder}"]
    differing = [
        seed for seed, (text, theirs) in enumerate(cases, arguments.seed) if output(ours, text) != theirs
    ]
    print(f"{len(differing)} of {len(cases)} programs differ; seeds: {differing}")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
