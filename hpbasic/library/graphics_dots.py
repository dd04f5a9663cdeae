"""Statements that write and read the screen's memory."""

from decimal import Decimal

from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import INVALID_PARAMETER, FaultError
from hpbasic.graphics.picture import Bits
from hpbasic.library.declare import statement
from hpbasic.library.graphics import ROM, Graphics
from hpbasic.numbers.model import Kind
from hpbasic.runtime.arrays import Array

_LARGEST_COUNT = 32767
_WORDS_PER_ROW = 36  # of the 9845's memory; the last is not on the screen
_WORD_DOTS = 16


def _count(graphics: Graphics, n: Decimal) -> int:
    return max(-_LARGEST_COUNT, min(graphics.whole(n), _LARGEST_COUNT))


@statement("BPLOT dots$,n", "Flip the dots whose bits are 1, in rows of n bytes down from the pen.", on=HP85)
def plot_bytes(graphics: Graphics, dots: str, n: Decimal) -> None:
    per_row = _count(graphics, n)
    # With the Printer/Plotter ROM, a negative n writes the bytes as they are.
    replaces = per_row < 0 and graphics.uses_plotter
    per_row = -per_row if replaces else per_row % 2**16 or 2**16
    graphics.hp85_crt.write_rows(dots.encode("latin-1"), per_row, toggles=not replaces)


@statement(
    "BREAD >>dots$,n", "Fill a string with the dots, in rows of n bytes down from the pen.", on=HP85, rom=ROM
)
def read_bytes(graphics: Graphics, n: Decimal, room: Decimal) -> tuple[str]:
    length = max(0, _count(graphics, room))
    return (graphics.hp85_crt.read_rows(length, _count(graphics, n) % 2**16 or 2**16).decode("latin-1"),)


def _memory_rows(graphics: Graphics, words: Array) -> list[tuple[int, slice]]:
    """The first dot, and the elements, of each row of the screen that an array covers."""
    width, height = graphics.crt.screen
    if words.kind is not Kind.INTEGER:
        raise FaultError(INVALID_PARAMETER, f"{words.name} must be an INTEGER array")
    address = int(words.cells[0])
    if not 0 <= address < _WORDS_PER_ROW * height:
        raise FaultError(
            INVALID_PARAMETER, f"the first element of {words.name} is not an address on the screen"
        )
    rows = []
    for row in range(height):
        first = max(row * _WORDS_PER_ROW, address)
        end = min(row * _WORDS_PER_ROW + width // _WORD_DOTS, address + words.size - 1)
        if first < end:
            dot = row * width + first % _WORDS_PER_ROW * _WORD_DOTS
            rows.append((dot, slice(first - address + 1, end - address + 1)))
    return rows


@statement(
    "GLOAD words@", "Fill the screen's memory from the address in an array's first element.", on=HP9845
)
def load_memory(graphics: Graphics, words: Array) -> None:
    for dot, elements in _memory_rows(graphics, words):
        data = b"".join(int(word).to_bytes(2, signed=True) for word in words.cells[elements])
        graphics.crt.add(Bits(dot, data, toggles=False))


@statement(
    "GSTORE words@", "Fill an array from the screen's memory, at its first element's address.", on=HP9845
)
def store_memory(graphics: Graphics, words: Array) -> None:
    for dot, elements in _memory_rows(graphics, words):
        data = graphics.crt.read_bits(dot, 2 * (elements.stop - elements.start))
        words.cells[elements] = [
            Decimal(int.from_bytes(data[at : at + 2], signed=True)) for at in range(0, len(data), 2)
        ]
