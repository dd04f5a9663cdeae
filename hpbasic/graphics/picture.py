"""What is on a graphics screen, as the marks that put it there.

Positions are in dots: (0, 0) is the middle of the bottom left dot, and y runs up.
"""

from typing import NamedTuple

Point = tuple[float, float]
Dot = tuple[int, int]


class Screen(NamedTuple):
    width: int
    height: int


class Strokes(NamedTuple):
    """Straight lines, packed as 32-bit floats, eight to a line.

    The first four are x and y of its two ends. The others are the dots that the machine took for those ends.
    """

    lit: bool
    packed: bytes


class Text(NamedTuple):
    """One line of lettering, on the grid of a 5 by 7 font."""

    lit: bool
    cells: tuple[str, ...]  # printable Unicode, one character with its accents to a cell
    origin: Point  # the middle of the first character's bottom left font dot
    across: Point  # from one font dot to the next along the line
    up: Point  # and to the one above
    pitch: int  # font dots from one character to the next
    stroked: bool  # font dots are joined by thin lines, rather than each being a square
    rows: range | None = None  # the only rows of the screen that it reaches, if an HP-85 cut it short


class Bits(NamedTuple):
    """Eight dots to a byte, in reading order from the dot that is `start` dots after the top left one."""

    start: int
    data: bytes
    toggles: bool  # a 1 flips its dot and a 0 leaves it; otherwise the bits replace the dots


class Wipe(NamedTuple):
    """Whole rows set alike."""

    lit: bool
    rows: range


Mark = Strokes | Text | Bits | Wipe


class Picture(NamedTuple):
    screen: Screen
    marks: tuple[Mark, ...] = ()

    @property
    def labels(self) -> tuple[str, ...]:
        """The lines of text, in the order that they were written."""
        return tuple("".join(mark.cells) for mark in self.marks if isinstance(mark, Text) and mark.lit)

    def without_repeats(self) -> "Picture":
        """Less each mark that is made again later, which changes nothing unless it flips dots."""
        last = {mark: at for at, mark in enumerate(self.marks)}
        kept = (
            mark
            for at, mark in enumerate(self.marks)
            if last[mark] == at or (isinstance(mark, Bits) and mark.toggles)
        )
        return Picture(self.screen, tuple(kept))

    def __repr__(self) -> str:
        return f"<Picture of {self.screen.width}x{self.screen.height} dots, {len(self.marks)} marks>"
