"""Keeps a copy of an unsaved program where a later session can find it."""

import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from hpbasic.dialects import Dialect
from hpbasic.media.host_files import write_whole


def state_folder() -> Path:
    base = os.environ.get("XDG_STATE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(base or os.path.expanduser("~/.local/state")) / "hpbasic"  # noqa: PTH111 (this one never raises)


class Recovery:
    """A copy belongs to a live session for as long as that holds the lock file beside it."""

    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self._held: tuple[Path, BinaryIO] | None = None

    def keep(self, text: str) -> None:
        """Raises OSError."""
        if not self._held:
            folder = state_folder()
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            path = folder / f"unsaved-{self.dialect}-{os.urandom(4).hex()}.bas"
            lock = _lock_of(path).open("wb")
            _take(lock)
            self._held = path, lock
        write_whole(self._held[0], text.encode())

    def discard(self) -> None:
        if self._held:
            with suppress(OSError):
                self._held[0].unlink()
            self.abandon()

    def abandon(self) -> None:
        """Leave the copy for RECOVER."""
        if self._held:
            (path, lock), self._held = self._held, None
            lock.close()
            with suppress(OSError):
                _lock_of(path).unlink()


def abandoned(dialect: Dialect) -> list[Path]:
    """The latest first."""
    try:
        paths = [path for path in state_folder().glob(f"unsaved-{dialect}-*.bas") if _is_free(_lock_of(path))]
        return sorted(paths, key=lambda path: -path.stat().st_mtime_ns)
    except OSError:
        return []


def _lock_of(path: Path) -> Path:
    return path.with_suffix(".lock")


def _take(lock: BinaryIO) -> None:
    # On Windows, having it open is the lock: an open file cannot be removed.
    if sys.platform != "win32":
        import fcntl

        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)


def _is_free(path: Path) -> bool:
    try:
        with path.open("r+b") as lock:
            _take(lock)
        path.unlink()
    except OSError as error:
        return isinstance(error, FileNotFoundError)
    return True
