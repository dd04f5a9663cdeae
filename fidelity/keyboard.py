"""Record what the HP-85's firmware does with lines typed at its keyboard, for the desktop's tests.

    python -m fidelity.keyboard HP85REF

HP85REF is the path of an hp85ref binary. It types the lines marked K in each session of the recording,
and writes the recording again with the firmware's answers. To add a session, add its K lines.
"""

import argparse
import re
import subprocess
from pathlib import Path

RECORDING = Path(__file__).resolve().parent.parent / "tests" / "desktop" / "hp85_keyboard.txt"

# What LIST ends with when it reaches the last line. hpbasic has no such limit to show.
_FREE_MEMORY = re.compile(r"D\| 30[0-9]{3}")


def sessions() -> dict[str, list[str]]:
    """The lines of each by its title, marked K for typed, P printer, D display and E error or warning."""
    blocks = [block.splitlines() for block in RECORDING.read_text().split("\n\n")[1:]]
    return {title: lines for title, *lines in blocks}


def marked(lines: list[str], marks: str) -> list[str]:
    return [line[2:] for line in lines if line[0] in marks]


def main() -> None:
    parser = argparse.ArgumentParser(description="Record the HP-85's answers at the keyboard.")
    parser.add_argument("hp85ref", type=Path)
    command = [parser.parse_args().hp85ref, "--tag", "--hold", "--no-run"]
    blocks = ["Recorded from the HP-85's firmware by `python -m fidelity.keyboard HP85REF`."]
    for title, lines in sessions().items():
        typed = "".join(f"{line}\n" for line in marked(lines, "K"))
        answer = subprocess.run(command, input=typed, capture_output=True, text=True, check=True).stdout
        kept = [line for line in answer.splitlines() if not _FREE_MEMORY.fullmatch(line)]
        blocks.append("\n".join([title, *kept]).replace(r"\x0D", ""))
    RECORDING.write_text("\n\n".join(blocks) + "\n")


if __name__ == "__main__":
    main()
