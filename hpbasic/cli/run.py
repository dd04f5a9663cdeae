"""`hpbasic run`: run a program, with its output on standard output and its plots in files."""

import signal
import sys
import time
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import groupby
from math import isfinite
from threading import current_thread, main_thread
from typing import TypeVar

from hpbasic.cli import status
from hpbasic.cli.devices import add_device_arguments
from hpbasic.cli.explaining import explained, placed
from hpbasic.cli.plot_files import PlotFiles
from hpbasic.cli.status import UsageError
from hpbasic.cli.streams import StreamConsole, TerminalConsole
from hpbasic.devices.characters import from_unicode, to_unicode
from hpbasic.dialects import Dialect
from hpbasic.engine.errors import BasicError
from hpbasic.engine.interpreter import Interpreter
from hpbasic.engine.stepper import Outcome
from hpbasic.faults import FaultError
from hpbasic.library.files import Files
from hpbasic.library.graphics import Graphics
from hpbasic.library.printing import Printing
from hpbasic.media.storage import open_storage
from hpbasic.numbers.text import standard_text
from hpbasic.source.files import open_source
from hpbasic.source.loading import load_program
from hpbasic.syntax import nodes as n
from hpbasic.syntax.parser import parse_expressions, parse_statements
from hpbasic.syntax.program import Program

T = TypeVar("T")

_UNFINISHED = {
    Outcome.OUT_OF_INPUT: (
        status.FAILED,
        "Input ran out",
        "INPUT waits for a reply, and standard input has no more",
    ),
    Outcome.OUT_OF_TIME: (status.OUT_OF_TIME, "Time limit reached", "--max-seconds stopped the program here"),
    Outcome.INTERRUPTED: (status.INTERRUPTED, "Interrupted", "the program was here"),
}


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "files",
        nargs="+",
        metavar="FILE",
        help="a path, -, IMAGE:NAME or a bundled listing; later ones are typed over it",
    )
    add("--set", action="append", default=[], metavar="NAME=VALUE", help="set a variable before the run")
    add("--gosub", type=int, metavar="LINE", help="call this subroutine instead of running from the top")
    add("--print", action="append", default=[], metavar="EXPRESSION", help="print its value afterwards")
    add_device_arguments(parser)
    add("--max-seconds", type=seconds, metavar="N", help="stop the program after this long")
    add("--coverage", action="store_true", help="report the lines that were never reached")


def seconds(text: str) -> float:
    if not (isfinite(value := float(text)) and value > 0):
        raise ArgumentTypeError("it must be a positive number of seconds")
    return value


def execute(arguments: Namespace) -> int:
    files = [open_source(argument) for argument in arguments.files]
    program = load_program(files, arguments.dialect, lambda note: print(note, file=sys.stderr))
    return _Run(program, arguments).execute()


class _Run:
    def __init__(self, program: Program, arguments: Namespace) -> None:
        self.arguments = arguments
        self.dialect = program.dialect
        self.settings = [_setting(text, self.dialect) for text in arguments.set]
        self.wanted = [_values(text, self.dialect) for text in arguments.print]
        if arguments.gosub is not None and not program.line(arguments.gosub):
            raise UsageError(f"--gosub {arguments.gosub}: the program has no such line")

        console_kind = TerminalConsole if sys.stdin and sys.stdin.isatty() else StreamConsole
        self.console = console_kind(lambda report: explained(report, self.interpreter.program))
        self.interpreter: Interpreter = Interpreter(program, self.console)
        self.plots = PlotFiles(arguments.plots, program.name, arguments.plot_format, self.console.tell)
        computer = self.interpreter.computer
        computer.part(Printing).width = arguments.width
        computer.part(Files).storage = open_storage(arguments.storage)
        computer.part(Graphics).on_copy = self.plots.save
        if sys.stderr.isatty():
            self.interpreter.on_tick = lambda: self.console.show_progress(self.interpreter.line)

    def execute(self) -> int:
        interpreter, console = self.interpreter, self.console
        if self.arguments.max_seconds:
            interpreter.deadline = time.monotonic() + self.arguments.max_seconds
        try:
            with self._interruptible():
                result = self._conclude(self._run())
        except BasicError as error:
            console.report(error.report)
            result = status.FAILED
        except KeyboardInterrupt:
            interpreter.halt()
            result = self._conclude(Outcome.INTERRUPTED)
        console.clear_progress()
        graphics = interpreter.computer.part(Graphics)
        if graphics.undumped:
            self.plots.save(graphics.picture())
        if self.arguments.coverage and interpreter.initialized:
            console.tell(_coverage(interpreter))
        return result

    def _run(self) -> Outcome:
        interpreter, line = self.interpreter, self.arguments.gosub
        interpreter.initialize()
        for setting in self.settings:
            interpreter.execute(setting)
        outcome = (
            interpreter.resume()
            if line is None
            else interpreter.execute([n.Jump("GOSUB", n.LineReference(line))])
        )
        return interpreter.run_to_end(outcome, self._pause)

    def _pause(self) -> None:
        if isinstance(self.console, TerminalConsole):
            self.console.pause(self.interpreter.line)

    def _conclude(self, outcome: Outcome) -> int:
        interpreter = self.interpreter
        if outcome in _UNFINISHED:
            result, headline, cause = _UNFINISHED[outcome]
            where = f" on line {interpreter.line}" if interpreter.line else ""
            self.console.tell(f"{headline}{where}\n{placed(cause, interpreter.line, interpreter.program)}")
            return result
        for expressions in self.wanted:
            values = [interpreter.evaluate(expression) for expression in expressions]
            texts = [
                value if isinstance(value, str) else standard_text(self.dialect, value) for value in values
            ]
            self.console.show(to_unicode(self.dialect, " ".join(texts)))
        return status.DONE

    @contextmanager
    def _interruptible(self) -> Iterator[None]:
        """Ctrl-C stops the program between steps, so that its line is known and its files are whole."""

        def on_interrupt(*_: object) -> None:
            signal.signal(signal.SIGINT, signal.default_int_handler)  # a second one does not wait
            self.interpreter.interrupt()
            if self.console.is_blocked:
                raise KeyboardInterrupt

        if current_thread() is not main_thread():
            yield
            return
        before = signal.signal(signal.SIGINT, on_interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, before)


def _setting(text: str, dialect: Dialect) -> tuple[n.Statement, ...]:
    statements = _parsed("--set", text, dialect, parse_statements)
    if not statements or not all(isinstance(statement, n.Let) for statement in statements):
        raise UsageError(f"--set {text}: this should be an assignment, such as R=1.5")
    return statements


def _values(text: str, dialect: Dialect) -> list[n.Expression]:
    values = [item.value for item in _parsed("--print", text, dialect, parse_expressions) if item.value]
    if not values or any(isinstance(value, n.Control | n.WholeArray) for value in values):
        raise UsageError(f"--print {text}: this should be an expression, such as P or X(3)")
    return values


def _parsed(option: str, text: str, dialect: Dialect, parse: Callable[[str, Dialect], T]) -> T:
    try:
        return parse(from_unicode(dialect, text), dialect)
    except (FaultError, ValueError) as error:
        hint = " (a string needs quotes that the shell leaves on: 'A$=\"TEXT\"')" * (
            "$=" in text and '"' not in text
        )
        raise UsageError(f"{option} {text}: {getattr(error, 'cause', error)}{hint}") from None


def _coverage(interpreter: Interpreter) -> str:
    reached = interpreter.coverage()
    missed = [list(run) for was_reached, run in groupby(reached, reached.get) if not was_reached]
    spans = ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in missed)
    summary = f"Coverage: {sum(reached.values())} of {len(reached)} lines reached"
    return f"{summary}; never reached: {spans}" if missed else summary
