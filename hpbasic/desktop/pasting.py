"""Cuts pasted text into a listing, which is read as a file would be, and lines to be typed."""

from hpbasic.desktop.reading import meaning_or_none, starts_with_command
from hpbasic.devices.script import printable_reply
from hpbasic.dialects import Dialect
from hpbasic.syntax.program import Line


def cut_paste(text: str, dialect: Dialect) -> tuple[str, list[str]]:
    """The listing that the text starts with, if any, and the entries that follow."""
    rows = text.strip("\n").split("\n")
    end = 0 if _is_immediate(rows[0], dialect) else _end_of_listing(rows, dialect)
    if sum(row.lstrip()[:1].isdigit() and any(map(str.isalpha, row)) for row in rows[:end]) < 2:
        return "", [printable_reply(rows[0]), *_entry(rows[1:])]
    return "\n".join(rows[:end]), _entry(rows[end:])


def _end_of_listing(rows: list[str], dialect: Dialect) -> int:
    end = next((at for at, row in enumerate(rows) if _is_command(row, dialect)), len(rows))
    while end and _is_immediate(rows[end - 1], dialect):
        end -= 1
    return end


def _entry(rows: list[str]) -> list[str]:
    return ["\n".join(rows)] if rows else []


def _is_command(row: str, dialect: Dialect) -> bool:
    return starts_with_command(row, dialect) and _is_immediate(row, dialect)


def _is_immediate(row: str, dialect: Dialect) -> bool:
    """An indented row carries on the line above it."""
    found = None if row.startswith(" ") else meaning_or_none(printable_reply(row), dialect)
    return found is not None and not isinstance(found, Line) and not row.strip().isdigit()
