"""Checks the line numbers as they stand in the file, where a misread one is out of step."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from string import digits

from hpbasic.checking.findings import Finding, Gravity
from hpbasic.checking.lookalikes import near, offer
from hpbasic.source.rows import Row


def order_findings(typed: Sequence[Row]) -> Iterator[Finding]:
    rows = [row for row in typed if not row.is_bare_number]
    numbers = [row.number or 0 for row in rows]
    in_step = _longest_rising(numbers)
    kept = {numbers[at]: rows[at] for at in in_step}
    for at, (row, number) in enumerate(zip(rows, numbers, strict=True)):
        after = bisect_left(in_step, at)
        if in_step[after : after + 1] == [at]:
            continue
        low = numbers[in_step[after - 1]] if after else 0
        high = numbers[in_step[after]] if after < len(in_step) else low + 11
        choices = [choice for choice in near(str(number), _Between(low, high), digits) if choice[-1] in "05"]
        if number in kept:
            cause = f"line {number} is repeated: see row {kept[number].pieces[0].row}. The later one counts"
        else:
            cause = f"line {number} is out of order"
            kept[number] = row
        yield Finding(Gravity.WARNING, row.problem(cause, None, *filter(None, [offer(choices)])))


class _Between:
    def __init__(self, low: int, high: int) -> None:
        self.numbers = range(low + 1, high)

    def __contains__(self, text: object) -> bool:
        return isinstance(text, str) and text[:1] not in ("", "0") and int(text) in self.numbers


def _longest_rising(numbers: Sequence[int]) -> list[int]:
    """The indexes of the most numbers that rise. Of two equal numbers, the first is preferred."""
    ends: list[int] = []  # for each length, the index of the lowest number that ends such a run
    before: list[int] = []
    for at, number in enumerate(numbers):
        length = bisect_left(ends, number, key=numbers.__getitem__)
        before.append(ends[length - 1] if length else -1)
        if length == len(ends) or numbers[ends[length]] != number:
            ends[length : length + 1] = [at]
    run = ends[-1:]
    while run and before[run[-1]] >= 0:
        run.append(before[run[-1]])
    return run[::-1]
