"""Compares with the firmware how HP-85 lines are refused and listed.

    python fidelity/listing.py HP85REF [COUNT]

Types seeded random lines, sound and damaged, into the bare machine and into one with option ROMs.
"""

import random
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

from hpbasic.syntax import nodes as n
from hpbasic.syntax.errors import ParseError
from hpbasic.syntax.listing import list_line
from hpbasic.syntax.parser import parse_line

sys.path.insert(0, str(Path(__file__).parent.parent / "tests" / "source"))
from random_lines import RandomLines, damaged  # noqa: E402

BATCH = 50  # few, since some lines corrupt the machine's memory and the rest are lost
WIDEST = 90  # that its editor takes
MACHINES = {"bare": [], "with ROMs": ["--rom", "260", "--rom", "360", "--rom", "320"]}


def ask_firmware(binary, roms, lines):
    """For each line, its listing or its error number."""
    typed = "".join(f"{line}\n" for line in [*lines, *(f"LIST {line[:4]},{line[:4]}" for line in lines)])
    output = subprocess.run(
        [binary, "--tag", "--no-run", *roms], input=typed, capture_output=True, text=True
    ).stdout
    answers, number = {}, None
    for row in output.splitlines():
        if row.startswith("K|"):
            number = row[2:].partition(" ")[0]
        elif error := re.match(r"E\|Error ([0-9]+)", row):
            answers[number] = int(error[1])
        elif row.startswith("D|"):
            answers.setdefault(row[2:].partition(" ")[0], row[2:])
    return [answers.get(line.partition(" ")[0]) for line in lines]


def ask_hpbasic(line, roms):
    """None for a line that needs a ROM that the machine lacks."""
    try:
        parsed = parse_line(line, "hp85")
    except ParseError as error:
        return error.fault.hp85
    needs_rom = any(isinstance(node, n.Use) and node.builtin.rom for node in n.walk(*parsed.statements))
    return None if needs_rom and not roms else list_line(parsed, "hp85")


def verdict(ours, theirs):
    if theirs is None:
        return "lost by the firmware"
    if isinstance(theirs, str):
        return (
            "listed alike"
            if ours == theirs
            else "LISTED OTHERWISE"
            if isinstance(ours, str)
            else "REFUSED BY US ONLY"
        )
    if isinstance(ours, str):
        return "TAKEN BY US ONLY"
    return "refused alike" if ours == theirs else "REFUSED WITH ANOTHER NUMBER"


def batch(maker, damage):
    texts = (maker.line(1).removeprefix("1 ") for _ in range(BATCH))
    texts = (damaged(maker.random, text) if damage else text for text in texts)
    return [
        f"{1000 + at} {text}"
        for at, text in enumerate(texts)
        if len(text) < WIDEST and re.match("[^ 0-9]", text)
    ]


def main(binary, count="2000"):
    for name, roms in MACHINES.items():
        for damage in (False, True):
            maker = RandomLines(random.Random(85), "hp85", lambda builtin, roms=roms: roms or not builtin.rom)
            tally = Counter()
            for _ in range(int(count) // BATCH):
                lines = batch(maker, damage)
                for line, theirs in zip(lines, ask_firmware(binary, roms, lines), strict=True):
                    if (ours := ask_hpbasic(line, roms)) is not None:
                        tally[outcome := verdict(ours, theirs)] += 1
                        if outcome.isupper():
                            print(f"{outcome}: {line} | {ours} | {theirs}", file=sys.stderr)
            print(f"{name}, {'damaged' if damage else 'sound'} lines:", dict(sorted(tally.items())))


if __name__ == "__main__":
    main(*sys.argv[1:])
