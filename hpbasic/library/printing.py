"""The state of text output: which device PRINT and DISP reach, their held lines, and the number form."""

from collections import deque
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from hpbasic.devices.carriage import Carriage, Hp85Carriage, Surroundings
from hpbasic.devices.carriage9845 import Hp9845Carriage
from hpbasic.devices.characters import to_unicode
from hpbasic.devices.console import Device
from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.library.print_lists import (
    Hp85ListWriter,
    Hp9845ListWriter,
    LatestWriter,
    ListWriter,
    UsingWriter,
)
from hpbasic.numbers.image import Image
from hpbasic.numbers.image85 import Hp85Image
from hpbasic.numbers.image9845 import Hp9845Image
from hpbasic.numbers.text import NumberForm, hp85_text, hp9845_text
from hpbasic.runtime.computer import Computer, Part
from hpbasic.runtime.items import Writer


class PrintStyle(NamedTuple):
    """How one machine prints."""

    width: int
    print_device: Device  # at power-on
    standard: NumberForm
    carriage: type[Carriage]
    list_writer: type[ListWriter]
    image: type[Image]
    # Whether a line is seen before it is finished. The HP-85 shows nothing until then.
    shows_held_text: bool
    # Whether a statement keeps its device and image when one of its items calls a function that writes.
    nests: bool


STYLES: dict[Dialect, PrintStyle] = {
    HP85: PrintStyle(
        width=32,
        print_device=Device.PRINTER,
        standard=hp85_text,
        carriage=Hp85Carriage,
        list_writer=Hp85ListWriter,
        image=Hp85Image,
        shows_held_text=False,
        nests=False,
    ),
    HP9845: PrintStyle(
        width=80,
        print_device=Device.DISPLAY,
        standard=hp9845_text,
        carriage=Hp9845Carriage,
        list_writer=Hp9845ListWriter,
        image=Hp9845Image,
        shows_held_text=True,
        nests=True,
    ),
}

_SCREEN_LINES = 16  # on the HP-85, whose COPY can print them


class Channel(Surroundings):
    """What PRINT or DISP writes to: a line in the making, and the device that will get it."""

    def __init__(self, printing: "Printing", device: Device) -> None:
        self._printing = printing
        self.device = device
        self._device_in_use = device  # a change takes effect with the next statement that writes
        self._own_width = printing.style.width
        self.carriage = printing.new_carriage(self._send, self._own_width)
        self.carriage.surroundings = self

    def connect(self, device: Device, width: int) -> None:
        self.device, self._own_width = device, width
        self.fit()

    def begin_statement(self) -> None:
        self._device_in_use = self.device

    def fit(self) -> None:
        self.carriage.width = self._printing.width or self._own_width

    def is_paper(self) -> bool:
        return self.device is Device.PRINTER

    def bell(self) -> None:
        self._printing.computer.console.beep()

    def form_feed(self) -> None:
        if not self.is_paper():
            self._printing.clear_display()

    def overrun(self) -> None:
        # DISP's buffer comes next after PRINT's in memory.
        display = self._printing.display.carriage
        if self is self._printing.printer and display.held:
            display.held = " " + display.held[1:]

    def _send(self, text: str) -> None:
        self._printing.send(text, self._device_in_use)


class Printing(Part):
    """Every text that its methods take is in the machine's characters."""

    def __init__(self, computer: Computer) -> None:
        super().__init__(computer)
        self.style = STYLES[computer.machine.dialect]
        self.form = self.style.standard
        self.print_all = False
        self._width: int | None = None
        self.printer = Channel(self, self.style.print_device)
        self.display = Channel(self, Device.DISPLAY)
        # The text screen's latest lines, as Unicode, and a count of everything written to it.
        self.display_lines: deque[str] = deque(maxlen=_SCREEN_LINES)
        self.display_writes = 0
        self._latest = self.display
        self._latest_writer = LatestWriter()

    @property
    def width(self) -> int | None:
        """The line length that replaces the machine's, on every device."""
        return self._width

    @width.setter
    def width(self, width: int | None) -> None:
        self._width = width
        self.printer.fit()
        self.display.fit()

    def on_run(self) -> None:
        self.form = self.style.standard
        self.printer.carriage.take_held()
        self.display.carriage.take_held()

    def on_halt(self) -> None:
        if self.style.shows_held_text:
            self.printer.carriage.end_held_line()
            self.display.carriage.end_held_line()

    def on_call(self) -> Callable[[], None]:
        outer, self.form = self.form, self.style.standard
        return partial(setattr, self, "form", outer)

    def number_text(self, value: Decimal) -> str:
        """A number in the form now set, without blanks around it."""
        return self.form(value)

    def new_carriage(self, sink: Callable[[str], None], width: int) -> Carriage:
        """A line of this machine's kind, for text that goes elsewhere than to the console."""
        return self.style.carriage(sink, width)

    def writer_on(self, carriage: Carriage, image: str | None = None) -> Writer:
        """Start a statement that lays out its items as PRINT [USING] does."""
        if image is None:
            return self.style.list_writer(self.computer, carriage, self.form)
        return UsingWriter(carriage, self.style.image(image, carriage, self.computer.warn))

    def writer(self, channel: Channel, image: str | None = None) -> Writer:
        """Start a statement that writes to `self.printer` or `self.display`."""
        self._begin_statement(channel)
        writer = self.writer_on(channel.carriage, image)
        if self.style.nests:
            return writer
        self._latest_writer.target = writer
        return self._latest_writer

    def prompt(self, text: str | None) -> str:
        """Ask for a reply to INPUT. Returns, as Unicode, what stands before the reply on its line."""
        question = "?" if text is None else text
        if not self.style.shows_held_text:
            if not self._latest.carriage.held:
                self._begin_statement(self.display)
            self._latest.carriage.put(question)
            self._latest.carriage.end_held_line()
            return ""
        if not self.printer.is_paper():
            self.printer.carriage.end_held_line()
        self.display.carriage.put(question)
        return to_unicode(self.computer.machine.dialect, self.display.carriage.take_held())

    def prompt_on_display(self) -> None:
        """The HP-85 keeps one record of which statement is at work, and INPUT goes by it."""
        self._latest = self.display

    def replied(self, text: str) -> None:
        """A line was entered at the keyboard."""
        self._note_on_screen(self._visible(text))
        if self.print_all:
            self._to_paper(text + "\r")

    def reported(self, message: str) -> None:
        """An error or a warning was shown. It is printed too if the display is copied or sent to paper."""
        if not self.display.is_paper():
            self._note_on_screen(self._visible(message))
        if self.print_all or self.display.is_paper():
            self._to_paper(message + "\r")

    def system_line(self, text: str, device: Device) -> None:
        """Show a line of the machine's own where DISP or PRINT would, leaving their held lines alone."""
        channel = self.display if device is Device.DISPLAY else self.printer
        if channel.is_paper():
            self._to_paper(text, channel.carriage.width)
        else:
            self.send(text, Device.DISPLAY)

    def clear_display(self) -> None:
        self.display_lines.clear()
        self.display_writes += 1
        self.computer.console.clear_display()

    def send(self, text: str, device: Device) -> None:
        """Give a device a finished line."""
        line = self._visible(text)
        self.computer.console.write_line(device, line)
        if device is Device.DISPLAY:
            self._note_on_screen(line)
            if self.print_all:
                self._to_paper(text)

    def _begin_statement(self, channel: Channel) -> None:
        self._latest = channel
        channel.begin_statement()

    def _to_paper(self, text: str, at_least: int = 0) -> None:
        width = self._width or max(self.style.width, at_least)
        for start in range(0, len(text) or 1, width):
            self.send(text[start : start + width], Device.PRINTER)

    def _note_on_screen(self, line: str) -> None:
        self.display_lines.append(line)
        self.display_writes += 1

    def _visible(self, text: str) -> str:
        # The HP-85's glyph for a carriage return is blank.
        return to_unicode(self.computer.machine.dialect, text.replace("\r", " ").rstrip(" "))
