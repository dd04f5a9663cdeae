"""Record the HP-85 listings' golden output from HP's firmware.

    python fidelity/record_goldens.py HP85REF [NAME]...

HP85REF is the path of an hp85ref binary. Without a NAME, every listings/*85.bas is recorded.
"""

import argparse
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def record(hp85ref: Path, listing: Path) -> None:
    ran = subprocess.run([hp85ref, listing], stdin=subprocess.DEVNULL, capture_output=True, check=False)
    if ran.returncode or ran.stderr:
        sys.exit(f"{listing.name} was not recorded: {ran.stderr.decode(errors='replace').strip()}")
    golden = ROOT / "golden_outputs" / f"{listing.stem}.txt"
    golden.write_bytes(ran.stdout)
    print(f"recorded {golden.relative_to(ROOT)}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Record the HP-85 listings' golden output.")
    parser.add_argument("hp85ref", type=Path)
    parser.add_argument("names", nargs="*", metavar="NAME")
    options = parser.parse_args()
    folder = ROOT / "listings"
    for listing in [folder / f"{name}.bas" for name in options.names] or sorted(folder.glob("*85.bas")):
        record(options.hp85ref.resolve(), listing)


if __name__ == "__main__":
    main()
