"""String functions."""

import re
from decimal import Decimal
from string import ascii_lowercase, ascii_uppercase

from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import STRING_OVERFLOW, Fault, FaultError
from hpbasic.library.declare import function
from hpbasic.limits import LONGEST_STRING
from hpbasic.runtime.computer import Computer

NOT_A_NUMBER = Fault("the text does not start with a number", 89, "INVALID PARAM", 32)
BAD_STRING_ARGUMENT = Fault("the argument is out of range", hp9845=33)

_LEADING_NUMBER = re.compile(r"([+-]*)((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?)")
_CAPITALS = str.maketrans(ascii_lowercase, ascii_uppercase)
_SMALL_LETTERS = str.maketrans(ascii_uppercase, ascii_lowercase)


@function("LEN(text$)", "The number of characters.")
def length(text: str) -> Decimal:
    return Decimal(len(text))


@function("POS(text$,part$)", "Where the part first occurs in the text, counted from 1, or 0.")
def position(text: str, part: str) -> Decimal:
    return Decimal(text.find(part) + 1 if part else 0)


@function("NUM(text$)", "The code of the first character, or 0 if there is none.", on=HP85)
def code_or_zero(text: str) -> Decimal:
    return Decimal(ord(text[0]) if text else 0)


@function("NUM(text$)", "The code of the first character.", on=HP9845)
def code(text: str) -> Decimal:
    if not text:
        raise FaultError(BAD_STRING_ARGUMENT, "NUM needs at least one character")
    return Decimal(ord(text[0]))


@function("CHR$(code)", "The character with that code, modulo 256.", on=HP85)
def character85(computer: Computer, code: Decimal) -> str:
    return chr(max(-32767, min(computer.machine.numbers.whole(code), 32767)) % 256)


@function("CHR$(code)", "The character with that code, modulo 256.", on=HP9845)
def character9845(computer: Computer, code: Decimal) -> str:
    rounded = computer.machine.numbers.whole(code)
    if rounded not in computer.machine.integers:
        raise FaultError(BAD_STRING_ARGUMENT, "the code is beyond the range of an INTEGER")
    return chr(rounded % 256)


@function("VAL(text$)", "The number that the text starts with.", changes_state=True)
def value(computer: Computer, text: str) -> Decimal:
    found = _LEADING_NUMBER.match(text.replace(" ", ""))
    if not found:
        if not computer.machine.shows_warnings:
            raise FaultError(NOT_A_NUMBER)
        computer.warn(NOT_A_NUMBER)
        return Decimal(0)
    size = computer.or_default(computer.machine.numbers.constant, found.group(2).upper())
    return -size if found.group(1).count("-") % 2 else size


@function("UPC$(text$)", "The text in capitals.")
def capitals(text: str) -> str:
    return text.translate(_CAPITALS)


@function("LWC$(text$)", "The text in small letters.", on=HP9845)
def small_letters(text: str) -> str:
    return text.translate(_SMALL_LETTERS)


@function("TRIM$(text$)", "The text without blanks at either end.", on=HP9845)
def trimmed(text: str) -> str:
    return text.strip(" ")


@function("REV$(text$)", "The text backwards.", on=HP9845)
def backwards(text: str) -> str:
    return text[::-1]


@function("RPT$(text$,times)", "The text repeated.", on=HP9845)
def repeated(computer: Computer, text: str, times: Decimal) -> str:
    count = computer.machine.numbers.whole(times)
    if count < 0:
        raise FaultError(BAD_STRING_ARGUMENT, "the count is negative")
    if count * max(len(text), 1) > LONGEST_STRING:
        raise FaultError(STRING_OVERFLOW, f"a string holds at most {LONGEST_STRING:,} characters")
    return text * count
