"""Checks of where a program goes: jumps, lines never reached, and loops."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from string import ascii_lowercase, digits

from hpbasic.checking.findings import Gravity, Smell
from hpbasic.checking.lookalikes import near, offer
from hpbasic.checking.outline import Segment
from hpbasic.syntax import nodes as n
from hpbasic.syntax.program import Line

_PASSIVE = (n.Remark, n.Data, n.Image, n.Declaration, n.OptionBase, n.Word)
_ENTERED_FROM_AFAR = (n.Define, n.Sub, n.Structure, n.Case)


def flow_smells(segment: Segment) -> Iterator[Smell]:
    unreached = _unreached(segment)
    yield from _missing_lines(segment, {str(number) for number in unreached})
    for line in segment.lines:
        if line.number in unreached:
            yield Smell(line.number, line.statements[0].column, f"nothing leads to line {line.number}")
    yield from _unmatched_loops(segment)


def targets_of(line: Line, segment: Segment) -> list[int | str]:
    if line.number in segment.unread:
        words = re.findall(r"[A-Z][a-z0-9_]+|[0-9]{1,5}", segment.unread[line.number])[1:]
        return [int(word) if word.isdigit() else word for word in words]
    jumps = [node for node in n.walk(*line.statements) if isinstance(node, n.Jump | n.OnJump)]
    return [node.to for node in n.walk(*jumps) if isinstance(node, n.LineReference)]


def _missing_lines(segment: Segment, unreached: set[str]) -> Iterator[Smell]:
    numbers = segment.numbers()
    names, ordered = set(map(str, numbers)), [line.number for line in segment.lines]
    labels = {word for code in segment.unread.values() for word in re.findall(r"(\w+) *:", code)}
    for line, node in segment.nodes():
        if not isinstance(node, n.LineReference) or node.to in numbers or node.to in labels:
            continue
        if isinstance(node.to, str):
            cause, choices = f"no line is labelled {node.to}", near(node.to, names, ascii_lowercase + digits)
        else:
            at = bisect(ordered, node.to)
            alike = near(str(node.to), names, digits, unreached)
            choices = [name for name in alike if name in unreached or abs(int(name) - node.to) < 100]
            choices = (choices or alike)[:2] + [str(number) for number in ordered[max(0, at - 1) : at + 1]]
            cause = f"there is no line {node.to}"
        yield Smell(line.number, node.column, cause, offer(dict.fromkeys(choices)), Gravity.CANNOT_RUN)


def _unreached(segment: Segment) -> set[int]:
    """The first line of each stretch that nothing leads to."""
    lines = segment.lines
    index = {line.number: at for at, line in enumerate(lines)}
    places = {name: index[number] for name, number in segment.numbers().items()}
    reached = set[int]()

    def enter(start: int) -> None:
        pending = [start]
        while pending:
            if (at := pending.pop()) not in reached and at < len(lines):
                reached.add(at)
                pending += [places[name] for name in targets_of(lines[at], segment) if name in places]
                pending += [at + 1] * _goes_on(lines[at].statements)

    for at, line in enumerate(lines):
        first = line.statements[0] if line.statements else None
        if at == 0 or (
            isinstance(first, _ENTERED_FROM_AFAR) and not (isinstance(first, n.Define) and first.value)
        ):
            enter(at)
        if n.Word("FN END") in line.statements:  # the HP-85 steps over a function
            enter(at + 1)
    firsts = set()
    for at, line in enumerate(lines):
        if at not in reached and not all(isinstance(each, (*_PASSIVE, n.Define)) for each in line.statements):
            firsts.add(line.number)
            enter(at)
    return firsts


def _goes_on(statements: Sequence[n.Statement]) -> bool:
    for statement in statements:
        match statement:
            case n.Jump(word) | n.OnJump(word=word) if word != "GOSUB":
                return False
            case n.Return() | n.Word("END" | "STOP" | "SUBEND" | "SUBEXIT" | "FNEND"):
                return False
            case n.If(_, then, otherwise):
                return _goes_on(then) or _goes_on(otherwise)
    return True


def _unmatched_loops(segment: Segment) -> Iterator[Smell]:
    """A loop may have several NEXTs and a NEXT several FORs, so only one without any is reported."""
    loops = [(line, node) for line, node in segment.nodes() if isinstance(node, n.For | n.Next)]
    unread = " ".join(segment.unread.values())
    last_next = {node.counter.name: at for at, (_, node) in enumerate(loops) if isinstance(node, n.Next)}
    begun: dict[str, bool] = {}  # by counter: whether its loop is open
    for at, (line, node) in enumerate(loops):
        name = node.counter.name
        if isinstance(node, n.For) and last_next.get(name, -1) < at and "NEXT" not in unread:
            yield Smell(line.number, node.column, f"FOR {name} has no NEXT {name} after it")
        elif isinstance(node, n.Next) and name not in begun and "FOR" not in unread:
            open_loops = [f"NEXT {other}" for other, is_open in begun.items() if is_open]
            yield Smell(
                line.number, node.column, f"NEXT {name} has no FOR {name} before it", offer(open_loops[-1:])
            )
        if isinstance(node, n.For) or name in begun:
            begun.pop(name, None)
            begun[name] = isinstance(node, n.For)
