"""The Python text of a block, and the way back from one of its lines to the step that it does."""

from collections.abc import Callable, Iterable
from types import CodeType, FunctionType, TracebackType
from typing import Any, NamedTuple

Block = Callable[[], int]

_FILE_NAME = "<hpbasic block>"


class Retry(NamedTuple):
    """A step that failed before it had any effect."""

    step: int
    unpushed: tuple[int, ...]  # of the GOSUBs that led to it, the returns that are not yet on the stack


def retry_after(traceback: TracebackType | None) -> Retry | None:
    """For an exception that was raised in a block, unless the step cannot be done again."""
    while traceback and traceback.tb_frame.f_code.co_filename != _FILE_NAME:
        traceback = traceback.tb_next
    if traceback is None:
        return None
    frame = traceback.tb_frame
    retry: Retry | None = frame.f_globals[f"{frame.f_code.co_name}_retries"][traceback.tb_lineno - 1]
    return retry


class BlockCode(NamedTuple):
    """A compiled block, which can serve any frame of its segment."""

    code: CodeType
    constants: dict[str, Any]

    def for_frame(self, names: dict[str, Any]) -> Block:
        names.update(self.constants)
        return FunctionType(self.code.replace(), names)  # a copy, since Python tunes code to its globals


class BlockSource:
    def __init__(self, start: int) -> None:
        self.start = start
        self.depth = 0  # of the `if` statements around the next line
        self._lines: list[tuple[str, Retry | None]] = []

    def write(self, line: str, retry: Retry | None) -> None:
        self._lines.append((" " * (2 + self.depth) + line, retry))

    def compiled(self, constants: dict[str, Any], assigned: set[str], obstacles: Iterable[str]) -> BlockCode:
        """If one of the obstacles is true on entry, the block leaves its first step to the engine."""
        name = f"block{self.start}"
        head = [
            f"def {name}():",
            f" global {', '.join(sorted(assigned | {name}))}",
            *(f" if {obstacle}: return perform({self.start})" for obstacle in obstacles),
            " while not alarm:",
        ]
        text = "\n".join([*head, *(line for line, _ in self._lines), f" return {self.start}"])
        retries = [None] * len(head) + [retry for _, retry in self._lines] + [None]
        defined: dict[str, Any] = {}
        exec(compile(text, _FILE_NAME, "exec"), defined)
        return BlockCode(defined[name].__code__, {**constants, f"{name}_retries": retries})
