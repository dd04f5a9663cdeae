"""PRINT, DISP, and the statements that direct and format their output."""

from decimal import Decimal
from functools import partial

from hpbasic.devices.console import Device
from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import INVALID_PARAMETER, FaultError
from hpbasic.library.declare import function, statement, writer
from hpbasic.library.printing import Channel, Printing
from hpbasic.numbers.ranges import DIGITS
from hpbasic.numbers.text import fixed_text, float_text
from hpbasic.numbers.whole import whole
from hpbasic.runtime.items import Writer

_HP85_DEVICES = {1: Device.DISPLAY, 2: Device.PRINTER}
_HP85_LONGEST_LINE = 140
_HP9845_SCREEN = 16


def _within(value: Decimal, low: int, high: int, what: str) -> int:
    number = whole(value)
    if not low <= number <= high:
        raise FaultError(INVALID_PARAMETER, f"{what} must be from {low} to {high}")
    return number


@writer("PRINT [USING image$;] items", "Write items to the PRINTER IS device.")
def print_items(printing: Printing, image: str | None = None) -> Writer:
    return printing.writer(printing.printer, image)


@writer("DISP [USING image$;] items", "Write items to the display.")
def display_items(printing: Printing, image: str | None = None) -> Writer:
    return printing.writer(printing.display, image)


@function("VAL$(x)", "The number as PRINT writes it, without the blanks around it.")
def value_text(printing: Printing, x: Decimal) -> str:
    return printing.form(x)


def _connect_hp85(printing: Printing, channel: Channel, code: Decimal, width: Decimal | None) -> None:
    """The line length is a parameter of the Printer/Plotter ROM, which quietly limits it."""
    to_integer, usual = printing.computer.machine.numbers.whole, printing.style.width
    select_code = to_integer(code)
    if select_code < 1:
        raise FaultError(INVALID_PARAMETER, "a select code must be 1 or more")
    longest = usual if select_code in _HP85_DEVICES else _HP85_LONGEST_LINE
    columns = to_integer(width or Decimal(0)) or usual
    device = _HP85_DEVICES.get(select_code, Device.PRINTER)
    channel.connect(device, columns if 0 < columns < longest else longest)


@statement(
    "PRINTER IS device[,width]", "Send PRINT to the display (1), the printer (2) or another printer.", on=HP85
)
def hp85_printer_is(printing: Printing, device: Decimal, width: Decimal | None = None) -> None:
    _connect_hp85(printing, printing.printer, device, width)


@statement(
    "CRT IS device[,width]", "Send DISP to the display (1), the printer (2) or another printer.", on=HP85
)
def crt_is(printing: Printing, device: Decimal, width: Decimal | None = None) -> None:
    _connect_hp85(printing, printing.display, device, width)


@statement("PRINT ALL", "Print everything that is displayed or entered.", on=HP85)
def print_all(printing: Printing) -> None:
    printing.print_all = True


@statement("CLEAR", "Clear the text screen.", on=HP85)
def clear(printing: Printing) -> None:
    printing.clear_display()


@statement(
    "FLIP", "Swap the keyboard's capitals and small letters. Replies arrive as you type them.", on=HP85
)
def flip() -> None:
    """It changes only which case needs the shift key, and the user's own keyboard decides that."""


def _hp9845_device(code: Decimal, address: Decimal | None) -> Device:
    if address is not None:
        _within(address, 0, 31, "a bus address")
    return Device.DISPLAY if _within(code, 0, 16, "a select code") == _HP9845_SCREEN else Device.PRINTER


@statement("PRINTER IS device[,address]", "Send PRINT to the screen (16) or to a printer (0-15).", on=HP9845)
def hp9845_printer_is(printing: Printing, device: Decimal, address: Decimal | None = None) -> None:
    printer_on_bus_with_width(printing, device, address, Decimal(printing.style.width))


@statement("PRINTER IS device,WIDTH(n)", "Send PRINT to a device, in lines of n columns.", on=HP9845)
def printer_with_width(printing: Printing, device: Decimal, n: Decimal) -> None:
    printer_on_bus_with_width(printing, device, None, n)


@statement("PRINTER IS device,address,WIDTH(n)", "Send PRINT to a bus printer of n columns.", on=HP9845)
def printer_on_bus_with_width(
    printing: Printing, device: Decimal, address: Decimal | None, n: Decimal
) -> None:
    target, width = _hp9845_device(device, address), _within(n, 16, 260, "WIDTH")
    if target is not printing.printer.device:
        printing.printer.carriage.end_held_line()
    printing.printer.connect(target, width)


@statement("PRINT ALL IS device[,address]", "Copy screen text and replies to a printer; 16 stops.", on=HP9845)
def print_all_is(printing: Printing, device: Decimal, address: Decimal | None = None) -> None:
    printing.print_all = _hp9845_device(device, address) is Device.PRINTER


@statement("STANDARD", "Write numbers with all their significant digits.", on=HP9845)
def standard(printing: Printing) -> None:
    printing.form = printing.style.standard


@statement("FIXED decimals", "Write numbers with that many decimals.", on=HP9845)
def fixed(printing: Printing, decimals: Decimal) -> None:
    printing.form = partial(fixed_text, _within(decimals, 0, DIGITS, "FIXED's number of decimals"))


@statement("FLOAT decimals", "Write numbers with an exponent and that many decimals.", on=HP9845)
def float_(printing: Printing, decimals: Decimal) -> None:
    printing.form = partial(float_text, _within(decimals, 0, DIGITS - 1, "FLOAT's number of decimals"))
