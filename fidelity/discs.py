"""Compare hpbasic's listing of every HP-85 program on some disc images with the firmware's.

    python -m fidelity.discs HP85REF IMAGE...
    python -m fidelity.discs HP85REF --record

`--record` lists again the probe programs that the tests hold. Each row of one is a piece of the stored
file in hexadecimal, then the firmware's text if the piece is a line.
"""

import argparse
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from hpbasic.media.errors import readable
from hpbasic.media.lif import Disc, FileKind
from hpbasic.media.prog_file import foreign_kind
from hpbasic.media.programs import disc_program
from hpbasic.media.tokens import ROMS

PROBES = Path(__file__).parents[1] / "tests" / "media"


def firmware_listing(hp85ref: Path, program: bytes) -> list[str]:
    """It stops at the first statement of a binary program."""
    roms = [word for rom in ROMS for word in ("--rom", f"{rom:o}")]
    with tempfile.TemporaryDirectory() as folder:
        stored = Path(folder, "program")
        stored.write_bytes(program)
        command = [hp85ref, *roms, "--stored", stored, "--no-run"]
        output = subprocess.run(command, input="LIST 1,9999\n", capture_output=True, text=True, timeout=60)
    return [line for line in output.stdout.splitlines() if line[:1].isdigit()]


def compare(hp85ref: Path, disc: Disc) -> Counter[str]:
    counts: Counter[str] = Counter()
    for entry in disc.entries:
        if entry.kind is not FileKind.PROGRAM or foreign_kind(disc.read(entry)):
            continue
        listing = disc_program(disc, entry)
        ours = [readable(line).rstrip(" ") for line in listing.lines]
        theirs = firmware_listing(hp85ref, disc.read(entry))
        differing = [pair for pair in zip(ours, theirs, strict=False) if pair[0] != pair[1]]
        if len(ours) != len(theirs) and not listing.obstacle:
            differing.append((f"{len(ours)} lines", f"{len(theirs)} lines"))
        for our, their in differing:
            print(f"{disc.place(entry)}\n  hpbasic:  {our}\n  firmware: {their}")
        counts["listed in part" if listing.obstacle else "listed whole"] += 1
        counts["lines"] += len(theirs)
        counts["differing"] += len(differing)
    return counts


def record(hp85ref: Path, probe: Path) -> None:
    pieces = [row.partition(" ")[0] for row in probe.read_text().splitlines()]
    texts = ["", *firmware_listing(hp85ref, bytes.fromhex("".join(pieces))), ""]
    probe.write_text(
        "".join(f"{piece} {text}".rstrip() + "\n" for piece, text in zip(pieces, texts, strict=True))
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hp85ref", type=Path)
    parser.add_argument("images", type=Path, nargs="*")
    parser.add_argument("--record", action="store_true")
    arguments = parser.parse_args()
    if arguments.record:
        for probe in sorted(PROBES.glob("stored_*.txt")):
            record(arguments.hp85ref, probe)
        return 0
    total: Counter[str] = Counter()
    for image in arguments.images:
        if counts := compare(arguments.hp85ref, Disc.open(image)):
            print(f"{image.name}: {dict(counts)}")
            total.update(counts)
    print(f"all: {dict(total)}")
    return 1 if total["differing"] else 0


if __name__ == "__main__":
    sys.exit(main())
