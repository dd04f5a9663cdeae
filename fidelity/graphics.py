"""Compare drawings with HP's firmware, dot for dot.

    python -m fidelity.graphics HP85REF [--first SEED] [--count N] [--record]

HP85REF is the path of an hp85ref binary. Labels are drawn as solid blocks on both sides.
"""

import argparse
import hashlib
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from fidelity.authoring import numbered
from fidelity.graphics_cases import SPECIAL_CASES, drawing
from hpbasic.engine.recording import record
from hpbasic.graphics.font import block
from hpbasic.graphics.raster import pbm
from hpbasic.library.graphics import ROM, Graphics
from hpbasic.source.files import from_text
from hpbasic.source.loading import load_program

ROOT = Path(__file__).resolve().parent.parent
RECORDING = ROOT / "tests" / "graphics" / "firmware.txt"

_RECORDED_SEEDS = range(150)
_LISTINGS = {"polycv85": 4, "mleqre85": 2}  # with their numbers of plots


def cases(seeds: range) -> Iterator[tuple[str, str]]:
    """Each program's name and text."""
    for rom in (False, True):
        for seed in seeds:
            yield f"{'rom' if rom else 'plain'}-{seed}", drawing(seed, rom)
    for name, statements in SPECIAL_CASES.items():
        yield name, numbered([*statements, "END"])


def listing_plots() -> Iterator[tuple[str, str]]:
    """The firmware shows only its last screen, so a listing is stopped at each of its plots in turn."""
    for name, plots in _LISTINGS.items():
        text = (ROOT / "listings" / f"{name}.bas").read_text().replace("THEN COPY", "THEN GOSUB 9000")
        for plot in range(1, plots + 1):
            yield f"{name}-{plot}", f"{text}9000 Q9=Q9+1 @ IF Q9={plot} THEN STOP\n9010 RETURN\n"


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:10]


def _digests(screen: bytes, lines: list[str], messages: list[str]) -> str:
    return digest(screen) + " " + digest("\n".join(lines + messages).encode())


def by_hpbasic(text: str) -> str:
    """Digests of the last screen, and of the text and the reports."""
    recording = record(load_program([from_text(text)], "hp85"), ["AB"] * text.count("INPUT A$"))
    picture = recording.interpreter.computer.part(Graphics).picture()
    return _digests(pbm(picture, block), recording.lines, recording.messages)


def by_firmware(hp85ref: Path, text: str, folder: Path) -> str | None:
    """The same digests, or None if the machine never finishes."""
    program, screen = folder / "drawing.bas", folder / "screen.pbm"
    program.write_text(text)
    roms = record(load_program([from_text(text)], "hp85"), max_seconds=0).interpreter.computer.roms
    ran = subprocess.run(
        [hp85ref, "--block-font", "--screen", screen, *(["--rom", "360"] if ROM in roms else []), program],
        input="AB\n" * text.count("INPUT A$"),
        capture_output=True,
        text=True,
        check=False,
    )
    return (
        None
        if ran.returncode
        else _digests(screen.read_bytes(), ran.stdout.splitlines(), ran.stderr.splitlines())
    )


def main() -> int:
    parser = argparse.ArgumentParser(description="Compare drawings with HP's firmware.")
    parser.add_argument("hp85ref", type=Path)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument(
        "--count", type=int, default=5000, help="of drawings with the ROM, and as many without"
    )
    parser.add_argument("--record", action="store_true", help="write the sample that the tests use")
    options = parser.parse_args()
    seeds = _RECORDED_SEEDS if options.record else range(options.first, options.first + options.count)
    digests, differing, unfinished = {}, 0, 0
    with TemporaryDirectory() as folder:
        for name, text in [*cases(seeds), *listing_plots()]:
            expected = by_firmware(options.hp85ref.resolve(), text, Path(folder))
            if expected is None:
                unfinished += 1
                continue
            digests[name] = expected
            if by_hpbasic(text) != expected:
                differing += 1
                print(f"{name} differs:\n{text}", flush=True)
    if options.record:
        RECORDING.write_text("".join(f"{name} {digest}\n" for name, digest in digests.items()))
    print(f"{differing} of {len(digests)} differ; the firmware did not finish {unfinished} more")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
