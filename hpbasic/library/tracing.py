"""TRACE: a printed record of jumps and assignments."""

from decimal import Decimal

from hpbasic.devices.console import Device
from hpbasic.dialects import HP85, HP9845
from hpbasic.library.declare import statement
from hpbasic.library.printing import Printing
from hpbasic.numbers.text import standard_text
from hpbasic.runtime.computer import Computer, Part

# Where the record goes, and how a jump, a number and a string are written in it.
_STYLES = {
    HP85: (Device.PRINTER, " Trace line {} to {}", " Trace line {} {}={} ", " Trace line {} {}"),
    HP9845: (Device.DISPLAY, "TRACE--FROM {} TO {}", "TRACE--LINE {}, {} = {}", "TRACE--LINE {}, {} = {}"),
}


class Tracer(Part):
    def __init__(self, computer: Computer) -> None:
        super().__init__(computer)
        self.device, self._jump, self._number, self._string = _STYLES[computer.machine.dialect]
        # A line at which TRACE starts can show the jump before it, so that has to be followed all along.
        self.follows_jumps = self._has_jumped = False
        self._source: int | None = None
        self.stop()

    def on_run(self) -> None:
        self.follows_jumps = self._has_jumped = False
        self._source = None

    def stop(self) -> None:
        self.active = self.jumps = self.every_line = self.every_variable = False
        self.variables: frozenset[str] = frozenset()  # an array's name ends in "("

    def start(self) -> None:
        self.active = True
        self.computer.alarm.append(None)

    def start_jumps(self) -> None:
        self.jumps, self._has_jumped = True, False
        self.start()

    def watch(self, variables: frozenset[str]) -> None:
        self.variables |= variables
        self.start()

    def note_jump(self, source: int | None) -> None:
        self._has_jumped, self._source = True, source

    def line_starts(self, line: int) -> None:
        """A jump is shown only when a line starts, even if it went into the middle of another."""
        if self._source and (self.every_line or (self.jumps and self._has_jumped)):
            self._write(self._jump.format(self._source, line))
            self._has_jumped, self._source = False, None
        self._source = self._source or line

    def assigned(self, line: int, name: str, subscripts: tuple[int, ...], value: Decimal | str) -> None:
        if not (self.every_variable or name + "(" * bool(subscripts) in self.variables):
            return
        self._source = line
        if subscripts:
            name += f"({','.join(map(str, subscripts))})"
        if isinstance(value, str):
            self._write(self._string.format(line, name, value))
        else:
            self._write(self._number.format(line, name, standard_text(self.computer.machine.dialect, value)))

    def assigned_hidden(self, line: int, name: str, value: Decimal | str) -> None:
        """Only a numeric function's result is shown, and its name is jumbled: FNC1 is FN1C."""
        if name.startswith("FN") and not isinstance(value, str):
            self.assigned(line, f"FN{name[3:]:1}{name[2]}", (), value)

    def _write(self, text: str) -> None:
        self.computer.part(Printing).system_line(text, self.device)


@statement("TRACE", "Record every jump.")
def trace(tracer: Tracer) -> None:
    tracer.start_jumps()


@statement("TRACE ALL", "Record every line and every assignment.")
def trace_all(tracer: Tracer) -> None:
    tracer.every_line = tracer.every_variable = True
    tracer.start_jumps()


@statement("TRACE ALL VARIABLES", "Record every assignment.", on=HP9845)
def trace_all_variables(tracer: Tracer) -> None:
    tracer.every_variable = True
    tracer.start()


@statement("NORMAL", "Stop tracing.", on=HP9845)
def stop_tracing(tracer: Tracer) -> None:
    tracer.stop()


@statement("NORMAL", "Stop tracing, and cancel PRINT ALL.", on=HP85)
def normal(tracer: Tracer) -> None:
    tracer.stop()
    tracer.computer.part(Printing).print_all = False
