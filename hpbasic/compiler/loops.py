"""Steps for FOR and NEXT."""

from decimal import Decimal

from hpbasic.compiler import faults
from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.expressions import Expressions
from hpbasic.syntax import nodes as n


class Loops:
    def __init__(self, expressions: Expressions) -> None:
        self.expressions = expressions
        self.segment = expressions.segment
        self.unclosed: list[tuple[s.Loop, int | None, n.For]] = []
        self.latest: dict[t.Load, s.Loop] = {}

    def open(self, statement: n.For) -> None:
        segment = self.segment
        counter = t.Load(self.expressions.scalar(statement.counter.name))
        segment.emit(s.Assign((counter,), self.expressions.term(statement.start)))
        limit = self._fixed(statement.limit)
        loop = s.Loop(
            counter, limit, self._fixed(statement.step) if statement.step else t.Constant(Decimal(1))
        )
        segment.emit(s.EnterLoop(loop))
        segment.place(loop.body)
        self.unclosed.append((loop, segment.line, statement))
        self.latest[counter] = loop

    def close(self, statement: n.Next) -> None:
        segment = self.segment
        counter = t.Load(self.expressions.scalar(statement.counter.name))
        segment.emit(s.RepeatLoop(counter, self.latest.get(counter)))
        # A loop with no turns to make goes on after the first NEXT of its counter.
        closing = [entry for entry in self.unclosed if entry[0].counter == counter]
        if not segment.machine.stacks_loops:
            closing = closing[-1:]
            if not closing or closing[0] is not self.unclosed[-1]:
                segment.reject(
                    faults.NO_MATCHING_FOR, "this NEXT does not close the innermost FOR", statement
                )
            else:
                segment.steps[-1] = s.RepeatLoop(counter, closing[0][0])
        for loop, _, _ in closing:
            segment.place(loop.done)
        self.unclosed = [entry for entry in self.unclosed if entry[0].done.step < 0]

    def finish(self) -> None:
        segment = self.segment
        for loop, line, statement in self.unclosed:
            detail = f"FOR {statement.counter.name}{f' in line {line}' if line else ''} has no NEXT"
            if segment.machine.stacks_loops:
                segment.place(loop.done)
                segment.emit(s.Assign((), t.failure(faults.NEXT_MISSING, detail)))
            else:
                segment.findings.errors.append(
                    faults.ProgramError(faults.NEXT_MISSING, detail, line, statement.column)
                )

    def _fixed(self, node: n.Expression) -> t.Term:
        term = self.expressions.term(node)
        if isinstance(term, t.Constant):
            return term
        held = t.Load(self.segment.hidden())
        self.segment.emit(s.Assign((held,), term))
        return held
