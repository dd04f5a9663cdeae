"""The facts in which the two machines differ, apart from their grammars and their own keywords."""

from collections.abc import Callable
from typing import NamedTuple

from hpbasic.dialects import Dialect
from hpbasic.faults import Fault
from hpbasic.numbers.model import NumberModel


class Machine(NamedTuple):
    dialect: Dialect
    title: str
    numbers: NumberModel
    integers: range  # what an INTEGER variable can hold

    # < and > subtract, and so can overflow or underflow.
    compares_by_subtracting: bool

    # Errors
    error_number: Callable[[Fault], int]
    message: Callable[[Fault, int | None, bool], str]  # from the fault, its line, and whether it is a warning
    default_on: bool  # at RUN
    shows_warnings: bool  # when a default value is used
    retries_after_error: bool  # RETURN from ON ERROR GOSUB goes to the failed line, not the next
    past_last_line: int | None  # the line that errors name when the program's end was passed

    # Variables
    starts_unassigned: bool  # rather than at 0 and ""
    declares_in_order: bool  # a declaration must come before the first use; otherwise it acts anywhere
    resets_angle_unit: bool  # at RUN and CALL
    restore_needs_data: bool  # RESTORE itself fails if no DATA follows; otherwise only the next READ does
    data_is_typed: bool  # a number in DATA cannot be read into a string
    has_string_buffers: bool  # see engine/string_buffers.py
    orders_strings_by_length: bool  # first, so that "B" < "AB"
    stores_failed_default: bool  # a value too large for its variable is replaced even when that is an error
    # (text, first, last or None) gives the substring.
    read_substring: Callable[[str, int, int | None], str]
    # (text, first, last or None, new part, dimensioned length) gives the new text.
    write_substring: Callable[[str, int, int | None, str, int], str]

    # Control
    has_segments: bool  # a multi-line DEF FN is a subprogram, with its own variables
    stacks_loops: bool  # NEXT finds its FOR as the program runs; otherwise they are paired by position
    checks_lines_before_run: bool
    input_repeats_line: bool  # after a bad reply; otherwise only the item is asked for again
    most_gosubs: int
    soft_keys: range
