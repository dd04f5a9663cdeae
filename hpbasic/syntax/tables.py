"""Builds a dialect's LALR parser, or loads it from the user's cache."""

import os
import stat
from functools import cache
from pathlib import Path

from lark import Lark

from hpbasic.dialects import Dialect
from hpbasic.syntax.builder import callbacks


@cache
def parser_for(dialect: Dialect) -> Lark:
    folder = Path(__file__).parent
    grammar = "".join((folder / f"{name}.lark").read_text(encoding="utf-8") for name in ("common", dialect))
    cached = _cache_file(dialect)
    # Lark keeps a hash of the grammar and of its own version in the file, and rebuilds a stale or bad one.
    return Lark(
        grammar,
        parser="lalr",
        lexer="basic",
        start=["line", "expressions"],
        keep_all_tokens=True,
        transformer=callbacks(dialect),
        cache=str(cached) if cached else False,
    )


def _cache_file(dialect: Dialect) -> Path | None:
    """The cache is a pickle, so it is used only where nobody else can have written it."""
    try:
        base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
        folder = Path(base) / "hpbasic"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        file = folder / f"{dialect}-parser"
        if _is_private(folder):
            file.touch(mode=0o600)
            return file if _is_private(file) else None
    except (OSError, RuntimeError):
        pass
    return None


def _is_private(path: Path) -> bool:
    if not hasattr(os, "getuid"):
        return True  # on Windows the folder is inside the user's profile
    status = path.lstat()
    return status.st_uid == os.getuid() and not status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
