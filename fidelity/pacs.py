"""Run the programs of HP's application pacs on hpbasic and on the firmware, and compare all that they give.

    python -m fidelity.pacs HP85REF DISCS [NAME...]

DISCS is the folder of disc images. The keys and replies are in pacs_scripts.txt.
"""

import argparse
import re
import sys
from collections import Counter
from collections.abc import Iterator
from difflib import unified_diff
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from fidelity.transcripts import from_firmware, of_program
from hpbasic.devices.script import soft_key
from hpbasic.media.lif import Disc
from hpbasic.media.programs import disc_program
from hpbasic.source.discs import from_disc
from hpbasic.source.files import from_text
from hpbasic.source.loading import load_program
from hpbasic.syntax.program import Program

SCRIPTS = Path(__file__).with_name("pacs_scripts.txt")

_SEEDED_BY_CLOCK = re.compile(r"\bRANDOMIZE(?= *(?:@|$))")
# To hp85ref this is the PAUSE key. It halts a program that would wait for ever.
_HALT = r"\k15"
# Machine seconds without output before hp85ref presses a key. Too few can only make a difference.
_PATIENCE = (15, 120)
_LONGEST_RUN = 2000


class Script(NamedTuple):
    disc: str
    name: str
    entries: list[str]


def scripts() -> Iterator[Script]:
    rows = [row for row in SCRIPTS.read_text().splitlines() if not row.startswith("#")]
    for paragraph in "\n".join(rows).strip().split("\n\n"):
        title, *lines = paragraph.splitlines()
        disc, name = title.split(":")
        yield Script(disc, name, [entry.strip() for line in lines for entry in line.split("|")])


def seeded(image: Path, name: str) -> tuple[Program, str]:
    """The program, and the lines typed over it to give each bare RANDOMIZE a seed."""
    source = from_disc(image, name)
    lines = [line for line in str(source.data).splitlines() if _SEEDED_BY_CLOCK.search(line)]
    typed = "".join(_SEEDED_BY_CLOCK.sub("RANDOMIZE RND", line) + "\n" for line in lines)
    return load_program([source, from_text(typed)] if typed else [source], "hp85"), typed


def compare(hp85ref: Path, discs: Path, script: Script) -> tuple[list[str], list[str]]:
    """The firmware's transcript, then hpbasic's."""
    program, typed = seeded(discs / script.disc, script.name)
    ours = of_program(program, script.entries, max_seconds=120)
    disc = Disc.open(discs / script.disc)
    entry = disc.entry(script.name)
    roms = [word for rom in sorted(disc_program(disc, entry).roms) for word in ("--rom", f"{rom:o}")]
    with TemporaryDirectory() as folder:
        stored = Path(folder, "program")
        stored.write_bytes(disc.read(entry))
        for patience in _PATIENCE:
            limit = _LONGEST_RUN + patience * sum(soft_key(line) is not None for line in script.entries)
            options = [*roms, "--stored", str(stored), "--quiet", str(patience), "--limit", str(limit)]
            theirs = from_firmware(hp85ref, typed, [*script.entries, _HALT], options)
            theirs = [line for line in theirs if line != f"K|{_HALT}"]
            if theirs == ours:
                break
    return theirs, ours


def main() -> int:
    parser = argparse.ArgumentParser(description="Compare runs of HP's programs with the firmware's.")
    parser.add_argument("hp85ref", type=Path)
    parser.add_argument("discs", type=Path)
    parser.add_argument("names", nargs="*", metavar="NAME", help="only these programs or discs")
    options = parser.parse_args()
    run, same, lines = Counter[str](), Counter[str](), 0
    for script in scripts():
        if options.names and not {script.disc, script.name} & {*options.names}:
            continue
        theirs, ours = compare(options.hp85ref, options.discs, script)
        run[script.disc] += 1
        same[script.disc] += theirs == ours
        lines += len(theirs) - 1
        for row in islice(unified_diff(theirs, ours, "firmware", f"{script.disc}:{script.name}"), 20):
            print(row.rstrip("\n"), flush=True)
    for disc, count in run.items():
        print(f"{disc}: {same[disc]} of {count}")
    print(f"{same.total()} of {run.total()} programs are identical, in {lines:,} lines of transcript")
    return 0 if same == run else 1


if __name__ == "__main__":
    sys.exit(main())
