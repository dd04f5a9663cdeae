"""Compiles a much-used stretch of steps to one Python function, which returns the step to go on with.

A block follows the paths that the program has taken from its first step, through jumps and subroutines.
A path back to that step becomes a Python loop.
"""

from collections import Counter
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.block_source import BlockCode, BlockSource, Retry
from hpbasic.compiler.python_calls import bindings
from hpbasic.compiler.python_stores import PythonStores
from hpbasic.compiler.python_terms import PythonTerms
from hpbasic.compiler.segment import Segment
from hpbasic.library.angles import ANGULAR
from hpbasic.library.chance import Generator
from hpbasic.runtime.computer import Computer

_MOST_STEPS = 400
_MOST_COPIES = 2  # what follows an IF is written on both its sides, which doubles with each IF
_DEEPEST_BRANCH = 30

# The steps that RETURN or the end of a function leads to, where the block itself made the call.
_Calls = tuple[tuple[s.LocalFunction | None, int], ...]
_Passed = set[tuple[int, _Calls]]  # the steps on the way to a point of the block
# These steps neither leave a block nor look at the stack of returns, unless they fail.
_PLAIN = s.LineStart | s.Branch | s.Goto | s.Gosub | s.Return


class _Path(NamedTuple):
    """What is known at a point of the block, from the way there."""

    calls: _Calls = ()
    unpushed: tuple[int, ...] = ()  # a subroutine that only calculates returns before the stack has to know
    loop: s.Loop | None = None  # the one on top of the stack of loops, if that is certain


class Surroundings(NamedTuple):
    """What the engine knows of the frame that a block is for."""

    variables: Mapping[str, Any]  # by their slots
    is_worth_following: Callable[[int], bool]
    subprograms: Mapping[str, Segment]


class BlockCompiler:
    def __init__(self, segment: Segment, computer: Computer, surroundings: Surroundings, start: int) -> None:
        self.segment = segment
        self.machine = computer.machine
        variables, self.is_worth_following, self.subprograms = surroundings
        self.terms = PythonTerms(segment, computer, variables)
        self.stores = PythonStores(self.terms)
        self.source = BlockSource(start)
        self.start = start
        self.entry = self.path = _Path(loop=self._loop_starting())
        self.copies: Counter[tuple[int, _Calls]] = Counter()
        self.budget = _MOST_STEPS
        self.most_gosubs = 0  # that are open at once
        self.loops_back = False

    def compile(self) -> BlockCode:
        self._follow(self.start, set())
        obstacles = []
        if self.entry.loop:
            obstacles.append(f"loops[-1] is not {self.terms.constant(self.entry.loop)}")
        if self.most_gosubs:
            obstacles.append(f"len(returns) > {self.machine.most_gosubs - self.most_gosubs}")
        return self.source.compiled(self.terms.constants, self.stores.assigned, obstacles)

    def _loop_starting(self) -> s.Loop | None:
        before = self.segment.steps[self.start - 1]
        return before.loop if self.machine.stacks_loops and isinstance(before, s.EnterLoop) else None

    def _write(self, line: str, retry: int | None = None) -> None:
        self.source.write(line, None if retry is None else Retry(retry, self.path.unpushed))

    def _follow(self, at: int | None, passed: _Passed) -> None:
        while at is not None:
            here = at, self.path.calls
            if passed and here == (self.start, ()) and self.entry.loop in (None, self.path.loop):
                self.loops_back = True
                self._write("continue")
                return
            is_full = self.budget <= 0 or self.source.depth > _DEEPEST_BRANCH
            is_repeat = here in passed or self.copies[here] >= _MOST_COPIES
            if passed and (is_full or is_repeat or not self.is_worth_following(at)):
                self._push_returns()
                self._write(f"return {at}")
                return
            passed.add(here)
            self.budget -= 1
            self.copies[here] += 1
            at = self._step(at, passed)

    def _side(self, to: int, passed: _Passed) -> None:
        """The body of the `if` that was just written."""
        path = self.path
        self.source.depth += 1
        self._follow(to, set(passed))
        self.source.depth -= 1
        self.path = path

    def _step(self, at: int, passed: _Passed) -> int | None:
        """Write one step, and say which comes next, unless the code has returned."""
        terms, write, step = self.terms, self._write, self.segment.steps[at]
        if self.segment.name and any(map(_may_use_modes, s.terms_of(step))):
            write("save_modes()")
        if lines := self.stores.lines_for(step):
            for line in lines:
                write(line, at)
            return at + 1
        if not isinstance(step, _PLAIN):
            self._push_returns()
        match step:
            case s.LineStart():
                pass
            case s.Locate(t.Cell() as cell):
                write(terms.cell(cell), at)
            case s.Invoke():
                self._invoke(step, at)
            case s.Goto(label):
                return label.step
            case s.Branch(condition, label, when):
                write(f"if {'not ' * (not when)}{terms.truth(condition)}:", at)
                self._side(label.step, passed)
            case s.Choose():
                self._choose(step, at)
                return None
            case s.Gosub(label):
                self._gosub(at)
                return label.step
            case s.Return():
                return self._return(None, "returns.pop()", at)
            case s.EnterFunction(function):
                write(f"if {terms.constant(function)} in calls: return perform({at})")
                write(f"calls[{terms.constant(function)}] = {at + 1}")
                self.path = self.path._replace(calls=(*self.path.calls, (function, at + 1)))
                return function.entry.step
            case s.Result(function, value) if not function.result.is_string:
                write(f"if {terms.constant(function)} not in calls: return perform({at})")
                write(self.stores.assignment(t.Load(function.result), value), at)
            case s.LeaveFunction(function):
                return self._return(function, f"calls.pop({terms.constant(function)})", at)
            case s.EnterSegment():
                self._call(step, at)
                return None
            case s.LeaveSegment(result):
                write(f"result = {terms.value(result) if result else None}", at)
                write("return leave(result)")
                return None
            case s.EnterLoop(loop):
                self._enter_loop(loop, at)
            case s.RepeatLoop(counter, s.Loop() as loop):
                self._repeat_loop(loop, counter, at, passed)
            case s.Halt() | s.Finish() | s.Assign(()):
                write(f"return perform({at})")
                return None
            case _:
                write(f"if (after := perform({at})) != {at + 1} or alarm: return after")
                self.path = self.path._replace(loop=None)
        return at + 1

    def _gosub(self, at: int) -> None:
        calls, unpushed, loop = self.path
        self.path = _Path((*calls, (None, at + 1)), (*unpushed, at + 1), loop)
        self.most_gosubs = max(self.most_gosubs, len(self.path.calls))

    def _push_returns(self) -> None:
        for step in self.path.unpushed:
            self._write(f"returns.append({step})")
        self.path = self.path._replace(unpushed=())

    def _return(self, function: s.LocalFunction | None, pop: str, at: int) -> int | None:
        calls, unpushed, loop = self.path
        if not calls or calls[-1][0] is not function:
            self._write(f"return {pop}", at)
            return None
        if not unpushed:
            self._write(pop, at)
        self.path = _Path(calls[:-1], unpushed[:-1], loop)
        return calls[-1][1]

    def _choose(self, step: s.Choose, at: int) -> None:
        choices = self.terms.constant({number: label.step for number, label in enumerate(step.labels, 1)})
        self._write(f"chosen = {choices}[{self.terms.whole(step.selector)}]", at)
        if step.is_gosub:
            self._gosub(at)
            self._push_returns()
        self._write("return chosen")

    def _call(self, step: s.EnterSegment, at: int) -> None:
        callee, constant = self.subprograms.get(step.name), self.terms.constant
        if callee and (passed := bindings(self.terms, step, callee)):
            self._write(f"passed = {passed}", at)
            self._write(f"engine.pc = {at}")
            self._write(f"return enter({constant(callee)}, passed, {at + 1}, {constant(step.into)})")
        else:
            self._write(f"return perform({at})")

    def _invoke(self, step: s.Invoke, at: int) -> None:
        arguments = []
        for argument in step.arguments:
            arguments.append(self.terms.value(argument))
            if not isinstance(argument, t.Constant | t.Owner):
                self._write(f"{(held := self.terms.local())} = {arguments[-1]}", at)
                arguments[-1] = held
        self._write(f"engine.pc = {at}")  # for the line number of a warning or an error
        call = f"{self.terms.constant(step.function)}({', '.join(arguments)})"
        if step.into:
            self.stores.assigned.add(step.into.slot)
        self._write(f"{step.into.slot} = {call}" if step.into else call)
        self._write(f"if alarm: return {at + 1}")

    def _enter_loop(self, loop: s.Loop, at: int) -> None:
        skip = f"perform({at})" if self.machine.stacks_loops else loop.done.step
        self._write(f"if not {self._within(loop, loop.counter)}: return {skip}", at)
        if self.machine.stacks_loops:
            self._write(f"push_loop({self.terms.constant(loop)})")
            self.path = self.path._replace(loop=loop)

    def _repeat_loop(self, loop: s.Loop, counter: t.Load, at: int, passed: _Passed) -> None:
        terms, write, total = self.terms, self._write, t.Arithmetic("+", counter, loop.step)
        if self.machine.stacks_loops and self.path.loop is not loop:
            write(f"if loops[-1] is not {terms.constant(loop)}: return perform({at})")
            self.path = self.path._replace(loop=loop)
        store, reach = self.stores.assignment(counter, total, keep="total"), terms.bound(loop.limit)
        limit_fits = reach is not None and reach in self.stores.ints_for(counter.scalar.kind)
        if limit_fits and terms.bound(total) is not None:  # so a count within the limit needs no other check
            write(f"if {self._within(loop, total, f'(total := {terms.whole(total)})')}:", at)
            write(f" {counter.scalar.slot} = total")
            self._side(loop.body.step, passed)
            write(store, at)
        else:
            write(store, at)
            write(f"if {self._within(loop, total, 'total')}:")
            self._side(loop.body.step, passed)
        if self.machine.stacks_loops:
            write("loops.pop()")
            self.path = self.path._replace(loop=None)

    def _within(self, loop: s.Loop, count: t.Term, held: str = "") -> str:
        now, limit = self.terms.comparable(count, loop.limit)
        now = held or now
        if isinstance(loop.step, t.Constant):
            return f"({now} {'>=' if loop.step.value < 0 else '<='} {limit})"
        falling = self.terms.truth(t.Compare("<", loop.step, t.Constant(Decimal(0))))
        return f"({now} >= {limit} if {falling} else {now} <= {limit})"


def _may_use_modes(term: t.Term) -> bool:
    """Only through the computer or a part of it. Every call sets the angle unit, and RND has no modes."""
    if isinstance(term, t.Owner):
        return term.kind is not Generator
    is_angular = isinstance(term, t.Apply) and term.function in ANGULAR
    return any(map(_may_use_modes, [*t.parts_of(term)][is_angular:]))
