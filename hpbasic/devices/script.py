"""Consoles for runs that nobody sits at: replies and soft keys come from a script."""

import re
import time
from collections import deque
from collections.abc import Iterable

from hpbasic.devices.console import Console, Device, Report

_SOFT_KEY = re.compile(r"\s*\\k([0-9]{1,2})\s*")
# Seconds without output after which a program counts as idle although it is busy, as an animation is.
_PATIENCE = 5


def soft_key(line: str) -> int | None:
    r"""The key that a line such as `\k3` presses."""
    found = _SOFT_KEY.fullmatch(line)
    return int(found.group(1)) if found else None


def printable_reply(line: str) -> str:
    return "".join(point if point.isprintable() else " " for point in line.rstrip("\r\n"))


class ScriptedConsole(Console):
    """The script is read only when the program waits, so it can be a pipe."""

    def __init__(self, script: Iterable[str] = ()) -> None:
        self._script = iter(script)
        self._ahead: deque[str] = deque()
        self._pressed: deque[int] = deque()
        self._quiet_since: float | None = None

    def show(self, text: str) -> None:
        """Take a line of the printer or the display."""

    def write_line(self, device: Device, text: str) -> None:
        self._quiet_since = None
        self.show(text)

    def read_line(self, prompt: str) -> str | None:
        while (line := self._next_line()) is not None and (key := soft_key(line)) is not None:
            self._pressed.append(key)
        if line is not None or prompt:
            self.write_line(Device.DISPLAY, (prompt + (line or "")).rstrip(" "))
        return line

    def next_key(self, idle: bool) -> int | None:
        if self._pressed:
            return self._pressed.popleft()
        self._quiet_since = self._quiet_since or time.monotonic()
        if not idle and time.monotonic() - self._quiet_since < _PATIENCE:
            return None
        self._quiet_since = None
        line = self._next_line()
        key = None if line is None else soft_key(line)
        if line is not None and key is None:
            self._ahead.append(line)
        return key

    def _next_line(self) -> str | None:
        line = self._ahead.popleft() if self._ahead else next(self._script, None)
        return None if line is None else printable_reply(line)


class RecordingConsole(ScriptedConsole):
    def __init__(self, script: Iterable[str] = ()) -> None:
        super().__init__(script)
        self.lines: list[str] = []
        self.reports: list[Report] = []

    @property
    def text(self) -> str:
        return "".join(f"{line}\n" for line in self.lines)

    def show(self, text: str) -> None:
        self.lines.append(text)

    def report(self, report: Report) -> None:
        self.reports.append(report)
