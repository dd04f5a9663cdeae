"""Takes one typed line after another, and does what each says."""

from hpbasic.desktop import editing, filing
from hpbasic.desktop.help import help_text
from hpbasic.desktop.pasting import cut_paste
from hpbasic.desktop.reading import (
    Command,
    Deletion,
    Meaning,
    meaning,
    meaning_or_none,
    starts_with_command,
)
from hpbasic.desktop.running import Running
from hpbasic.desktop.terminal import NO_SOFT_KEY, Offer
from hpbasic.desktop.workspace import Workspace
from hpbasic.devices.characters import to_unicode
from hpbasic.devices.console import Device
from hpbasic.devices.script import printable_reply, soft_key
from hpbasic.engine.errors import BasicError, recorded, shown
from hpbasic.faults import FaultError
from hpbasic.library.graphics import Graphics
from hpbasic.library.listings import Listings
from hpbasic.library.printing import Printing
from hpbasic.source.draft import draft_for
from hpbasic.source.files import from_text
from hpbasic.source.problems import LoadError, Place, Problem, counted, load_error, printable
from hpbasic.source.typography import MissingCharacterError, machine_text
from hpbasic.syntax import nodes as n
from hpbasic.syntax.errors import ParseError
from hpbasic.syntax.lexer import LEXERS
from hpbasic.syntax.program import Line


class Session:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.terminal = workspace.terminal
        self.dialect = workspace.dialect
        self.computer = workspace.interpreter.computer
        self.running = Running(workspace)
        self._offer = Offer()
        self._auto: range | None = None  # the numbers that AUTO has yet to give
        self._is_leaving = False

    def serve(self) -> None:
        """Until BYE or the end of input. However else it ends, an unsaved program can be recovered."""
        try:
            while not (self._is_leaving or self.terminal.ended):
                self._take_entry()
        finally:
            self.workspace.close(keep=not self._is_leaving)

    def _take_entry(self) -> None:
        terminal, offer, self._offer = self.terminal, self._offer, Offer()
        if not terminal.has_typed_ahead:
            self.workspace.protect()
        try:
            text = terminal.read_command(f"{self._auto[0]} " if self._auto else "", offer)
            if text is None:
                self._leave()
            elif "\n" in text:
                self._paste(text)
            else:
                self._enter(printable_reply(text))
        except BasicError as error:
            terminal.report(error.report)
        except FaultError as error:
            terminal.report(shown(self.computer, recorded(self.computer, error, None)))
        except LoadError as error:
            terminal.complain(str(error))
        except OSError as error:
            if not error.filename:
                raise
            terminal.complain(printable(f"{error.filename}: {error.strerror}"))
        except KeyboardInterrupt:
            if not terminal.attended:
                raise
            self._auto = None

    def _enter(self, typed: str) -> None:
        text = self._with_number(typed) if self._auto else typed
        if not text.strip():
            return
        if soft_key(text) is not None:
            self.terminal.tell(NO_SOFT_KEY)
            return
        picture_was_showing = self.computer.part(Graphics).visible
        self._note_entered(text)
        try:
            found = meaning(text, self.dialect)
        except ParseError as error:
            self._refuse(text, error)
            self._offer = Offer(typed, max(0, min(len(typed), error.column - len(text) + len(typed))))
            return
        self._do(found, picture_was_showing)

    def _do(self, found: Meaning, picture_was_showing: bool) -> None:
        if isinstance(found, Line):
            self.workspace.change([found])
            if self._auto:
                self._auto = range(found.number, self._auto.stop, self._auto.step)[1:]
        elif isinstance(found, Deletion):
            editing.delete(self.workspace, found.number)
        else:
            for action in found:
                self.workspace.protect()
                if isinstance(action, Command):
                    self._obey(action)
                else:
                    self.running.execute(action.statements, picture_was_showing)

    def _obey(self, command: Command) -> None:
        workspace, numbers = self.workspace, command.numbers
        name = self._value(command.name) if isinstance(command.name, n.Expression) else command.name
        match command.word:
            case "RUN":
                self.running.run(*numbers)
            case "CONT":
                self.running.resume(*numbers)
            case "STEP":
                self.running.step()
            case "INIT":
                workspace.interpreter.initialize()
            case "LIST" | "PLIST":
                device = Device.DISPLAY if command.word == "LIST" else Device.PRINTER
                self.computer.part(Listings).show(device, *numbers)
            case "EDIT":
                self._offer = editing.offer_line(workspace, *numbers)
            case "AUTO":
                first, step = (*numbers, editing.USUAL_STEP, editing.USUAL_STEP)[:2]
                self._auto = range(first, LEXERS[self.dialect].highest_line + 1, step)
            case "REN":
                editing.renumber(workspace, *numbers)
            case "DELETE":
                editing.delete(workspace, *numbers)
            case "SCRATCH":
                editing.scratch(workspace)
            case "LOAD":
                self._load(name or "", numbers, merges=command.typed_word == "GET" and bool(numbers))
            case "STORE":
                filing.store(workspace, name or "", replaces=command.typed_word.startswith("RE-"))
            case "RECOVER":
                filing.recover(workspace)
            case "PAPER":
                filing.paper(workspace, name)
            case "HELP":
                for line in help_text(name or "", self.dialect, self.terminal.width).splitlines():
                    self.terminal.show(line)
            case word:
                assert word == "BYE", word
                self._leave()

    def _load(self, name: str, numbers: tuple[int, ...], merges: bool) -> None:
        done = filing.merge(self.workspace, name, numbers[0]) if merges else filing.load(self.workspace, name)
        if done and (start := numbers[merges:]):
            self.running.run(*start)

    def _leave(self) -> None:
        self._is_leaving = not self.terminal.ended and self.workspace.may_drop("Leave")

    def _with_number(self, text: str) -> str:
        """Under AUTO. An empty line or a command ends that, and a line can bring its own number."""
        assert self._auto
        numbered = f"{self._auto[0]} {text}"
        is_command = starts_with_command(text, self.dialect) and not meaning_or_none(numbered, self.dialect)
        if is_command or text.strip().upper() in ("", "LIST", "NORMAL"):
            self._auto = None
            return text
        return text if text.lstrip()[0].isdigit() else numbered

    def _paste(self, text: str) -> None:
        listing, entries = cut_paste(text, self.dialect)
        if listing:
            draft = draft_for([from_text(listing, "pasted")], self.dialect)
            lines = [line._replace(origin=None) for line in draft.program().lines]
            self.workspace.change(lines, [row.number or 0 for row in draft.typed if row.is_bare_number])
            for note in [*draft.journal.notes(), f"Stored {counted(len(lines), 'pasted line')}."]:
                self.terminal.tell(note)
            if problems := draft.problems():
                self._offer = Offer(
                    printable(problems[0].before + problems[0].after), len(problems[0].before)
                )
                raise load_error(
                    problems, "Nothing that was pasted after the listing is done." * bool(entries)
                )
        self.terminal.type_ahead(entries)

    def _refuse(self, text: str, error: ParseError) -> None:
        report = shown(self.computer, recorded(self.computer, error, None))
        before, after = text.ljust(error.column)[: error.column], text[error.column :]
        excerpt = Problem(Place("", 1), report.cause, before, after).excerpt()
        self.terminal.complain("\n".join([report.message, f"  {report.cause}", *excerpt]))

    def _note_entered(self, text: str) -> None:
        """It goes on the machine's text screen, and under PRINT ALL on its paper."""
        try:
            entered = machine_text(text, self.dialect)
        except MissingCharacterError:
            entered = text.encode("ascii", "replace").decode()
        self.computer.part(Printing).replied(entered)

    def _value(self, expression: n.Expression) -> str:
        return to_unicode(self.dialect, self.workspace.interpreter.evaluate(expression))
