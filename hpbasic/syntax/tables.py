"""Builds a dialect's LALR parser, or loads it from the user's cache."""

import os
import stat
import sys
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zlib import crc32

import lark

from hpbasic.dialects import Dialect
from hpbasic.syntax.builder import callbacks

_SUM_SIZE = 4


@cache
def parser_for(dialect: Dialect) -> lark.Lark:
    folder = Path(__file__).parent
    grammar = "".join((folder / f"{name}.lark").read_text(encoding="utf-8") for name in ("common", dialect))
    return cached_parser(
        grammar, start=["line", "expressions"], keep_all_tokens=True, transformer=callbacks(dialect)
    )


def cached_parser(grammar: str, **options: Any) -> lark.Lark:
    """Lark notices a stale cache by itself, but not a damaged one. So the file ends with a checksum."""
    build = partial(lark.Lark, grammar, parser="lalr", lexer="basic", **options)
    with suppress(OSError, RuntimeError):
        if folder := _private_folder():
            # Each installation has its own file, or two of them would keep replacing each other's.
            file = folder / f"parser-{_checksum(f'{grammar}{lark.__version__}{sys.version}'.encode()).hex()}"
            if _is_sound(file):
                return build(cache=str(file))
            with TemporaryDirectory(dir=folder) as scratch:  # nobody may read it half written
                draft = Path(scratch) / file.name
                parser = build(cache=str(draft))
                draft.write_bytes((tables := draft.read_bytes()) + _checksum(tables))
                draft.chmod(0o600)
                draft.replace(file)
            return parser
    return build()


def _private_folder() -> Path | None:
    """The cache is a pickle, so it is used only where nobody else can have written it."""
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    folder = Path(base) / "hpbasic"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder if _is_private(folder) else None


def _is_sound(file: Path) -> bool:
    if not (file.is_file() and _is_private(file)):
        return False
    contents = file.read_bytes()
    return contents[-_SUM_SIZE:] == _checksum(contents[:-_SUM_SIZE])


def _is_private(path: Path) -> bool:
    if not hasattr(os, "getuid"):
        return True  # on Windows the folder is inside the user's profile
    status = path.lstat()
    is_shared = stat.S_ISLNK(status.st_mode) or status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
    return status.st_uid == os.getuid() and not is_shared


def _checksum(contents: bytes) -> bytes:
    return crc32(contents).to_bytes(_SUM_SIZE)
