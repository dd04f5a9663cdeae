"""Seeded random drawings for the HP-85, with and without the Printer/Plotter ROM."""

from random import Random

from fidelity.authoring import numbered

_LETTERS = "ABCXYZabcxyz0123456789 .-$<>\\"


class _Drawing:
    """The statements that every HP-85 has. Each method whose name is in STATEMENTS writes one."""

    STATEMENTS = (
        *("draw", "plot", "step", "label", "axis") * 3,
        *("move", "move", "scale", "pen", "lift", "direction", "bytes", "clear"),
    )

    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.ranges = [(0.0, 100.0), (0.0, 100.0)]

    def lines(self) -> list[str]:
        count = self.random.randint(3, 16)
        return [self.scale(), *(getattr(self, self.random.choice(self.STATEMENTS))() for _ in range(count))]

    def number(self, value: float) -> str:
        digits = self.random.choice((2, 3, 3, 4, 12))
        return f"{value:.{digits}G}"

    def some(self, *values: object) -> str:
        return str(self.random.choice(values))

    def coordinate(self, axis: int) -> str:
        """Mostly on the screen, with a liking for its edges, and now and then far away."""
        low, high = self.ranges[axis]
        kind, uniform = self.random.random(), self.random.uniform
        if kind < 0.1:
            return f"{self.random.choice((low, high)):.12G}"
        if kind < 0.2:
            return f"{self.random.choice((low, high)) + (high - low) * uniform(-0.03, 0.03):.6G}"
        share = uniform(0, 1) if kind < 0.8 else uniform(-1, 2) if kind < 0.97 else uniform(-1e4, 1e4)
        return self.number(low + (high - low) * share)

    def point(self) -> str:
        return f"{self.coordinate(0)},{self.coordinate(1)}"

    def length(self, axis: int, least: float, most: float) -> str:
        low, high = self.ranges[axis]
        return self.number((high - low) * self.random.uniform(least, most))

    def offset(self) -> str:
        return f"{self.length(0, -0.3, 0.3)},{self.length(1, -0.3, 0.3)}"

    def spacing(self, axis: int) -> str:
        return self.some(
            "0", *(sign + self.length(axis, 0.02, 0.3).lstrip("-") for sign in ("", "", "", "", "-"))
        )

    def new_ranges(self) -> str:
        if self.random.random() < 0.25:
            self.ranges = self.random.choice(([(0, 255), (0, 191)], [(0, 510), (0, 382)], [(-1, 1), (-1, 1)]))
        else:
            self.ranges = [self.new_range(), self.new_range()]
        return ",".join(f"{end:.12G}" for ends in self.ranges for end in ends)

    def new_range(self) -> tuple[float, float]:
        size = 10.0 ** self.random.choice((0, 0, 1, 2, -2, self.random.randint(-9, 9)))
        low = float(self.number(size * self.random.uniform(-3, 2)))
        return low, float(f"{low + float(self.number(size * self.random.uniform(0.5, 6))):.12G}")

    def text(self) -> str:
        return (
            '"' + "".join(self.random.choices(_LETTERS, k=self.random.choice((0, 1, 2, 3, 5, 9, 40)))) + '"'
        )

    def scale(self) -> str:
        return f"SCALE {self.new_ranges()}"

    def move(self) -> str:
        return f"MOVE {self.point()}"

    def draw(self) -> str:
        return f"DRAW {self.point()}"

    def plot(self) -> str:
        return f"PLOT {self.point()}"

    def step(self) -> str:
        return f"{self.some('IMOVE', 'IDRAW', 'IDRAW')} {self.offset()}"

    def label(self) -> str:
        return f"LABEL {self.text()}"

    def axis(self) -> str:
        axis = self.random.randrange(2)
        low, high = self.ranges[axis]
        ends = [self.number(low + (high - low) * self.random.uniform(-0.3, 1.3)) for _ in range(2)]
        if self.random.random() < 0.9:
            ends.sort(key=float)
        parameters = [self.coordinate(1 - axis), self.spacing(axis), *ends]
        return f"{'XY'[axis]}AXIS {','.join(parameters[: self.random.choice((1, 2, 2, 4, 4))])}"

    def pen(self) -> str:
        return f"PEN {self.some(1, 1, 1, -1, -1, 0, 2, 5, -0.4, 0.7)}"

    def lift(self) -> str:
        return "PENUP"

    def direction(self) -> str:
        return f"LDIR {self.some(0, 90, 90, 44.4, 44.5, 45, -1, -0.7, 180, 270, 135, 1.6)}"

    def bytes(self) -> str:
        return f"BPLOT {self.text()},{self.some(1, 1, 2, 3, 8, 35, 0, -1, -3)}"

    def clear(self) -> str:
        return self.some("GCLEAR", f"GCLEAR {self.coordinate(1)}", f"GCLEAR {self.coordinate(1)}")


class _RomDrawing(_Drawing):
    STATEMENTS = (
        *_Drawing.STATEMENTS,
        *("controlled", "axes", "setting") * 4,
        *("area", "items") * 3,
        *("where", "read"),
    )

    def lines(self) -> list[str]:
        start = [self.some("DEG", "DEG", "RAD", "GRAD"), self.some("PLOTTER IS 1", self.locate())]
        lines, lettered = start, False
        for line in super().lines():
            lettered |= line.startswith(("LABEL", "LAXES", "LGRID"))
            # BREAD could read a label's dots, and those depend on the font.
            if not (lettered and line.startswith("BREAD")):
                lines.append(line)
        return [*lines, self.where()]

    def sides(self, width: float, height: float) -> str:
        """Left, right, bottom and top within a box, now and then the wrong way round."""
        pairs = [
            [self.random.uniform(0, 0.4) * size, self.random.uniform(0.6, 1) * size]
            for size in (width, height)
        ]
        ends = (end for ends in pairs for end in ends[:: -1 if self.random.random() < 0.03 else 1])
        return ",".join(self.number(end) for end in ends)

    def locate(self) -> str:
        return f"LOCATE {self.sides(140, 105)}"

    def area(self) -> str:
        match self.random.randrange(8):
            case 0:
                self.ranges = [(0, 130), (0, 100)]
                return self.some("SETGU", f"LIMIT {self.sides(96, 72)}")
            case 1:
                self.ranges = [(-10, 60), (-10, 50)]
                return f"MSCALE {self.number(self.random.uniform(-5, 20))},{self.some(0, 10, 3.5)}"
            case 2:
                self.ranges = [self.new_range()] * 2
                return f"SHOW {','.join(f'{end:.12G}' for end in self.ranges[0] * 2)}"
            case 3:
                return f"CLIP {','.join(self.coordinate(axis) for axis in (0, 0, 1, 1))}"
        return self.some(self.locate(), "UNCLIP", "FRAME", "FRAME", "SETGU @ FRAME @ SETUU")

    def controlled(self) -> str:
        target = self.some(f"PLOT {self.point()}", f"IPLOT {self.offset()}", f"RPLOT {self.offset()}")
        return target + self.some("", ",1", ",2", ",-1", ",-2", ",0", ",3", ",-1.5")

    def axes(self) -> str:
        parameters = [self.spacing(0), self.spacing(1), self.length(0, -1, 1), self.length(1, -1, 1)]
        if self.random.random() < 0.8:
            parameters[2:] = (self.number(self.random.uniform(*ends)) for ends in self.ranges)
        parameters += [self.some(0, 1, 2, 3, 5), self.some(1, 2, 4), self.some(1, 3, 4.5, 10, 0)]
        given = ",".join(parameters[: self.random.choice((0, 2, 4, 4, 6, 6, 7))])
        return f"{self.some('AXES', 'LAXES', 'GRID', 'LGRID')} {given}"

    def setting(self) -> str:
        return self.some(
            f"LORG {self.random.randint(0, 10)}",
            f"LORG {self.random.randint(1, 9)}",
            f"CSIZE {self.some(1, 3, 4.4, 4.5, 6, '9,.5', '12,1,10', 30)}",
            f"LINETYPE {self.some(1, 2, 2, 3, '5,2', 11, 0)}",
            f"PDIR {self.some(0, 30, 45, 90, -100, 1.2, self.offset())}",
            f"LDIR {self.offset()}",
            f"FXD {self.some(0, 1, 2, '1,3', '4,0', 7, 9)}",
        )

    def items(self) -> str:
        value = self.number(self.random.uniform(-99, 99))
        return "LABEL " + self.some(
            value,
            f'"A";{value},"B"',
            f'"AB";TAB({self.random.randint(1, 40)});{value};',
            '"AB"&CHR$(13)&"C"',
            f'USING "3D.D,X,K/K";{value},"A","BC"',
            f'USING "K";{value}',
            'USING "K,2/";"A"',
        )

    def read(self) -> str:
        rows = self.some(1, 2, 5, 0, -1)
        return f"BREAD {self.some('A$', 'A$[1,4]')},{rows} @ DISP LEN(A$);NUM(A$);NUM(A$[4]) @ BPLOT A$,-2"

    def where(self) -> str:
        return "WHERE X,Y,P @ DISP X;Y;P;RATIO"


def drawing(seed: int, rom: bool) -> str:
    lines = [*(_RomDrawing if rom else _Drawing)(seed).lines(), "END"]
    return numbered(lines)


_DOTS = "SCALE 0,255,0,191"
_LONG_TEXT = ("DIM A$[200]", 'A$=""', "FOR I=1 TO 200 @ A$=A$&CHR$(I+40) @ NEXT I")

# What chance seldom reaches.
SPECIAL_CASES = {
    "power-on": ['LABEL "A"', "DRAW 50,50", "XAXIS 10,7", 'BPLOT "AB",1'],
    "reversed-scale": ["DRAW 5,5", "SCALE 1,0,0,1"],
    "ties": [_DOTS, "FOR I=0 TO 20 @ MOVE I*9+.5,I+.5 @ IDRAW 8-I/2,I-4 @ NEXT I"],
    "label-last-byte": [_DOTS, "MOVE 240,3", 'LABEL "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"'],
    "label-corners": [
        _DOTS,
        "LDIR 90",
        'FOR X=0 TO 9 STEP 3 @ MOVE X,180+X @ LABEL "AB" @ NEXT X',
        "MOVE 255,0",
        'LABEL "A"',
    ],
    "label-top-right": [_DOTS, "MOVE 253,188", 'LABEL "AB"'],
    "label-comes-round": [*_LONG_TEXT, "MOVE 50,90", "LDIR 90", "LABEL A$"],
    "label-all-codes": [*_LONG_TEXT, "MOVE 3,90", "LABEL A$", "LABEL CHR$(13)&CHR$(0)"],
    "bytes-past-bottom": [*_LONG_TEXT, "MOVE 95,3", "BPLOT A$,7", "BPLOT A$,70"],
    "inverse": ["PEN -1", "GCLEAR", "DRAW 90,70", "PEN 1", "GCLEAR 30"],
    "input": ["MOVE 96,50", "LDIR 90", "INPUT A$", "INPUT A$", 'LABEL "AB"', "ALPHA", "INPUT A$"],
    "input-after-disp": ["MOVE 50,50", 'DISP "X"', "INPUT A$"],
    "step-overflow": ["MOVE 9E499,0", "IMOVE 9E499,0"],
    "rom-flat-scale": ["FRAME", "SCALE 1,1,0,1"],
    "rom-limit": ["LIMIT 0,100,0,10"],
    "rom-external": ["PLOTTER IS 705"],
    "rom-no-such-plotter": ["PLOTTER IS 2"],
    "rom-digitize": ["CURSOR X,Y,P", "DISP X;Y;P", "DIGITIZE X,Y"],
    "rom-no-slope": ["LDIR 0,0"],
    "rom-no-pen": ["PEN 0", "DRAW 50,50", "LINETYPE 3", "DRAW 90,10", "PEN 5", "FRAME"],
    "rom-off-screen-label": ["LORG 9", 'LABEL "ABC"'],
    "rom-seven-decimals": ["LOCATE 40,120,40,90", "SCALE -1,1,-1,1", "FXD 7", "LAXES .5,.5"],
    "rom-crowded-ticks": ["AXES .02,.1,50,50,997,70,10"],
    "rom-crowded-numbers": ["LOCATE 30,120,30,90", "LAXES .02,.1,50,50,997,1,10"],
    "rom-negative-majors": ["AXES 5,5,50,50,-2,-3,10", "GRID 7,9,-21,130,-1,-3"],
    "rom-tiny-numbers": ["LOCATE 60,120,20,90", "SCALE 0,1,-6E-11,12E-11", "LAXES 0,2E-11"],
    "rom-read": [
        "DIM A$[5]",
        "FRAME",
        "MOVE 0,1",
        "BREAD A$,2",
        "DISP LEN(A$);NUM(A$[3]);NUM(A$[5])",
        "BREAD A$[3],1",
    ],
}
