"""What HELP shows."""

import re
from difflib import get_close_matches
from textwrap import fill

from hpbasic.dialects import DIALECTS, Dialect
from hpbasic.machines import MACHINES
from hpbasic.reference.entries import entries, look_up
from hpbasic.reference.entry import Entry, Topic
from hpbasic.source.problems import printable

_WIDEST, _NARROWEST = 78, 20
_LIKENESS = re.compile(r"(?:^As|same as) ([A-Z]{2,})")  # "As AXES, with numbers"
_OVERVIEW = """\
Type a line, and press Enter.
  SQR(2)*3               An expression is worked out.
  R=1.5                  A statement is done at once.
  10 DISP "HELLO"        A numbered line is stored. 10 alone deletes it.
  20 END                 A program finishes with END.
  RUN   LIST   EDIT 10   Run the program, see it, change a line.
  STORE "X"   LOAD "X"   Keep it and fetch it. CAT shows the files.
  Ctrl-C   CONT          Stop it, look at its variables, and go on.
  F1 to F8               Press a soft key. So do Alt-1 and typing \\k1.
  Tab   Up   Ctrl-R      Complete a word or a file's name; recall a line.
  BYE                    Leave. So does Ctrl-D.
HELP and a keyword, as in HELP LAXES, explains it. These are the topics:"""


def topics(dialect: Dialect) -> list[str]:
    present = {each.topic for each in entries(dialect)}
    return [topic.name for topic in Topic if topic in present]


def help_text(words: str, dialect: Dialect, columns: int) -> str:
    width = max(_NARROWEST, min(_WIDEST, columns - 1))
    if not words:
        return f"{_OVERVIEW}\n{_indented(' '.join(topics(dialect)), width)}"
    if found := look_up(words, dialect):
        return "\n".join(_explained(each, width) for each in _with_likenesses(found, dialect))
    words = printable(words.upper())
    for other in DIALECTS:
        if look_up(words, other):
            return f"{words} is on the {MACHINES[other].title} only. `hpbasic --dialect {other}` starts one."
    known = {word for each in entries(dialect) for word in each.words} | set(topics(dialect))
    near = get_close_matches(words, sorted(known))
    return f"There is no keyword {words}." + (f" Did you mean {' or '.join(near)}?" if near else "")


def _with_likenesses(found: list[Entry], dialect: Dialect) -> list[Entry]:
    """An entry that is explained by another brings that one along."""
    shown = list(found)
    for entry in shown:  # which grows
        for word in _LIKENESS.findall(entry.help):
            shown += [each for each in look_up(word, dialect) if each not in shown]
    return shown


def _explained(entry: Entry, width: int) -> str:
    meaning = entry.help + f" ({entry.rom} ROM)" * bool(entry.rom)
    return f"{entry.syntax}\n{_indented(meaning, width)}"


def _indented(text: str, width: int) -> str:
    return fill(text, width, initial_indent="    ", subsequent_indent="    ")
