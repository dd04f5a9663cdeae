"""Record what HP's firmware gives for the programs in tests/language/hp85_programs.txt.

    python -m fidelity.language HP85REF

In that file `===` starts a case, a line that starts with a digit is its program, `<` marks a reply,
and the rest is the transcript. To add a case, write it without a transcript and run this.
"""

import argparse
from pathlib import Path
from typing import NamedTuple

from fidelity.transcripts import from_firmware

CASES = Path(__file__).parent.parent / "tests" / "language" / "hp85_programs.txt"


class Case(NamedTuple):
    title: str
    text: str
    replies: list[str]
    transcript: list[str]


def cases() -> list[Case]:
    found = []
    for section in CASES.read_text("utf-8").split("=== ")[1:]:
        title, *rows = section.splitlines()
        text = "".join(f"{row}\n" for row in rows if row[:1].isdigit())
        replies = [row[2:] for row in rows if row.startswith("<")]
        found.append(Case(title, text, replies, [row for row in rows if row[1:2] == "|"]))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description="Record the transcripts of the language tests.")
    parser.add_argument("hp85ref", type=Path)
    hp85ref = parser.parse_args().hp85ref
    sections = []
    for title, text, replies, _ in cases():
        transcript = from_firmware(hp85ref, text, replies, ["--limit", "200"])
        rows = [f"=== {title}", *text.splitlines(), *(f"< {reply}".rstrip() for reply in replies)]
        sections.append("".join(f"{row}\n" for row in rows + transcript))
    CASES.write_text("\n".join(sections), encoding="utf-8")


if __name__ == "__main__":
    main()
