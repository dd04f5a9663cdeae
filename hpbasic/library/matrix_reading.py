"""MAT READ and MAT INPUT."""

from collections import deque
from collections.abc import Iterator
from decimal import Decimal

from hpbasic.dialects import HP85, HP9845
from hpbasic.faults import FaultError
from hpbasic.library.data import Data
from hpbasic.library.declare import statement
from hpbasic.library.graphics import Graphics
from hpbasic.library.keyboard import NUMERIC_INPUT, TOO_MANY_INPUTS, Keyboard
from hpbasic.matrices.calculation import Calculation
from hpbasic.matrices.redimension import redimension
from hpbasic.runtime.arrays import Array, Section
from hpbasic.runtime.computer import Computer

_READ = "Fill arrays from the DATA statements, row by row"
_INPUT = "Fill arrays from the keyboard, row by row"


def _prepared(computer: Computer, targets: tuple[Array | Section, ...]) -> Iterator[Array]:
    for target in targets:
        if isinstance(target, Section):
            redimension(Calculation(computer), *target)
        yield target.array if isinstance(target, Section) else target


def _prompts(array: Array) -> Iterator[tuple[int, str]]:
    for offset, subscripts in enumerate(array.subscripts()):
        yield offset, f"{array.name}({','.join(map(str, subscripts))})?"


def _store(computer: Computer, array: Array, offset: int, value: Decimal) -> None:
    with Calculation(computer) as work:
        work.store(array, [offset], [value])


@statement("MAT READ a@...", f"{_READ}.", on=HP85, rom="Matrix")
@statement("MAT READ a@[(spans)]...", f"{_READ}, after giving them any new bounds.", on=HP9845)
def read_arrays(data: Data, *targets: Array | Section) -> None:
    for array in _prepared(data.computer, targets):
        if array.kind is None:
            data.fill(array)
            continue
        with Calculation(data.computer) as work:
            for offset in range(array.size):
                work.store(array, [offset], [data.number()])
                work.raise_held_error()


@statement("MAT INPUT a@...", f"{_INPUT}.", on=HP85, rom="Matrix")
def hp85_input_arrays(keyboard: Keyboard, *arrays: Array) -> None:
    """A reply may hold any number of elements. After a mistake, the elements before it are kept."""
    computer = keyboard.computer
    wanted = deque((array, offset, prompt) for array in arrays for offset, prompt in _prompts(array))
    items: deque[str] = deque()
    computer.part(Graphics).visible = False
    while wanted:
        array, offset, prompt = wanted[0]
        items = items or deque(keyboard.ask(prompt))
        try:
            formula = keyboard.number_in(items.popleft())
        except FaultError:
            items.clear()
            computer.complain(NUMERIC_INPUT)
            continue
        _store(computer, array, offset, formula.evaluate())
        if items and len(wanted) == 1:
            items.clear()
            computer.complain(TOO_MANY_INPUTS, "the reply has more items than the arrays have elements left")
        else:
            wanted.popleft()


@statement("MAT INPUT a@[(spans)]...", f"{_INPUT}, after giving them any new bounds.", on=HP9845)
def hp9845_input_arrays(keyboard: Keyboard, *targets: Array | Section) -> None:
    replies = keyboard.replies(len(targets))
    for array in _prepared(keyboard.computer, targets):
        if array.kind is None:
            replies.fill(array)
            continue
        for offset, prompt in _prompts(array):
            if replies.offers(prompt, None):
                _store(keyboard.computer, array, offset, replies.number())
