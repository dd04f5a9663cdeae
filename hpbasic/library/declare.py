"""How a statement or function is declared: once, with its syntax, help and behaviour.

The syntax is written as a manual would. Capitals are keywords, and brackets hold what is optional:

    XAXIS y[,spacing[,from,to]]     numbers, passed as Decimal; those left out are not passed
    RENAME old$ TO new$             strings, passed as str with one character per byte
    MAX(x,y...)                     the last parameter any number of times
    DOT(a@,b@)                      arrays, passed as Array
    REDIM a@(spans)...              arrays with dimensions, passed as Section
    WHERE >x,>y[,>pen]              variables, which get the items of the tuple returned
    BREAD >>dots$,n                 the same, and the room in that string is passed after the other arguments
    ASSIGN# buffer TO *             `*` stands for itself and is not passed
    PRINTER IS device[,WIDTH(n)]    so do keywords
    MAT a@=(k)*b@                   a form of MAT assignment; `a@[(spans)]` is an Array or a Section,
    MAT a@=ZER[(spans)]             and spans after a keyword are passed as a tuple of Span

Blanks inside a keyword are optional in a program. A keyword may be declared several times with
different syntax. If the behaviour's first parameter is annotated as Computer or as a Part, it gets that.
"""

from collections.abc import Callable
from enum import Enum
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any, NamedTuple, TypeVar

from hpbasic import library
from hpbasic.dialects import DIALECTS, Dialect

Behaviour = TypeVar("Behaviour", bound=Callable[..., Any])


class Role(Enum):
    FUNCTION = "function"
    STATEMENT = "statement"
    WRITER = "writer"
    READER = "reader"


class Builtin(NamedTuple):
    role: Role
    syntax: str
    help: str
    behaviour: Callable[..., Any]
    dialects: tuple[Dialect, ...]
    rom: str  # the HP-85 option ROM that it comes from, or ""
    changes_state: bool


_declared: list[Builtin] = []


def _declaring(
    role: Role, syntax: str, help: str, on: Dialect | None, rom: str, changes_state: bool
) -> Callable[[Behaviour], Behaviour]:
    def declare(behaviour: Behaviour) -> Behaviour:
        _declared.append(
            Builtin(role, syntax, help, behaviour, (on,) if on else DIALECTS, rom, changes_state)
        )
        return behaviour

    return declare


def function(
    syntax: str, help: str, *, on: Dialect | None = None, rom: str = "", changes_state: bool = False
) -> Callable[[Behaviour], Behaviour]:
    """Declare a function, which gives a string if its name ends in `$`.

    One that does not change state may be called again after it fails, and may raise DefaultableError.
    One that does is called exactly once, and gives its warnings through `computer.warn`.
    """
    return _declaring(Role.FUNCTION, syntax, help, on, rom, changes_state)


def statement(
    syntax: str, help: str, *, on: Dialect | None = None, rom: str = ""
) -> Callable[[Behaviour], Behaviour]:
    """Declare a statement. It is called once, after all its arguments are evaluated."""
    return _declaring(Role.STATEMENT, syntax, help, on, rom, True)


def writer(
    syntax: str, help: str, *, on: Dialect | None = None, rom: str = ""
) -> Callable[[Behaviour], Behaviour]:
    """Declare a statement that writes a list of items. The behaviour returns a Writer.

    `PRINT [USING image$;] items` passes the image's text, if there is one; `PRINT# buffer[,record]; items`
    passes its numbers. `MAT PRINT [USING image$;] arrays` takes arrays by their bare names.
    """
    return _declaring(Role.WRITER, syntax, help, on, rom, True)


def reader(
    syntax: str, help: str, *, on: Dialect | None = None, rom: str = ""
) -> Callable[[Behaviour], Behaviour]:
    """Declare a statement that fills variables, as `READ# buffer[,record]; targets`. It returns a Reader."""
    return _declaring(Role.READER, syntax, help, on, rom, True)


@cache
def builtins(dialect: Dialect) -> tuple[Builtin, ...]:
    for module in iter_modules(library.__path__):
        import_module(f"{library.__name__}.{module.name}")
    return tuple(builtin for builtin in _declared if dialect in builtin.dialects)
