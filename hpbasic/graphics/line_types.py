"""The 9845's broken lines."""

import re
from collections.abc import Iterator
from math import dist

from hpbasic.graphics.picture import Point

# One repeat of each pattern, in sixteenths of its length. A lone mark is a dot.
_PATTERNS = {
    3: "#.......#.......",
    4: "#...#...#...#...",
    5: "###########.....",
    6: "##########...#..",
    7: "########..####..",
    8: "########..#..#..",
}
_END_TICKS = {9: 2, 10: 5}  # dots on each side of the line
_ENDS_ONLY = 2
_SHORTEST = 4  # dots in a repeat: the densest pattern is solid by then


class LineType:
    def __init__(self, kind: int, length: float) -> None:
        """`length` is that of one repeat, in dots."""
        self.kind = kind
        self.length = max(length, _SHORTEST)
        runs = re.finditer("#+", _PATTERNS.get(kind, ""))
        self._dashes = [(run.start() * self.length / 16, (run.end() - 1) * self.length / 16) for run in runs]
        self._travelled = 0.0  # so that the pattern goes on round the bends of a curve

    def restart(self) -> None:
        self._travelled = 0.0

    def pieces(self, start: Point, end: Point) -> Iterator[tuple[Point, Point]]:
        """What is inked of a straight line."""
        if self._dashes:
            yield from self._broken(start, end)
            return
        yield (end if self.kind == _ENDS_ONLY else start), end
        if reach := _END_TICKS.get(self.kind):
            (x, y), is_flat = end, abs(end[0] - start[0]) >= abs(end[1] - start[1])
            yield ((x, y - reach), (x, y + reach)) if is_flat else ((x - reach, y), (x + reach, y))

    def _broken(self, start: Point, end: Point) -> Iterator[tuple[Point, Point]]:
        total = dist(start, end)

        def at(distance: float) -> Point:
            share = min(max(distance / total, 0), 1) if total else 0
            return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

        repeat = -self._travelled
        self._travelled = (self._travelled + total) % self.length
        while repeat <= total:
            for on, off in self._dashes:
                if repeat + off >= 0 and repeat + on <= total:
                    yield at(repeat + on), at(repeat + off)
            repeat += self.length
