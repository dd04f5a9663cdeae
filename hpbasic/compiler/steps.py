"""A program as a list of steps.

A step first evaluates its terms, which changes nothing, and then has one effect. So a program can stop
between any two steps, and a step that fails in compiled code can be done again with care.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from hpbasic.compiler.symbols import Scalar
from hpbasic.compiler.terms import Cell, Load, Place, Term, Whole


class Label:
    """A step's index, known once the step is there."""

    step = -1

    def __init__(self, is_line: bool = False) -> None:
        self.is_line = is_line  # TRACE shows a jump to it


class Loop:
    def __init__(self, counter: Load, limit: Term, step: Term) -> None:
        self.counter = counter
        self.limit = limit  # these two are constants or hidden variables
        self.step = step
        self.body = Label()
        self.done = Label()


class LocalFunction:
    """A DEF FN that shares its segment's variables."""

    def __init__(self, name: str, arguments: tuple[Scalar, ...], result: Scalar) -> None:
        self.name = name
        self.arguments = arguments  # temporaries, which the caller sets
        self.result = result  # a temporary, which the caller reads
        self.entry = Label()


class LineStart(NamedTuple):
    number: int
    acts: bool  # False for remarks, DATA and declarations


class Assign(NamedTuple):
    places: tuple[Place, ...]
    value: Term


class CopyString(NamedTuple):
    """An Assign that minds the HP-85's string buffers."""

    places: tuple[Place, ...]
    value: Term


class Point(NamedTuple):
    """Keep an HP-85 string operand for later, as the machine does: by where it is."""

    into: Scalar
    value: Term


class Locate(NamedTuple):
    """Fail now if there is no such place, before an item is read for it."""

    place: Place


class Invoke(NamedTuple):
    function: Callable[..., Any]
    arguments: tuple[Term, ...]
    into: Scalar | None = None


class Goto(NamedTuple):
    label: Label


class Branch(NamedTuple):
    condition: Term
    label: Label
    when: bool


class Gosub(NamedTuple):
    label: Label


class Return(NamedTuple):
    pass


class Choose(NamedTuple):
    selector: Term
    labels: tuple[Label, ...]
    is_gosub: bool


class EnterLoop(NamedTuple):
    loop: Loop


class RepeatLoop(NamedTuple):
    counter: Load
    loop: Loop | None  # the last FOR above with that counter; where loops are stacked it is only a guess


class Result(NamedTuple):
    """Take the value of a multi-line function. If it has none, the function is left before the error."""

    function: LocalFunction
    value: Load


class EnterFunction(NamedTuple):
    function: LocalFunction


class LeaveFunction(NamedTuple):
    function: LocalFunction


class Argument(NamedTuple):
    term: Term
    is_string: bool
    is_file: bool = False
    by_reference: bool = False

    @property
    def place(self) -> Load | Cell | Whole | None:
        return self.term if self.by_reference and isinstance(self.term, Load | Cell | Whole) else None


class EnterSegment(NamedTuple):
    name: str
    arguments: tuple[Argument, ...]
    into: Scalar | None = None


class LeaveSegment(NamedTuple):
    value: Term | None


class Halt(NamedTuple):
    word: str  # END, STOP or PAUSE


class Finish(NamedTuple):
    """Ends the steps of a line typed at the keyboard."""


Step = (
    LineStart
    | Assign
    | CopyString
    | Point
    | Locate
    | Invoke
    | Goto
    | Branch
    | Gosub
    | Return
    | Choose
    | EnterLoop
    | RepeatLoop
    | Result
    | EnterFunction
    | LeaveFunction
    | EnterSegment
    | LeaveSegment
    | Halt
    | Finish
)


def terms_of(step: Step) -> tuple[Term, ...]:
    """The terms that a step evaluates or assigns to, a loop's own variables apart."""
    match step:
        case Assign(places, value):
            return (*places, value)
        case Invoke(_, arguments):
            return arguments
        case Branch(term) | Choose(term) | LeaveSegment(term) if term:
            return (term,)
        case EnterSegment(_, passed):
            return tuple(argument.term for argument in passed)
    return ()
