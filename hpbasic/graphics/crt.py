"""The graphics screen with the state that every way of drawing on it shares."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from hpbasic.graphics.display_list import DisplayList
from hpbasic.graphics.picture import Bits, Dot, Screen, Text, Wipe

Cells = Sequence[str]


class Crt(DisplayList):
    def __init__(self, screen: Screen, interruptions: Callable[[], int] = lambda: 0) -> None:
        """`interruptions` counts the times that text has taken the picture's place."""
        super().__init__(screen)
        self.lit = True  # False while the pen erases
        self._interruptions = interruptions
        self._shown_at: int | None = None

    @property
    def visible(self) -> bool:
        return self._shown_at == self._interruptions()

    def show(self) -> None:
        self._shown_at = self._interruptions()

    def hide(self) -> None:
        self._shown_at = None


class Hp85Crt(Crt):
    """Its memory is one run of dots from the top left, so what passes the right edge comes in at the left.

    The controller addresses that memory in groups of four dots.
    """

    WIDTH, HEIGHT = 256, 192
    _DOTS = WIDTH * HEIGHT

    def __init__(self, interruptions: Callable[[], int]) -> None:
        super().__init__(Screen(self.WIDTH, self.HEIGHT), interruptions)
        self.cursor: Dot = (0, 0)  # the last dot on the screen that the pen went to

    def clear_up_to(self, y: int) -> None:
        """GCLEAR leaves the opposite of what the pen draws."""
        self.show()
        if y >= self.HEIGHT - 1:
            self.clear(not self.lit)
        else:
            self.add(Wipe(not self.lit, range(y + 1)))

    def write_rows(self, data: bytes, per_row: int, toggles: bool) -> None:
        for start, part in self._rows(len(data), per_row, stops_at_end=not toggles):
            self.add(Bits(start, data[part], toggles))

    def read_rows(self, length: int, per_row: int) -> bytes:
        rows = self._rows(length, per_row, stops_at_end=True)
        return b"".join(self.read_bits(start, part.stop - part.start) for start, part in rows).ljust(length)

    def _rows(self, length: int, per_row: int, stops_at_end: bool) -> Iterator[tuple[int, slice]]:
        """Where each row of a block of bytes goes. The cursor ends below the last one."""
        self.show()
        x, y = self.cursor
        for first in range(0, length, per_row):
            start = self._address((x, y)) & ~3
            room = (self._DOTS - start) // 8
            if room < 1:
                return
            self.cursor = x, y
            wanted = min(per_row, length - first)
            yield start, slice(first, first + (min(wanted, room) if stops_at_end else wanted))
            if stops_at_end and wanted > room:
                return
            y -= 1
        self.cursor = x, max(y, 0)

    def letter(self, cells: Cells, upwards: bool) -> None:
        """The built-in LABEL, at the cursor. Going up, the characters stand to the cursor's left."""
        address = self._address(self.cursor)
        first, shift = address & ~3, address & 3
        if upwards:
            first, shift = first - 8, shift + 1
        advance = -8 * self.WIDTH if upwards else 8
        # Addresses have 16 bits, so a long enough label comes round to the screen again.
        starts = ((first + place * advance + 2**14) % 2**18 - 2**14 for place in range(len(cells)))
        placed = [
            (cell, *spot)
            for cell, start in zip(cells, starts, strict=True)
            for spot in self._spots(start, shift, 8 if upwards else 5)
        ]

        def run(entry: tuple[int, tuple[str, Dot, range | None]]) -> tuple[int, int, range | None]:
            place, (_, (x, y), rows) = entry
            return (x, y - 8 * place, rows) if upwards else (x - 8 * place, y, rows)

        placed.sort(key=lambda entry: entry[1][0] < 0)
        for _, group in groupby(enumerate(placed), run):
            run_cells, corners, rows = zip(*(entry for _, entry in group), strict=True)
            self.add(
                dot_matrix_text(self.lit, run_cells, corners[0], (0, 1) if upwards else (1, 0), 1, rows[0])
            )

    def _spots(self, start: int, shift: int, width: int) -> Iterator[tuple[Dot, range | None]]:
        """The bottom left dot of a character's cell, twice if it straddles the edge, and the rows drawn."""
        drawn = [row for row in range(8) if 0 <= start - row * self.WIDTH < self._DOTS - 8]
        down, x = divmod(start + shift, self.WIDTH)
        y = self.HEIGHT - 1 - down
        for left, bottom in (
            [(x, y), (x - self.WIDTH, y - 1)][: 1 + (x + width > self.WIDTH)] if drawn else []
        ):
            rows = range(bottom + drawn[0], bottom + drawn[-1] + 1)
            whole = rows.start <= max(bottom, 0) and rows.stop >= min(bottom + 8, self.HEIGHT)
            yield (left, bottom), None if whole else rows

    def _address(self, dot: Dot) -> int:
        return (self.HEIGHT - 1 - dot[1]) * self.WIDTH + dot[0]


def dot_matrix_text(
    lit: bool, cells: Cells, corner: Dot, heading: Dot, scale: int, rows: range | None = None
) -> Text:
    """Characters in square cells of 8 font dots. `corner` is the first cell's bottom left dot."""
    across = scale * heading[0], scale * heading[1]
    up = -across[1], across[0]
    # The glyph has the cell's left five columns, and all its rows but the underline's.
    x, y = (corner[axis] + (8 * scale - 1) / 2 - 3.5 * across[axis] - 2.5 * up[axis] for axis in (0, 1))
    return Text(lit, tuple(cells), (x, y), across, up, 8, stroked=False, rows=rows)
