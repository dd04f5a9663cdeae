"""What the writers of random programs share: seeded choices, and lines that can name each other."""

from random import Random

LONGEST_LINE = 84


def numbered(lines: list[str]) -> str:
    return "".join(f"{10 * at} {line}\n" for at, line in enumerate(lines, 1))


class Author:
    """Writes lines in which `{name}` stands for the number of the line that `mark(name)` comes before."""

    def __init__(self, seed: str) -> None:
        self.random = Random(seed)
        self.lines: list[str] = []
        self.marks: dict[str, int] = {}

    def pick(self, *choices):
        return self.random.choice(choices)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def add(self, *makers) -> None:
        """Each is a line, or a function that is called until its line is short enough to type."""
        for make in makers:
            line = make() if callable(make) else make
            while len(line) > LONGEST_LINE:
                line = make()
            self.lines.append(self.as_typed(line))

    def as_typed(self, line: str) -> str:
        return line

    def label(self) -> str:
        self.marks[name := f"m{len(self.marks)}"] = 0
        return name

    def mark(self, name: str) -> None:
        self.marks[name] = 10 * len(self.lines) + 10

    def listing(self) -> str:
        text = numbered(self.lines)
        for name, number in self.marks.items():
            text = text.replace(f"{{{name}}}", str(number))
        return text
