"""The prompt, the picture and the bars, drawn by prompt_toolkit on a thread of its own."""

import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from threading import Event, Thread
from typing import NamedTuple

from prompt_toolkit.application import Application, run_in_terminal
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.completion import Completer, DynamicCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.filters import Condition, has_focus
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.layout import (
    AnyContainer,
    BufferControl,
    ConditionalContainer,
    Dimension,
    FormattedTextControl,
    HSplit,
    Layout,
    MultiColumnCompletionsMenu,
    VSplit,
    Window,
)
from prompt_toolkit.layout.processors import BeforeInput
from prompt_toolkit.lexers import DynamicLexer
from prompt_toolkit.output import create_output
from prompt_toolkit.output.vt100 import Vt100_Output
from prompt_toolkit.styles import Style
from prompt_toolkit.widgets import SearchToolbar

from hpbasic.desktop.history import KeptHistory
from hpbasic.desktop.inbox import Inbox
from hpbasic.desktop.key_bar import FUNCTION_KEYS, key_bar
from hpbasic.desktop.scroll import Scroll
from hpbasic.desktop.terminal import Offer
from hpbasic.desktop.typing_aids import Highlighter
from hpbasic.devices.script import printable_reply, soft_key
from hpbasic.dialects import Dialect

_STYLE = Style.from_dict(
    {
        "prompt": "bold",
        "keyword": "ansiblue bold",
        "number": "ansimagenta",
        "string": "ansigreen",
        "remark": "ansibrightblack",
        "paper": "ansiyellow",
        "note": "ansicyan",
        "error": "ansired bold",
        "status": "reverse",
        "label": "reverse",
    }
)
_UNTIL_STOPPED = 0.2  # seconds


class View(NamedTuple):
    """All that the screen shows of the session."""

    status: str = ""
    hint: str = ""
    prompt: str = ""
    takes_basic: bool = False  # rather than a reply
    labels: tuple[tuple[int, str], ...] = ()  # of the soft keys
    picture: str = ""


class Screen:
    def __init__(self, dialect: Dialect, completer: Completer, inbox: Inbox) -> None:
        self.inbox = inbox
        self.view = View()
        self._size_shown = 0, 0
        self._scroll = Scroll()
        self._buffer = Buffer(
            history=KeptHistory(dialect),
            completer=DynamicCompleter(lambda: completer if self.view.takes_basic else None),
            accept_handler=self._accept,
            multiline=False,
        )
        output = create_output()
        if isinstance(output, Vt100_Output):
            output.enable_cpr = False
        self._app = Application[None](
            self._layout(Highlighter(dialect)),
            _STYLE,
            key_bindings=self._bindings(),
            erase_when_done=True,
            min_redraw_interval=0.02,
            before_render=self._scroll.write,
            output=output,
        )

    @contextmanager
    def shown(self) -> Iterator[None]:
        started = Event()
        thread = Thread(target=self._run, args=(started,), daemon=True)
        self._scroll.add(None)
        thread.start()
        try:
            started.wait()
            yield
        finally:
            self._soon(self._app.exit)
            thread.join()

    @property
    def size(self) -> tuple[int, int]:
        """Rows and columns."""
        return self._app.output.get_size()

    def show(self, view: View) -> None:
        # Off the main thread, prompt_toolkit looks at the size only now and then, and can miss a change.
        if (view, size := self.size) != (self.view, self._size_shown):
            self.view, self._size_shown = view, size
            self._app.invalidate()

    def write(self, line: StyleAndTextTuples | None) -> None:
        """None starts a fresh screen."""
        if not self.inbox.is_closed:
            self._scroll.add(line)
            self._app.invalidate()

    def offer(self, offer: Offer) -> None:
        def fill() -> None:
            if not (self._buffer.text or self.inbox.entries):
                self._buffer.document = Document(offer.text, offer.cursor)
                self._app.invalidate()

        self._soon(fill)

    def bell(self) -> None:
        self._soon(self._app.output.bell)

    def _run(self, started: Event) -> None:
        try:
            with suppress(EOFError, OSError):  # the terminal has gone
                self._app.run(started.set, set_exception_handler=False, handle_sigint=False)
        finally:
            self.inbox.close()
            started.set()

    def _suspend(self) -> None:
        if sys.platform != "win32":
            os.kill(0, signal.SIGTSTP)
            time.sleep(_UNTIL_STOPPED)  # the signal goes to the main thread, and this one would run on
            self._scroll.add(None)

    def _soon(self, action: Callable[[], object]) -> None:
        if loop := self._app.loop:
            with suppress(RuntimeError):  # it has just closed
                loop.call_soon_threadsafe(action)

    def _accept(self, buffer: Buffer) -> bool:
        key = soft_key(buffer.text)
        if key is not None and key in dict(self.view.labels):
            self.inbox.press(key)
        else:
            self.inbox.add(buffer.text)
        return False

    def _layout(self, highlighter: Highlighter) -> Layout:
        search = SearchToolbar()
        typing = Window(
            BufferControl(
                self._buffer,
                [BeforeInput(lambda: [("class:prompt", self.view.prompt)])],
                lexer=DynamicLexer(lambda: highlighter if self.view.takes_basic else None),
                search_buffer_control=search.control,
                preview_search=True,
            ),
            height=Dimension(min=1),
            wrap_lines=True,
            dont_extend_height=True,
        )
        picture = Window(FormattedTextControl(lambda: self.view.picture), dont_extend_height=True)
        labels = Window(
            FormattedTextControl(lambda: key_bar(self.view.labels, self.size[1])), dont_extend_height=True
        )
        status = VSplit(
            [
                Window(FormattedTextControl(lambda: f" {self.view.status} ")),
                Window(FormattedTextControl(self._hint), dont_extend_width=True),
            ],
            height=1,
            style="class:status",
        )
        body: list[AnyContainer] = [
            ConditionalContainer(picture, Condition(lambda: bool(self.view.picture))),
            typing,
            search,
            MultiColumnCompletionsMenu(min_rows=1, show_meta=False),
            Window(height=Dimension(min=0, preferred=0)),
            ConditionalContainer(labels, Condition(lambda: bool(self.view.labels))),
            status,
        ]
        down_to_bottom = Window(width=0, height=lambda: Dimension(preferred=self._rows_left()))
        return Layout(VSplit([down_to_bottom, HSplit(body)]), typing)

    def _rows_left(self) -> int:
        return max(0, self.size[0] - self._scroll.rows_used)

    def _hint(self) -> str:
        fits = len(self.view.status) + len(self.view.hint) + 3 <= self.size[1]
        return f"{self.view.hint} " if fits else ""

    def _bindings(self) -> KeyBindings:
        bindings, buffer, typing = KeyBindings(), self._buffer, has_focus(self._buffer)

        @bindings.add("c-c", filter=typing)
        def interrupt(event: KeyPressEvent) -> None:
            buffer.reset(append_to_history=True)
            self.inbox.interrupt()

        @bindings.add("c-d", filter=typing & Condition(lambda: not buffer.text))
        def end_input(event: KeyPressEvent) -> None:
            self.inbox.add(None)

        @bindings.add("c-l")
        def clear(event: KeyPressEvent) -> None:
            event.app.renderer.clear()
            self._scroll.rows_used = 0

        @bindings.add("c-z")
        def suspend(event: KeyPressEvent) -> None:
            run_in_terminal(self._suspend)

        @bindings.add(Keys.BracketedPaste, filter=typing)
        def paste(event: KeyPressEvent) -> None:
            text = event.data.replace("\r\n", "\n").replace("\r", "\n")
            buffer.insert_text(text if "\n" in text else printable_reply(text))
            if "\n" in text:
                self.inbox.add(buffer.text.strip("\n"))
                buffer.reset()

        def pressing(key: int) -> Callable[[KeyPressEvent], None]:
            return lambda event: self.inbox.press(key)

        for key in FUNCTION_KEYS:
            bindings.add(f"f{key}")(pressing(key))
        for key in range(10):
            bindings.add("escape", str(key))(pressing(key))
        return bindings
