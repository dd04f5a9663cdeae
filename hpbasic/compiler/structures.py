"""Steps for the 9845's blocks: IF, WHILE, REPEAT, LOOP and SELECT."""

from hpbasic.compiler import faults
from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.expressions import COMPARISONS, Expressions
from hpbasic.syntax import nodes as n

_OPENER = {
    "ELSE": "IF",
    "END IF": "IF",
    "END WHILE": "WHILE",
    "UNTIL": "REPEAT",
    "END LOOP": "LOOP",
    "CASE": "SELECT",
    "END SELECT": "SELECT",
}


class _Block:
    def __init__(self, opener: n.Structure, line: int | None) -> None:
        self.opener = opener
        self.line = line
        self.top = s.Label()
        self.end = s.Label()
        self.otherwise: s.Label | None = s.Label()  # where a failed test goes, until ELSE takes that place
        self.selected: t.Term = t.Constant(None)


class Structures:
    def __init__(self, expressions: Expressions) -> None:
        self.expressions = expressions
        self.segment = expressions.segment
        self.blocks: list[_Block] = []

    def lower(self, statement: n.Structure | n.Case) -> None:
        word = statement.word if isinstance(statement, n.Structure) else "CASE"
        opener = "LOOP" if word == "EXIT IF" else _OPENER.get(word)
        if opener is None:
            assert isinstance(statement, n.Structure)
            self._open(statement)
            return
        candidates = self.blocks if word == "EXIT IF" else self.blocks[-1:]
        block = next((block for block in reversed(candidates) if block.opener.word == opener), None)
        if block is None or (word in ("ELSE", "CASE") and block.otherwise is None):
            self.segment.reject(faults.BAD_STRUCTURE, f"{word} has no {opener} to belong to", statement)
        elif isinstance(statement, n.Case):
            self._case(block, statement)
        else:
            self._continue(block, statement)

    def finish(self) -> None:
        for block in self.blocks:
            detail = f"this {block.opener.word} is never closed"
            error = faults.ProgramError(faults.BAD_STRUCTURE, detail, block.line, block.opener.column)
            self.segment.findings.errors.append(error)

    def _open(self, statement: n.Structure) -> None:
        block = _Block(statement, self.segment.line)
        self.blocks.append(block)
        self.segment.place(block.top)
        assert block.otherwise
        if statement.word == "SELECT" and statement.value:
            block.selected = self.expressions.settled(
                self.expressions.term(statement.value), statement.value.is_string
            )
            self.segment.emit(s.Goto(block.otherwise))
        elif statement.value:
            self.segment.emit(s.Branch(self.expressions.term(statement.value), block.otherwise, when=False))

    def _continue(self, block: _Block, statement: n.Structure) -> None:
        segment, word = self.segment, statement.word
        if statement.value:
            test = self.expressions.term(statement.value)
            segment.emit(
                s.Branch(test, block.top, False) if word == "UNTIL" else s.Branch(test, block.end, True)
            )
        elif word in ("END WHILE", "END LOOP"):
            segment.emit(s.Goto(block.top))
        if word == "ELSE":
            self._alternative(block)
        elif word != "EXIT IF":
            self.blocks.pop()
            segment.place(block.end)
            segment.place(block.otherwise or block.end)

    def _alternative(self, block: _Block) -> None:
        assert block.otherwise
        self.segment.emit(s.Goto(block.end))
        self.segment.place(block.otherwise)
        block.otherwise = None

    def _case(self, block: _Block, statement: n.Case) -> None:
        self._alternative(block)
        if not statement.matches:
            return
        block.otherwise, body = s.Label(), s.Label()
        for match in statement.matches:
            self.segment.emit(s.Branch(self._test(block, match), body, when=True))
        self.segment.emit(s.Goto(block.otherwise))
        self.segment.place(body)

    def _test(self, block: _Block, match: n.Match) -> t.Term:
        is_string = bool(block.opener.value and block.opener.value.is_string)
        given = [value for value in (match.value, match.upper) if value]
        if any(value.is_string != is_string for value in given):
            return t.failure(faults.STRING_NEEDED if is_string else faults.NUMBER_NEEDED)
        value, *upper = self.expressions.terms(given)
        if upper:
            return t.Logic(
                "&", t.Compare(">=", block.selected, value), t.Compare("<=", block.selected, upper[0])
            )
        return t.Compare(COMPARISONS[match.relation or "="], block.selected, value)
