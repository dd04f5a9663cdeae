"""How a run can go wrong, as a caller in Python sees it."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hpbasic.api.result import Result


class _Reported(Exception):
    """What the machine reports by number."""

    def __init__(self, message: str, number: int = 0, line: int | None = None, cause: str = "") -> None:
        super().__init__(message)
        self.number = number
        self.line = line
        self.cause = cause


class BasicError(_Reported):
    """An error stopped the program.

    It has the machine's error `number`, the `line`, a plain `cause`, and the `result` up to then.
    """

    result: "Result"


class BasicWarning(_Reported, Warning):
    """An item of `Result.warnings`, with a `number`, a `line` and a `cause`. The program went on."""


class TimeLimitError(TimeoutError):
    """`max_seconds` stopped the program at `line`. `result` is what it had done by then."""

    line: int | None
    result: "Result"


class OutOfInputError(EOFError):
    """The INPUT at `line` had no reply left. `result` is what the program had done by then."""

    line: int | None
    result: "Result"
