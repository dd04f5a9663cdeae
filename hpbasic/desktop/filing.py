"""The commands that read and write files. Names are Unicode."""

import os
import re
from pathlib import Path

from hpbasic.desktop.recovery import abandoned
from hpbasic.desktop.workspace import Workspace
from hpbasic.devices.characters import from_unicode
from hpbasic.dialects import DIALECTS, HP85, HP9845, Dialect
from hpbasic.engine.chaining import stored_source
from hpbasic.faults import FaultError
from hpbasic.library.files import Files
from hpbasic.machines import MACHINES
from hpbasic.media.errors import BAD_DEVICE, BAD_NAME, NO_SUCH_FILE, WRITE_PROTECTED
from hpbasic.media.host_files import write_whole
from hpbasic.source.files import SourceFile, open_source
from hpbasic.source.line_reader import LineReader
from hpbasic.source.loading import LoadError, load_program
from hpbasic.source.problems import counted, printable
from hpbasic.syntax.program import Line, Program
from hpbasic.syntax.renumbering import renumbered


def load(workspace: Workspace, name: str) -> bool:
    program = _read(workspace, name)
    if not workspace.may_drop("Replace it"):
        return False
    workspace.replace(program)
    tell_loaded(workspace)
    return True


def tell_loaded(workspace: Workspace) -> None:
    program = workspace.program
    workspace.terminal.tell(printable(f"Loaded {program.name}: {counted(len(program.lines), 'line')}."))


def merge(workspace: Workspace, name: str, first: int) -> bool:
    """The 9845's GET with a line number."""
    lines = _read(workspace, name).lines
    numbers = {line.number: line.number + first - lines[0].number for line in lines}
    added = renumbered(lines, numbers, workspace.dialect)
    dropped = [line.number for line in workspace.program.lines if line.number >= first]
    if dropped and not workspace.may_drop(f"Replace the lines from {first} on"):
        return False
    workspace.change(added, dropped)
    workspace.terminal.tell(f"Added {counted(len(added), 'line')}.")
    return True


def store(workspace: Workspace, name: str, replaces: bool) -> None:
    """Unless it `replaces`, it asks before it writes over some other program."""
    files, terminal = workspace.interpreter.computer.part(Files), workspace.terminal
    program, path = workspace.program, _path_in(name)
    existed = path.exists() if path else files.storage.kind_of(files.name_in(_in_machine(workspace, name)))
    if existed and not program.lines:
        if not terminal.ask(printable(f"There is no program. Empty {name} anyway?")):
            return
    elif existed and not (replaces or _short(name) == program.name or _may_replace(workspace, name)):
        return
    if path:
        _write_text(path, workspace.text())
    else:
        _write_to_storage(files, _in_machine(workspace, name), workspace.text())
    workspace.mark_saved(_short(name))
    note = f"Stored {name}: {counted(len(program.lines), 'line')}" + ", replacing the file" * bool(existed)
    terminal.tell(printable(f"{note}."))


def offer_recovery(workspace: Workspace) -> None:
    for dialect in DIALECTS:
        if paths := abandoned(dialect):
            where = "" if dialect == workspace.dialect else f", under --dialect {dialect},"
            programs = counted(len(paths), f"unsaved {MACHINES[dialect].title} program")
            workspace.terminal.tell(f"{programs} from before: RECOVER{where} brings back the latest.")


def recover(workspace: Workspace) -> None:
    paths = abandoned(workspace.dialect)
    if not paths:
        workspace.terminal.tell("There is no program to recover.")
        return
    reader = LineReader(workspace.dialect)
    outcomes = [reader.outcome(row) for row in paths[0].read_text("utf-8", "replace").splitlines()]
    lines = tuple(line for line in outcomes if isinstance(line, Line))
    if len(lines) < len(outcomes):
        raise LoadError(printable(f"{paths[0]}: this copy has lines that cannot be read"))
    if workspace.may_drop("Replace it"):
        workspace.replace(Program(workspace.dialect, lines), is_saved=False)
        if workspace.terminal.attended and workspace.protect():
            paths[0].unlink(missing_ok=True)
        workspace.terminal.tell(f"Recovered {counted(len(lines), 'line')}. STORE keeps them.")


def paper(workspace: Workspace, name: str | None) -> None:
    terminal = workspace.terminal
    if not terminal.paper:
        terminal.tell("Nothing has been printed.")
    elif name is None:
        for line in terminal.paper:
            terminal.show(line)
    elif not (path := _expanded(name)).is_file() or _may_replace(workspace, name):
        _write_text(path, "".join(f"{line}\n" for line in terminal.paper))
        terminal.tell(printable(f"Saved {counted(len(terminal.paper), 'line')} of paper as {name}."))


def _may_replace(workspace: Workspace, name: str) -> bool:
    return workspace.terminal.ask(printable(f"{name} exists. Replace it?"))


def _write_to_storage(files: Files, specifier: str, text: str) -> None:
    try:
        files.write_program(specifier, text)
    except FaultError as error:
        if error.fault is not WRITE_PROTECTED:
            raise
        raise FaultError(
            WRITE_PROTECTED, f'{error.cause}. STORE "mine.bas" writes to a path instead'
        ) from None


def _write_text(path: Path, text: str) -> None:
    if path.exists() and not path.is_file():
        raise FaultError(BAD_NAME, printable(f'"{path}" cannot be the name of a text file'))
    if path.exists() and not os.access(path, os.W_OK):
        raise FaultError(WRITE_PROTECTED, printable(f"{path}: the file is read-only"))
    try:
        write_whole(Path(os.path.realpath(path)), text.encode())
    except OSError as error:
        raise FaultError(WRITE_PROTECTED, printable(f"{path}: {error.strerror}")) from None


def _path_in(name: str) -> Path | None:
    return _expanded(name) if name.endswith(".bas") else None


def _expanded(name: str) -> Path:
    return Path(os.path.expanduser(name))  # noqa: PTH111 (this one never raises)


def _read(workspace: Workspace, name: str) -> Program:
    file = _find(workspace, name)
    try:
        program = load_program([file], workspace.dialect, workspace.terminal.tell)
    except LoadError:
        if other := _detected(file):
            raise LoadError(_is_for(name, other)) from None
        raise
    # Only the 9845 leaves signs in a program that both machines take.
    if workspace.dialect == HP85 and _detected(file) == HP9845:
        workspace.terminal.tell(_is_for(name, HP9845))
    return program._replace(name=_short(program.name))


def _detected(file: SourceFile) -> Dialect | None:
    try:
        return load_program([file]).dialect
    except LoadError:
        return None


def _is_for(name: str, dialect: Dialect) -> str:
    return printable(
        f"{name} is for the {MACHINES[dialect].title}. `hpbasic --dialect {dialect}` starts one."
    )


def _find(workspace: Workspace, name: str) -> SourceFile:
    """A program reaches only its storage, but the person at the keyboard can name any file."""
    if (path := _path_in(name)) and path.is_file():
        return open_source(str(path))
    try:
        specifier = _in_machine(workspace, name)
        text = workspace.interpreter.computer.part(Files).read_program(specifier)
        return stored_source(specifier, text, workspace.dialect)
    except FaultError as error:
        if error.fault not in (NO_SUCH_FILE, BAD_NAME, BAD_DEVICE) or name in ("", "-"):
            raise
    try:
        return open_source(str(_expanded(name)))
    except LoadError as error:
        raise FaultError(NO_SUCH_FILE, str(error)) from None


def _in_machine(workspace: Workspace, name: str) -> str:
    try:
        return from_unicode(workspace.dialect, name)
    except ValueError as error:
        raise FaultError(BAD_NAME, str(error)) from None


def _short(name: str) -> str:
    return re.sub(r".*[/\\](?=.*\.bas$)|\.bas$|:.*", "", name)
