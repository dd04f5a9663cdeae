"""Cuts a line into tokens. Both machines need no blanks, so a token is chosen by what the parser can take."""

import re
from bisect import bisect_left
from collections.abc import Container
from string import ascii_lowercase, ascii_uppercase
from typing import Any, ClassVar

from lark import Token

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.syntax.data_items import NUMBER, split_data
from hpbasic.syntax.errors import BAD_PARAMETER, LINE_TOO_HIGH, STRING_EXPRESSION, ParseError
from hpbasic.syntax.vocabulary import Keyword, keywords_by_opening

_CAPITALS = str.maketrans(ascii_lowercase, ascii_uppercase)
_DIGITS = re.compile("[0-9]+")
_SYMBOLS = {
    "<=": ("RELATION",),
    ">=": ("RELATION",),
    "<>": ("RELATION",),
    "<": ("RELATION",),
    ">": ("RELATION",),
    "#": ("RELATION", "_HASH"),
    "=": ("_EQUALS",),
    "+": ("PLUS",),
    "-": ("MINUS",),
    "*": ("STAR",),
    "/": ("SLASH",),
    "^": ("POWER",),
    "&": ("_AMPERSAND",),
    ".": ("DOT",),
    "(": ("_OPEN",),
    ")": ("_CLOSE",),
    "[": ("_OPEN_SQUARE",),
    "]": ("_CLOSE_SQUARE",),
    ":": ("_COLON",),
    ",": ("_COMMA", "COMMA"),
    ";": ("_SEMICOLON", "SEMICOLON"),
}


class Lexer:
    dialect: ClassVar[Dialect]
    highest_line: ClassVar[int]
    symbols: ClassVar[dict[str, tuple[str, ...]]]

    def __init__(self, text: str, start: int) -> None:
        self.text = text
        # Tokens are matched in the text without its blanks; `columns` leads back.
        self.columns = [column for column in range(start, len(text)) if text[column] != " "] + [len(text)]
        self.squeezed = text[start:].replace(" ", "")
        self.capitals = self.squeezed.translate(_CAPITALS)
        self.at = 0
        self.keywords = keywords_by_opening(self.dialect)

    @property
    def column(self) -> int:
        return self.columns[self.at]

    @property
    def finished(self) -> bool:
        return self.at == len(self.squeezed)

    def next_token(self, wanted: Container[str]) -> Token | None:
        """The next token, if it is one of those wanted."""
        first = self.capitals[self.at]
        if first in ascii_uppercase:
            return self._keyword(wanted) or self._name(wanted)
        if first == '"':
            return self._string() if "STRING" in wanted else None
        if first == "!":
            return self._up_to("REMARK", self.text[self.column + 1 :], len(self.text), wanted)
        if "LINE" in wanted and (digits := _DIGITS.match(self.capitals, self.at)):
            return self._token("LINE", self.line_number(digits.group(), self.column), len(digits.group()))
        return self._symbol(wanted) or self._number(wanted)

    def any_keyword(self) -> Keyword | None:
        """The keyword that comes next, wanted or not."""
        return next((entry for entry in self._candidates() if self._spelled_here(entry)), None)

    @classmethod
    def line_number(cls, digits: str, column: int) -> int:
        digits = digits.lstrip("0")
        if not digits:
            raise ParseError(BAD_PARAMETER, column, "line numbers start at 1")
        if len(digits) > 5 or int(digits) > cls.highest_line:
            raise ParseError(LINE_TOO_HIGH, column, f"line numbers end at {cls.highest_line}")
        return int(digits)

    def _token(self, terminal: str, value: Any, length: int) -> Token:
        token = Token(terminal, terminal, self.column)
        token.value = value
        self.at += length
        return token

    def _up_to(self, terminal: str, value: Any, end: int, wanted: Container[str]) -> Token | None:
        """A token whose blanks matter, which ends at a column of the text."""
        length = bisect_left(self.columns, end) - self.at
        return self._token(terminal, value, length) if terminal in wanted else None

    def _symbol(self, wanted: Container[str]) -> Token | None:
        for length in (3, 2, 1):
            symbol = self.capitals[self.at : self.at + length]
            for terminal in self.symbols.get(symbol, ()):
                if terminal in wanted and not (terminal == "DOT" and "NUMBER" in wanted):
                    return self._token(terminal, "^" if symbol == "**" else symbol, len(symbol))
        return None

    def _number(self, wanted: Container[str]) -> Token | None:
        found = NUMBER.match(self.capitals, self.at) if "NUMBER" in wanted else None
        return self._token("NUMBER", found.group().lstrip("+"), len(found.group())) if found else None

    def _string(self) -> Token | None:
        end = self.text.find('"', self.column + 1)
        if end < 0:
            raise ParseError(STRING_EXPRESSION, self.column, "the closing quote is missing")
        return self._up_to("STRING", self.text[self.column + 1 : end], end + 1, ("STRING",))

    def _candidates(self) -> list[Keyword]:
        # A letter with a blank after it is a variable: T AND B does not start with TAN.
        return self.keywords.get(self.text[self.column : self.column + 2].translate(_CAPITALS), [])

    def _keyword(self, wanted: Container[str]) -> Token | None:
        for entry in self._candidates():
            if entry.terminal in wanted and self._spelled_here(entry):
                after = self.columns[self.at + len(entry.letters) - 1] + 1
                if entry.terminal == "REM":
                    return self._up_to("REM", self.text[after:], len(self.text), wanted)
                if entry.terminal == "IMAGE":
                    end = self._image_end(after)
                    return self._up_to("IMAGE", self.text[after:end].strip(" "), end, wanted)
                if entry.terminal == "DATA":
                    items, end = self._data(after)
                    return self._up_to("DATA", items, end, wanted)
                return self._token(
                    entry.terminal, entry if entry.builtins else entry.word, len(entry.letters)
                )
        return None

    def _name(self, wanted: Container[str]) -> Token | None:
        for prefix in ("FN", ""):
            name = self._name_with(prefix)
            terminal = "_".join(filter(None, (prefix, "STRING" * name.endswith("$"), "NAME")))
            if name and terminal in wanted:
                return self._token(terminal, name, len(name))
        return None

    def _spelled_here(self, entry: Keyword) -> bool:
        raise NotImplementedError

    def _name_with(self, prefix: str) -> str:
        """The name that starts here with that prefix, as it is listed, or ""."""
        raise NotImplementedError

    def _image_end(self, start: int) -> int:
        raise NotImplementedError

    def _data(self, start: int) -> tuple[Any, int]:
        raise NotImplementedError


class Hp85Lexer(Lexer):
    dialect = HP85
    highest_line = 9999
    symbols: ClassVar = {**_SYMBOLS, "\\": ("DIVIDE",), "@": ("_AT",), "()": ("WHOLE",), "(,)": ("WHOLE",)}
    _NAME = re.compile(r"[A-Z][0-9]?\$?")

    def _spelled_here(self, entry: Keyword) -> bool:
        return self.capitals.startswith(entry.letters, self.at)

    def _name_with(self, prefix: str) -> str:
        found = self._NAME.match(self.capitals, self.at + len(prefix))
        opening = self.text[self.column : self.column + len(prefix)]
        return prefix + found.group() if found and opening.upper() == prefix else ""

    def _image_end(self, start: int) -> int:
        return len(self.text)

    def _data(self, start: int) -> tuple[Any, int]:
        return split_data(self.text, start, strict=True)


class Hp9845Lexer(Lexer):
    """Keywords are capitals and names are capitalised. A word in small letters is taken whole, as either."""

    dialect = HP9845
    highest_line = 32766
    symbols: ClassVar = {**_SYMBOLS, "**": ("POWER",), "(*)": ("WHOLE",)}
    # A capital inside a name, as in MaxValue, cannot be the start of a keyword.
    NAME = r"[A-Za-z](?:[a-z0-9_]|(?<=[a-z])[A-Z](?=[a-z]))*"
    _NAME = re.compile(NAME + r"\$?")
    _IMAGE = re.compile(r'(?:[^"!]|"[^"]*"?)*')

    def _spelled_here(self, entry: Keyword) -> bool:
        if not self.capitals.startswith(entry.letters, self.at):
            return False
        written = self.squeezed[self.at : self.at + len(entry.letters)]
        after = self.columns[self.at + len(entry.letters) - 1] + 1
        following = self.text[after : after + 1] if written[-1].isalpha() else ""
        if entry.terminal == "REM":
            return written == "REM" or (written == "rem" and following in ("", " "))
        if written == entry.letters:
            return not (following.islower() or following == "_")
        return written.islower() and not (following.isalnum() or following in ("_", "$"))

    def _name_with(self, prefix: str) -> str:
        found = self._NAME.match(self.text, self.column + len(prefix))
        if not found or not self.text.startswith((prefix, prefix.lower()), self.column):
            return ""
        return prefix + found.group().capitalize()

    def _image_end(self, start: int) -> int:
        found = self._IMAGE.match(self.text, start)
        return found.end() if found else start

    def _data(self, start: int) -> tuple[Any, int]:
        return split_data(self.text, start, strict=False)


LEXERS: dict[Dialect, type[Lexer]] = {HP85: Hp85Lexer, HP9845: Hp9845Lexer}
