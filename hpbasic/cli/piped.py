"""The desktop's console where input or output is not a terminal."""

import sys
from collections.abc import Callable, Sequence

from hpbasic.cli.streams import StreamConsole
from hpbasic.desktop.terminal import Offer, Terminal, is_yes
from hpbasic.devices.console import Device, Report


class PipedTerminal(StreamConsole, Terminal):
    """Commands, replies to INPUT and soft keys all come from standard input, and only replies are echoed."""

    def __init__(self, explain: Callable[[Report], str]) -> None:
        super().__init__(explain)
        self.attended = bool(sys.stdin) and sys.stdin.isatty()

    def write_line(self, device: Device, text: str) -> None:
        if device is Device.PRINTER:
            self.paper.append(text)
        super().write_line(device, text)

    def read_command(self, prompt: str, offer: Offer) -> str | None:
        if self.attended:
            sys.stdout.flush()
            print(f"> {prompt}", end="", file=sys.stderr, flush=True)
        self._pressed.clear()
        line = self._next_line()
        self.ended = line is None
        return line

    def type_ahead(self, entries: Sequence[str]) -> None:
        self._ahead.extendleft(reversed(entries))

    def ask(self, question: str) -> bool:
        return not self.attended or is_yes(self.read_command(f"{question} (y/n) ", Offer()))

    def complain(self, text: str) -> None:
        self.tell(text)
