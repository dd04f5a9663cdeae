"""The HP-85."""

from hpbasic.dialects import HP85
from hpbasic.faults import STRING_OVERFLOW, Fault, FaultError
from hpbasic.machines.description import Machine
from hpbasic.numbers.hp85 import NUMBERS


def _message(fault: Fault, line: int | None, is_warning: bool) -> str:
    place = "" if line is None else f" on line {line}"
    return f"{'Warning' if is_warning else 'Error'} {fault.hp85}{place} : {fault.words}"


def _read_substring(text: str, first: int, last: int | None) -> str:
    last = len(text) if last is None else last
    if not 1 <= first <= last + 1 <= len(text) + 1:
        raise FaultError(STRING_OVERFLOW, f"[{first},{last}] is not within a string of length {len(text)}")
    return text[first - 1 : last]


def _write_substring(text: str, first: int, last: int | None, part: str, length: int) -> str:
    last = length if last is None else last
    if not 1 <= first <= last + 1 <= length + 1:
        raise FaultError(STRING_OVERFLOW, f"[{first},{last}] is not within the dimensioned length, {length}")
    room = last - first + 1
    if room == length:  # the firmware cannot tell this from the whole variable
        if len(part) > length:
            raise FaultError(STRING_OVERFLOW)
        return part
    return text[: first - 1].ljust(first - 1) + part[:room].ljust(room) + text[last:]


MACHINE = Machine(
    dialect=HP85,
    title="HP-85",
    numbers=NUMBERS,
    integers=range(-99999, 100000),
    compares_by_subtracting=True,
    error_number=lambda fault: fault.hp85,
    message=_message,
    default_on=True,
    shows_warnings=True,
    retries_after_error=False,
    past_last_line=9999,
    starts_unassigned=True,
    declares_in_order=True,
    resets_angle_unit=False,
    restore_needs_data=True,
    data_is_typed=True,
    has_string_buffers=True,
    orders_strings_by_length=True,
    stores_failed_default=True,
    read_substring=_read_substring,
    write_substring=_write_substring,
    has_segments=False,
    stacks_loops=True,
    checks_lines_before_run=True,
    input_repeats_line=True,
    most_gosubs=255,
    soft_keys=range(1, 9),
)
