"""The keywords of each dialect, and the grammar's terminal for each."""

from functools import cache
from typing import NamedTuple

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.library.declare import Builtin, Role, builtins
from hpbasic.syntax.signatures import inner_words, keyword, tail


class Keyword(NamedTuple):
    word: str  # as it is listed
    letters: str  # without blanks
    terminal: str
    builtins: tuple[Builtin, ...] = ()


_SHARED = {
    "_LET": "LET",
    "_IF": "IF",
    "_THEN": "THEN",
    "_ELSE": "ELSE",
    "_FOR": "FOR",
    "_TO": "TO",
    "TO": "TO",
    "_STEP": "STEP",
    "_NEXT": "NEXT",
    "_ON": "ON",
    "_RETURN": "RETURN",
    "_RESTORE": "RESTORE",
    "_USING": "USING",
    "_MAT": "MAT",
    "_DEF": "DEF",
    "_OPTION_BASE": "OPTION BASE",
    "GO": "GOTO,GOSUB",
    "DIM": "DIM",
    "COM": "COM",
    "KIND": "REAL,SHORT,INTEGER",
    "REM": "REM",
    "DATA": "DATA",
    "IMAGE": "IMAGE",
    "AND": "AND",
    "OR": "OR,EXOR",
    "NOT": "NOT",
    "DIVIDE": "MOD,DIV",
}
_GRAMMAR_WORDS: dict[Dialect, dict[str, str]] = {
    HP85: {
        **_SHARED,
        "HALT": "END,STOP,PAUSE",
        "FN_END": "FN END",
        "EVENT": "ON ERROR,ON KEY#,ON TIMER#",
        "INPUT": "INPUT",
        "CONTROL": "TAB",
        "MAT_ORDER": "ROW,COL",
        "TRACE_VARIABLES": "TRACE VAR",
    },
    HP9845: {
        **_SHARED,
        "HALT": "END,STOP,PAUSE,SUBEND,SUBEXIT",
        "FN_END": "FNEND",
        "EVENT": "ON ERROR,ON KEY #,ON END #",
        "INPUT": "INPUT,LINPUT,EDIT",
        "CONTROL": "TAB,SPA,LIN",
        "BARE_CONTROL": "PAGE,END",
        "TRACE_VARIABLES": "TRACE VARIABLES",
        "_CALL": "CALL",
        "_SUB": "SUB",
        "_SELECT": "SELECT",
        "_CASE": "CASE",
        "_CASE_ELSE": "CASE ELSE",
        "BLOCK_WORD": "END IF,END WHILE,REPEAT,LOOP,END LOOP,END SELECT",
        "BLOCK_TEST": "WHILE,UNTIL,EXIT IF",
    },
}


@cache
def keywords(dialect: Dialect) -> tuple[Keyword, ...]:
    """Longest first, which is the order in which to try them."""
    found: dict[tuple[str, str], tuple[Builtin, ...]] = {
        (word, terminal): ()
        for terminal, words in _GRAMMAR_WORDS[dialect].items()
        for word in words.split(",")
    }
    spellings: dict[str, str] = {}
    writers = {keyword(builtin) for builtin in builtins(dialect) if _terminal(builtin) == "WRITER"}
    for builtin in builtins(dialect):
        word = spellings.setdefault(keyword(builtin).replace(" ", ""), keyword(builtin))
        # A keyword that is a writer in one of its forms, as LABEL is, is parsed as a writer in all.
        key = (word, "WRITER" if word in writers else _terminal(builtin))
        found[key] = (*found.get(key, ()), builtin)
        for inner in inner_words(builtin):
            found.setdefault((inner, "MAT_WORD" if word == "MAT" else "WORD"), ())
    entries = [
        Keyword(word, word.replace(" ", ""), terminal, uses) for (word, terminal), uses in found.items()
    ]
    return tuple(sorted(entries, key=lambda entry: -len(entry.letters)))


@cache
def keywords_by_opening(dialect: Dialect) -> dict[str, list[Keyword]]:
    """Grouped by their first two letters."""
    groups: dict[str, list[Keyword]] = {}
    for entry in keywords(dialect):
        groups.setdefault(entry.letters[:2], []).append(entry)
    return groups


def _terminal(builtin: Builtin) -> str:
    word = keyword(builtin)
    if builtin.role is Role.FUNCTION:
        return "STRING_FUNCTION" if word.endswith("$") else "FUNCTION"
    if builtin.role is Role.STATEMENT:
        if word == "MAT":
            return "_MAT"
        return "SECTION_COMMAND" if "(spans)" in builtin.syntax else "COMMAND"
    if tail(builtin):
        return f"HEADED_{builtin.role.name}"
    return f"MAT_{builtin.role.name}" if word.startswith("MAT ") else builtin.role.name
