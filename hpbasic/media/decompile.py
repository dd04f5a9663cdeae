"""One stored line of an HP-85 program, turned back into the text that the machine LISTs."""

from typing import NamedTuple

from hpbasic.media import bcd
from hpbasic.media.errors import MediaError
from hpbasic.media.tokens import (
    ADDING,
    BINARY_PREFIX,
    COMPARING,
    NEGATING,
    ROM_PREFIX,
    ROMS,
    SYSTEM,
    Form,
    Table,
    Token,
)
from hpbasic.numbers.text import hp85_text

_ATOM = 256  # above every precedence
_DEFAULT_STRING_LENGTH = 18
_STRING_PARAMETER = 0x80
_NO_DIGIT = 10
_EMPTY_STRING = b"\x06\x00"
_END_OF_LINE, _ELSE_LINE, _JOIN, _REMARK = b"\x0e", b"\x1f", b"\x40", b"\x9b"


class _Operand(NamedTuple):
    text: str
    precedence: int = _ATOM  # of its loosest operator outside brackets

    def at_least(self, precedence: int) -> "_Operand":
        return self if self.precedence >= precedence else _Operand(f"({self.text})")


class _ForeignTokenError(Exception):
    """Nothing is known of the token but where it comes from, so the rest of the line is lost."""


class Decompiled(NamedTuple):
    text: str
    needs: str  # what besides the machine and its known ROMs the line calls on, or ""
    roms: set[int]


class Setting(NamedTuple):
    """What all the lines of a program share."""

    program: bytes  # the whole file
    allocated: bool  # if so, a line points into the file for its names and line numbers
    binary: Table
    retypable: bool  # depart from LIST where the machine would not take back its own text


class LineDecompiler:
    def __init__(self, tokens: bytes, setting: Setting) -> None:
        self._tokens, self._at = tokens, 0
        self._program, self._allocated, self._binary, self._retypable = setting
        self._text = self._needs = ""
        self._roms: set[int] = set()
        self._operands: list[_Operand] = []
        self._in_com = self._after_image = False
        self._targets: int | None = None  # how many an ON...GOTO has had

    def decompile(self) -> Decompiled:
        try:
            while (token := self._token()).form is not Form.END_OF_LINE:
                if not self._expression(token):
                    self._statement(token)
                    self._after_image = token.text.startswith("USING")
        except _ForeignTokenError:
            return Decompiled(f"{self._text}<statement of {self._needs}>", self._needs, self._roms)
        self._flush()
        return Decompiled(self._text.removesuffix(" "), self._needs, self._roms)

    def _expression(self, token: Token) -> bool:
        """Work the token into the operands, if it is part of an expression."""
        match token.form:
            case Form.NUMBER:
                self._push(hp85_text(bcd.stored_number(self._take(bcd.REAL_BYTES))))
            case Form.INTEGER:
                self._push(hp85_text(bcd.stored_integer(self._take(bcd.INTEGER_BYTES))))
            case Form.STRING:
                self._push(token.text + self._take(self._byte()).decode("latin-1") + token.text)
            case Form.VARIABLE:
                self._push(self._name() + token.text)
            case Form.SUBSCRIPTS:
                subscripts = self._list(token.rank)
                self._extend(token.text[0] + subscripts + token.text[1])
            case Form.FUNCTION | Form.TAB:
                self._call(token.text, token.rank)
                if token.form is Form.TAB and self._comes(_EMPTY_STRING):
                    self._take(len(_EMPTY_STRING))
            case Form.FN_CALL:
                name = f"FN{self._name()}{token.text}"
                self._call(name, len(self._take(self._byte())))
            case Form.PREFIX:
                self._push(token.text + self._pop().at_least(token.rank + self._retypable).text, token.rank)
            case Form.INFIX:
                self._infix(token)
            case Form.SUFFIX:
                last = self._pop()
                self._extend(token.text)
                self._operands.append(last)
            case Form.SILENT | Form.SKIP:
                self._take(token.rank)
            case _:
                return False
        return True

    def _statement(self, token: Token) -> None:
        match token.form:
            case Form.KEYWORD | Form.ON | Form.COM:
                self._keyword(token.text)
                self._targets = 0 if token.form is Form.ON else None
                self._in_com |= token.form is Form.COM
            case Form.DECLARATION:
                if self._in_com and self._operands:
                    self._flush()
                    self._text += ","
                self._keyword(token.text)
            case Form.REMARK:
                self._flush()
                self._keyword(token.text)
            case Form.JOIN:
                self._text += ",".join(operand.text for operand in self._operands) + f"{token.text} "
                self._operands.clear()
                self._targets = None
            case Form.ASSIGN | Form.ASSIGN_SEVERAL:
                self._assign(token)
            case Form.FN_ASSIGN:
                self._text += token.text
                suffix = self._token().text
                self._push(self._name() + suffix)
            case Form.DEF_FN:
                self._def_fn(token)
            case Form.FN_END:
                self._text += token.text
                self._take(2)
            case Form.SUB:
                self._sub(token)
            case Form.SEPARATOR:
                if self._retypable and self._after_image and self._operands:
                    self._text += "; "  # some of HP's own programs are stored without it
                self._flush()
                self._text = self._text[:-1] + token.text
            case Form.LINE:
                self._text += token.text
                self._flush()
                self._line_number()
            case Form.JUMP:
                self._jump(token)
            case Form.THEN:
                self._keyword("IF")
                self._branch("THEN", token)
            case Form.ELSE:
                self._else(token)

    def _infix(self, token: Token) -> None:
        right, left = self._pop().at_least(token.rank + 1), self._pop().at_least(token.rank)
        if self._retypable and token.rank == ADDING:
            right = right.at_least(NEGATING + 1)
        elif self._retypable and token.rank == COMPARING:
            left = left.at_least(COMPARING + 1)
        self._push(left.text + token.text + right.text, token.rank)

    def _assign(self, token: Token) -> None:
        if len(self._operands) < 2:
            raise MediaError("an assignment lacks its variable or its value")
        more = token.form is Form.ASSIGN_SEVERAL and self._comes(self._tokens[self._at - 1 : self._at])
        first, second = self._operands[:2]
        self._operands[:2] = [_Operand(first.text + ("," if more else "=") + second.text)]
        if not more:
            self._flush()

    def _def_fn(self, token: Token) -> None:
        self._text += token.text + self._name()
        self._take(2)
        count, is_string = divmod(self._byte(), 2)
        self._text += "$" * is_string
        if count:
            self._text += f"({','.join(self._parameter() for _ in range(count))})"
        is_header = self._comes(_END_OF_LINE) or (self._retypable and self._comes(_REMARK))
        self._text += " " if is_header else " = "

    def _parameter(self) -> str:
        """Its name is followed by room for its value."""
        code = self._take(2)
        if not code[0] & _STRING_PARAMETER:
            self._take(bcd.REAL_BYTES)
            return _packed_name(code)
        length = self._word()
        self._take(4 + length)
        return _packed_name(code) + ("$" if length == _DEFAULT_STRING_LENGTH else f"$[{length}]")

    def _sub(self, token: Token) -> None:
        self._keyword(token.text)
        while not any(map(self._comes, (_END_OF_LINE, _JOIN, _REMARK))):
            self._expression(self._token())
        if self._operands:
            self._text += "("
            self._extend(")")

    def _jump(self, token: Token) -> None:
        self._text = self._text[:-1] + "," if self._targets else f"{self._text}{token.text} "
        if self._targets is not None:
            self._targets += 1
        self._line_number()

    def _else(self, token: Token) -> None:
        if self._tokens[self._at + 2 : self._at + 3] == _ELSE_LINE:
            self._take(2)  # the jump round an `ELSE line`, which lists itself
            return
        self._flush()
        self._branch("ELSE", token)

    def _branch(self, word: str, token: Token) -> None:
        self._text += f"{word} "
        if self._retypable:  # LIST takes a GOTO after ELSE for one more target of an ON before it
            self._targets = None
        if token.rank:
            self._line_number()
        else:
            self._take(2)

    def _keyword(self, word: str) -> None:
        self._text += f"{word} "
        self._flush()

    def _line_number(self) -> None:
        self._text += f"{bcd.stored_line_number(self._reference())} "

    def _flush(self) -> None:
        if self._operands:
            self._text += self._list(len(self._operands)) + " "

    def _call(self, name: str, arguments: int) -> None:
        self._push(f"{name}({self._list(arguments)})" if arguments else name)

    def _list(self, count: int) -> str:
        return ",".join(reversed([self._pop().text for _ in range(count)]))

    def _extend(self, text: str) -> None:
        last = self._pop()
        self._push(last.text + text, last.precedence)

    def _push(self, text: str, precedence: int = _ATOM) -> None:
        self._operands.append(_Operand(text, precedence))

    def _pop(self) -> _Operand:
        if not self._operands:
            raise MediaError("an operator lacks its operand")
        return self._operands.pop()

    def _token(self) -> Token:
        code, table = self._byte(), SYSTEM
        if code == ROM_PREFIX:
            rom, code = self._take(2)
            if rom not in ROMS:
                self._needs = f"option ROM {rom:o}"
                raise _ForeignTokenError
            table = ROMS[rom]
            self._roms.add(rom)
        elif code == BINARY_PREFIX:
            code, table = self._take(2)[1], self._binary
            self._needs = "a binary program"
            if code not in table:
                raise _ForeignTokenError
        if code not in table:
            raise MediaError(f"{code:02X} is not a token")
        return table[code]

    def _name(self) -> str:
        code = self._reference()
        return _packed_name(code) if self._allocated else code[::-1].decode("latin-1").rstrip(" ")

    def _reference(self) -> bytes:
        if not self._allocated:
            return self._take(2)
        at = self._word()
        if at + 2 > len(self._program):
            raise MediaError("a name or line number lies outside the file")
        return self._program[at : at + 2]

    def _comes(self, code: bytes) -> bool:
        return self._tokens.startswith(code, self._at)

    def _byte(self) -> int:
        return self._take(1)[0]

    def _word(self) -> int:
        return int.from_bytes(self._take(2), "little")

    def _take(self, count: int) -> bytes:
        start, self._at = self._at, self._at + count
        if self._at > len(self._tokens):
            raise MediaError("the line breaks off")
        return self._tokens[start : self._at]


def _packed_name(code: bytes) -> str:
    """The high bits of both bytes give the variable's type."""
    letter, digit = chr(ord("@") + (code[1] & 0x1F)), code[0] & 0x0F
    return letter if digit == _NO_DIGIT else f"{letter}{digit}"
