"""The repaired copy of a file."""

from difflib import unified_diff
from itertools import count
from pathlib import Path

from hpbasic.checking.examination import Examination
from hpbasic.source.decoding import decode
from hpbasic.source.files import SourceFile
from hpbasic.source.problems import printable
from hpbasic.source.rows import Row, split_rows


def rows_before_and_after(file: SourceFile, examination: Examination) -> tuple[list[str], list[str]]:
    """Both have each line on one row, so that they differ only in the repairs. Nothing else is left out."""
    draft = examination.draft
    whole = {row.pieces[0].row: row for row in [*draft.journal.refused, *draft.journal.skipped, *draft.typed]}
    carried = {piece.row for row in whole.values() for piece in row.pieces[1:]}
    rows: list[Row] = [
        whole.get(at, row)
        for at, row in enumerate(split_rows(decode(file, draft.dialect).text, file.label), 1)
        if at not in carried
    ]
    while rows and rows[-1].is_blank:
        rows.pop()
    return [row.text.rstrip() for row in rows], [
        examination.sure_repairs.get(row, row.text.rstrip()) for row in rows
    ]


def difference(before: list[str], after: list[str], old_name: str, new_name: str) -> str:
    return "\n".join(map(printable, unified_diff(before, after, old_name, new_name, n=0, lineterm="")))


def write_copy(rows: list[str], folder: Path, name: str) -> Path:
    """As NAME.fixed.bas, or with a number after `fixed`: a file that is there may hold someone's work."""
    data = "".join(f"{row}\n" for row in rows).encode("utf-8", "replace")
    for attempt in count(1):
        path = folder / f"{name}.fixed{attempt if attempt > 1 else ''}.bas"
        try:
            with path.open("xb") as stream:
                stream.write(data)
        except FileExistsError:
            if not path.is_file() or path.read_bytes() != data:
                continue
        break
    return path
