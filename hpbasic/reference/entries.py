"""Gathers the library's declarations, the grammar's statements and the desktop's commands."""

from functools import cache

from hpbasic.dialects import HP85, Dialect
from hpbasic.library.declare import Builtin, builtins
from hpbasic.reference.commands import COMMANDS
from hpbasic.reference.entry import Entry, Topic
from hpbasic.reference.grammar import GRAMMAR
from hpbasic.syntax.signatures import as_shown, inner_words, keyword

WRITTEN = (*COMMANDS, *GRAMMAR)

# By how the name of a behaviour's module starts, within the package or within library/.
_MODULES = {
    Topic.MATHS: ("numbers", "angles", "chance", "maths"),
    Topic.STRINGS: ("strings",),
    Topic.READING: ("data", "keyboard"),
    Topic.PRINTING: ("print", "listings"),
    Topic.EVENTS: ("events", "clock"),
    Topic.ERRORS: ("traps", "tracing"),
    Topic.MATRICES: ("matri",),
    Topic.PLOTTING: ("graphics",),
    Topic.FILES: ("file", "program"),
}


@cache
def entries(dialect: Dialect) -> tuple[Entry, ...]:
    return (*(each for each in WRITTEN if dialect in each.dialects), *declared(dialect))


def declared(dialect: Dialect) -> list[Entry]:
    """By module, since the order of the declarations is that in which they happened to be imported."""
    in_order = sorted(builtins(dialect), key=lambda builtin: builtin.behaviour.__module__)
    return [_entry_for(builtin, dialect) for builtin in in_order]


def look_up(words: str, dialect: Dialect) -> list[Entry]:
    """The entries of a keyword, whatever its blanks and case; or else of a topic or a longer keyword."""
    wanted, known = _squeezed(words), entries(dialect)
    return (
        [each for each in known if wanted in map(_squeezed, each.words)]
        or [each for each in known if each.topic.name == wanted]
        or [each for each in known if any(_is_within(word, words) for word in each.words)]
    )


def _squeezed(word: str) -> str:
    squeezed = word.replace(" ", "").upper()
    return squeezed.rstrip("#$") or squeezed


def _is_within(keyword: str, words: str) -> bool:
    return f" {words.upper()} " in f" {keyword.rstrip('#')} "


def _entry_for(builtin: Builtin, dialect: Dialect) -> Entry:
    module = builtin.behaviour.__module__.removeprefix("hpbasic.").removeprefix("library.")
    topic = next((topic for topic, starts in _MODULES.items() if module.startswith(starts)), Topic.OTHER)
    syntax = as_shown(builtin)
    words = (keyword(builtin), *inner_words(builtin))
    return Entry(topic, words, syntax, builtin.help, (dialect,), builtin.rom if dialect == HP85 else "")
