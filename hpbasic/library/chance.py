"""RND and RANDOMIZE. The 9845's generator is unknown, so it borrows the HP-85's."""

from decimal import Decimal
from time import time_ns

from hpbasic.dialects import HP9845
from hpbasic.library.declare import function, statement
from hpbasic.numbers.random_sequence import FIRST_SEED, next_seed, random_number, seed_from
from hpbasic.runtime.computer import Part

_RESTARTED_BY_RUN = (HP9845,)  # the HP-85's sequence goes on from one run to the next


class Generator(Part):
    seed = FIRST_SEED

    def on_run(self) -> None:
        if self.computer.machine.dialect in _RESTARTED_BY_RUN:
            self.seed = FIRST_SEED


@function("RND", "The next pseudo-random number, from 0 up to but not including 1.", changes_state=True)
def random(generator: Generator) -> Decimal:
    generator.seed = seed = next_seed(generator.seed)
    return random_number(seed)


@statement("RANDOMIZE [seed]", "Start the RND sequence from a seed, or from the clock.")
def randomize(generator: Generator, seed: Decimal | None = None) -> None:
    if seed is None:
        # Twelve digits of the clock, never all zero: that seed gives only zeros.
        seed = Decimal(time_ns() // 1000 % 10**11 + 10**11)
    generator.seed = seed_from(seed)
