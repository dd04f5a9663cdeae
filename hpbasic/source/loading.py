"""From files to a parsed program."""

from collections.abc import Callable, Sequence

from hpbasic.dialects import Dialect
from hpbasic.library.graphics import ROM
from hpbasic.source.detection import best_draft
from hpbasic.source.draft import Draft
from hpbasic.source.files import SourceFile, detokenised
from hpbasic.source.problems import LoadError, load_error, refusal_of
from hpbasic.source.rows import Row
from hpbasic.source.strangers import other_basic
from hpbasic.syntax.program import Program

__all__ = ["LoadError", "load_program", "verdict"]

_FEWEST_TO_JUDGE = 5
_PLOTTER_ROM = 0o360


def load_program(
    files: Sequence[SourceFile],
    dialect: Dialect | None = None,
    notify: Callable[[str], None] = lambda note: None,
) -> Program:
    """Later files are typed over earlier ones. `notify` is told what was skipped or joined.

    Raises LoadError, which names every bad line.
    """
    files = [detokenised(file) for file in files]
    for file in files:
        if file.stored and file.stored.obstacle:
            raise refusal_of(file.label, file.stored.obstacle)
    draft = best_draft(files, dialect)
    closing = verdict(draft, files[0].label if files else "")
    for note in draft.journal.notes():
        notify(note)
    if problems := draft.problems():
        raise load_error(problems, closing)
    # This ROM has its own SCALE, PLOT and the like, which are listed as the built-in ones are.
    has_plotter_rom = any(file.stored and _PLOTTER_ROM in file.stored.roms for file in files)
    return draft.program()._replace(roms=frozenset([ROM] if has_plotter_rom else []))


def verdict(draft: Draft, label: str) -> str:
    """What to say after the bad lines. Raises LoadError where they are not worth listing."""
    bad = draft.bad_rows()
    if name := other_basic(bad):
        return f"{label}: this looks like {name}, which hpbasic does not run"
    if len(bad) == len(draft.rows) and _is_no_basic(draft, bad):
        raise refusal_of(
            label, "this is not a program for the HP-85 or the HP 9845: no line of it is their BASIC"
        )
    return ""


def _is_no_basic(draft: Draft, bad: list[Row]) -> bool:
    """For a draft in which nothing parses. A few lines, or some that look like code, are worth listing."""
    from hpbasic.source.page_matter import resembles_code

    if any(row.is_bare_number or resembles_code(row.text, draft.dialect) for row in draft.typed):
        return False
    return not (bad or draft.journal.problems) or len(bad) + len(draft.journal.skipped) >= _FEWEST_TO_JUDGE
