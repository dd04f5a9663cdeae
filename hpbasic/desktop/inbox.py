"""What has been typed and not yet taken. The screen's thread fills it, and the session's empties it."""

import time
from _thread import interrupt_main
from collections import deque
from collections.abc import Callable
from threading import Condition

_PATIENCE = 1.0  # seconds after which a second Ctrl-C stops within a statement


class Inbox:
    def __init__(self) -> None:
        self.entries: deque[str | None] = deque()  # None is Ctrl-D
        self.keys: deque[int] = deque()
        self.interrupted_at: float | None = None
        self.is_closed = False
        self._changed = Condition()

    def add(self, entry: str | None) -> None:
        with self._changed:
            self.entries.append(entry)
            self._changed.notify_all()

    def press(self, key: int) -> None:
        with self._changed:
            self.keys.append(key)
            self._changed.notify_all()

    def interrupt(self) -> None:
        with self._changed:
            self.entries.clear()
            if self.interrupted_at is None:
                self.interrupted_at = time.monotonic()
            elif time.monotonic() - self.interrupted_at > _PATIENCE:
                self.interrupted_at = time.monotonic()
                interrupt_main()
            self._changed.notify_all()

    def close(self) -> None:
        with self._changed:
            self.is_closed = True
            self._changed.notify_all()

    @property
    def must_stop(self) -> bool:
        return self.interrupted_at is not None or self.is_closed

    def wait(self, seconds: float, until: Callable[[], object]) -> bool:
        with self._changed:
            return bool(self._changed.wait_for(lambda: until() or self.must_stop, seconds))

    def take(self) -> str | None:
        """The next entry. None if Ctrl-C has just swept it away."""
        with self._changed:
            return self.entries.popleft() if self.entries else None

    def take_all(self) -> list[str | None]:
        with self._changed:
            taken = list(self.entries)
            self.entries.clear()
            return taken

    def put_back(self, entries: list[str | None]) -> None:
        with self._changed:
            if self.interrupted_at is None:
                self.entries.extendleft(reversed(entries))
