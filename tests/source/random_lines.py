"""Random program lines for either machine, from its grammar and from every declared built-in."""

import re

from hpbasic.library.declare import Role, builtins
from hpbasic.syntax.signatures import keyword

CONSTANTS = [
    "0",
    "1",
    "2",
    "10",
    ".5",
    "1.50",
    "007",
    "1E3",
    "2.5E-7",
    "123456789012",
    "1234567890123456",
    "1E-13",
]
OPERATORS = ["+", "-", "*", "/", "^", " MOD ", " DIV ", " AND ", " OR ", " EXOR "]
RELATIONS = ["=", "#", "<>", "<", "<=", ">", ">="]

# In a template <n> is a number, <s> a string, <v> and <w> variables for them, <l> a line and <i> items.
SIMPLE = [
    "<v>=<n>",
    "LET <v>=<n>",
    "<w>=<s>",
    "GOTO <l>",
    "GOSUB <l>",
    "ON <n> GOTO <l>,<l>",
    "ON <n> GOSUB <l>",
    "RETURN",
    "END",
    "STOP",
    "PAUSE",
    "RESTORE",
    "RESTORE <l>",
    "INPUT <v>,<w>",
    "READ <v>,<w>",
    "PRINT <i>",
    "DISP <i>",
    "PRINT USING <l>",
    "PRINT USING <l>;<n>,<s>",
    "PRINT USING <s>;<n>;<n>;",
    "ON ERROR GOTO <l>",
    "PRINT#<n>;<n>,<s>",
    "PRINT#<n>,<n>",
    "READ#<n>,<n>;<v>,<w>",
    "MAT PRINT A;B,",
    "MAT READ A,B",
]
WHOLE = [
    "FOR I=<n> TO <n>",
    "FOR I=<n> TO <n> STEP <n>",
    "NEXT I",
    "IF <n> THEN <l>",
    "IF <n> THEN <>",
    "OPTION BASE 1",
    "IF <n> THEN <> ELSE <>",
    "IF <n> THEN <l> ELSE <l>",
    "DIM A(3),B(2,4),C$[30]",
    "INTEGER I,J(5)",
    "COM A,SHORT B(2),C$[4]",
    "DEF FNA(X)=<n>",
    "DEF FNB$(X$)=<s>",
    "DEF FNC(X)",
    "REM a note",
    "! a note",
    'DATA 1.50,-2,"a, b",text',
    'IMAGE 3D.2D,"a",K',
]
OWN_SIMPLE = {
    "hp85": ["<v>,<v>=<n>", "FNA=<n>", 'ON KEY#1,"GO" GOSUB <l>', "ON TIMER#1,<n> GOTO <l>", "TRACE VAR A,B"],
    "hp9845": [
        "<v>=<v>=<n>",
        "CALL Plot(<n>,X(*),#1)",
        "CALL Done",
        "RETURN <n>",
        "GOTO Again",
        'INPUT "How many",<v>',
        "LINPUT <w>",
        "ON KEY #1,2 GOTO <l>",
        "ON END #1 GOSUB <l>",
        "PRINT LIN(<n>);PAGE",
        "SUBEXIT",
    ],
}
OWN_WHOLE = {
    "hp85": ["<> @ <>", "<> @ <> @ <>", "IF <n> THEN <> @ <> ELSE <> @ <>", "FN END"],
    "hp9845": [
        "SUB Plot(A,INTEGER B(*),C$,#1)",
        "SUBEND",
        "FNEND",
        "DIM A(-1:<n>,2),B$(3)[8]",
        "IF <n> THEN",
        "ELSE",
        "END IF",
        "WHILE <n>",
        "UNTIL <n>",
        "SELECT <s>",
        "CASE <n>,<<n>,1 TO <n>",
        "CASE ELSE",
        "EXIT IF <n>",
    ],
}


class RandomLines:
    def __init__(self, random, dialect, takes=lambda builtin: True):
        self.random, self.pick, self.dialect = random, random.choice, dialect
        declared = [builtin for builtin in builtins(dialect) if takes(builtin)]
        self.statements = [builtin for builtin in declared if builtin.role is Role.STATEMENT]
        self.functions = [builtin for builtin in declared if builtin.role is Role.FUNCTION]
        self.names = ["A", "B", "X1", "T"] + ["Total", "Log_2"] * (dialect == "hp9845")

    def line(self, number):
        whole = (
            self.fill(self.pick(WHOLE + OWN_WHOLE[self.dialect]))
            if self.random.random() < 0.4
            else self.simple()
        )
        label = self.pick(["", "", "", "Again: "]) if self.dialect == "hp9845" else ""
        return f"{number} {label}{whole}{self.pick(['', '', '', '', ' ! why', '!why'])}"

    def simple(self):
        if self.random.random() < 0.4:
            return self.use(self.pick(self.statements), 1)
        return self.fill(self.pick(SIMPLE + OWN_SIMPLE[self.dialect]))

    def fill(self, template):
        makers = {
            "n": lambda: self.number(self.pick([0, 1, 1, 2, 3])),
            "s": lambda: self.string(1),
            "v": self.variable,
            "w": lambda: self.pick(["A$", "B1$", "A$[2,3]"]),
            "l": lambda: self.pick(["10", "250"]),
            "i": self.items,
            "": self.simple,
        }
        return re.sub("<([a-z]?)>", lambda found: makers[found[1]](), template)

    def items(self):
        items = [
            self.pick(["<n>", "<s>", "TAB(<n>)", ""]) + self.pick(",;")
            for _ in range(self.random.randrange(4))
        ]
        return self.fill("".join(items) + self.pick(["", "<n>"]))

    def variable(self):
        return self.pick(self.names) + self.pick(["", "", "(1)", "(I,2)"])

    def number(self, depth):
        if depth <= 0:
            return self.pick([self.variable(), self.pick(CONSTANTS)])
        inner, other = self.number(depth - 1), self.number(depth - 2)
        return self.pick(
            [
                f"{inner}{self.pick(OPERATORS)}{other}",
                f"{other}{self.pick(OPERATORS)}({inner})",
                f"({inner}){self.pick(OPERATORS)}{other}",
                f"({self.pick(['-', '+', 'NOT '])}{inner})",
                f"(({inner}){self.pick(RELATIONS)}({other}))",
                f"({self.string(0)}{self.pick(RELATIONS)}{self.string(0)})",
                f"FNA({inner})",
                self.function(False, depth - 1),
            ]
        )

    def string(self, depth):
        if depth <= 0:
            return self.pick(['"a b"', '""', "A$", "A$[1]"])
        return self.pick(
            [self.string(0), f"{self.string(0)}&{self.string(depth - 1)}", self.function(True, 0)]
        )

    def function(self, is_string, depth):
        return self.use(
            self.pick([each for each in self.functions if keyword(each).endswith("$") == is_string]), depth
        )

    def use(self, builtin, depth):
        rest = builtin.syntax.removeprefix(keyword(builtin))
        while optional := re.search(r"\[([^][]*)\]", rest):
            rest = rest.replace(optional[0], self.pick(["", optional[1]]), 1)
        parameter = r"\(spans\)|\.\.\.|>?[a-z][a-z0-9_]*\$?@?"
        return keyword(builtin) + re.sub(parameter, lambda found: self.argument(found[0], depth), rest)

    def argument(self, parameter, depth):
        if parameter in ("(spans)", "..."):
            return "(2,3)" * (parameter != "...")
        if parameter.endswith("@"):
            return ">" * parameter.startswith(">") + self.pick("ABC")
        if parameter.startswith(">"):
            return "A$" if parameter.endswith("$") else self.variable()
        return self.string(depth) if parameter.endswith("$") else self.number(depth)


def damaged(random, text):
    """With one character lost, added or changed."""
    at = random.randrange(len(text) + 1)
    return text[:at] + random.choice(["", *'()[],;"=@$!#.-*1AE ']) + text[at + random.randrange(2) :]
