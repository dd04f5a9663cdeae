"""The console of `hpbasic run`: standard output, error and input."""

import os
import sys
import time
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from threading import Condition, Thread

from hpbasic.devices.console import Report
from hpbasic.devices.script import ScriptedConsole, printable_reply, soft_key
from hpbasic.source.problems import printable

_PROGRESS_AFTER = 2.0  # seconds without output
_PROGRESS_EVERY = 0.25


class StreamConsole(ScriptedConsole):
    """Standard input is the script."""

    def __init__(self, explain: Callable[[Report], str]) -> None:
        super().__init__(self._standard_input())
        self.explain = explain
        self.is_blocked = False  # on input, so that only an exception can interrupt it
        self._started = self._progress_due = time.monotonic()
        self._progress_due += _PROGRESS_AFTER
        self._progress = ""
        self._has_shown = False

    def show(self, text: str) -> None:
        if self._progress:
            self.clear_progress()
        self._has_shown = True
        sys.stdout.write(text + "\n")

    def report(self, report: Report) -> None:
        self.tell(self.explain(report))

    def tell(self, text: str) -> None:
        self.clear_progress()
        sys.stdout.flush()
        print(text, file=sys.stderr, flush=True)

    def show_progress(self, line: int | None) -> None:
        """Keep one line of a terminal saying that a quiet program is alive."""
        now = time.monotonic()
        if self._has_shown and sys.stdout.isatty():
            self._progress_due, self._has_shown = now + _PROGRESS_AFTER, False
        if now >= self._progress_due and line:
            self._progress_due = now + _PROGRESS_EVERY
            self._rewrite(f"running line {line}, {now - self._started:.0f} s (Ctrl-C stops it)")

    def clear_progress(self) -> None:
        if self._progress:
            self._rewrite("")

    def _rewrite(self, text: str) -> None:
        sys.stderr.write(f"\r{' ' * len(self._progress)}\r{text}")
        sys.stderr.flush()
        self._progress = text

    def _standard_input(self) -> Iterator[str]:
        while sys.stdin:
            sys.stdout.flush()
            self.is_blocked = True
            raw = sys.stdin.buffer.readline(100_000)
            self.is_blocked = False
            if not raw:
                return
            yield _decoded(raw)


class TerminalConsole(StreamConsole):
    """Somebody is at standard input: PAUSE and WAIT take their time, and the terminal echoes replies."""

    def __init__(self, explain: Callable[[Report], str]) -> None:
        super().__init__(explain)
        self._typed: deque[str | None] = deque()  # None is the end of input
        self._arrived = Condition()
        self._listening = self._offered_keys = False

    def read_line(self, prompt: str) -> str | None:
        self.clear_progress()
        print(prompt, end="", flush=True, file=sys.stdout if sys.stdout.isatty() else sys.stderr)
        line = self._take()
        if line is not None and not sys.stdout.isatty():
            self.show((prompt + line).rstrip(" "))
        return line

    def pause(self, line: int | None) -> None:
        self.tell(f"PAUSE{f' at line {line}' if line else ''}: press Enter to go on")
        self._take()

    def show_key_labels(self, labels: Mapping[int, str]) -> None:
        self.tell(
            printable(
                "   ".join(f"\\k{key} {label}" for key, label in sorted(labels.items()) if label.strip())
            )
        )

    def next_key(self, idle: bool) -> int | None:
        self._listen()
        if idle and not self._offered_keys:
            self._offered_keys = True
            self.tell(r"The program waits for a soft key: type \k1, \k2... and Enter, or Ctrl-D to end.")
        if self._typed and self._typed[0] is not None and (idle or soft_key(self._typed[0]) is not None):
            return soft_key(self._typed.popleft() or "")
        return None

    def wait(self, seconds: float) -> bool:
        sys.stdout.flush()
        self._progress_due = time.monotonic() + seconds + _PROGRESS_AFTER
        with self._arrived:
            if self._typed and self._typed[0] is None:
                return False
            self.is_blocked = True
            self._arrived.wait(seconds)
            self.is_blocked = False
        return True

    def beep(self) -> None:
        if sys.stderr.isatty():
            print("\a", end="", file=sys.stderr, flush=True)

    def _take(self) -> str | None:
        self._listen()
        with self._arrived:
            self.is_blocked = True
            while not self._typed:
                self._arrived.wait(0.1)  # in short waits, which Ctrl-C can end on every system
            self.is_blocked = False
            self._progress_due = time.monotonic() + _PROGRESS_AFTER
            return None if self._typed[0] is None else self._typed.popleft()

    def _listen(self) -> None:
        if not self._listening:
            self._listening = True
            Thread(target=self._read_lines, daemon=True).start()

    def _read_lines(self) -> None:
        # From the descriptor: a thread blocked in sys.stdin would hold its lock while Python exits.
        while True:
            try:
                raw = os.read(sys.stdin.fileno(), 65536)
            except OSError:
                raw = b""
            with self._arrived:
                self._typed.extend([printable_reply(_decoded(line)) for line in raw.splitlines()] or [None])
                self._arrived.notify_all()
            if not raw:
                return


def _decoded(raw: bytes) -> str:
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("cp1252", "replace")
