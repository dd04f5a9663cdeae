"""Compare compiled code with the stepper on random programs: output, warnings, errors and variables.

python -m fidelity.compiled [--first SEED] [--count N]
"""

import argparse
import sys
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from difflib import unified_diff
from itertools import cycle
from unittest.mock import patch

from fidelity import compiled_cases, programs_cases
from fidelity.compiled_cases import Case
from hpbasic.devices.console import Report
from hpbasic.devices.script import RecordingConsole
from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.engine import dispatcher
from hpbasic.engine.errors import BasicError
from hpbasic.engine.interpreter import Interpreter
from hpbasic.engine.stepper import Outcome
from hpbasic.runtime.arrays import Unset
from hpbasic.source.files import from_text
from hpbasic.source.loading import LoadError, load_program
from hpbasic.syntax.parser import parse_statements

# Arrivals before a step is compiled, and before a block takes it in.
NEVER, AT_ONCE, SOON = (sys.maxsize, sys.maxsize), (1, 0), (3, 1)


class _Console(RecordingConsole):
    def report(self, report: Report) -> None:
        self.lines.append(f"{report.message} ({report.cause})")


def cases(seed: int) -> list[tuple[Dialect, Case]]:
    return [
        (HP85, compiled_cases.case(seed, HP85)),
        (HP9845, compiled_cases.case(seed, HP9845)),
        (HP85, Case(*programs_cases.case(seed), typed=["K=K+.5"])),
    ]


def differences(dialect: Dialect, case: Case, patience: float) -> list[str] | None:
    """None if the stepper has not finished after so many seconds. A few programs never end."""
    program = load_program([from_text(case.text)], dialect)
    with compiling(NEVER), patch("hpbasic.compiler.prepare.find_wholes", lambda _: set()):
        plain = Interpreter(program, _Console())
        stepped = _transcript(plain, plain.initialize, case, patience)
    if Outcome.OUT_OF_TIME.name in stepped:
        return None
    for arrivals in (AT_ONCE, SOON):
        fast = Interpreter(program, _Console())
        # The second run has the compiled code of the first, as a second call from Python has.
        for start in (fast.initialize, fast.restart):
            with compiling(arrivals):
                compiled = _transcript(fast, start, case, patience * 10)
            if compiled != stepped:
                return list(unified_diff(stepped, compiled, "stepped", f"compiled {arrivals}", lineterm=""))
            if not fast.initialized:
                break
    return []


def compiling(arrivals: tuple[int, int]) -> AbstractContextManager:
    return patch.multiple(
        dispatcher, ARRIVALS_BEFORE_COMPILING=arrivals[0], ARRIVALS_BEFORE_FOLLOWING=arrivals[1]
    )


def _transcript(interpreter: Interpreter, start: Callable[[], None], case: Case, seconds: float) -> list[str]:
    console = interpreter.computer.console = _Console(case.replies)
    interpreter.deadline, typed = time.monotonic() + seconds, cycle(case.typed)

    def type_a_line() -> None:
        with suppress(BasicError):
            interpreter.execute(parse_statements(next(typed), interpreter.program.dialect))

    try:
        start()
        console.lines.append(interpreter.run_to_end(interpreter.resume(), type_a_line).name)
    except BasicError as error:
        console.report(error.report)
    return console.lines + _variables(interpreter)


def _variables(interpreter: Interpreter) -> list[str]:
    main = interpreter.state.main
    values = {name: [main.peek(scalar)] for name, scalar in main.segment.scalars.items()}
    values |= {
        f"{name}()": main.names.get(f"{each.slot}_cells", []) for name, each in main.segment.arrays.items()
    }
    stacks = f"returns {main.returns}, loops {[loop.body.step for loop in main.loops if loop]}"
    return [stacks, *(f"{name} = {', '.join(map(_plain, held))}" for name, held in values.items())]


def _plain(value: object) -> str:
    """Trailing zeros, and the sign of a zero, mean nothing."""
    if value is None or isinstance(value, Unset):
        return "unassigned"
    return repr(value) if isinstance(value, str) else f"{value.normalize() if value else 0}"


def main() -> int:
    parser = argparse.ArgumentParser(description="Compare compiled code with the stepper.")
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--count", type=int, default=1000, help="of seeds; each makes three programs")
    options = parser.parse_args()
    compared = differing = 0
    for seed in range(options.first, options.first + options.count):
        for dialect, case in cases(seed):
            with suppress(LoadError):
                found = differences(dialect, case, patience=2)
                compared += found is not None
                if found:
                    differing += 1
                    print(f"--- seed {seed}, {dialect}\n{case.text}" + "\n".join(found[:14]), flush=True)
    print(f"{differing} of {compared} programs differ")
    return differing > 0


if __name__ == "__main__":
    sys.exit(main())
