"""Reading a whole array, one element after another."""

from hpbasic.faults import STRING_OVERFLOW, FaultError
from hpbasic.runtime.arrays import Array
from hpbasic.runtime.computer import Computer
from hpbasic.runtime.items import Reader


def fill_array(computer: Computer, array: Array, source: Reader) -> None:
    for offset in range(array.size):
        if array.kind:
            array.cells[offset] = computer.or_default(
                computer.machine.numbers.store[array.kind], source.number()
            )
        elif len(text := source.string()) <= array.length:
            array.cells[offset] = text
        else:
            raise FaultError(STRING_OVERFLOW)
