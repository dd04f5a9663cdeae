"""Compiles a much-used stretch of steps to one Python function, which returns the step to go on with.

A block follows the paths that the program has taken from its first step, through jumps and subroutines.
A path back to that step becomes a Python loop.
"""

from collections import Counter
from collections.abc import Callable, Mapping
from decimal import Decimal
from types import TracebackType
from typing import Any, NamedTuple

from hpbasic.compiler import steps as s
from hpbasic.compiler import terms as t
from hpbasic.compiler.python_calls import bindings
from hpbasic.compiler.python_stores import PythonStores
from hpbasic.compiler.python_terms import PythonTerms
from hpbasic.compiler.segment import Segment
from hpbasic.library.angles import ANGULAR
from hpbasic.runtime.computer import Computer

Block = Callable[[], int]

_MOST_STEPS = 400
_MOST_COPIES = 2  # what follows an IF is written on both its sides, which doubles with each IF
_DEEPEST_BRANCH = 30
_FILE_NAME = "<hpbasic block>"

# The steps that RETURN or the end of a function leads to, where the block itself made the call.
_Calls = tuple[tuple[s.LocalFunction | None, int], ...]
_Path = set[tuple[int, _Calls]]  # what the block has gone through on its way to a step


def failed_step(traceback: TracebackType | None) -> int | None:
    """The step that an exception interrupted in a block, if it had no effect and can be done again."""
    while traceback and traceback.tb_frame.f_code.co_filename != _FILE_NAME:
        traceback = traceback.tb_next
    if traceback is None:
        return None
    frame = traceback.tb_frame
    step: int | None = frame.f_globals[f"{frame.f_code.co_name}_steps"][traceback.tb_lineno - 1]
    return step


class Surroundings(NamedTuple):
    """What the engine knows of the frame that a block is for."""

    # The frame's variables; its returns, loops and calls; and what the dispatcher adds for the blocks.
    names: dict[str, Any]
    is_worth_following: Callable[[int], bool]
    subprograms: Mapping[str, Segment]


class BlockCompiler:
    def __init__(self, segment: Segment, computer: Computer, surroundings: Surroundings) -> None:
        self.segment = segment
        self.machine = computer.machine
        self.names, self.is_worth_following, self.subprograms = surroundings
        self.terms = PythonTerms(segment, computer, self.names)
        self.stores = PythonStores(self.terms)
        self.lines: list[tuple[str, int | None]] = []  # each with the step to do again if it fails
        self.budget = _MOST_STEPS
        self.copies: Counter[tuple[int, _Calls]] = Counter()
        self.depth = 2
        self.start = 0
        self.loops_back = False

    def compile(self, start: int) -> Block:
        self.start = start
        self._follow(start, (), set())
        name = f"block{start}"
        head = [
            f"def {name}():",
            f" global {', '.join(sorted(self.stores.assigned | {name}))}",
            " while not alarm:",
        ]
        source = [*head, *(line for line, _ in self.lines), f" return {start}"]
        self.names[f"{name}_steps"] = [None] * len(head) + [step for _, step in self.lines] + [None]
        exec(compile("\n".join(source), _FILE_NAME, "exec"), self.names)
        block: Block = self.names[name]
        return block

    def _write(self, line: str, retry: int | None = None) -> None:
        self.lines.append((" " * self.depth + line, retry))

    def _follow(self, at: int, calls: _Calls, path: _Path) -> None:
        going: tuple[int, _Calls] | None = at, calls
        while going:
            at, calls = going
            if path and going == (self.start, ()):
                self.loops_back = True
                self._write("continue")
                return
            is_full = self.budget <= 0 or self.depth > _DEEPEST_BRANCH or self.copies[going] >= _MOST_COPIES
            if path and (going in path or is_full or not self.is_worth_following(at)):
                self._write(f"return {at}")
                return
            path.add(going)
            self.budget -= 1
            self.copies[going] += 1
            going = self._step(at, calls, path)

    def _side(self, to: int, calls: _Calls, path: _Path) -> None:
        """The body of the `if` that was just written."""
        self.depth += 1
        self._follow(to, calls, set(path))
        self.depth -= 1

    def _step(self, at: int, calls: _Calls, path: _Path) -> tuple[int, _Calls] | None:
        """Write one step, and say which comes next, unless the code has returned."""
        terms, write, step = self.terms, self._write, self.segment.steps[at]
        if self.segment.name and (isinstance(step, s.Invoke) or any(map(_may_use_modes, s.terms_of(step)))):
            write("save_modes()")
        match step:
            case s.LineStart():
                pass
            case s.Assign((place,), value):
                write(self.stores.assignment(place, value), at)
            case s.Assign(places, value) if places and (line := self.stores.assignments(places, value)):
                write(line, at)
            case s.CopyString((place,), value) if lines := self.stores.string_copy(place, value):
                for each in lines:
                    write(each, at)
            case s.Locate(t.Cell() as cell):
                write(terms.cell(cell), at)
            case s.Result(function, value) if not function.result.is_string:
                write(f"if {terms.constant(function)} not in calls: return perform({at})")
                write(self.stores.assignment(t.Load(function.result), value), at)
            case s.Invoke():
                self._invoke(step, at)
            case s.Goto(label):
                return label.step, calls
            case s.Branch(condition, label, when):
                write(f"if {'not ' * (not when)}{terms.truth(condition)}:", at)
                self._side(label.step, calls, path)
            case s.Gosub(label):
                self._push_return(at)
                return label.step, (*calls, (None, at + 1))
            case s.Choose(selector, labels, is_gosub):
                choices = terms.constant({number: label.step for number, label in enumerate(labels, 1)})
                write(f"chosen = {choices}[{terms.whole(selector)}]", at)
                if is_gosub:
                    self._push_return(at)
                write("return chosen")
                return None
            case s.EnterSegment():
                self._call(step, at)
                return None
            case s.LeaveSegment(result):
                write(f"result = {terms.value(result) if result else None}", at)
                write("return leave(result)")
                return None
            case s.EnterFunction(function):
                write(f"if {terms.constant(function)} in calls: return perform({at})")
                write(f"calls[{terms.constant(function)}] = {at + 1}")
                return function.entry.step, (*calls, (function, at + 1))
            case s.Return() | s.LeaveFunction():
                left = step.function if isinstance(step, s.LeaveFunction) else None
                pop = f"calls.pop({terms.constant(left)})" if left else "returns.pop()"
                known = bool(calls) and calls[-1][0] is left
                write(pop if known else f"return {pop}", at)
                return (calls[-1][1], calls[:-1]) if known else None
            case s.EnterLoop(loop):
                skip = f"perform({at})" if self.machine.stacks_loops else loop.done.step
                write(f"if not {self._within(loop, loop.counter)}: return {skip}", at)
                if self.machine.stacks_loops:
                    write(f"push_loop({terms.constant(loop)})")
            case s.RepeatLoop(counter, s.Loop() as loop):
                self._repeat(loop, counter, at, calls, path)
            case s.Halt() | s.Finish() | s.Assign(()):
                write(f"return perform({at})")
                return None
            case _:
                write(f"if (after := perform({at})) != {at + 1} or alarm: return after")
        return at + 1, calls

    def _push_return(self, at: int) -> None:
        self._write(f"if len(returns) >= {self.machine.most_gosubs}: return perform({at})")
        self._write(f"returns.append({at + 1})")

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

    def _repeat(self, loop: s.Loop, counter: t.Load, at: int, calls: _Calls, path: _Path) -> None:
        terms, write, total = self.terms, self._write, t.Arithmetic("+", counter, loop.step)
        if self.machine.stacks_loops:
            write(f"if loops[-1] is not {terms.constant(loop)}: return perform({at})")
        store, reach = self.stores.assignment(counter, total, keep="total"), terms.bound(loop.limit)
        limit_fits = reach is not None and reach in self.stores.ints_for(counter.scalar.kind)
        if limit_fits and terms.bound(total) is not None:  # so a count within the limit needs no other check
            write(f"if {self._within(loop, total, f'(total := {terms.whole(total)})')}:", at)
            write(f" {counter.scalar.slot} = total")
            self._side(loop.body.step, calls, path)
            write(store, at)
        else:
            write(store, at)
            write(f"if {self._within(loop, total, 'total')}:")
            self._side(loop.body.step, calls, path)
        if self.machine.stacks_loops:
            write("loops.pop()")

    def _within(self, loop: s.Loop, count: t.Term, held: str = "") -> str:
        now, limit = self.terms.comparable(count, loop.limit)
        now = held or now
        if isinstance(loop.step, t.Constant):
            return f"({now} {'>=' if loop.step.value < 0 else '<='} {limit})"
        falling = self.terms.truth(t.Compare("<", loop.step, t.Constant(Decimal(0))))
        return f"({now} >= {limit} if {falling} else {now} <= {limit})"


def _may_use_modes(term: t.Term) -> bool:
    """The angle unit apart, which every call sets."""
    is_angular = isinstance(term, t.Apply) and term.function in ANGULAR
    return isinstance(term, t.Owner) or any(map(_may_use_modes, [*t.parts_of(term)][is_angular:]))
