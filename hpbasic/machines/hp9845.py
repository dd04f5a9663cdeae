"""The HP 9845."""

from hpbasic.dialects import HP9845
from hpbasic.faults import STRING_OVERFLOW, Fault, FaultError
from hpbasic.machines.description import Machine
from hpbasic.numbers.hp9845 import NUMBERS


def _message(fault: Fault, line: int | None, is_warning: bool) -> str:
    if not fault.hp9845:
        return "IMPROPER STATEMENT"
    return f"ERROR {fault.hp9845}" + ("" if line is None else f" IN LINE {line}")


def _read_substring(text: str, first: int, last: int | None) -> str:
    """Past the end of the text, a substring is filled with blanks."""
    last = len(text) if last is None else last
    if not 1 <= first <= min(last, len(text)) + 1 or last > 32767 + len(text):
        raise FaultError(STRING_OVERFLOW, f"[{first},{last}] is not within a string of length {len(text)}")
    return text[first - 1 : last].ljust(last - first + 1)


def _write_substring(text: str, first: int, last: int | None, part: str, length: int) -> str:
    end = first - 1 + len(part) if last is None else last
    if not 1 <= first <= end + 1 <= length + 1:
        raise FaultError(STRING_OVERFLOW, f"[{first},{end}] is not within the dimensioned length, {length}")
    if first > len(text) + 1:
        raise FaultError(
            STRING_OVERFLOW, f"position {first} leaves a gap after a string of length {len(text)}"
        )
    room = end - first + 1
    return text[: first - 1] + part[:room].ljust(room) + ("" if last is None else text[last:])


MACHINE = Machine(
    dialect=HP9845,
    title="HP 9845",
    numbers=NUMBERS,
    integers=range(-32768, 32768),
    compares_by_subtracting=False,
    error_number=lambda fault: fault.hp9845,
    message=_message,
    default_on=False,
    shows_warnings=False,
    retries_after_error=True,
    past_last_line=None,
    starts_unassigned=False,
    declares_in_order=False,
    resets_angle_unit=True,
    restore_needs_data=False,
    data_is_typed=False,
    has_string_buffers=False,
    orders_strings_by_length=False,
    stores_failed_default=False,
    read_substring=_read_substring,
    write_substring=_write_substring,
    has_segments=True,
    stacks_loops=False,
    checks_lines_before_run=False,
    input_repeats_line=False,
    most_gosubs=100_000,
    soft_keys=range(32),
)
