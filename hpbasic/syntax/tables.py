"""Builds a dialect's LALR parser, or loads it from the user's cache."""

import os
import pickle
import stat
import sys
from contextlib import suppress
from functools import cache
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zlib import crc32

import lark

from hpbasic.dialects import Dialect
from hpbasic.syntax.builder import callbacks

_SUM_SIZE = 4


class _Callbacks:
    """The builder's rules, which the cache holds only by name."""

    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        vars(self).update(vars(callbacks(dialect)))

    def __reduce__(self) -> tuple[type, tuple[Dialect]]:
        return _Callbacks, (self._dialect,)


@cache
def parser_for(dialect: Dialect) -> lark.Lark:
    folder = Path(__file__).parent
    grammar = "".join((folder / f"{name}.lark").read_text(encoding="utf-8") for name in ("common", dialect))
    return cached_parser(
        grammar, start=["line", "expressions"], keep_all_tokens=True, transformer=_Callbacks(dialect)
    )


def cached_parser(grammar: str, **options: Any) -> lark.Lark:
    """Lark's own cache would load a damaged file, and is written where another run can read half of it."""
    file = _cache_file(pickle.dumps((grammar, options, lark.__version__, sys.version)))
    with suppress(Exception):  # whatever is wrong with the file, the parser can be built
        if file and _is_private(file):
            contents = file.read_bytes()
            if contents[-_SUM_SIZE:] == _checksum(contents[:-_SUM_SIZE]):
                return lark.Lark.load(BytesIO(contents))
    parser = lark.Lark(grammar, parser="lalr", lexer="basic", **options)
    if file:
        with suppress(OSError):
            _save(parser, file)
    return parser


def _cache_file(recipe: bytes) -> Path | None:
    """It is named after all that makes the parser, and so is never stale.

    It is a pickle, so it is used only where nobody else can have written it.
    """
    try:
        base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
        folder = Path(base) / "hpbasic"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        return folder / f"parser-{_checksum(recipe).hex()}" if _is_private(folder) else None
    except (OSError, RuntimeError):
        return None


def _save(parser: lark.Lark, file: Path) -> None:
    parser.save(tables := BytesIO())
    with TemporaryDirectory(dir=file.parent) as scratch:
        draft = Path(scratch) / file.name
        draft.write_bytes(tables.getvalue() + _checksum(tables.getvalue()))
        draft.chmod(0o600)
        draft.replace(file)


def _is_private(path: Path) -> bool:
    if not hasattr(os, "getuid"):
        return True  # on Windows the folder is inside the user's profile
    status = path.lstat()
    is_shared = stat.S_ISLNK(status.st_mode) or status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
    return status.st_uid == os.getuid() and not is_shared


def _checksum(contents: bytes) -> bytes:
    return crc32(contents).to_bytes(_SUM_SIZE)
