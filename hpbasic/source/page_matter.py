"""Tells what is printed around a program from the program itself."""

import re

from hpbasic.dialects import Dialect
from hpbasic.source.typography import code_of
from hpbasic.syntax.vocabulary import keywords_by_opening

_FENCE = re.compile(r" *(?:```+|~~~+) *[\w+-]* *$| *(?:\[/?code\]|</?(?:pre|code)>)+ *$", re.IGNORECASE)
_RULE = re.compile(r" *(?:[-=_*] ?){8,} *$")
_PAGE_NUMBER = re.compile(
    r"(?:^|[ (])(?:page|p\.) ?[0-9]+(?: of [0-9]+)?\)? *$|^ *[-–—] ?[0-9]+ ?[-–—] *$", re.IGNORECASE
)
_WORD = re.compile(r"(?<![\w$])[^\W\d_]{3,}(?![\w$(])")
_OPENING = re.compile(r" *[0-9]* *([A-Za-z]*)")
_ASSIGNMENT = re.compile(r" *[\w$]*(?: +[\w$]+)?(?:[(\[].*[)\]])? *[=≠≖≃]")
_DAMAGED_NUMBER = re.compile(r" *(?=\S{0,4}[0-9])[0-9OoØlISB|]{2,5} ")
_INNER = (
    "TO",
    "_TO",
    "_THEN",
    "_STEP",
    "_USING",
    "AND",
    "OR",
    "NOT",
    "DIVIDE",
    "FUNCTION",
    "WORD",
    "MAT_WORD",
)


def is_fence(text: str) -> bool:
    return bool(_FENCE.match(text))


def is_furniture(text: str) -> bool:
    """A fence, a rule or a page number, which cannot be mistaken for anything else."""
    return is_fence(text) or bool(_RULE.match(text) or (_PAGE_NUMBER.search(text) and '"' not in text))


def is_prose(text: str) -> bool:
    return bool(_WORD.search(text)) and not re.search("[=@]", text) and text.count('"') % 2 == 0


def resembles_code(text: str, dialect: Dialect) -> bool:
    """Whether it starts as a statement or a numbered line does, however damaged the rest is."""
    opening = _OPENING.match(text)
    assert opening
    word = opening.group(1)
    keywords = [
        entry for entry in keywords_by_opening(dialect).get(word[:2], []) if entry.terminal not in _INNER
    ]
    is_keyword = any(word in (entry.letters, entry.word.partition(" ")[0].rstrip("#")) for entry in keywords)
    return is_keyword or bool(_ASSIGNMENT.match(code_of(text)))


def has_damaged_number(text: str) -> bool:
    return bool(_DAMAGED_NUMBER.match(text))


def heading_of(text: str) -> str:
    """What the headers of two pages have in common."""
    return re.sub("[0-9 ]+", " ", text).strip()
