"""Seeded random programs for the HP-85's Matrix ROM."""

from random import Random

MATRICES = "ABC"
VECTORS = "UVW"
LARGEST = 6
IMAGES = ["K,X", "2(5D.DD)", "SD.11DE", "3(DDD,X)/", '"<",4D,">"', "DD.D,2/", "2(K,X),7D.D", "4D,X,K/"]
MEASURES = [
    "SUM({})",
    "ABSUM({})",
    "FNORM({})",
    "RNORM({});RNORMROW",
    "CNORM({});CNORMCOL",
    "AMAX({});AMAXROW;AMAXCOL",
    "AMIN({});AMINROW;AMINCOL",
    "MAXAB({});MAXABROW;MAXABCOL",
    "LBND({0},1);UBND({0},1)",
]


def program(seed: int, steps: int = 6) -> str:
    return _Author(Random(seed)).write(steps)


class _Author:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.base = random.choice([0, 1])
        self.on_trouble = random.choices(["DEFAULT ON", "ON ERROR GOSUB 9000", "DEFAULT OFF"], [5, 4, 1])[0]
        self.lines: list[str] = []
        self.used: list[str] = []

    def write(self, steps: int) -> str:
        choice, top = self.random.choice, LARGEST - 1 + self.base
        self.lines.append(f"OPTION BASE {self.base}")
        kinds = choice([["REAL"], ["REAL", "REAL", "REAL", "SHORT", "INTEGER"]])
        self.lines += [f"{choice(kinds)} {name}({top},{top})" for name in MATRICES]
        self.lines += [f"{choice(kinds)} {name}({top})" for name in VECTORS]
        self.lines.append(self.on_trouble)
        topics = [self.constant, self.elementwise, self.product, self.product, self.equations, self.equations]
        topics += [self.vectors, self.sums, self.measure, self.section, self.layout]
        for _ in range(steps):
            self.used = []
            choice(topics)()
        numbered = [f"{number} {line}" for number, line in enumerate([*self.lines, "END"], 1)]
        return "\n".join([*numbered, '9000 DISP "E";ERRN;ERRL;ERROM @ RETURN', ""])

    def sometimes(self, chance: float) -> bool:
        return self.random.random() < chance

    def size(self) -> int:
        return 0 if self.base and self.sometimes(0.02) else self.random.choice([1, 2, 2, 3, 3, 3, 4, 4, 5, 6])

    def number(self, style: str) -> str:
        draw = self.random
        if style == "small":
            return str(draw.randint(-2, 3))
        if style == "whole":
            return str(draw.randint(-99999, 99999) // 10 ** draw.randint(0, 4))
        if style == "close":
            return f"{draw.choice(['', '-'])}1.{draw.randint(0, 999):011}"
        exponent = {
            "plain": 0,
            "spread": draw.randint(-9, 9),
            "extreme": draw.choice([-499, -490, -250, -99, 0, 99, 250, 490, 499]),
        }[style]
        return f"{draw.choice([-1, 1]) * draw.uniform(1, 9.99):.11f}" + (f"E{exponent}" if exponent else "")

    def style(self) -> str:
        styles = ["plain", "small", "whole", "spread", "close", "extreme"]
        return self.random.choices(styles, [8, 4, 3, 4, 2, 1])[0]

    def scalar(self) -> str:
        return f"({self.number(self.style())})"

    def bounds(self, name: str, height: int, width: int) -> str:
        sizes = [height] if name in VECTORS else [height, width]
        return ",".join(str(size - 1 + self.base) for size in sizes)

    def operand(self, height: int, width: int) -> str:
        """An array of that shape, now and then with a wrong one or with unassigned elements."""
        if self.sometimes(0.02):
            height = self.size()
        names = VECTORS if width == 1 and self.sometimes(0.7) else MATRICES
        name = self.random.choice([name for name in names if name not in self.used])
        self.used.append(name)
        self.lines.append(f"REDIM {name}({self.bounds(name, height, width)})")
        if self.sometimes(0.03):
            return name
        style = self.style()
        rows = [[self.number(style) for _ in range(width)] for _ in range(height)]
        if height > 1 and self.sometimes(0.1):
            rows[-1] = rows[0]
        self.lines.append(f"MAT READ {name}")
        values = [value for row in rows for value in row]
        self.lines += ["DATA " + ",".join(values[i : i + 4]) for i in range(0, len(values), 4)]
        return name

    def target(self, width: int) -> str:
        vector = self.sometimes(0.6 if width == 1 else 0.02)
        return self.random.choice(VECTORS if vector else MATRICES)

    def assign(self, width: int, value: str) -> None:
        name = self.target(width)
        self.lines += [f"MAT {name}={value}", f"MAT DISP {name};"]

    def constant(self) -> None:
        name, height = self.random.choice(MATRICES + VECTORS), self.size()
        bounds = self.bounds(name, height, height if self.sometimes(0.8) else self.size())
        if self.sometimes(0.1):
            bounds = self.random.choice(["-1", "-2", "2", "2,1", "7,7", "1,-2", "1.6,.7", "50"])
        word = self.random.choice(["ZER", "CON", "IDN"])
        value = self.random.choice([f"{word}({bounds})", f"{word}({bounds})", word, self.scalar()])
        self.lines += [f"MAT {name}={value}", f"MAT DISP {name};"]

    def elementwise(self) -> None:
        height, width = self.size(), self.size()
        a = self.operand(height, width)
        form = self.random.choice(["{a}", "-{a}", "{j}{op}{a}", "{a}{dot}{b}", "{j}*{a}+{k}*{b}"])
        b = self.operand(height, width) if "{b}" in form else ""
        sign = self.random.choice("+-*/")
        scalars = {"j": self.scalar(), "k": self.scalar()}
        self.assign(width, form.format(a=a, b=b, op=sign, dot=sign.replace("*", "."), **scalars))

    def product(self) -> None:
        m, n, p = self.size(), self.size(), self.size()
        form, left, right = self.random.choice(
            [("{}*{}", (m, n), (n, p)), ("TRN({})*{}", (n, m), (n, p)), ("{}*TRN({})", (m, n), (p, n))]
        )
        self.assign(p, form.format(self.operand(*left), self.operand(*right)))

    def equations(self) -> None:
        order, sides = self.size(), self.random.choice([1, 1, 2, 3])
        matrix = self.operand(order, order)
        form = self.random.choice(["INV({})", "INV({})*{}", "SYS({},{})", "DET"])
        if form == "DET":
            self.lines.append(f"DISP DET({matrix})")
        elif form == "INV({})":
            self.assign(order, form.format(matrix))
        else:
            self.assign(sides, form.format(matrix, self.operand(order, sides)))
        self.lines.append("DISP DETL")

    def vectors(self) -> None:
        size = 3 if self.sometimes(0.7) else self.size()
        a, b = self.operand(size, 1), self.operand(size, 1)
        if a in VECTORS and b in VECTORS or self.sometimes(0.1):
            self.lines.append(f"DISP DOT({a},{b})")
            self.assign(1, f"CROSS({a},{b})" if size == 3 or self.sometimes(0.1) else a)

    def sums(self) -> None:
        height = self.size()
        word = self.random.choice(["RSUM", "CSUM", "TRN"])
        self.assign(height if word == "TRN" else 1, f"{word}({self.operand(height, self.size())})")

    def measure(self) -> None:
        name = self.operand(self.size(), self.size())
        self.lines += ["DISP " + measure.format(name) for measure in self.random.sample(MEASURES, 4)]

    def span(self, size: int, length: int) -> str:
        """Usually `length` subscripts within `size`, ascending or descending."""
        if self.sometimes(0.03):
            return f"{self.random.randint(-1, 7)}:{self.random.randint(-1, 7)}"
        first = self.random.randint(0, max(size - length, 0)) + self.base
        if length == 1 and self.sometimes(0.7):
            return str(first)
        return f"{first + length}:{first - 1}" if self.sometimes(0.3) else f"{first}:{first + length - 1}"

    def part(self, name: str, shape: tuple[int, int], block: tuple[int, int]) -> str:
        if name in VECTORS:
            return f"{name}({self.span(shape[0], block[0] * block[1])})"
        spans = [self.span(size, length) for size, length in zip(shape, block, strict=True)]
        side = self.random.randrange(2)
        if shape[side] == block[side]:
            spans[side] = ""
        return f"{name}({','.join(spans)})"

    def section(self) -> None:
        shape = self.size(), self.size()
        source = self.operand(*shape)
        block = tuple(self.random.randint(min(size, 1), size) for size in shape)
        value = self.part(source, shape, block) if self.sometimes(0.9) else source
        target = self.target(min(block))
        if self.sometimes(0.3):
            self.lines.append(f"MAT {target}={value}")
        else:
            if target != source:
                shape = LARGEST, LARGEST
                self.lines.append(f"MAT {target}=ZER({self.bounds(target, *shape)})")
            self.lines.append(f"MAT {self.part(target, shape, block)}={value}")
        self.lines.append(f"MAT DISP {target};")

    def layout(self) -> None:
        choice = self.random.choice
        names = [self.operand(self.size(), self.size()) for _ in range(choice([1, 2]))]
        items = "".join(choice(["", "", "ROW ", "COL "]) + name + choice(",;/") for name in names)
        using = ""
        # Known differences are left out: an error within an image, and a group cut by ROW or COL.
        if self.on_trouble == "DEFAULT ON" and self.sometimes(0.8):
            cut = "ROW" in items[1:] or "COL" in items[1:]
            self.lines.append(f"IMAGE {choice([image for image in IMAGES if not (cut and '(' in image)])}")
            using = f"USING {len(self.lines)} ; "
        self.lines.append(f"MAT {choice(['PRINT', 'DISP'])} {using}{items[: choice([-1, None])]}")
