"""Measure Nuttall's five programs against scipy on seeded random parameters.

python -m fidelity.nuttall [CASES]
"""

import argparse
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT), str(ROOT / "tests")]

from listings.nuttall import AS_LISTED, measure, random_case  # noqa: E402
from support import lines_not_reached  # noqa: E402


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure Nuttall's programs against scipy.")
    parser.add_argument("cases", type=int, nargs="?", default=200, help="random cases for each program")
    cases = parser.parse_args().cases
    for name, example in AS_LISTED.items():
        recording, listed_error = measure(name, example)
        missed, worst = set(lines_not_reached(recording)), 0.0
        for seed in range(cases):
            recording, error = measure(name, random_case(name, seed))
            missed.intersection_update(lines_not_reached(recording))
            worst = max(worst, error)
        print(f"{name}: as listed {listed_error:.1E}, random {worst:.1E}, never reached {sorted(missed)}")


if __name__ == "__main__":
    main()
