"""What reading a file left out, put together or could not decide."""

from collections import Counter

from hpbasic.source.problems import Problem, counted, printable, shortened
from hpbasic.source.rows import Row

_MOST_OF_A_KIND = 8


class Journal:
    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.refused: list[Row] = []  # one for each problem
        self.skipped: list[Row] = []
        self._notes: list[tuple[str, int, str]] = []  # with their file and row
        self._counts = Counter[tuple[str, str]]()

    def tell(self, file: str, what: str) -> None:
        self._notes.append((file, 0, f"{file}: {what}"))

    def note(self, row: Row, kind: str, what: str) -> None:
        """After a few of one kind, the rest are only counted."""
        self._counts[row.file, kind] += 1
        if self._counts[row.file, kind] <= _MOST_OF_A_KIND:
            self._notes.append(
                (row.file, row.pieces[0].row, f"{row.file}:{row.pieces[0].row}: {kind} {what}")
            )

    def refuse(self, row: Row, cause: str, *hints: str, column: int | None = None) -> None:
        self.refused.append(row)
        self.problems.append(row.problem(cause, column, *hints))

    def skip(self, row: Row) -> None:
        self.skipped.append(row)
        self.note(row, "skipped", f'"{shortened(row.text.strip())}"')

    def notes(self) -> list[str]:
        rest = [
            f"{file}: {kind} {counted(count - _MOST_OF_A_KIND, 'more line')}"
            for (file, kind), count in self._counts.items()
            if count > _MOST_OF_A_KIND
        ]
        return [printable(note) for note in [note for _, _, note in sorted(self._notes)] + rest]
