"""Searches for the scan damage that keeps a line from parsing."""

import re
from collections.abc import Callable, Iterator, Set
from functools import cache
from string import ascii_uppercase

from hpbasic.checking.lookalikes import near
from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.source.line_reader import LineReader
from hpbasic.source.typography import Part, code_of, ends_in
from hpbasic.syntax import nodes as n
from hpbasic.syntax.errors import ROM_MISSING, ParseError
from hpbasic.syntax.program import Line
from hpbasic.syntax.vocabulary import keywords

_LONGEST = 400  # characters in a line worth searching
_MOST_TRIALS = 600
_MOST_EDITS = 8

# What a scan shows, as a pattern, and what was printed.
_MISREAD = [
    (r"\)(?==)", ">"),
    (r"\((?==)", "<"),
    (r"(?<=[<>]) ?[#≠≖*](?!=)", "="),
    ("=?[≠≖≃≈≡#]=?", "="),
    (r"(?<=\w\()\+(?=\))", "*"),
    (r"(?<= )(?:[1Iil|]{1,2}(?= +[A-Z]?[a-z]{3})|[^\W\x00-\x7f]{1,2}(?= +[A-Z]?[a-z]{3}| *$))", "!"),
    ("[OoØø€Ɵθ]", "0"),
    ("0|(?<=[A-Z])Ø|Ø(?=[A-Z])", "O"),
    (r"[l|]|I(?![a-z])", "1"),
    (r"(?<![0-9.])[1l|](?![0-9.])", "I"),
    ("(?<=[0-9.])S|S(?=[0-9.]{2})", "5"),
    ("(?<=[0-9.])B|B(?=[0-9.]{2})", "8"),
    ("(?<=[A-Z])5(?=[A-Z])|(?<![A-Z0-9.])5(?=[A-Z]{2})", "S"),
    (r"(?<=\$)\(([^()]*)\)", r"[\1]"),
    (r"(?<=\$)\[([^()[]*)\)", r"[\1]"),
    (r"(?<=\$)\(([^()[]*)\]", r"[\1]"),
    ("[{〈⟨]", "("),
    ("[}〉⟩]", ")"),
]
_MISREAD_ON: dict[Dialect, list[tuple[str, str | Callable[[re.Match[str]], str]]]] = {
    HP85: [
        ("(?<![a-z])e(?![a-z])|[€©®]|(?<= )[ac&](?= )", "@"),
        # The machine lists A-(-B) as A--B, which it refuses.
        (r"(?<=[-+*/])(-[A-Z][0-9]?(?:\([^()]*\))?)(?![\w(^])", r"(\1)"),
    ],
    HP9845: [("(?<![A-Za-z])[A-Z][A-Z](?![A-Za-z])", lambda found: found.group().capitalize())],
}
_HOMOGLYPHS = str.maketrans("АВСЕНКМОРТХУΑΒΕΖΗΙΚΜΝΟΡΤΥΧаеосрх", "ABCEHKMOPTXYABEZHIKMNOPTYXaeocpx")
_BRACKET_PLACES = {
    "(": re.compile(r'(?<![\w.$)\]])(?=[\w."(])|(?<=[=(,<>])(?=-)'),
    ")": re.compile(r'(?<=[\w.$")\]])(?![\w.$(\[])'),
}


def repairs(text: str, reader: LineReader, known_names: Set[str]) -> list[str]:
    """The mended lines that need the fewest and likeliest changes. No two of them mean the same."""
    error = reader.outcome(text)
    if isinstance(error, Line) or error.fault is ROM_MISSING or len(text) > _LONGEST:
        return []
    for edits in (_misreadings, _any_slips):
        if found := _search(text.rstrip(), reader, edits):
            strangers = {mended: len(names_in(line) - known_names) for mended, line in found.items()}
            meanings: dict[str, str] = {}
            for mended in sorted(found, key=strangers.__getitem__):
                meanings.setdefault(_meaning(found[mended]), mended)
            return list(meanings.values())
    return []


def names_in(line: Line) -> set[str]:
    return {node.name for node in n.walk(*line.statements) if isinstance(node, n.Named)}


def _search(
    text: str, reader: LineReader, edits: Callable[[str, int, Dialect], Iterator[str]]
) -> dict[str, Line]:
    """Breadth first, keeping only changes that get the parser further."""
    front, tried = [text], {text}
    for _ in range(_MOST_EDITS):
        mended: dict[str, Line] = {}
        further: list[str] = []
        for attempt in front:
            error = reader.outcome(attempt)
            assert isinstance(error, ParseError)
            for changed in edits(attempt, error.column, reader.dialect):
                if changed in tried:
                    continue
                if len(tried) > _MOST_TRIALS:
                    return {}
                tried.add(changed)
                outcome = reader.outcome(changed)
                if isinstance(outcome, Line):
                    mended[changed] = outcome
                elif len(changed) - outcome.column < len(attempt) - error.column:
                    further.append(changed)
        if mended or not further:
            return mended
        front = further
    return {}


def _misreadings(text: str, column: int, dialect: Dialect) -> Iterator[str]:
    code = code_of(text)
    end = _statement_end(code, column)
    yield text[:end].translate(_HOMOGLYPHS) + text[end:] if not code.isascii() else text
    for pattern, printed in _MISREAD + _MISREAD_ON[dialect]:
        for found in re.finditer(pattern, code):
            if code.rfind("@", 0, column) < found.start() < end and _is_free(found, dialect):
                new = printed(found) if callable(printed) else found.expand(printed)
                yield text[: found.start()] + new + text[found.end() :]


def _is_free(found: re.Match[str], dialect: Dialect) -> bool:
    """Not a letter of a keyword, nor a digit of a sound line number."""
    if found.group().isdigit() and re.fullmatch(" *[0-9]+", found.string[: found.end()]):
        return False
    words = re.finditer("[A-Z]{2,}", found.string) if found.group().isalpha() else ()
    return not any(
        word.start() <= found.start() < word.end() and word.group() in _words(dialect) for word in words
    )


def _any_slips(text: str, column: int, dialect: Dialect) -> Iterator[str]:
    yield from _misreadings(text, column, dialect)
    code = code_of(text)
    start, end = code.rfind("@", 0, column) + 1, _statement_end(code, column)
    if ends_in(text) is Part.OPEN_STRING:
        yield from _closed_strings(text)
    yield from _balanced(text, code, start, end)
    for found in re.finditer("[A-Za-z]{4,}|[A-Z]{3}|[a-z]{3}", code):
        if found.start() <= column <= found.end() and found.group().upper() not in _words(dialect):
            for word in near(found.group().upper(), _words(dialect), ascii_uppercase):
                yield text[: found.start()] + word + text[found.end() :]
    for shown, printed in (".,", ",.", ":;"):
        for at in (column - 1, column):
            if code[at : at + 1] == shown:
                yield text[:at] + printed + text[at + 1 :]


def _closed_strings(text: str) -> Iterator[str]:
    """A quote may be lost from either end of any string, so one that is not alone has many places."""
    places = [len(text)] + [found.start() for found in re.finditer("[;,&@]| THEN| GO(?:TO|SUB)", text)]
    places += [found.end() for found in re.finditer("[;,&=]|(?:PRINT|DISP|LABEL) ", text)]
    return (f'{text[:at]}"{text[at:]}' for at in places)


def _balanced(text: str, code: str, start: int, end: int) -> Iterator[str]:
    excess = code.count("(", start, end) - code.count(")", start, end)
    if not excess:
        return
    spare, sign, lost = ("(", "<", ")") if excess > 0 else (")", ">", "(")
    places = [at for at in range(start, end) if code[at] == spare]
    if re.search(r"\bIF\b", code[:end]):
        yield from (text[:at] + sign + text[at + 1 :] for at in places if "THEN" not in code[:at])
    edges = [found.start() for found in _BRACKET_PLACES[lost].finditer(code, start, end)]
    yield from (text[:at] + lost + text[at:] for at in (reversed(edges) if excess > 0 else edges))
    yield from (text[:at] + text[at + 1 :] for at in reversed(places))


def _statement_end(code: str, column: int) -> int:
    return code.find("@", column) if "@" in code[column:] else len(code)


@cache
def _words(dialect: Dialect) -> set[str]:
    return {word for entry in keywords(dialect) for word in re.findall("[A-Z]+", entry.word)}


def _meaning(line: Line) -> str:
    """Brackets that change nothing are left out."""
    parts = (
        (
            type(node).__name__,
            [
                value
                if isinstance(value, str | int)
                else len(value)
                if type(value) is tuple
                else value is None
                for value in node.fields().values()
            ],
        )
        for node in n.walk(*line.statements)
        if not isinstance(node, n.Group)
    )
    return repr((line.number, line.label, *parts))
