"""Highlighting and completion for the line being typed."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache

from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.lexers import Lexer

from hpbasic.desktop.help import topics
from hpbasic.dialects import HP85, Dialect
from hpbasic.reference.entries import entries
from hpbasic.source.files import bundled_folder
from hpbasic.source.problems import printable
from hpbasic.source.typography import Part, ends_in, stretches

_NUMBER = r"(?<![A-Za-z0-9_])(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[Ee][-+]?[0-9]+)?"
_STYLES = {Part.STRING: "class:string", Part.OPEN_STRING: "class:string", Part.REMARK: "class:remark"}
_OPEN_NAME = re.compile(r'(?i)(LOAD|GET|STORE|SAVE|CHAIN|LINK|PURGE|RENAME|COPY|TO) *"([^"]*)$')


@cache
def _keywords(dialect: Dialect) -> list[str]:
    return sorted({word for each in entries(dialect) for word in each.words if word[0].isalpha()})


@cache
def _tokens(dialect: Dialect) -> re.Pattern[str]:
    longest_first = sorted(_keywords(dialect), key=len, reverse=True)
    words = "|".join(re.escape(word).replace("\\ ", " *") for word in longest_first)
    keyword = (
        f"(?i:{words})" if dialect == HP85 else f"(?:{words}|(?<![A-Za-z])(?:{words.lower()}))(?![a-z_])"
    )
    return re.compile(f"(?P<keyword>{keyword})|(?P<number>{_NUMBER})")


def highlighted(text: str, dialect: Dialect) -> StyleAndTextTuples:
    fragments: StyleAndTextTuples = []
    for part, at, end in stretches(text):
        for token in _tokens(dialect).finditer(text, at, end) if part is Part.CODE else ():
            fragments += [("", text[at : token.start()]), (f"class:{token.lastgroup}", token.group())]
            at = token.end()
        fragments.append((_STYLES.get(part, ""), text[at:end]))
    return fragments


class Highlighter(Lexer):
    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect

    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        return lambda row: highlighted(document.lines[row], self.dialect)


class WordsAndFiles(Completer):
    def __init__(self, dialect: Dialect, stored_names: Callable[[], list[str]]) -> None:
        self.dialect = dialect
        self.stored_names = stored_names

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterable[Completion]:
        text = document.text_before_cursor
        part = ends_in(text)
        if part is Part.OPEN_STRING and (found := _OPEN_NAME.search(text)):
            return self._files(found[2], anywhere=found[1].upper() in ("LOAD", "GET"))
        return self._words(text) if part is Part.CODE else ()

    def _words(self, text: str) -> Iterator[Completion]:
        asks_help = text.lstrip().upper().startswith("HELP ")
        words = _keywords(self.dialect) + (topics(self.dialect) if asks_help else [])
        # The longest stretch that begins a keyword, since one can be several words.
        for start in re.finditer("(?<![A-Za-z])[A-Za-z]", text):
            typed = text[start.start() :].upper()
            if matching := [word for word in words if word.startswith(typed)]:
                yield from (Completion(word, -len(typed)) for word in matching)
                return

    def _files(self, typed: str, anywhere: bool) -> Iterator[Completion]:
        names = self.stored_names()
        if anywhere:
            names += sorted(path.stem for path in bundled_folder().glob("*.bas"))
        for name in dict.fromkeys(names):
            if name.lower().startswith(typed.lower()):
                yield Completion(f'{name}"', -len(typed), display=name)
        if anywhere and typed:
            for found in PathCompleter(expanduser=True).get_completions(Document(typed), CompleteEvent()):
                if found.display_text.removesuffix(".bas") not in names:
                    ending = "/" if found.display_text.endswith("/") else '"'
                    whole = printable(typed + found.text + ending)
                    yield Completion(whole, -len(typed), display=printable(found.display_text))
