"""The language reference in Markdown."""

from collections.abc import Iterator

from hpbasic.dialects import HP85, HP9845
from hpbasic.reference.entries import WRITTEN, declared
from hpbasic.reference.entry import Entry, Topic

_OPENING = """\
# Language reference

Every statement, function and command that hpbasic runs. `HELP` at [the desktop](desktop.md) shows the same
entries. `python -m hpbasic.reference > docs/language.md` writes this page from their declarations.

Capitals are keywords, and small letters stand for what you supply. A name that ends in `$` is a string.
Square brackets hold what is optional, except after a string's name, where they are typed. `|` is a choice.
The columns say which machine has the form. A name there is the option ROM that a real HP-85 needs for it;
hpbasic has them all plugged in.
"""

_Row = tuple[Entry | None, Entry | None]  # on the HP-85, and on the 9845


def page() -> str:
    sections = {topic: rows for topic in Topic if (rows := _rows(topic))}
    contents = (f"- [{topic.value}](#{_anchor(topic.value)})" for topic in sections)
    lines = [_OPENING, *contents]
    for topic, rows in sections.items():
        lines += ["", f"## {topic.value}", "", "| Form | HP-85 | HP 9845 | Meaning |", "|---|---|---|---|"]
        lines += (f"| {' | '.join(_cells(*row))} |" for row in rows)
    return "\n".join(lines) + "\n"


def _rows(topic: Topic) -> list[_Row]:
    written = [
        (each if HP85 in each.dialects else None, each if HP9845 in each.dialects else None)
        for each in WRITTEN
        if each.topic is topic
    ]
    return [*written, *_merged(topic)]


def _merged(topic: Topic) -> list[_Row]:
    """What the machines share is one row. A form of the 9845 alone follows the last row of its keyword."""
    rows: list[_Row] = [(each, None) for each in declared(HP85) if each.topic is topic]
    at = -1
    for own in (each for each in declared(HP9845) if each.topic is topic):
        shown = [hp85 or hp9845 or own for hp85, hp9845 in rows]
        kin = [row for row, each in enumerate(shown) if each.words[0] == own.words[0]]
        twins = [row for row in kin if (shown[row].syntax, shown[row].help) == (own.syntax, own.help)]
        if twins:
            at = twins[0]
            rows[at] = rows[at][0], own
        else:
            at = 1 + (kin[-1] if kin else at)
            rows.insert(at, (None, own))
    return rows


def _cells(hp85: Entry | None, hp9845: Entry | None) -> Iterator[str]:
    either = hp85 or hp9845
    assert either
    yield " ".join(f"`{form}`" for form in either.syntax.split("  ")).replace("|", "\\|")
    yield (hp85.rom or "✓") if hp85 else ""
    yield "✓" if hp9845 else ""
    parts = either.help.replace("|", "\\|").split("`")
    yield "`".join(part if at % 2 else _escaped(part) for at, part in enumerate(parts))


def _escaped(text: str) -> str:
    return text.replace("*", "\\*").replace("<", "\\<")


def _anchor(title: str) -> str:
    return title.lower().replace(",", "").replace(" ", "-")
