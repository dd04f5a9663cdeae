"""A tokenised PROG file as a whole: which machine it is for, and its lines."""

from collections.abc import Iterator

from hpbasic.media.bcd import stored_line_number
from hpbasic.media.decompile import LineDecompiler, Setting
from hpbasic.media.errors import MediaError
from hpbasic.media.listing import Listing
from hpbasic.media.tokens import Table

_HEADER_BYTES, _FLAGS = 24, 6
_ADDRESS_SPACE = 1 << 16
_BINARY, _UNUSED, _HP87, _ALLOCATED = 0x02, 0x0C, 0x10, 0x20
_LAST_LINE = b"\x99\xa9"
_LINES_NAMED = 8

HP87_PROGRAM = "an HP-86/87 program"
BINARY_PROGRAM = "a binary program (machine code)"


def is_prog_file(data: bytes) -> bool:
    """Whether a file on its own is a Series 80 program, BASIC or binary, as cut from a disc."""
    header = data[:_HEADER_BYTES]
    # UTF-16 text has zero bytes too, but not two together.
    is_named = len(header) == _HEADER_BYTES and all(32 <= letter < 127 for letter in header[:3])
    return is_named and not header[_FLAGS] & _UNUSED and b"\0\0" in header


def foreign_kind(data: bytes) -> str:
    """What a program file is, unless it is HP-85 BASIC."""
    flags = _flags(data)
    return BINARY_PROGRAM if flags & _BINARY else HP87_PROGRAM if flags & _HP87 else ""


def list_prog_file(data: bytes, place: str, retypable: bool = False, binary: Table | None = None) -> Listing:
    """`place` is what messages call the file. `binary` holds the keywords of the binary program it loads.

    The text is that of LIST, which shows A-(-B) as A--B. If `retypable`, such lines keep their brackets.
    """
    if kind := foreign_kind(data):
        raise MediaError(f"{place} is {kind}; hpbasic reads only HP-85 BASIC programs from disc")
    lines: list[str] = []
    needs: dict[str, list[int]] = {}
    roms: set[int] = set()
    where = "at its start"
    setting = Setting(data, bool(_flags(data) & _ALLOCATED), binary or {}, retypable)
    try:
        for number, tokens in _stored_lines(data):
            where = f"in line {number}"
            line = LineDecompiler(tokens, setting).decompile()
            lines.append(f"{number} {line.text}")
            roms |= line.roms
            if line.needs:
                needs.setdefault(line.needs, []).append(number)
            where = f"after line {number}"
    except MediaError as error:
        raise MediaError(f"{place} is corrupt {where}: {error}") from None
    return Listing(lines, "; ".join(_obstacle(*need) for need in needs.items()), frozenset(roms))


def _flags(data: bytes) -> int:
    return data[_FLAGS] if len(data) > _FLAGS else 0


def _stored_lines(data: bytes) -> Iterator[tuple[int, bytes]]:
    data = data[:_ADDRESS_SPACE]
    at = _HEADER_BYTES
    while data[at : at + 2] != _LAST_LINE:
        if at + 3 > len(data):
            raise MediaError("the file ends before the program does")
        start = at + 3
        yield stored_line_number(data[at : at + 2]), data[start : start + data[at + 2]]
        at = start + data[at + 2]


def _obstacle(need: str, numbers: list[int]) -> str:
    named = ", ".join(map(str, numbers[:_LINES_NAMED]))
    more = f" and {len(numbers) - _LINES_NAMED} more" if len(numbers) > _LINES_NAMED else ""
    subject = f"lines {named}{more} use" if len(numbers) > 1 else f"line {named} uses"
    return f"{subject} the statements of {need}, which hpbasic cannot run"
