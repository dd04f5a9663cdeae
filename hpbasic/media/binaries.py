"""The keywords that a binary program adds to the language, so that programs which use them can be listed."""

import re

from hpbasic.media.tokens import Form, Table, Token

_BASE, _ROUTINES, _KEYWORDS = 24, 26, 28  # where the header holds these addresses
_SPELLING = re.compile(rb"[\0-\x7f]*[\x80-\xff]")  # the high bit ends a keyword


def binary_tokens(program: bytes) -> Table:
    """Those of its tokens that the machine lists without the binary program's help."""

    def address(at: int) -> int:
        return int.from_bytes(program[at : at + 2], "little")

    base = address(_BASE)
    spellings = _SPELLING.finditer(program, address(_KEYWORDS) - base)
    table: Table = {}
    for code, spelling in zip(range(1, 256), spellings, strict=False):
        text = bytes(byte & 0x7F for byte in spelling[0]).decode()
        routine = address(address(_ROUTINES) - base + 2 * code) - base
        if 2 <= routine < len(program):
            operands, attribute = program[routine - 2 : routine]
            if token := _token(code, text if text.isprintable() else "", operands, attribute):
                table[code] = token
    return table


def _token(code: int, text: str, operands: int, attribute: int) -> Token | None:
    """The two bytes before a token's routine describe it. HP wrote the classes in octal."""
    match attribute & 0o77:
        case 0o32:
            return Token(Form.SUBSCRIPTS, "()", 2 - code % 2)
        case 0o35:
            return Token(Form.SEPARATOR, " ")
        case 0o36:
            return Token(Form.SEPARATOR, ",;"[code % 2])
        case 0o44:
            return Token(Form.SILENT)
        case 0o41 if text:
            return Token(Form.KEYWORD, text)
        case 0o50 | 0o52 if text:
            return Token(Form.PREFIX, text, operands)
        case 0o51 | 0o53 if text:
            return Token(Form.INFIX, text, operands)
        case 0o55 | 0o56 if text:
            return Token(Form.FUNCTION, text, operands >> 4)
    return None
