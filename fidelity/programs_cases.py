"""Seeded random HP-85 programs: expressions, strings, control flow, errors, input, layouts and drawings."""

from typing import NamedTuple

from fidelity import graphics_cases, printing_cases
from fidelity.authoring import LONGEST_LINE, Author

_UNARY = "ABS SGN INT IP FP CEIL FLOOR SIN COS TAN ATN EXP DTR RTD COT SEC CSC".split()  # noqa: SIM905
_RISKY = ["SQR", "LOG", "LGT", "ASN", "ACS"]
_SCALARS = ["A", "B", "C", "X1", "N", "S", "K", "M"]  # N is an INTEGER, S a SHORT; K and M mostly stay whole
_STRINGS = ["A$", "B$", "C1$"]


class Case(NamedTuple):
    text: str
    replies: list[str]


def case(seed: int) -> Case:
    return _Author(seed).case()


class _Author(Author):
    def __init__(self, seed: int) -> None:
        super().__init__(f"program {seed}")
        self.counters = ["I", "J", "L"]
        self.active: list[str] = []
        self.in_function = self.plain_strings = False
        self.traces = self.chance(0.15)
        self.traps = self.chance(0.45)
        self.risk = 0.12 if self.traps else self.pick(0.002, 0.01, 0.04)  # of writing what may be an error

    def as_typed(self, line: str) -> str:
        return line.replace(" ", "") if self.chance(0.03) and '"' not in line else line

    def case(self) -> Case:
        self.prologue()
        self.block(self.random.randint(5, 11), depth=0)
        self.add('PRINT A;B;C;N;S;K;M @ DISP A$;"|";B$;"|";C1$')
        self.add("END" if self.traps or self.chance(0.97) else "RETURN")
        self.epilogue()
        return Case(self.listing(), [self.reply() for _ in range(self.random.randint(4, 9))])

    def prologue(self) -> None:
        if self.chance(0.3):
            self.add(f"OPTION BASE {self.pick(0, 1, 1)}")
        self.add(f"{self.pick('DIM', 'DIM', 'COM')} V(6),W(3,4),B$[{self.pick(5, 30, 30, 60)}]")
        self.add("INTEGER N,U(4)")
        self.add("SHORT S")
        if self.traps or self.chance(0.9):  # after a trapped error in its FOR, a NEXT jumps anywhere
            self.add(
                lambda: f"A,X1={self.constant()} @ B={self.constant()} @ C={self.constant()} @ N,S,K,M=2"
            )
            self.add('A$="HEWLETT" @ B$="ab1" @ C1$="12.5E1x"')
        if self.traps or self.chance(0.5):
            self.add("FOR I=1 TO 4 @ V(I),U(I),W(1,I),W(2,I),W(3,I),Q(I)=I/2 @ NEXT I")
        if self.traps:
            self.add("ON ERROR GOSUB {handler}")

    def epilogue(self) -> None:
        self.mark("handler")
        self.add('DISP "E";ERRN;ERRL @ RETURN')
        for name in ("first", "second"):
            self.mark(name)
            self.add(self.simple)
            self.add(lambda: f"{self.simple()} @ RETURN")
        self.add("END")
        self.mark("data")
        for _ in range(2):
            self.add(lambda: "DATA " + ",".join(self.datum() for _ in range(self.random.randint(2, 6))))
        # The firmware damages its own memory when a one-line function joins or makes strings.
        self.in_function = self.plain_strings = True
        self.add(lambda: f"DEF FNA(A)={self.expression(2)}")
        self.add(lambda: f"DEF FNB$(A$)={self.string(1)}")
        self.plain_strings = False
        self.add("DEF FNC(B)")
        self.add(self.assignment)
        self.add(lambda: f"{'IF B THEN ' * self.chance(0.1)}FNC={self.expression(1)}")
        self.add("FN END")

    def block(self, length: int, depth: int) -> None:
        for _ in range(length):
            kind = self.random.random()
            if kind < 0.13 and depth < 2:
                self.loop(depth)
            elif kind < 0.27:
                self.add(lambda: self.conditional())
            elif kind < 0.35:
                self.jump_ahead(depth)
            elif kind < 0.36 and not self.traces:  # on its own: the firmware pauses only at a line's end
                self.add("PAUSE")
            elif kind < 0.42 and not depth:
                self.borrowed_lines()
            else:
                self.add(lambda: " @ ".join(self.simple(depth) for _ in range(self.pick(1, 1, 2))))

    def loop(self, depth: int) -> None:
        counter = self.counters[depth]
        limits = self.pick(
            *("1 TO 3", "1 TO 4", "3 TO 1 STEP -1", "0 TO 1 STEP .3", "2 TO 1", "1 TO SGN(A)+2", "1.5 TO 4"),
            *(("1 TO 30", "-14 TO 15", "4 TO .9 STEP -.1") if not depth else ()),
        )
        self.add(f"FOR {counter}={limits}")
        runs = limits != "2 TO 1"  # or a missing NEXT would send the program past its end
        self.active.append(counter)
        self.block(self.random.randint(1, 3), depth + 1)
        self.active.pop()
        self.add(f"NEXT {self.pick(*self.counters) if self.chance(self.risk) and runs else counter}")

    def conditional(self) -> str:
        line = f"IF {self.condition()} THEN {self.simple(1)}"
        has_else = self.chance(0.4) and "TRACE VAR" not in line  # the firmware takes ELSE for a variable
        return line + f" ELSE {self.simple(1)}" * has_else

    def jump_ahead(self, depth: int) -> None:
        near, far = self.label(), self.label()
        selector = self.expression(1) if self.chance(self.risk) else f"1+({self.condition()})"
        self.add(
            lambda: self.pick(
                f"IF {self.condition()} THEN {{{far}}}",
                f"IF {self.condition()} THEN {{{near}}} ELSE {{{far}}}",
                f"ON {selector} GOTO {{{near}}},{{{far}}}",
                f"ON {selector} GOSUB {{first}},{{second}}",
            )
        )
        for name in (near, far):
            self.mark(name)
            self.add(lambda: self.simple(depth))

    def borrowed_lines(self) -> None:
        if self.chance(0.5):
            drawing = graphics_cases.drawing(self.random.randrange(10**9), rom=False).splitlines()[:-1]
            for line in drawing[:6]:
                if len(line) <= LONGEST_LINE:
                    self.lines.append(line.partition(" ")[2])
            return
        make = self.pick(
            printing_cases.list_statement, printing_cases.image_statement, printing_cases.field_statement
        )
        made = make(self.random).replace("{next}", str(10 * len(self.lines) + 20)).split("\n")
        if max(map(len, made)) <= LONGEST_LINE:
            self.lines += made

    def simple(self, depth: int = 2) -> str:
        kind = self.random.random()
        if kind < 0.5:
            return self.assignment()
        if kind < 0.8:
            items = [
                self.expression(2) if self.chance(0.7) else self.string(2) for _ in range(self.pick(1, 1, 2))
            ]
            return (
                f"{self.pick('PRINT', 'DISP')} {self.pick(';', ',').join(items)}{self.pick('', '', '', ';')}"
            )
        if kind < 0.85:
            return f"{self.pick('', 'RESTORE @ ', 'RESTORE {data} @ ', 'RESTORE @ ')}READ {self.targets()}"
        if kind < 0.89 and not depth and not self.traces:  # under TRACE, hp85ref does not see INPUT wait
            return f"INPUT {self.targets()}"
        if kind < 0.94 and depth < 2:
            return f"GOSUB {self.pick('{first}', '{second}')}"
        return self.pick(
            *(
                "DEG",
                "RAD",
                "GRAD",
                "DEFAULT ON",
                f"RANDOMIZE {self.constant()}",
                "BEEP 1,1",
                "NORMAL",
            ),
            *("DEFAULT OFF", "OFF ERROR") * self.chance(0.4),
            *("TRACE", "TRACE ALL", "TRACE VAR A,K,V(),A$") * 4 * self.traces,
        )

    def assignment(self) -> str:
        if self.chance(0.3):
            value = self.string(2)
            # The firmware loses track of its stack when a string function's value goes to two variables.
            count = 1 if "FNB$" in value else self.pick(1, 1, 1, 2)
            return f"{','.join(self.string_target() for _ in range(count))}={value}"
        if self.chance(0.25):
            whole = self.pick("K", "M", *self.active)
            target, operator = self.pick("K", "M"), self.pick(*"+-*")
            return f"{target}={whole}{operator}{self.pick('K', 'M', '1', '7', '(K<M)', '999')}"
        targets = ",".join(self.target() for _ in range(self.pick(1, 1, 1, 2)))
        return f"{'LET ' * self.chance(0.05)}{targets}={self.expression(3)}"

    def targets(self) -> str:
        count = self.pick(1, 1, 2, 3)
        return ",".join(
            self.string_target() if self.chance(0.1 + self.risk) else self.target() for _ in range(count)
        )

    def target(self) -> str:
        return self.pick(*_SCALARS[: self.pick(6, 6, 6, 8)]) if self.chance(0.7) else self.element()

    def element(self) -> str:
        if self.chance(0.3):
            return f"W({self.subscript()},{self.subscript()})"
        name, subscript = self.pick("V", "V", "U", "Q"), self.subscript()
        # The firmware cannot make room for an undeclared array if a function is in its subscript.
        return f"{'V' if 'FN' in subscript else name}({subscript})"

    def subscript(self) -> str:
        if self.chance(self.risk):
            return self.pick("0", ".6", "-1", "7", "11", "-.3", self.expression(1), *self.active)
        return self.pick(
            "1", "2", "3", "2.5", "1.4", "1+(A>B)", *(f"1+ABS({each}) MOD 2" for each in self.active)
        )

    def string_target(self) -> str:
        return self.pick(*_STRINGS) + self.limits() * self.chance(0.4)

    def limits(self) -> str:
        if self.chance(self.risk * 3):
            ends = [
                self.pick(0, 1, 1, 2, 4, 5, 8, 18, 19, 30, -1, 0.6, "N") for _ in range(self.pick(1, 2, 2))
            ]
            return f"[{','.join(map(str, ends))}]"
        return self.pick("[1,1]", "[2,3]", "[2]", "[1]", "[3,2]", "[1,2]", "[1.5,2.5]")

    def constant(self) -> str:
        kind = self.random.random()
        if kind < 0.55:
            return str(self.pick(0, 1, 1, 2, 3, 5, 10, 90, -1, -2, 0.5, 0.1, 2.5, 99999, 1000000))
        if kind < 0.6:
            return self.pick("9.99999999999E499", "1E-499", "-9E499", "1.1E-499", "1E250", "999999999999")
        return printing_cases.number(self.random, self.pick((-2, 2), (-2, 2), (-14, 14)))

    def expression(self, depth: int) -> str:
        kind = self.random.random()
        if depth <= 0 or kind < 0.2:
            return self.atom()
        below = depth - 1
        if kind < 0.6:
            operator = self.pick(*"++--**//", " MOD ", " DIV ", "\\", "^")
            if operator == "^" and not self.chance(self.risk):
                return f"ABS({self.expression(below)})^{self.operand(0)}"
            prefix = self.pick("", "", "", "", "", "-", "NOT ")
            left, right = self.operand(below), self.operand(below)
            if operator == "^" and right.startswith("FN"):  # the firmware stores such a line wrongly
                right = f"({right})"
            return f"{prefix}{left}{operator}{right}"
        if kind < 0.72:
            return f"{self.pick(*_UNARY)}({self.expression(below)})"
        if kind < 0.77:
            argument = (
                self.expression(below) if self.chance(self.risk * 3) else f".5+FP({self.expression(below)})/3"
            )
            return f"{self.pick(*_RISKY)}({argument})"
        if kind < 0.82:
            return (
                f"{self.pick('MAX', 'MIN', 'RMD', 'ATN2')}({self.expression(below)},{self.expression(below)})"
            )
        if kind < 0.88:
            return f"({self.condition(below)})"
        if kind < 0.94 or (self.in_function and (self.traps or not self.chance(self.risk))):
            text = self.string(below)
            return self.pick(f"LEN({text})", f"NUM({text})", f"VAL({text})", f"POS({text},{self.string(0)})")
        return f"{self.pick('FNA', 'FNC')}({self.expression(below)})"

    def operand(self, depth: int) -> str:
        text = self.expression(depth)
        needs_brackets = text.startswith(("-", "NOT")) and not text[1:].replace(".", "").isdigit()
        return f"({text})" if needs_brackets or self.chance(0.3) else text

    def atom(self) -> str:
        kind = self.random.random()
        if kind < 0.35:
            return self.constant()
        if kind < 0.8:
            return self.pick(*_SCALARS, *self.active * 3, *["Z"] * self.chance(0.2))
        return self.element() if kind < 0.93 else self.pick("PI", "RND", "RND", "INF", "EPS")

    def condition(self, depth: int = 1) -> str:
        relation, side = (
            self.pick("=", "#", "<>", "<", ">", "<=", ">="),
            self.pick(*[self.expression] * 3, self.string),
        )
        test = f"{side(depth)}{relation}{side(0)}"
        return test + f" {self.pick('AND', 'OR', 'EXOR')} {self.atom()}" * self.chance(0.25)

    def string(self, depth: int) -> str:
        kind = self.random.random()
        if depth <= 0 or kind < 0.45 or self.plain_strings:
            literal = self.pick('""', '"A"', '"ab"', '" 1"', '"-3E2"', '"LETT"', '"x,y"')
            return literal if self.chance(0.35) else self.pick(*_STRINGS) + self.limits() * self.chance(0.25)
        if kind < 0.65:
            return f"{self.string(depth - 1)}&{self.string(depth - 1)}"
        if kind < 0.94 or self.in_function:
            number = self.expression(depth - 1)
            return self.pick(f"VAL$({number})", f"CHR$({number})", f"UPC$({self.string(depth - 1)})")
        return f"FNB$({self.string(depth - 1)})"

    def datum(self) -> str:
        return self.pick("AB", '"1,2"', "x y", '""') if self.chance(0.05 + self.risk) else self.constant()

    def reply(self) -> str:
        plain = ["1", "2.5", "-7", "1E3", self.constant()]
        odd = [
            "",
            "A+1",
            "HI",
            '"Q,R"',
            "A$",
            "SQR(4)",
            "1/0",
            " 3 ",
            "Z",
            "2*(1+B)",
            "V(1)",
            "x y",
            "RND",
            "1E",
        ]
        return ",".join(
            self.pick(*(odd if self.chance(0.3) else plain)) for _ in range(self.pick(1, 1, 1, 2, 2, 3))
        )
