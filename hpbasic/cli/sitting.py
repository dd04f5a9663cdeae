"""Sets up a desktop session from its arguments: the program, the console, the storage and the plots."""

import os
import re
import signal
import sys
from argparse import Namespace
from functools import partial
from pathlib import Path

from hpbasic.cli import status
from hpbasic.cli.explaining import explained
from hpbasic.cli.piped import PipedTerminal
from hpbasic.cli.plot_files import PlotFiles
from hpbasic.desktop import filing
from hpbasic.desktop.session import Session
from hpbasic.desktop.terminal import Terminal
from hpbasic.desktop.workspace import Workspace
from hpbasic.devices.console import Report
from hpbasic.dialects import HP85
from hpbasic.engine.interpreter import Interpreter
from hpbasic.graphics.picture import Picture
from hpbasic.library.files import Files
from hpbasic.library.graphics import Graphics
from hpbasic.library.printing import Printing
from hpbasic.media.storage import open_storage
from hpbasic.source.files import SourceFile, open_source
from hpbasic.source.loading import LoadError, load_program
from hpbasic.syntax.program import Program
from hpbasic.version import __version__


class Sitting:
    def __init__(self, arguments: Namespace) -> None:
        self.arguments = arguments
        self.notes: list[str] = []
        self.program = Program(arguments.dialect or HP85, ())
        if arguments.file is not None:
            self.program = load_program([_open(arguments.file)], arguments.dialect, self.notes.append)
        self.storage = open_storage(arguments.storage)

    def execute(self) -> int:
        if _is_at_terminal():
            self._live()
        else:
            self._piped()
        return status.DONE

    def _piped(self) -> None:
        self._power_on(PipedTerminal(self._explained))
        self._serve()
        graphics = self.workspace.interpreter.computer.part(Graphics)
        if graphics.undumped:
            self._save(graphics.picture())

    def _live(self) -> None:
        from hpbasic.desktop.live import LiveTerminal

        terminal = LiveTerminal(self.program.dialect, self._explained)
        self._power_on(terminal)
        terminal.watch(self.workspace)
        # So that the terminal is put back as it was.
        signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
        with terminal.screen.shown():
            self._serve()

    def _power_on(self, terminal: Terminal) -> None:
        self.workspace = Workspace(Interpreter(self.program, terminal), terminal)
        computer = self.workspace.interpreter.computer
        computer.part(Printing).width = self.arguments.width
        computer.part(Files).storage = self.storage
        computer.part(Graphics).on_copy = lambda picture: terminal.show_copied(partial(self._save, picture))

    def _serve(self) -> None:
        workspace, terminal = self.workspace, self.workspace.terminal
        if terminal.attended:
            title = workspace.interpreter.computer.machine.title
            terminal.tell(f"hpbasic {__version__}: an {title}. HELP shows how to use it.")
        for note in self.notes:
            terminal.tell(note)
        if terminal.attended:
            if self.program.lines:
                filing.tell_loaded(workspace)
            filing.offer_recovery(workspace)
        Session(workspace).serve()

    def _explained(self, report: Report) -> str:
        return explained(report, self.workspace.interpreter.program)

    def _save(self, picture: Picture) -> None:
        """Under the first number that is free, since a session draws many times under one name."""
        folder, format, terminal = self.arguments.plots, self.arguments.plot_format, self.workspace.terminal
        name = re.sub(r"[^\w-]", "_", self.workspace.interpreter.program.name) or "plot"
        plots = PlotFiles(folder, name, format, terminal.tell)
        while os.path.lexists(folder / f"{name}-{plots.count + 1}.{format}"):
            plots.count += 1
        try:
            plots.save(picture)
        except status.UsageError as error:
            terminal.complain(str(error))


def _open(argument: str) -> SourceFile:
    try:
        return open_source(argument)
    except LoadError as error:
        if not re.fullmatch(r"[\w-]+", argument) or Path(argument).is_file():
            raise
        from hpbasic.cli.main import COMMANDS

        raise LoadError(f"{error}\nNor is it a command. The commands are {', '.join(COMMANDS)}.") from None


def _is_at_terminal() -> bool:
    is_plain = os.environ.get("TERM", "").lower() in ("dumb", "unknown")
    return bool(sys.stdin) and sys.stdin.isatty() and sys.stdout.isatty() and not is_plain
