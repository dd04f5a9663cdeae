"""Statements that bring in another program from storage."""

from decimal import Decimal

from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import Fault, FaultError
from hpbasic.library.declare import statement
from hpbasic.library.files import Files
from hpbasic.runtime.signals import Chain

NO_NAME = Fault("CHAIN needs the name of a program", 82, "STRING EXPR")


@statement("CHAIN name$", "Run another program, keeping the variables in COM.", on=HP85)
def chain(files: Files, name: str) -> None:
    if not name:
        raise FaultError(NO_NAME)
    raise Chain(name, files.read_program(name))


@statement("LOAD name$[,start]", "Run another program, keeping the variables in COM.", on=HP9845)
def load(files: Files, name: str, start: Decimal | None = None) -> None:
    raise Chain(name, files.read_program(name), start=_line(files, start))


@statement(
    "GET name$[,first[,start]]", "Replace the lines from the first on with a file's, and run.", on=HP9845
)
def get(files: Files, name: str, first: Decimal | None = None, start: Decimal | None = None) -> None:
    raise Chain(name, files.read_program(name), _line(files, first), _line(files, start))


@statement("LINK name$[,first[,start]]", "As GET, keeping every variable.", on=HP9845)
def link(files: Files, name: str, first: Decimal | None = None, start: Decimal | None = None) -> None:
    raise Chain(name, files.read_program(name), _line(files, first), _line(files, start), linked=True)


def _line(files: Files, number: Decimal | None) -> int | None:
    return None if number is None else max(1, files.computer.machine.numbers.whole(number))
