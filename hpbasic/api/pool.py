"""A parsed program, with the computers that have run it and so have it compiled."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import localcontext
from functools import lru_cache
from typing import NamedTuple

from hpbasic.api.context import NEUTRAL
from hpbasic.api.errors import BasicError, OutOfInputError, TimeLimitError
from hpbasic.api.session import Session
from hpbasic.dialects import Dialect
from hpbasic.machines import MACHINES
from hpbasic.source.files import SourceFile
from hpbasic.source.loading import load_program


class Source(NamedTuple):
    files: tuple[SourceFile, ...]
    dialect: Dialect | None

    def __hash__(self) -> int:
        return hash(tuple(file.data for file in self.files))


class Pool:
    """A call has a computer to itself, so threads need no lock. A pickle holds only the source."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.notes: list[str] = []
        with localcontext(NEUTRAL):
            self.program = load_program(source.files, source.dialect, self.notes.append)
        self.machine = MACHINES[self.program.dialect]
        self._idle: list[Session] = []

    def __reduce__(self) -> tuple[object, ...]:
        return pool_for, (self.source,)

    @contextmanager
    def session(self) -> Iterator[Session]:
        """One that was stopped at an unknown point, as by Ctrl-C, is not used again."""
        try:
            session = self._idle.pop()
        except IndexError:
            session = Session(self.program)
        try:
            yield session
        except (BasicError, OutOfInputError, TimeLimitError):
            self._keep(session)
            raise
        self._keep(session)

    def _keep(self, session: Session) -> None:
        if session.is_reusable:
            self._idle.append(session)


@lru_cache(16)
def pool_for(source: Source) -> Pool:
    """A worker process unpickles a function anew for each task, and should not compile it anew."""
    return Pool(source)
