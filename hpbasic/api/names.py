"""How Python names a variable: `P`, `A$`, the array `X()`, or its element `X(3)`.

A variable's key is one of the first three. A plain name also reaches an array or a string, where that is
the only thing that it can mean.
"""

import re
from collections.abc import Collection, Iterable
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from hpbasic.compiler.symbols import ArraySymbol, Symbol

_NAME = re.compile(r"(\w+\$?)(?:\((?:(\*|,*)|(-?[0-9]{1,9}(?:,-?[0-9]{1,9})*))\))?", re.ASCII)


class Name(NamedTuple):
    key: str
    subscripts: tuple[int, ...] = ()

    @property
    def is_array(self) -> bool:
        return self.key.endswith("()") and not self.subscripts

    @property
    def is_text(self) -> bool:
        return "$" in self.key

    def __str__(self) -> str:
        return f"{self.key[:-2]}({','.join(map(str, self.subscripts))})" if self.subscripts else self.key


def key_of(symbol: Symbol) -> str:
    return symbol.name + "()" * isinstance(symbol, ArraySymbol)


def meanings(name: str, keys: Collection[str], owner: str) -> list[Name]:
    """The variables that a name can mean, the nearest first. Raises ValueError if there are none."""
    if not isinstance(name, str):
        raise TypeError(f"a variable's name must be a str, not {type(name).__name__}")
    found = [meaning for meaning in _readings(name) if meaning.key in keys]
    if not found and re.fullmatch(r"[\w$]+([, ]+[\w$]+)+", name):
        raise ValueError(f"{name!r} is not one name. Several are given as {tuple(re.split('[, ]+', name))}")
    if not found:
        raise ValueError(f"{owner} has no variable {name!r}{suggestion(name, keys)}")
    return found


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of a message about a name that is not known."""
    spellings = {other.upper(): other for other in known}
    stem = _stem(name)
    near = [other for other in spellings if _stem(other) == stem]
    near = near or get_close_matches(name.upper(), spellings, cutoff=0.6)
    return f". Did you mean {' or '.join(spellings[other] for other in near)}?" if near else ""


def _stem(name: str) -> str:
    return name.upper().partition("(")[0].removesuffix("$")


@lru_cache(1024)
def _readings(name: str) -> tuple[Name, ...]:
    parts = _NAME.fullmatch(name.replace(" ", ""))
    if not parts:
        return ()
    stem, whole, subscripts = parts.groups()
    stems = (stem,) if stem.endswith("$") else (stem, f"{stem}$")
    if subscripts:
        return tuple(Name(f"{each}()", tuple(map(int, subscripts.split(",")))) for each in stems)
    return tuple(Name(each + end) for each in stems for end in (("", "()") if whole is None else ("()",)))
