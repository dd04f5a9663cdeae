"""Statements that choose the plotter, its units and its clipping area."""

from decimal import Decimal

from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import Fault, FaultError
from hpbasic.library.declare import function, statement
from hpbasic.library.graphics import ROM, Graphics
from hpbasic.numbers.ranges import ROUNDED

NO_INTERFACE = Fault("there is no external plotter: PLOTTER IS 1 draws on the screen", 124, "ISC")
BAD_ADDRESS = Fault("that is not a plotter's address: PLOTTER IS 1 draws on the screen", 125, "ADDR")
UNKNOWN_PLOTTER = Fault('there is no external plotter: PLOTTER IS "GRAPHICS" draws on the screen', hp9845=110)

_SELECT_CODES = range(3, 11)
_BUS_ADDRESSES = range(32)


@statement("PLOTTER IS device", "Start afresh on the screen (1), keeping the picture.", on=HP85, rom=ROM)
def hp85_plotter_is(graphics: Graphics, device: Decimal) -> None:
    code = graphics.whole(device)
    if code == 1:
        graphics.plotter.reset()
        return
    on_bus = code // 100 in _SELECT_CODES and code % 100 in _BUS_ADDRESSES
    raise FaultError(NO_INTERFACE if code in _SELECT_CODES or on_bus else BAD_ADDRESS)


@statement("PLOTTER IS name$", 'Clear the screen ("GRAPHICS") and reset every setting.', on=HP9845)
def hp9845_plotter_is(graphics: Graphics, name: str) -> None:
    if name.strip() != "GRAPHICS":
        raise FaultError(UNKNOWN_PLOTTER)
    graphics.plotter.reset()
    graphics.crt.clear()


@statement("PLOTTER IS device,name$", "The same, with the screen's select code, 13.", on=HP9845)
def plotter_with_select_code(graphics: Graphics, device: Decimal, name: str) -> None:
    hp9845_plotter_is(graphics, name)


@statement("PLOTTER IS device,address,name$", "Choose a plotter on the bus. There is none.", on=HP9845)
def plotter_on_bus(device: Decimal, address: Decimal, name: str) -> None:
    raise FaultError(UNKNOWN_PLOTTER)


@statement("SCALE left,right,bottom,top", "Set the user units at the edges of the plotting area.")
def scale(graphics: Graphics, left: Decimal, right: Decimal, bottom: Decimal, top: Decimal) -> None:
    graphics.pen.scale((left, bottom), (right, top))


@statement("SHOW left,right,bottom,top", "As SCALE, but with units equally long on both axes.", rom=ROM)
def show(graphics: Graphics, left: Decimal, right: Decimal, bottom: Decimal, top: Decimal) -> None:
    graphics.plotter.view.show((left, bottom), (right, top))


@statement("MSCALE x,y", "Use millimetres, from an origin that far into the plotting area.", rom=ROM)
def millimetre_scale(graphics: Graphics, x: Decimal, y: Decimal) -> None:
    graphics.plotter.view.scale_in_millimetres((x, y))


@statement("LIMIT left,right,bottom,top", "Set the hard limits in millimetres, and reset all else.", rom=ROM)
def limit(graphics: Graphics, left: Decimal, right: Decimal, bottom: Decimal, top: Decimal) -> None:
    graphics.plotter.reset(((left, bottom), (right, top)))


@statement("LOCATE left,right,bottom,top", "Set the plotting area in GDUs, and clip to it.", rom=ROM)
def locate(graphics: Graphics, left: Decimal, right: Decimal, bottom: Decimal, top: Decimal) -> None:
    graphics.plotter.view.locate((left, bottom), (right, top))


@statement("CLIP left,right,bottom,top", "Keep lines, but not labels, inside a box.", rom=ROM)
def clip(graphics: Graphics, left: Decimal, right: Decimal, bottom: Decimal, top: Decimal) -> None:
    graphics.plotter.view.clip((left, bottom), (right, top))


@statement("UNCLIP", "Let lines reach the hard limits again.", rom=ROM)
def unclip(graphics: Graphics) -> None:
    graphics.plotter.view.unclip()


@statement("SETGU", "Use graphic display units (GDUs), and clip only at the hard limits.", rom=ROM)
def set_gdus(graphics: Graphics) -> None:
    graphics.plotter.view.in_user_units = False


@statement("SETUU", "Go back to user units and their clipping area.", rom=ROM)
def set_user_units(graphics: Graphics) -> None:
    graphics.plotter.view.in_user_units = True


@function("RATIO", "The width of the hard limits divided by their height.", rom=ROM, changes_state=True)
def ratio(graphics: Graphics) -> Decimal:
    return ROUNDED.plus(graphics.plotter.view.ratio)
