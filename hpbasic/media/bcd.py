"""Numbers as the HP-85 stores them in programs and data files."""

from decimal import Decimal

from hpbasic.media.errors import MediaError

REAL_BYTES = 8
INTEGER_BYTES = 3
_INTEGER_TAG = 0xFF


def stored_number(field: bytes) -> Decimal:
    """Eight bytes, low first: a three-digit exponent and the sign, then 12 digits; or a tagged integer."""
    if field[4] == _INTEGER_TAG:
        return stored_integer(field[5:])
    exponent = _signed(f"{field[1] >> 4:x}{field[0]:02x}")
    digits = _unsigned(field[:1:-1].hex())
    sign = "-" if field[1] & 0x0F else ""
    return Decimal(f"{sign}{digits}E{exponent - 11}") if digits else Decimal(0)


def stored_integer(field: bytes) -> Decimal:
    return Decimal(_signed(field[::-1].hex()))


def stored_line_number(field: bytes) -> int:
    return _unsigned(field[::-1].hex())


def _signed(digits: str) -> int:
    """Ten's complement."""
    value = _unsigned(digits)
    return value if digits < "5" else value - int(10 ** len(digits))


def _unsigned(digits: str) -> int:
    if not digits.isdigit():
        raise MediaError(f"hexadecimal {digits.upper()} stands where a decimal number belongs")
    return int(digits)
