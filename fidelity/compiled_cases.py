"""Seeded random programs for either machine, which loop, call and fail at the edges of the compiled code."""

from typing import NamedTuple

from fidelity.authoring import Author
from hpbasic.dialects import HP85, Dialect

_WHOLES = ["K", "M", "P", "N"]  # N is an INTEGER; the others seem to hold whole numbers
_REALS = ["A", "B", "C", "S", "G"]  # S is a SHORT, and G is in COM
_STRINGS = ["A$", "B$", "C$"]
_SMALL = ["0", "1", "1", "2", "2", "3", "7", "10", "(-1)", "(-3)"]
_EDGES = "999 1000 32767 32768 99999 100000 999999 1000000 1000001 99999999999 999999999999 1E12".split()  # noqa: SIM905
_FRACTIONS = ".5 .05 2.5 .7 1.0001 .000001 .0000005 1.00000000001 .999999999999 123456.789012 1.5E-7".split()  # noqa: SIM905


class Case(NamedTuple):
    text: str
    replies: list[str]
    typed: list[str]  # one at each PAUSE


def case(seed: int, dialect: Dialect) -> Case:
    return _Author(seed, dialect).case()


class _Author(Author):
    def __init__(self, seed: int, dialect: Dialect) -> None:
        super().__init__(f"{dialect} {seed}")
        self.is_85 = dialect == HP85
        self.counters: list[str] = []
        self.risk = self.pick(0.01, 0.05, 0.2)
        self.base = f"OPTION BASE {self.pick(0, 1)}"
        self.functions = ["FNA", "FNC"] if self.is_85 else ["FNA", "FNC", "FNDeep"]
        self.subs = [] if self.is_85 else ["Plain", "Mixed", "Modes"]
        self.in_main = self.may_gosub = True
        self.arrays: list[str] = []  # those that a subprogram can reach

    def case(self) -> Case:
        self.declarations()
        self.add(f"FOR R=1 TO {self.pick(4, 8, 12)}")
        for _ in range(self.random.randint(2, 5)):
            self.section()
        self.add("PRINT K;M;P;N;A;S;G;A$", "NEXT R", "END")
        self.may_gosub, self.counters = False, ["R"]
        self.subroutines()
        self.counters = []
        self.add("DATA " + ",".join(self.constant().strip("()") for _ in range(5)))
        self.hp85_functions() if self.is_85 else self.subprograms()
        replies = [self.pick("1", "2", "K+1", self.constant()) for _ in range(400)]
        typed = [f"{self.pick(*_WHOLES, 'A')}={self.constant()}" for _ in range(9)]
        return Case(self.listing(), replies, typed)

    def declarations(self) -> None:
        self.add(self.base, "COM G,H(4)", "DIM V(6),W(3,4),B$[30],C$[4]")
        self.add("INTEGER N,U(4)", "SHORT S,T(4)")
        if not self.is_85:
            self.add("DIM X(-2:4),Y(3,3,3),L$(4)[6]", *["DEFAULT ON"] * self.chance(0.6))
        for name in (*_WHOLES, *_REALS):
            if not self.chance(self.risk):
                self.add(f"{name}={self.pick(*_SMALL if name in _WHOLES else _FRACTIONS)}")
        self.add('A$="HEWLETT"', 'B$="packard"', 'C$="12.5"')
        if not self.chance(self.risk * 2):
            self.add("FOR I=1 TO 4", *(f"{name}(I)=I" for name in "VUTH"))
            self.add("W(1,I)=I/3", "W(2,I)=I", "W(3,I)=0", "NEXT I")

    def section(self) -> None:
        """Some statements, and a report of the error that cut them short."""
        handler, after, trapped = self.label(), self.label(), not self.is_85 or self.chance(0.6)
        self.add(f"ON ERROR GOTO {{{handler}}}" if trapped else "OFF ERROR")
        self.block(self.random.randint(2, 5))
        self.add(f"GOTO {{{after}}}")
        self.mark(handler)
        self.add('PRINT "error";ERRN;ERRL')
        self.mark(after)
        self.add("OFF ERROR")

    def block(self, length: int) -> None:
        for _ in range(length):
            kind = self.random.random()
            if kind < 0.15 and len(self.counters) < 2:
                self.loop()
            elif kind < 0.25:
                self.add(lambda: f"IF {self.condition()} THEN {self.simple()}")
            elif kind < 0.35:
                self.jump_ahead()
            else:
                self.add(self.simple)

    def loop(self) -> None:
        counter = self.pick("I", "L") if self.counters else "J"
        limits = self.pick(
            *("1 TO 3", "1 TO 3", "3 TO 1 STEP -1", "1 TO 2 STEP .4", "2 TO 1", "1 TO SGN(A)+2", "1.5 TO 3"),
            *("999998 TO 1000001", "1 TO 3 STEP 1+(K>M)", "-999998 TO -1000000 STEP -1", "1 TO 3 STEP R/2"),
        )
        self.add(f"FOR {counter}={limits}")
        self.counters.append(counter)
        self.block(self.random.randint(1, 3))
        self.counters.pop()
        self.add(*[f"IF R=3 AND {counter}=2 THEN {counter}=2.5"] * self.chance(self.risk), f"NEXT {counter}")

    def jump_ahead(self) -> None:
        near, far = self.label(), self.label()
        forms = [
            lambda: f"IF {self.condition()} THEN {{{far}}}",
            lambda: f"ON {self.subscript()} GOTO {{{near}}},{{{far}}},{{{far}}}",
            *[lambda: f"ON {self.subscript()} GOSUB {{first}},{{second}},{{first}}"] * self.may_gosub,
        ]
        self.add(self.pick(*forms))
        for name in (near, far):
            self.mark(name)
            self.add(self.simple)

    def subroutines(self) -> None:
        self.mark("first")
        self.block(self.pick(1, 2))
        self.add(lambda: f"IF {self.condition()} THEN {self.pick('RETURN', 'GOSUB {second}')}", "RETURN")
        self.mark("second")
        self.add(self.simple, lambda: f"IF {self.condition()} THEN RETURN", self.simple, "RETURN")

    def hp85_functions(self) -> None:
        self.functions = []
        self.add(lambda: f"DEF FNA(A)={self.expression(2)}", "DEF FNC(B)", self.assignment, self.assignment)
        self.add(lambda: f"{'IF B THEN ' * self.chance(0.1)}FNC={self.expression(1)}", "FN END")

    def subprograms(self) -> None:
        self.functions, self.subs = [], []
        self.add(lambda: f"DEF FNA(A)={self.expression(2)}")
        self.in_main = False
        self.subprogram("SUB Plain(A,K)", "SUBEND")
        self.subs.append("Plain")
        self.subprogram("DEF FNC(B)", lambda: f"RETURN {self.expression(2)}", "FNEND")
        self.functions.append("FNC")
        self.add("DEF FNDeep(K)", "M=M+K", "IF (K<1) OR (K>4) THEN RETURN M", "RETURN FNDeep(K-1)+M", "FNEND")
        self.subprogram("SUB Mixed(V(*),A$,INTEGER N,SHORT S)", "SUBEND")
        self.add("SUB Modes(M)", "DATA 4,5.5", self.pick("DEG", "FIXED 2", "READ M", "M=ERRN", "DIM D(2)"))
        self.add("CALL Plain(SIN(30),M)", "C$=VAL$(LEN(VAL$(M/3)))", "M=M+LEN(C$)+COS(60)", "SUBEND")

    def subprogram(self, header: str, *ending) -> None:
        self.add(header, self.base, *["COM G,H(4)"] * self.chance(0.5))
        self.arrays = ["V"] if "V(*)" in header else ["H"] if self.lines[-1].startswith("COM") else []
        if self.chance(0.7):
            self.add('A$="sub"', 'B$="program"', 'C$="-2E1"')
        self.section() if self.chance(0.3) else self.block(self.random.randint(1, 4))
        self.add(*ending)

    def simple(self) -> str:
        kind = self.random.random()
        if kind < 0.55:
            return self.assignment()
        if kind < 0.7 and self.subs:
            return self.call()
        if kind < 0.85:
            return f"PRINT {self.expression(2)};{self.pick(self.whole, self.string)(2)}"
        return self.pick(
            *("DEG", "RAD", "RESTORE", f"READ {self.target()}", f"INPUT {self.pick(*_WHOLES, 'A')}"),
            *["GOSUB {first}", "GOSUB {first}", "GOSUB {second}", "PAUSE"] * self.may_gosub,
            *[f"REDIM V({self.pick(3, 6)})", "FIXED 3", "STANDARD"] * (self.in_main and not self.is_85),
        )

    def call(self) -> str:
        def argument() -> str:
            return self.pick(
                self.target(), self.pick("A", "K", "G"), self.expression(1), f"({self.whole(1)})"
            )

        match self.pick(*self.subs):
            case "Plain":
                return f"CALL Plain({argument()},{argument()})"
            case "Modes":
                return f"CALL Modes({argument()})"
        text, integer = self.pick("A$", "C$", "L$(2)", '"ab"'), self.pick("N", "U(2)", "K*9")
        return f"CALL Mixed({self.pick(*'VVXH')}(*),{text},{integer},{self.pick('S', 'T(1)', 'A/3')})"

    def assignment(self) -> str:
        kind = self.random.random()
        if kind < 0.2:
            return f"{self.string_variable()}={self.string(1)}"
        if kind < 0.55:
            return f"{self.pick(*_WHOLES)}={self.whole(2)}"
        more = f"{self.target()}{',' if self.is_85 else '='}" * self.chance(0.1)
        return f"{more}{self.target()}={self.expression(2)}"

    def target(self) -> str:
        return self.element() if self.chance(0.35) else self.pick(*_REALS, *_WHOLES * self.chance(0.2))

    def element(self) -> str:
        if not self.in_main:
            return f"{self.pick(*self.arrays)}({self.subscript()})" if self.arrays else "C"
        name = self.pick(*"VVUTHW", *"XY" * (not self.is_85))
        return f"{name}({','.join(self.subscript() for _ in range({'W': 2, 'Y': 3}.get(name, 1)))})"

    def subscript(self) -> str:
        if self.chance(self.risk):
            return self.pick("0", ".6", "-1", "7", "-.3", "-2.5", "A", "K", "M+1", self.expression(1))
        return self.pick("1", "2", "3", "2.5", "1+(A>B)", "1+K MOD 3", "1+ABS(A) MOD 2", *self.counters * 3)

    def constant(self) -> str:
        if self.chance(self.risk):
            return self.pick(*("9E499", "1E-499", "1E250") if self.is_85 else ("9E99", "1E-99", "1E50"))
        return self.pick(*self.pick(_SMALL, _EDGES, _FRACTIONS))

    def whole(self, depth: int) -> str:
        kind = self.random.random()
        if depth <= 0 or kind < 0.15:
            edge = self.pick(*_EDGES)
            return self.pick(self.pick(*_SMALL), self.pick(edge, f"(-{edge})"), *_WHOLES, "R", *self.counters)
        left, right = self.whole(depth - 1), self.whole(depth - 1)
        if kind < 0.75:
            return f"({left}{self.pick(*'++--*', ' MOD ', ' DIV ')}{right})"
        text = self.string(0)
        return self.pick(
            *(f"INT({left}/{right})", f"({left}<{right})", f"(-{left})", f"(NOT {left})", f"ABS({left})"),
            *(f"LEN({text})", f"NUM({text})", f"POS(A$,{text})"),
        )

    def expression(self, depth: int) -> str:
        kind = self.random.random()
        if depth <= 0 or kind < 0.1:
            return self.pick(self.constant(), self.constant(), self.element(), self.whole(0), self.target())
        if kind < 0.2:
            return f"({self.whole(depth - 1)}{self.pick(*'+-*/^')}{self.pick(*_FRACTIONS, *_SMALL)})"
        left, right = self.expression(depth - 1), self.expression(depth - 1)
        if kind < 0.7:
            return f"({left}{self.pick(*'++--**//^', ' MOD ')}{right})"
        if kind < 0.85:
            name = self.pick("ABS", "SGN", "INT", "SIN", "ATN", "EXP", "SQR", "LOG", *self.functions * 2)
            return f"{name}({left})"
        return self.pick(
            f"(-{left})", f"({self.condition()})", f"MAX({left},{right})", "RND", "PI", "VAL(C$)"
        )

    def condition(self) -> str:
        side = self.pick(self.expression, self.expression, self.whole, self.string)
        test = f"{side(self.pick(0, 1))}{self.pick('=', '<>', '<', '>', '<=', '>=')}{side(0)}"
        return self.pick(test, test, f"({test}) {self.pick('AND', 'OR', 'EXOR')} {self.expression(0)}")

    def string_variable(self) -> str:
        name = self.pick(*_STRINGS, *[f"L$({self.subscript()})"] * (self.in_main and not self.is_85))
        first, last = self.subscript(), self.subscript()
        return name + self.pick(
            "", "", "", f"[{first}]", f"[{first},{last if self.is_85 else first}]", "[2,4]"
        )

    def string(self, depth: int) -> str:
        if depth <= 0 or self.chance(0.4):
            return self.pick('""', '"L"', '"7 ab"', self.string_variable(), self.string_variable())
        joined = f"{self.string(depth - 1)}&{self.string(depth - 1)}"
        return self.pick(joined, joined, f"VAL$({self.whole(0)})", f"CHR$({self.whole(0)})", "UPC$(B$)")
