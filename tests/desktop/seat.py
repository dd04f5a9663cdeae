"""Somebody at the desktop: a real pseudo-terminal, and a terminal emulator to read its screen."""

import os
import sys
import time

import pexpect
import pyte
from support import ROOT

ENTER, TAB, UP, LEFT, BACKSPACE = "\r", "\t", "\x1b[A", "\x1b[D", "\x7f"
CTRL_C, CTRL_D, CTRL_E, CTRL_U = "\x03", "\x04", "\x05", "\x15"
F1, F2, F8 = "\x1bOP", "\x1bOQ", "\x1b[19~"

_PATIENCE = 120  # seconds; only a failing test waits so long
_OF_THE_HOST = ("DISPLAY", "WAYLAND_DISPLAY", "NO_COLOR", "PROMPT_TOOLKIT_COLOR_DEPTH")


class Seat:
    def __init__(self, *arguments, size=(50, 80), env=None):
        inherited = {name: value for name, value in os.environ.items() if name not in _OF_THE_HOST}
        # SSH_CONNECTION keeps the picture in the terminal on a Mac too.
        own = {"PYTHONPATH": str(ROOT), "TERM": "xterm", "PYTHONUTF8": "1", "SSH_CONNECTION": "test"}
        self.screen = pyte.Screen(size[1], size[0])
        self._stream = pyte.ByteStream(self.screen)
        self.process = pexpect.spawn(
            sys.executable,
            ["-m", "hpbasic", *map(str, arguments)],
            env={**inherited, **own, **(env or {})},
            dimensions=size,
        )
        self._has_closed = False
        self.process.delaybeforesend = None

    @property
    def rows(self):
        """Those that are not blank, with the status line last."""
        return [row.rstrip() for row in self.screen.display if row.strip()]

    @property
    def status(self):
        return self.screen.display[-1]

    def press(self, *keys):
        self.process.send("".join(keys))

    def enter(self, *lines):
        self.press(*(line + ENTER for line in lines))

    def paste(self, text):
        self.press(f"\x1b[200~{text}\x1b[201~")

    def resize(self, rows, columns):
        self.screen.resize(rows, columns)
        self.process.setwinsize(rows, columns)

    def until(self, condition):
        deadline = time.monotonic() + _PATIENCE
        while not condition():
            assert time.monotonic() < deadline and not self._has_closed, "\n".join(["Shown:", *self.rows])
            self._read()

    def sees(self, *rows):
        """These whole rows, one under the other."""
        self.until(lambda: "\n".join(["", *rows, ""]) in "\n".join(["", *self.rows, ""]))

    def sees_status(self, text):
        self.until(lambda: text in self.status)

    def exit_status(self):
        self.until(lambda: self._has_closed)
        return self.process.wait()

    def _read(self):
        try:
            self._stream.feed(self.process.read_nonblocking(65536, 0.1))
        except pexpect.TIMEOUT:
            pass
        except pexpect.EOF:
            self._has_closed = True
