"""What a run gave, from the firmware or from hpbasic, in one form.

Each line is marked as hp85ref marks it: P printer, D display, E error or warning, K typed. The last line is
a hash of the graphics screen, with a solid block for each letter.
"""

import hashlib
import re
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from hpbasic.devices.characters import to_unicode
from hpbasic.devices.console import Device, Report
from hpbasic.devices.script import ScriptedConsole
from hpbasic.engine.errors import BasicError
from hpbasic.engine.interpreter import Interpreter
from hpbasic.graphics.font import block
from hpbasic.graphics.raster import pbm
from hpbasic.library.graphics import Graphics
from hpbasic.source.files import from_text
from hpbasic.source.loading import LoadError, load_program
from hpbasic.syntax.program import Program

_ESCAPE = re.compile(r"\\x([0-9A-F]{2})")


def from_firmware(hp85ref: Path, text: str, replies: Sequence[str], options: Sequence[str] = ()) -> list[str]:
    with TemporaryDirectory() as folder:
        listing, screen = Path(folder) / "program.bas", Path(folder) / "screen.pbm"
        listing.write_text(text)
        command = [hp85ref, "--tag", "--block-font", "--screen", screen, *options, listing]
        typed = "".join(f"{reply}\n" for reply in replies)
        ran = subprocess.run(command, input=typed, capture_output=True, text=True, check=False)
        lines = [
            _ESCAPE.sub(lambda found: chr(int(found.group(1), 16)), line) for line in ran.stdout.splitlines()
        ]
        shown = [to_unicode("hp85", line.replace("\r", " ").rstrip(" ")) for line in lines if line[0] != "G"]
        return [*shown, _hashed(screen.read_bytes())]


def from_hpbasic(text: str, replies: Sequence[str], max_seconds: float = 30) -> list[str]:
    try:
        return of_program(load_program([from_text(text)], "hp85"), replies, max_seconds)
    except LoadError as error:
        return [f"E|{error}"]


def of_program(program: Program, replies: Sequence[str], max_seconds: float) -> list[str]:
    console = _Transcriber(replies)
    interpreter = Interpreter(program, console)
    interpreter.deadline = time.monotonic() + max_seconds
    try:
        interpreter.run_to_end(interpreter.run())
    except BasicError as error:
        console.report(error.report)
    return [*console.lines, _hashed(pbm(interpreter.computer.part(Graphics).picture(), block))]


def _hashed(screen: bytes) -> str:
    return f"S|{hashlib.sha256(screen).hexdigest()[:12]}"


class _Transcriber(ScriptedConsole):
    def __init__(self, replies: Sequence[str]) -> None:
        super().__init__(replies)
        self.lines: list[str] = []

    def write_line(self, device: Device, text: str) -> None:
        super().write_line(device, text)
        self.lines.append(f"{'P' if device is Device.PRINTER else 'D'}|{text}")

    def report(self, report: Report) -> None:
        self.lines.append(f"E|{report.message}")

    def read_line(self, prompt: str) -> str | None:
        reply = super().read_line(prompt)
        if reply is not None:
            self.lines[-1] = "K" + self.lines[-1][1:]
        return reply

    def next_key(self, idle: bool) -> int | None:
        key = super().next_key(idle)
        if key is not None:
            self.lines.append(f"K|\\k{key}")
        return key
