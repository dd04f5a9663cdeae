"""The console of a session at a real terminal."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from math import inf
from textwrap import wrap

from prompt_toolkit.formatted_text import StyleAndTextTuples

from hpbasic.desktop.inbox import Inbox
from hpbasic.desktop.pictures import Pictures
from hpbasic.desktop.screen import Screen, View
from hpbasic.desktop.terminal import NO_SOFT_KEY, Offer, Terminal, is_yes
from hpbasic.desktop.typing_aids import WordsAndFiles, highlighted
from hpbasic.desktop.workspace import Workspace
from hpbasic.devices.characters import to_unicode
from hpbasic.devices.console import Device, Report
from hpbasic.devices.script import printable_reply
from hpbasic.dialects import Dialect
from hpbasic.faults import FaultError
from hpbasic.library.events import Events
from hpbasic.library.files import Files
from hpbasic.library.graphics import Graphics
from hpbasic.source.problems import printable

PROMPT = "> "
PAPER_EDGE = "│ "
_REFRESH = 0.1  # seconds between looks at a running program
_BEEP = 0.01  # seconds that one takes; programs pace their blinking by it
_BETWEEN_BEEPS = 0.25  # seconds; a tune would otherwise ring the bell hundreds of times
_ROWS_FOR_TEXT = 6  # that a picture or unread paper leaves free


class LiveTerminal(Terminal):
    attended = True

    def __init__(self, dialect: Dialect, explain: Callable[[Report], str]) -> None:
        self.dialect = dialect
        self.explain = explain
        self.inbox = Inbox()
        self.screen = Screen(dialect, WordsAndFiles(dialect, self._stored_names), self.inbox)
        self._is_running = self._is_idle = False
        self._prompt, self._takes_basic, self._is_reading = "", False, False
        self._unread = 0  # lines of paper printed since the last key
        self._refresh_due = self._beep_due = 0.0

    def watch(self, workspace: Workspace) -> None:
        self.workspace, self.interpreter = workspace, workspace.interpreter
        self.computer = self.interpreter.computer
        self.interpreter.on_tick = self._tick
        self.pictures = Pictures(self.computer.part(Graphics), self._room, self.show, self.inbox.press)

    # For the session

    def read_command(self, prompt: str, offer: Offer) -> str | None:
        self.inbox.interrupted_at = None
        if offer.text and not self.inbox.entries:
            self.screen.offer(offer)
        self.inbox.keys.clear()
        text = self._read(PROMPT + prompt, takes_basic=True)
        if text is None and self.inbox.interrupted_at is not None:
            raise KeyboardInterrupt
        if text is not None and "\n" not in text:
            typed = highlighted(prompt + printable_reply(text), self.dialect)
            self.screen.write([("class:prompt", PROMPT), *typed])
        return text

    def type_ahead(self, entries: Sequence[str]) -> None:
        self.inbox.put_back(list(entries))

    @property
    def width(self) -> int:
        return self._room()[1]

    @property
    def has_typed_ahead(self) -> bool:
        return bool(self.inbox.entries)

    def ask(self, question: str) -> bool:
        """Lines that were typed or pasted ahead are no answer. They wait for a yes, and go with a no."""
        ahead = self.inbox.take_all()
        if ahead and (ahead[0] or "y").strip().lower() in ("y", "yes", "n", "no"):
            self.inbox.put_back([ahead.pop(0)])
        answer = self._reply(f"{question} (y/n) ")
        self.ended |= answer is None and self.inbox.interrupted_at is None
        if is_yes(answer):
            self.inbox.put_back(ahead)
        return is_yes(answer)

    def show(self, text: str) -> None:
        self.screen.write([("", text)])

    def tell(self, text: str) -> None:
        for line in text.splitlines():
            self._write_prose("class:note", line)

    def complain(self, text: str) -> None:
        for at, line in enumerate(text.splitlines()):
            if at == 1:  # the cause; an excerpt after it has to keep its columns
                self._write_prose("", line)
            else:
                self.screen.write([("" if at else "class:error", line)])

    @contextmanager
    def running(self) -> Iterator[None]:
        self.inbox.keys.clear()
        self.pictures.begin()
        self._is_running, self._is_idle = True, False
        self._refresh_due = 0.0  # the first statement may be a long one
        try:
            yield
        finally:
            self._is_running = False
            self.pictures.leave_behind()

    def show_copied(self, save: Callable[[], None]) -> None:
        self.pictures.leave_behind()
        save()

    # For the program

    def write_line(self, device: Device, text: str) -> None:
        if device is Device.PRINTER:
            self.paper.append(text)
            self._unread += 1
        self.screen.write(_on_paper(text) if device is Device.PRINTER else [("", text)])

    def clear_display(self) -> None:
        """The machine's paper stays in sight, so what has only just been printed is shown again."""
        self.screen.write(None)
        for back in range(min(self._unread, self._room()[0]), 0, -1):
            self.screen.write(_on_paper(self.paper[-back]))

    def report(self, report: Report) -> None:
        self.complain(self.explain(report))

    def read_line(self, prompt: str) -> str | None:
        if self.inbox.must_stop:
            return None
        self.pictures.settle()
        # The 9845 has its prompt on one line and the reply on the next.
        reply = self._reply(prompt if prompt.endswith(" ") or not prompt else f"{prompt} ")
        if reply is None and self.inbox.interrupted_at is None:
            self.inbox.interrupt()  # Ctrl-D stops the program, as Ctrl-C does
        return reply

    def offer_reply(self, text: str) -> bool:
        if self.inbox.entries or self.inbox.must_stop:
            return False
        self.screen.offer(Offer(text, len(text)))
        return True

    def next_key(self, idle: bool) -> int | None:
        self._is_idle = idle
        if self.inbox.keys:
            self._unread, self._is_idle = 0, False
            return self.inbox.keys.popleft()
        if idle:
            self.pictures.settle()
            if self.inbox.entries:  # as on the machine, typing pauses a program that is only waiting
                self.interpreter.interrupt()
        return None

    def wait(self, seconds: float) -> bool:
        events = self.computer.part(Events)
        self._wait(seconds, lambda: any(key in events.keys for key in list(self.inbox.keys)))
        return True

    def beep(self) -> None:
        if (now := time.monotonic()) >= self._beep_due:
            self._beep_due = now + _BETWEEN_BEEPS
            self.screen.bell()
        time.sleep(_BEEP)

    def _write_prose(self, style: str, line: str) -> None:
        for row in wrap(line, self.width, subsequent_indent="  ", break_on_hyphens=False):
            self.screen.write([(style, row)])

    def _reply(self, prompt: str) -> str | None:
        text = self._read(prompt, takes_basic=False)
        if text is None:
            return None
        first, more, rest = text.partition("\n")
        self.type_ahead([rest] if more else [])
        self.show(prompt + (reply := printable_reply(first)))
        return reply

    def _read(self, prompt: str, takes_basic: bool) -> str | None:
        self._prompt, self._takes_basic, self._is_reading = prompt, takes_basic, True
        try:
            self._refresh_due = 0.0
            self._wait_for_entry()
        finally:
            self._prompt, self._takes_basic, self._is_reading, self._unread = "", False, False, 0
            self.screen.show(self.screen.view._replace(prompt=""))
        self.ended |= self.inbox.is_closed
        return None if self.inbox.must_stop else self.inbox.take()

    def _wait_for_entry(self) -> None:
        """At INPUT, a soft key waits its turn. At the prompt it has nothing to interrupt."""
        inbox = self.inbox
        while True:
            self._wait(inf, lambda: inbox.entries or (self._takes_basic and inbox.keys))
            if inbox.entries or inbox.must_stop:
                return
            if self._takes_basic and inbox.keys:
                inbox.keys.clear()
                self.tell(NO_SOFT_KEY)

    def _wait(self, seconds: float, until: Callable[[], object]) -> None:
        end = time.monotonic() + seconds
        while not self.inbox.wait(0, until) and time.monotonic() < end:
            self._refresh_if_due()
            self.inbox.wait(min(end - time.monotonic(), _REFRESH / 2), until)

    def _tick(self) -> None:
        if self.inbox.must_stop:
            self.interpreter.interrupt()
        if self.inbox.keys and not self.computer.part(Events).keys:
            self.inbox.keys.clear()
        self._refresh_if_due()

    def _refresh_if_due(self) -> None:
        self.pictures.attend_window()
        if time.monotonic() < self._refresh_due:
            return
        keys = self.computer.part(Events).keys if self._is_running else {}
        labels = tuple((key, to_unicode(self.dialect, keys[key].label).strip()) for key in sorted(keys))
        hint = "Ctrl-C stops" if self._is_running else "HELP explains · Ctrl-D leaves"
        picture = self.pictures.live() if self._is_running else ""
        self.screen.show(View(self._status(), hint, self._prompt, self._takes_basic, labels, picture))
        self._refresh_due = time.monotonic() + _REFRESH

    def _status(self) -> str:
        line, workspace = self.interpreter.line, self.workspace
        if not self._is_running:
            doing = f"paused at line {workspace.paused_at}" if workspace.paused_at else "ready"
        elif self._is_reading:
            doing = f"INPUT at line {line}" if line else "INPUT"
        else:
            doing = (
                "waiting for a soft key" if self._is_idle else f"running line {line}" if line else "running"
            )
        name = " ".join(
            filter(None, (printable(self.interpreter.program.name), "not saved" * workspace.is_unsaved))
        )
        return " · ".join(
            filter(None, (self.computer.machine.title, self.computer.angle_unit.name, doing, name))
        )

    def _room(self) -> tuple[int, int]:
        rows, columns = self.screen.size
        return max(4, rows - _ROWS_FOR_TEXT), max(8, columns)

    def _stored_names(self) -> list[str]:
        try:
            catalogue = self.computer.part(Files).storage.catalogue()
        except FaultError:
            return []
        return [to_unicode(self.dialect, file.name) for file in catalogue]


def _on_paper(text: str) -> StyleAndTextTuples:
    return [("class:paper", PAPER_EDGE + text)]
