"""The ways in which a clean listing gets saved. Each takes its lines and gives a file's bytes."""

import re
from textwrap import wrap


def joined(rows, ending="\n", encoding="utf-8"):
    return "".join(row + ending for row in rows).encode(encoding)


def in_code(change, lines):
    """Apply a change outside strings."""
    return [
        '"'.join(change(part) if at % 2 == 0 else part for at, part in enumerate(line.split('"')))
        for line in lines
    ]


def on_paper(lines):
    """As PLIST prints: numbers aligned in three columns, and what is carried over indented past them."""
    rows = []
    for line in lines:
        number, _, text = line.partition(" ")
        margin = f"{number:>3} "
        room = 32 - len(margin)
        for at in range(0, len(text), room):
            rows.append((margin if at == 0 else " " * len(margin)) + text[at : at + room])
    return rows


def on_screen(lines, width=32):
    return [line[at : at + width] for line in lines for at in range(0, len(line), width)]


def trimmed(rows):
    return [row.rstrip() for row in rows]


def paged(rows, header, length=41):
    pages = []
    for at in range(0, len(rows), length):
        pages += [row.format(at // length + 1) for row in header] + rows[at : at + length]
    return pages


def curly(lines):
    return [re.sub('"([^"]*)"', r"“\1”", line) for line in lines]


def signs(code):
    for plain, typeset in (("<=", "≤"), (">=", "≥"), ("<>", "≠"), ("#", "≠"), ("^", "↑"), ("-", "−")):
        code = code.replace(plain, typeset)
    return code


def mixed_endings(lines):
    return "".join(line + ("\r", "\n", "\r\n")[at % 3] for at, line in enumerate(lines)).encode()


FORUM = ["2 versions of this exist.", "1. Type it in, then RUN:", "", "```basic"]
OUTPUT = ["```", "It prints:", "```", "N=5", "1 2 3", "10", "```", "Thanks!"]

ANY_MACHINE = {
    "CR": lambda lines: joined(lines, "\r"),
    "CRLF": lambda lines: joined(lines, "\r\n"),
    "CRCRLF": lambda lines: joined(lines, "\r\r\n"),
    "mixed endings": mixed_endings,
    "no last ending": lambda lines: joined(lines)[:-1],
    "BOM": lambda lines: joined(lines, encoding="utf-8-sig"),
    "UTF-16": lambda lines: joined(lines, "\r\n", "utf-16"),
    "UTF-16LE unmarked": lambda lines: joined(lines, encoding="utf-16-le"),
    "UTF-16BE unmarked": lambda lines: joined(lines, encoding="utf-16-be"),
    "UTF-32": lambda lines: joined(lines, encoding="utf-32"),
    "Windows-1252": lambda lines: joined(["Größe é Programm", *curly(lines)], "\r\n", "cp1252"),
    "Ctrl-Z": lambda lines: joined(lines, "\r\n") + b"\x1a",
    "Ctrl-Z on the last line": lambda lines: joined(lines)[:-1] + b"\x1a\r\n",
    "Ctrl-Z and padding": lambda lines: joined(lines) + b"\x1a10 PRINT\x00\x00",
    "lower case": lambda lines: joined(in_code(str.lower, lines)),
    "tabs": lambda lines: joined(in_code(lambda code: code.replace(" ", "\t"), lines)),
    "no-break spaces": lambda lines: joined(line.replace(" ", "\xa0") for line in lines),
    "blank lines": lambda lines: joined(lines, "\n\n"),
    "trailing blanks": lambda lines: joined(line.ljust(100) for line in lines),
    "indented": lambda lines: joined("    " + line for line in lines),
    "quoted mail": lambda lines: joined(["You wrote:", *("> " + line for line in lines)]),
    "curly quotes": lambda lines: joined(curly(lines)),
    "typeset signs": lambda lines: joined(in_code(signs, lines)),
    "title": lambda lines: joined(["DATA ANALYSIS PROGRAM", "1982 version", "", "LIST", *lines, "RUN"]),
    "page headers": lambda lines: joined(paged(lines, ["NSWC TR 83-13", "MLEQRE-HP 85"])),
    "page numbers": lambda lines: joined(paged(lines, ["", "- {} -", "\fLISTING     PAGE {}", ""])),
    "fence": lambda lines: joined([*FORUM, *lines, *OUTPUT]),
}
HP85_ONLY = {
    "paper": lambda lines: joined(on_paper(lines)),
    "paper, trimmed": lambda lines: joined([*trimmed(on_paper(lines)), " 8540"]),
    "paper, paged": lambda lines: joined(
        paged(trimmed(on_paper(lines)), ["", "NSWC TR 83-13", "Page {}", ""])
    ),
    "paper in a fence": lambda lines: joined([*FORUM, *trimmed(on_paper(lines)), *OUTPUT], "\r\n"),
    "screen": lambda lines: joined(on_screen(lines)),
    "screen, trimmed": lambda lines: joined(trimmed(on_screen(lines))),
    "screen, paged": lambda lines: joined(paged(trimmed(on_screen(lines)), ["NSWC TR 83-13"])),
    "screen, double-spaced": lambda lines: joined(on_screen(lines), "\n\n"),
}
HP9845_ONLY = {
    "remarks continued": lambda lines: joined(
        row for line in lines for row in (wrap(line, 61) if re.match("[0-9]+ +!", line) else [line])
    ),
    "80 columns": lambda lines: joined(trimmed(on_screen(lines, 80))),
}
