"""Runs a program with nobody at the keyboard, and keeps all that it gives."""

import time
from collections.abc import Iterable
from typing import NamedTuple

from hpbasic.devices.console import Report
from hpbasic.devices.script import RecordingConsole
from hpbasic.engine.errors import BasicError
from hpbasic.engine.interpreter import Interpreter
from hpbasic.engine.stepper import Outcome
from hpbasic.graphics.picture import Picture
from hpbasic.library.files import Files
from hpbasic.library.graphics import Graphics
from hpbasic.media.storage import Storage
from hpbasic.syntax.program import Program


class Recording(NamedTuple):
    lines: list[str]
    reports: list[Report]  # the warnings, and last the error if there was one
    pictures: list[Picture]  # each COPY or DUMP GRAPHICS, and a screen left undumped
    outcome: Outcome | None  # None after an error
    interpreter: Interpreter

    @property
    def text(self) -> str:
        return "".join(f"{line}\n" for line in self.lines)

    @property
    def messages(self) -> list[str]:
        return [report.message for report in self.reports]


def record(
    program: Program,
    script: Iterable[str] = (),
    storage: Storage | None = None,
    max_seconds: float | None = None,
) -> Recording:
    console, pictures = RecordingConsole(script), list[Picture]()
    interpreter = Interpreter(program, console)
    graphics = interpreter.computer.part(Graphics)
    graphics.on_copy = pictures.append
    if storage:
        interpreter.computer.part(Files).storage = storage
    if max_seconds is not None:
        interpreter.deadline = time.monotonic() + max_seconds
    outcome = None
    try:
        outcome = interpreter.run_to_end(interpreter.run())
    except BasicError as error:
        console.report(error.report)
    if graphics.undumped:
        pictures.append(graphics.picture())
    return Recording(console.lines, console.reports, pictures, outcome, interpreter)
