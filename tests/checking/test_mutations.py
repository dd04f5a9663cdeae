"""No damage to a listing ends in a Python exception, whether it is loaded, listed, checked or run."""

import re
from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from hpbasic.checking.examination import examine
from hpbasic.checking.fixing import rows_before_and_after
from hpbasic.engine.recording import record
from hpbasic.source.files import SourceFile, bundled_folder
from hpbasic.source.loading import LoadError, load_program
from hpbasic.syntax.listing import list_line

NAMES = ["circv85", "polycv85", "mleqre85", "circv9845", "chisq9845", "bvn9845"]
NOISE = [
    *'()[],;"=@$!#.-*^:01OlAe ',
    "\n",
    "\n\n",
    "\r",
    "\t",
    "\f",
    "\0",
    "\x1a",
    "“",
    "≠",
    "é",
    "\u0332",
    "```\n",
    "9E499",
]
seeded = settings(derandomize=True, max_examples=40, deadline=None, database=None)


def excerpt(random, name):
    lines = (bundled_folder() / f"{name}.bas").read_text().splitlines()
    start = random.randrange(len(lines))
    return lines[start : start + 25]


def mangled(random, lines):
    """Damage to the characters, the layout and the encoding."""
    width = random.choice([32, 80, 200])
    indent = random.choice(["", "    "])
    text = "\n".join(
        indent * (at > 0) + line[at : at + width] for line in lines for at in range(0, len(line), width)
    )
    for _ in range(random.randrange(6)):
        at = random.randrange(len(text) + 1)
        text = text[:at] + random.choice(NOISE) + text[at + random.choice([0, 1, 1, 30]) :]
    data = text.encode(random.choice(["utf-8", "utf-8", "utf-16", "cp1252"]), "replace")
    return data[: random.choice([None, random.randrange(len(data) + 1)])]


def misread(random, lines):
    """Damage that mostly still parses: a token in place of a like one, and lines lost."""
    text = "\n".join(line for line in lines if random.random() > 0.02)
    for pattern in random.choices(
        [r"(?<=[=(,*])[0-9.]+", r"\b[A-Z][a-z0-9]*\b", r"[-+*/^]", r"(?<=[NOB] )[0-9]+"], k=4
    ):
        tokens = list(re.finditer(pattern, text))
        if tokens:
            lost, other = random.choice(tokens), random.choice(tokens)
            text = text[: lost.start()] + other.group() + text[lost.end() :]
    return text


def try_everything(data):
    file = SourceFile("damaged", "damaged.bas", data)
    try:
        examination = examine(file)
        assert all(str(finding).replace("\n", "").isprintable() for finding in examination.findings)
        rows_before_and_after(file, examination)
    except LoadError as error:
        assert str(error).replace("\n", "").isprintable()
    with suppress(LoadError):
        program = load_program([file])
        assert all(list_line(line, program.dialect).startswith(str(line.number)) for line in program.lines)
        record(program, ["1", "1,2"], max_seconds=0.05)


@seeded
@given(st.randoms(use_true_random=True), st.sampled_from(NAMES))
def test_mangled_text(random, name):
    try_everything(mangled(random, excerpt(random, name)))


@settings(seeded, max_examples=15)
@given(st.randoms(use_true_random=True), st.sampled_from(NAMES))
def test_misread_programs(random, name):
    try_everything(misread(random, (bundled_folder() / f"{name}.bas").read_text().splitlines()))


@seeded
@given(st.binary(max_size=200))
def test_any_bytes(data):
    try_everything(data)
    try_everything(b"10 " + data)
