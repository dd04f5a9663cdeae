"""Measures `hpbasic check` on scanned listings against the restored ones.

    python fidelity/check_scans.py SCANS [CLEAN_PROGRAM...]

SCANS is a folder of NAME.txt, each the scanned text of the pages that listings/NAME.bas was restored from.
Findings in the bundled listings, and in any CLEAN_PROGRAM, are counted by kind. A last -v shows them.
"""

import re
import sys
from collections import Counter
from pathlib import Path

from hpbasic.checking.examination import examine
from hpbasic.checking.findings import Gravity
from hpbasic.source.files import bundled_folder, open_source
from hpbasic.source.loading import load_program
from hpbasic.source.typography import Part, stretches
from hpbasic.syntax.listing import list_line


def essence(text, draft):
    """What a line does: no remark, no blanks, and one spelling of each number."""
    if draft.reader.parses(text):
        text = list_line(draft.reader.outcome(text), draft.dialect)
    kept = (text[start:end] for part, start, end in stretches(text) if part is not Part.REMARK)
    return "".join(kept).replace(" ", "").replace("<>", "#")


def without_constants(text):
    return re.sub(r"(?<![A-Za-z0-9])(?<!THEN)[0-9.]+(?:E-?[0-9]+)?", "#", re.sub('"[^"]*"', '""', text))


def measure_scan(path, tally, show):
    program = load_program([open_source(path.stem)])
    examination = examine(open_source(str(path)), program.dialect)
    draft = examination.draft
    restored = {line.number: essence(list_line(line, program.dialect), draft) for line in program.lines}
    pointed = {finding.problem.place.row for finding in examination.findings}
    for row in draft.typed:
        scanned = essence(row.text, draft)
        if row.is_bare_number or (scanned.isdigit() and row.number not in restored):
            continue
        if scanned == restored.get(row.number):
            kind = "sound"
        elif not draft.reader.parses(row.text):
            kind = "damaged, and does not parse"
        elif (
            without_constants(scanned) == without_constants(restored.get(row.number, ""))
            and row.number in restored
        ):
            kind = "damaged only in a constant or a string"
        else:
            kind = "damaged in a name, an operator or a line number"
        is_pointed = any(piece.row in pointed for piece in row.pieces)
        tally[kind] += 1
        tally[f"{kind}: pointed at"] += is_pointed
        if show and kind != "sound" and not is_pointed:
            print("missed", path.stem, scanned, "for", restored.get(row.number))
        if repair := examination.sure_repairs.get(row):
            is_right = essence(repair, draft) == restored.get(row.number)
            tally["repaired"] += 1
            tally["repaired: to the restored line"] += is_right
            if show and not is_right:
                print(
                    "repair",
                    path.stem,
                    scanned,
                    "to",
                    essence(repair, draft),
                    "for",
                    restored.get(row.number),
                )
    tally["rows without a readable number, all pointed at"] += len(draft.journal.refused)


def measure_clean(title, arguments, show):
    tally = Counter()
    for argument in arguments:
        examination = examine(open_source(argument))
        tally.update(programs=1, lines=len(examination.draft.rows))
        for finding in examination.findings:
            cause = re.sub(
                r"(the array )?\b[A-Z][a-z0-9_]*\b\$?(\(.*?\))?|[0-9]+", "_", finding.problem.cause
            )
            tally[("warning: " if finding.gravity is Gravity.WARNING else "error: ") + cause] += 1
            if show:
                print(finding)
    report(title, tally)


def report(title, tally):
    print(title, *(f"{count:7} {what}" for what, count in sorted(tally.items())), sep="\n")


def main(scans, *clean):
    show = "-v" in clean
    tally = Counter()
    listings = sorted(bundled_folder().glob("*.bas"))
    for listing in listings:
        if (scan := Path(scans, f"{listing.stem}.txt")).exists():
            tally["scans"] += 1
            measure_scan(scan, tally, show)
    report("Lines of the scans", tally)
    measure_clean("The bundled listings", [listing.stem for listing in listings], show)
    if others := [argument for argument in clean if argument != "-v"]:
        measure_clean("Other programs", others, show)


if __name__ == "__main__":
    main(*sys.argv[1:])
