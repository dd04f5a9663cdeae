"""The Python text of a block, and the way back from one of its lines to the step that it does."""

from collections.abc import Callable, Iterable
from types import TracebackType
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


class BlockSource:
    def __init__(self, start: int) -> None:
        self.start = start
        self.depth = 0  # of the `if` statements around the next line
        self._lines: list[tuple[str, Retry | None]] = []

    def write(self, line: str, retry: Retry | None) -> None:
        self._lines.append((" " * (2 + self.depth) + line, retry))

    def block(self, names: dict[str, Any], assigned: set[str], obstacles: Iterable[str]) -> Block:
        """If one of the obstacles is true on entry, the block leaves its first step to the engine."""
        name = f"block{self.start}"
        head = [
            f"def {name}():",
            f" global {', '.join(sorted(assigned | {name}))}",
            *(f" if {obstacle}: return perform({self.start})" for obstacle in obstacles),
            " while not alarm:",
        ]
        text = "\n".join([*head, *(line for line, _ in self._lines), f" return {self.start}"])
        names[f"{name}_retries"] = [None] * len(head) + [retry for _, retry in self._lines] + [None]
        exec(compile(text, _FILE_NAME, "exec"), names)
        block: Block = names[name]
        return block
