"""Record the HP-85 listings' golden output from HP's firmware, and compare their plots with its screen.

    python -m fidelity.record_goldens HP85REF [NAME]...

HP85REF is the path of an hp85ref binary. Without a NAME, every listings/*85.bas is recorded.
"""

import argparse
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from hpbasic.engine.recording import record
from hpbasic.graphics.font import block
from hpbasic.graphics.raster import pbm
from hpbasic.source.files import open_source
from hpbasic.source.loading import load_program

LISTINGS = Path(__file__).resolve().parent.parent / "listings"
GOLDENS = LISTINGS.parent / "golden_outputs"


def firmware_output(hp85ref: Path, *arguments: str | Path) -> bytes:
    ran = subprocess.run([hp85ref, *arguments], stdin=subprocess.DEVNULL, capture_output=True, check=False)
    if ran.returncode or ran.stderr:
        sys.exit(f"hp85ref failed: {ran.stderr.decode(errors='replace').strip()}")
    return ran.stdout


def firmware_screen(hp85ref: Path, listing: Path, case: int) -> bytes:
    """hp85ref saves only the last screen, so the driver is told to stop after this case."""
    with TemporaryDirectory() as scratch:
        stop, screen = Path(scratch, "stop.bas"), Path(scratch, "screen.pbm")
        stop.write_text(f"3010 N9={case}\n")
        firmware_output(hp85ref, "--block-font", "--screen", screen, listing, stop)
        return screen.read_bytes()


def plots_match(hp85ref: Path, listing: Path) -> bool:
    pictures = record(load_program([open_source(str(listing))])).pictures
    matches = [
        pbm(picture, block) == firmware_screen(hp85ref, listing, case)
        for case, picture in enumerate(pictures, 1)
    ]
    for case, same in enumerate(matches, 1):
        print(f"{listing.stem}-{case}: {'the same dots' if same else 'DIFFERS'}")
    return all(matches)


def main() -> int:
    parser = argparse.ArgumentParser(description="Record the HP-85 listings' golden output.")
    parser.add_argument("hp85ref", type=Path)
    parser.add_argument("names", nargs="*", metavar="NAME")
    options = parser.parse_args()
    hp85ref, matches = options.hp85ref.resolve(), []
    for listing in [LISTINGS / f"{name}.bas" for name in options.names] or sorted(LISTINGS.glob("*85.bas")):
        (GOLDENS / f"{listing.stem}.txt").write_bytes(firmware_output(hp85ref, listing))
        print(f"{listing.stem}: recorded")
        matches.append(plots_match(hp85ref, listing))
    return 0 if all(matches) else 1


if __name__ == "__main__":
    sys.exit(main())
