"""One form of a statement, function or command, and the topics that they fall under."""

from enum import Enum
from typing import NamedTuple

from hpbasic.dialects import DIALECTS, Dialect


class Topic(Enum):
    """The name is what HELP takes."""

    COMMANDS = "Commands of the desktop"
    VARIABLES = "Variables and declarations"
    OPERATORS = "Operators, from the highest precedence to the lowest"
    CONTROL = "Control flow"
    SUBPROGRAMS = "Functions and subprograms of your own"
    MATHS = "Mathematical functions"
    STRINGS = "String functions"
    READING = "DATA and INPUT"
    PRINTING = "Printing"
    FORMATS = "Symbols of an IMAGE"
    EVENTS = "Soft keys, timers and the clock"
    ERRORS = "Errors and tracing"
    MATRICES = "Matrices"
    PLOTTING = "Graphics"
    FILES = "Files"
    OTHER = "Other statements and functions"


class Entry(NamedTuple):
    topic: Topic
    words: tuple[str, ...]  # the keywords under which HELP finds it
    syntax: str
    help: str
    dialects: tuple[Dialect, ...]
    rom: str = ""  # the HP-85's option ROM


def entry(topic: Topic, words: str, syntax: str, help: str, on: Dialect | None = None) -> Entry:
    """`words` has commas between its keywords."""
    return Entry(topic, tuple(filter(None, words.split(","))), syntax, help, (on,) if on else DIALECTS)
