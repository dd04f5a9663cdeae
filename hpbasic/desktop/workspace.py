"""The program in memory, and whether it is safe anywhere else."""

from collections.abc import Iterable

from hpbasic.desktop.recovery import Recovery, state_folder
from hpbasic.desktop.terminal import Terminal
from hpbasic.devices.characters import to_unicode
from hpbasic.engine.interpreter import Interpreter
from hpbasic.source.problems import counted, printable
from hpbasic.syntax.listing import list_line
from hpbasic.syntax.program import Line, Program


class Workspace:
    def __init__(self, interpreter: Interpreter, terminal: Terminal) -> None:
        self.interpreter = interpreter
        self.terminal = terminal
        self.program = self._saved = self._protected = interpreter.program
        self.dialect = self.program.dialect
        self._recovery = Recovery(self.dialect)
        self._has_warned = False
        self.stopped_at: int | None = None  # the line of the PAUSE, or else the one to go on with

    @property
    def is_unsaved(self) -> bool:
        return bool(self.program.lines) and self.program.lines != self._saved.lines

    @property
    def paused_at(self) -> int | None:
        return self.stopped_at if self.interpreter.can_continue else None

    def typed_form(self, line: Line) -> str:
        return to_unicode(self.dialect, list_line(line, self.dialect, retypable=True))

    def text(self) -> str:
        return "".join(f"{self.typed_form(line)}\n" for line in self.program.lines)

    def change(self, stored: Iterable[Line] = (), deleted: Iterable[int] = ()) -> None:
        """As on the HP-85, this clears the variables only if the program has been run or initialized."""
        lines = {line.number: line for line in self.program.lines}
        for number in deleted:
            lines.pop(number, None)
        lines.update((line.number, line) for line in stored)
        self.program = self.program._replace(lines=tuple(lines[number] for number in sorted(lines)))
        if self.interpreter.initialized:
            self.interpreter.load(self.program)
        else:
            self.interpreter.program = self.program

    def renumber(self, lines: tuple[Line, ...]) -> None:
        self.program = self.interpreter.program = self.program._replace(lines=lines)
        if self.interpreter.initialized:
            self.interpreter.initialize_keeping_variables()

    def replace(self, program: Program, is_saved: bool = True) -> None:
        self.program = program
        self._saved = program if is_saved else program._replace(lines=())
        self.interpreter.load(program)

    def mark_saved(self, name: str) -> None:
        self.program = self._saved = self.interpreter.program = self.program._replace(name=name)

    def may_drop(self, doing: str) -> bool:
        if not (self.is_unsaved and self.terminal.attended):
            return True
        lines = counted(len(self.program.lines), "line")
        return self.terminal.ask(f"The program ({lines}) is not saved. {doing} anyway?")

    def follow_chain(self) -> None:
        """A program can replace itself, and there is nobody to ask while it runs."""
        if self.interpreter.program is self.program:
            return
        if self.is_unsaved and self.terminal.attended:
            self._recovery.abandon()
            self.terminal.tell("Another program replaced one that was not saved. RECOVER brings it back.")
        self.program = self._saved = self.interpreter.program

    def protect(self) -> bool:
        """Bring the copy for RECOVER up to date. False if it cannot be written."""
        if self._protected is self.program or not self.terminal.attended:
            return True
        try:
            if self.is_unsaved:
                self._recovery.keep("".join(f"{self._as_given(line)}\n" for line in self.program.lines))
            else:
                self._recovery.discard()
        except OSError as error:
            if not self._has_warned:
                self._has_warned = True
                note = f"No copy for RECOVER can be kept in {state_folder()}: {error.strerror}"
                self.terminal.tell(printable(note))
            return False
        self._protected = self.program
        return True

    def close(self, keep: bool) -> None:
        if keep and self.is_unsaved and self.terminal.attended and self.protect():
            self._recovery.abandon()
            self.terminal.tell("The program was not saved. RECOVER brings it back next time.")
        else:
            self._recovery.discard()

    def _as_given(self, line: Line) -> str:
        return to_unicode(self.dialect, line.text)
