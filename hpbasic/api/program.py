"""Loading a program, and the three ways to use it."""

import os
from collections.abc import Iterable, Sequence
from decimal import localcontext
from numbers import Integral

from hpbasic.api.context import NEUTRAL
from hpbasic.api.entries import Target
from hpbasic.api.function import Function
from hpbasic.api.options import Options, PathLike, checked_options
from hpbasic.api.pool import Pool, Source, pool_for
from hpbasic.api.result import Result
from hpbasic.api.values import Value
from hpbasic.api.variables import check_complete, settings_for
from hpbasic.dialects import DIALECTS, Dialect
from hpbasic.source.files import SourceFile, from_text, open_source
from hpbasic.source.problems import LoadError, counted


class Program:
    """Made by `load` or `load_text`. It never changes, and each run starts on a machine just switched on.

    Keywords that start with a capital set BASIC variables before the run. The others are options:

    data: numbers, strings and arrays for READ, in place of the program's own DATA.
    replies: one for each INPUT: a number, a tuple of items, or a str as it would be typed.
    storage: a folder or a disc image. Without it, files are kept in memory and last for one run.
    max_seconds: raise TimeLimitError if one run takes longer.
    strict: raise BasicError if the run gave a warning.
    """

    def __init__(self, pool: Pool) -> None:
        if not isinstance(pool, Pool):
            raise TypeError("a Program is made by hpbasic.load() or hpbasic.load_text()")
        self._pool = pool

    @property
    def dialect(self) -> Dialect:
        """The machine: "hp85" or "hp9845"."""
        return self._pool.program.dialect

    @property
    def notes(self) -> tuple[str, ...]:
        """What loading skipped or joined, such as page headings and wrapped lines."""
        return tuple(self._pool.notes)

    def edited(self, lines: str, /) -> "Program":
        """A copy with these lines typed over the program's. A line number alone deletes its line."""
        return _program((*self._pool.source.files, _typed(lines, "edit")), self.dialect)

    def run(
        self,
        /,
        *,
        data: Iterable[Value] | None = None,
        replies: Iterable[Value] = (),
        storage: PathLike | None = None,
        max_seconds: float | None = None,
        strict: bool = False,
        **variables: Value,
    ) -> Result:
        """Run from the first line."""
        options = checked_options(self._pool.machine, data, replies, storage, max_seconds, strict)
        return self._result(None, (), variables, options)

    def call(
        self,
        target: int | str,
        /,
        *arguments: Value,
        data: Iterable[Value] | None = None,
        replies: Iterable[Value] = (),
        storage: PathLike | None = None,
        max_seconds: float | None = None,
        strict: bool = False,
        **variables: Value,
    ) -> Result:
        """GOSUB to a line or a label, or call a SUB or a function by name.

        Parameters are given in order or by name, and the result has their final values.
        """
        options = checked_options(self._pool.machine, data, replies, storage, max_seconds, strict)
        return self._result(_target(target), arguments, variables, options)

    def function(
        self,
        target: int | str | None = None,
        /,
        *,
        inputs: str | Sequence[str] | None = None,
        output: str | Sequence[str] | None = None,
        data: Iterable[Value] | None = None,
        replies: Iterable[Value] = (),
        storage: PathLike | None = None,
        max_seconds: float | None = None,
        strict: bool = False,
        **variables: Value,
    ) -> Function:
        """A function that puts its arguments in `inputs`, calls `target`, and returns `output` as floats.

        Without a target it runs the whole program. For a DEF FN, `inputs` and `output` can be left out.
        Name an array as "X()". Warnings are dropped unless `strict` is true.
        """
        options = checked_options(self._pool.machine, data, replies, storage, max_seconds, strict)
        start = None if target is None else _target(target)
        return Function(self._pool, start, inputs, output, variables, options)

    def __repr__(self) -> str:
        program = self._pool.program
        size = counted(len(program.lines), "line")
        return f"<hpbasic.Program {program.name}: {size} for the {self._pool.machine.title}>"

    def _result(
        self, target: Target, arguments: Sequence[Value], variables: dict[str, Value], options: Options
    ) -> Result:
        with self._pool.session() as session:
            entry = session.entries[target]
            settings = settings_for(entry, arguments, variables)
            check_complete(entry, settings)
            session.run(entry, settings, options)
            return session.result(entry)


def load(source: PathLike, /, *, dialect: Dialect | None = None) -> Program:
    """Load a file, `IMAGE:NAME` from a disc image, or a bundled listing such as "circv85".

    The machine is told from the text, unless `dialect` is "hp85" or "hp9845". Raises LoadError.
    """
    name = os.fsdecode(source)
    if "\n" in name:
        raise LoadError("load() takes the name of a program. For its text, use load_text()")
    with localcontext(NEUTRAL):
        file = open_source("./-" if name == "-" else name)  # a library does not read standard input
    return _program((file,), dialect)


def load_text(text: str, /, *, dialect: Dialect | None = None) -> Program:
    """Load a program from its text. Otherwise like `load`."""
    return _program((_typed(text, "program"),), dialect)


def _typed(text: str, name: str) -> SourceFile:
    if not isinstance(text, str):
        raise TypeError(f"a program's text must be a str, not {type(text).__name__}")
    return from_text(text, name)


def _program(files: tuple[SourceFile, ...], dialect: Dialect | None) -> Program:
    if dialect is not None and dialect not in DIALECTS:
        raise ValueError(f"dialect must be {' or '.join(map(repr, DIALECTS))}, not {dialect!r}")
    return Program(pool_for(Source(files, dialect)))


def _target(target: object) -> int | str:
    if isinstance(target, str):
        return target
    if isinstance(target, Integral) and not isinstance(target, bool):
        return int(target)
    raise TypeError(f"the target must be a line number or a name, not {type(target).__name__}")
