"""One computer, which runs one program again and again, each time as if just switched on."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from decimal import localcontext

from hpbasic.api.entries import Entries, Entry, variables_of
from hpbasic.api.errors import BasicError, BasicWarning, OutOfInputError, TimeLimitError
from hpbasic.api.options import Options
from hpbasic.api.result import Result
from hpbasic.api.variables import Contents, Setter, Settings, contents
from hpbasic.devices.console import Report
from hpbasic.devices.script import RecordingConsole
from hpbasic.engine.errors import BasicError as EngineError
from hpbasic.engine.interpreter import Interpreter
from hpbasic.engine.stepper import Outcome
from hpbasic.graphics.picture import Picture
from hpbasic.library.data import Data
from hpbasic.library.files import Files
from hpbasic.library.graphics import Graphics
from hpbasic.media.errors import MediaError
from hpbasic.media.storage import open_storage
from hpbasic.source.problems import LoadError, printable
from hpbasic.syntax.program import Program

_MOST_TYPED_STEPS = 10_000  # each reply to INPUT leaves some behind


class Session:
    def __init__(self, program: Program) -> None:
        self._console = RecordingConsole()
        self._pictures: list[Picture] = []
        self._program = program
        self._interpreter = interpreter = Interpreter(program, self._console)
        try:
            interpreter.initialize()
        except EngineError as error:
            nothing = Result(program.name, program.dialect, {}, None, "", (), ())
            raise _error(error.report, nothing) from None
        self._state = interpreter.state
        self.entries = Entries(interpreter)

    @property
    def is_reusable(self) -> bool:
        """Not after CHAIN, which replaced the program."""
        main = self._state.main.segment
        return self._interpreter.program is self._program and (
            len(main.steps) - main.last_step < _MOST_TYPED_STEPS
        )

    def prepare(self, entry: Entry, settings: Settings, options: Options) -> None:
        interpreter, computer = self._interpreter, self._interpreter.computer
        computer.console = self._console = RecordingConsole(options.replies)
        interpreter.restart()
        self._pictures = []
        computer.part(Graphics).on_copy = self._pictures.append
        if options.data is not None:
            computer.part(Data).supply(options.data, instead_of=entry.segment.data)
        if options.storage:
            try:
                computer.part(Files).storage = open_storage(options.storage)
            except MediaError as error:
                raise LoadError(printable(str(error))) from None
        with localcontext(computer.machine.numbers.context):
            Setter(interpreter.stepper.evaluator, entry).set_all(settings)

    def run(self, entry: Entry, settings: Settings, options: Options) -> None:
        """Raises unless the program comes to its end, or idles with no key left to press."""
        self.prepare(entry, settings, options)
        interpreter, reports = self._interpreter, self._console.reports
        limit = options.max_seconds
        interpreter.deadline = None if limit is None else time.monotonic() + limit
        outcome = failure = None
        try:
            with self._saving_files():
                first = interpreter.resume() if entry.start is None else interpreter.run_typed(entry.start)
                outcome = interpreter.run_to_end(first)
        except EngineError as error:
            failure = error.report
        if options.strict and reports:
            failure = reports[0]
        if failure:
            raise _error(failure, self.result(entry))
        if outcome is Outcome.OUT_OF_TIME:
            raise self._unfinished(TimeLimitError, f"the program did not finish in {limit} s", entry)
        if outcome is Outcome.OUT_OF_INPUT:
            raise self._unfinished(OutOfInputError, "INPUT needs a reply, and `replies` has no more", entry)

    def variable(self, entry: Entry, key: str | None) -> Contents:
        """None is the key of a function's result."""
        state = self._interpreter.state
        if state is not self._state:
            symbol = variables_of(state.main.segment).get(key or "")
        else:
            symbol = entry.value if key is None else entry.variables[key]
        return contents(state.main, symbol) if symbol else None

    def result(self, entry: Entry) -> Result:
        """The next run makes new arrays, so this can keep the present ones."""
        interpreter, console = self._interpreter, self._console
        main, graphics = interpreter.state.main, interpreter.computer.part(Graphics)
        symbols = entry.variables if interpreter.state is self._state else variables_of(main.segment)
        return Result(
            entry.title,
            self._program.dialect,
            {key: contents(main, symbol) for key, symbol in symbols.items()},
            self.variable(entry, None),
            console.text,
            (*self._pictures, graphics.picture()) if graphics.undumped else tuple(self._pictures),
            self.warnings(),
        )

    def warnings(self) -> tuple[BasicWarning, ...]:
        return tuple(BasicWarning(*_details(report)) for report in self._console.reports)

    @contextmanager
    def _saving_files(self) -> Iterator[None]:
        try:
            yield
        except KeyboardInterrupt:
            with suppress(EngineError):
                self._interpreter.halt()
            raise

    def _unfinished(self, kind: type[TimeLimitError | OutOfInputError], why: str, entry: Entry) -> Exception:
        line = self._interpreter.line
        error = kind(f"{why} (line {line})" if line else why)
        error.line, error.result = line, self.result(entry)
        # A reply that was refused is the usual reason for running out.
        for message in dict.fromkeys(str(each) for each in error.result.warnings if each.line == line):
            error.add_note(f"after {message}")
        return error


def _details(report: Report) -> tuple[str, int, int | None, str]:
    return f"{report.message} ({report.cause})", report.number, report.line, report.cause


def _error(report: Report, result: Result) -> BasicError:
    error = BasicError(*_details(report))
    error.result = result
    return error
