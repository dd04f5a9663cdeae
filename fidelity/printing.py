"""Compare PRINT, DISP and images with the HP-85's firmware, or record a sample for the tests.

    python -m fidelity.printing HP85REF [--count N] [--seed N] [--only KIND...]
    python -m fidelity.printing HP85REF --record

A transcript marks each line with its place: `P|` printer, `D|` display, `E|` error or warning.
"""

import argparse
import re
import subprocess
import sys
from collections.abc import Iterator
from difflib import unified_diff
from itertools import repeat
from pathlib import Path

from fidelity.printing_cases import KINDS, program
from hpbasic.devices.characters import to_unicode
from hpbasic.devices.console import Device, Report
from hpbasic.devices.script import ScriptedConsole
from hpbasic.dialects import HP85
from hpbasic.engine.errors import BasicError
from hpbasic.engine.interpreter import Interpreter
from hpbasic.library.printing import Printing
from hpbasic.source.files import from_text
from hpbasic.source.loading import load_program

RECORDING = Path(__file__).parents[1] / "tests" / "printing" / "hp85_transcripts.txt"
RECORDED_COUNT = 14

_REPLY = "YES"
_RESET = "PRINTER IS 2 @ CRT IS 1 @ NORMAL @ DEFAULT ON"
_BATCH = 50


class _Transcriber(ScriptedConsole):
    def __init__(self, text: str) -> None:
        super().__init__(repeat(_REPLY))
        self.lines: list[str] = []
        self.interpreter = Interpreter(load_program([from_text(text)], HP85), self)

    def write_line(self, device: Device, text: str) -> None:
        self.lines.append(f"{device.name[0]}|{text}")

    def report(self, report: Report) -> None:
        # After CRT IS 2 the machine's only copy is the printed one.
        if not self.interpreter.computer.part(Printing).display.is_paper():
            self.lines.append(f"E|{report.message}")


def our_transcript(text: str) -> list[str]:
    console = _Transcriber(text)
    try:
        console.interpreter.run_to_end(console.interpreter.run())
    except BasicError as error:
        console.report(error.report)
    return console.lines


def firmware_transcripts(hp85ref: Path, kind: str, programs: list[str]) -> Iterator[list[str]]:
    """A program that hangs the machine gives what it printed until then, and the next starts afresh."""
    rom = ["--rom", "360"] if kind == "widths" else []
    while programs:
        batch = programs[:_BATCH]
        typed = "".join(
            f"SCRATCH\n{text}RUN\n" + f"{_REPLY}\n" * text.count("INPUT") + f"{_RESET}\n" for text in batch
        )
        command = [hp85ref, "--tag", "--limit", str(100 * _BATCH), *rom]
        shown = subprocess.run(command, input=typed, capture_output=True, text=True, check=False).stdout
        runs = [run.partition(f"K|{_RESET}\n")[0] for run in shown.split("K|RUN\n")[1:]]
        if not runs:
            sys.exit(f"{hp85ref} ran no program")
        for run in runs:
            # A final error reaches hpbasic's caller after PRINT ALL's copy of it.
            yield sorted(map(_as_shown, run.splitlines()), key=lambda line: line.startswith("E|Error"))
        programs = programs[len(runs) :]


def _as_shown(line: str) -> str:
    text = re.sub(r"\\x(..)", lambda code: chr(int(code[1], 16)), line[2:]).replace("\r", " ").rstrip(" ")
    return line[:2].replace("K", "D") + to_unicode(HP85, text)


def recorded() -> list[tuple[str, list[str]]]:
    """Each recorded program, with the firmware's transcript of it."""
    cases = [case.partition("RUN\n") for case in RECORDING.read_text(encoding="utf-8").split("\n\n")[1:]]
    return [(text, transcript.splitlines()) for text, _, transcript in cases]


def record(hp85ref: Path) -> None:
    cases = ["Recorded from the HP-85's firmware by `python -m fidelity.printing HP85REF --record`."]
    for kind in KINDS:
        programs = [program(kind, seed) for seed in range(RECORDED_COUNT)]
        for text, transcript in zip(programs, firmware_transcripts(hp85ref, kind, programs), strict=True):
            cases.append("\n".join([text + "RUN", *transcript]))
    RECORDING.write_text("\n\n".join(cases) + "\n", encoding="utf-8")


def compare(hp85ref: Path, kind: str, seeds: range) -> int:
    programs = [program(kind, seed) for seed in seeds]
    differing = lines = 0
    for text, theirs in zip(programs, firmware_transcripts(hp85ref, kind, programs), strict=True):
        ours = our_transcript(text)
        lines += len(theirs)
        if ours != theirs:
            differing += 1
            print(text + "\n".join(unified_diff(theirs, ours, "firmware", "hpbasic", n=1, lineterm="")))
    print(f"{kind}: {differing} of {len(programs)} programs differ ({lines} lines)", flush=True)
    return differing


def main() -> None:
    parser = argparse.ArgumentParser(description="Compare text output with the HP-85's firmware.")
    parser.add_argument("hp85ref", type=Path)
    parser.add_argument("--count", type=int, default=500, help="programs of each kind")
    parser.add_argument("--seed", type=int, default=0, help="of the first program")
    parser.add_argument("--only", nargs="+", choices=KINDS, default=KINDS, metavar="KIND")
    parser.add_argument("--record", action="store_true")
    options = parser.parse_args()
    hp85ref, seeds = options.hp85ref.resolve(), range(options.seed, options.seed + options.count)
    if options.record:
        record(hp85ref)
    elif sum(compare(hp85ref, kind, seeds) for kind in options.only):
        sys.exit(1)


if __name__ == "__main__":
    main()
