"""Checks of what a program sets and reads."""

import re
from collections.abc import Iterator
from itertools import islice
from string import ascii_letters, digits
from typing import NamedTuple

from hpbasic.checking.findings import Smell
from hpbasic.checking.flow import targets_of
from hpbasic.checking.lookalikes import near, offer
from hpbasic.checking.outline import Segment
from hpbasic.syntax import nodes as n
from hpbasic.syntax.program import Line

_LIKE_A_DIGIT = {"O": "0", "L": "1", "I": "1"}
_STRAIGHT = (n.Let, n.Remark, n.Declaration, n.Data, n.Image, n.OptionBase)


class _Access(NamedTuple):
    name: str
    is_array: bool
    sets: bool
    reads: bool
    column: int
    place: str = ""  # the subscripts, if they are constants


def variable_smells(segment: Segment) -> Iterator[Smell]:
    unread = " ".join(segment.unread.values())
    mentioned = {
        word.capitalize()
        for pattern in (r"[A-Za-z][a-z0-9_]*\$?", r"[A-Za-z][0-9]?\$?")
        for word in re.findall(pattern, unread)
    }
    accesses = [
        (line, access)
        for line in segment.lines
        for access in _accesses(line.statements)
        if access.name not in mentioned
    ]
    for is_array in (False, True):
        yield from _one_sided([(line, access) for line, access in accesses if access.is_array == is_array])
    yield from _missing_elements(accesses)
    yield from _overwritten(segment)


def _one_sided(accesses: list[tuple[Line, _Access]]) -> Iterator[Smell]:
    set_names = {access.name for _, access in accesses if access.sets}
    read_names = {access.name for _, access in accesses if access.reads}
    odd = set_names ^ read_names
    told = set[str]()
    for line, (name, is_array, sets, _, column, _) in accesses:
        if name in odd and name not in told:
            told.add(name)
            choices = near(name, read_names if sets else set_names, ascii_letters + digits, odd)
            if not sets and not is_array and name in _LIKE_A_DIGIT:
                choices.insert(0, _LIKE_A_DIGIT[name])
            what = "set but never read" if sets else "read but never set"
            yield Smell(line.number, column, f"{'the array ' * is_array}{name} is {what}", offer(choices))


def _accesses(statements: tuple[n.Node, ...]) -> Iterator[_Access]:
    roles: dict[int, tuple[bool, bool]] = {}  # by a node's identity: whether it is set, and read
    for node in n.walk(*statements):
        for targets, role in _roles(node):
            roles |= {
                id(target.base if isinstance(target, n.Substring) else target): role for target in targets
            }
        if isinstance(node, n.Named) and not isinstance(node, n.UserFunction):
            sets, reads = roles.get(id(node), (False, True))
            if sets or reads:
                place = _constant_place(node) if isinstance(node, n.Element) else ""
                yield _Access(node.name, not isinstance(node, n.Variable), sets, reads, node.column, place)
        elif isinstance(node, n.Declared) and id(node) in roles:
            yield _Access(node.name, node.spans is not None, True, True, node.column)


def _roles(node: n.Node) -> Iterator[tuple[tuple[n.Node, ...], tuple[bool, bool]]]:
    """The nodes just below this one that are not simply read."""
    only_set, both = (True, False), (True, True)
    match node:
        case n.Let(targets) | n.Input(entries=targets):
            yield targets, only_set
        case n.Read(_, targets) | n.Use(results=targets) if targets:
            yield targets, both  # what is not wanted has to go somewhere
        case n.Use("MAT", _, pieces) if isinstance(pieces[0], n.Node):
            yield (pieces[0],), only_set
        case n.Use("REDIM"):
            yield node.arguments, (False, False)
        case n.For(counter):
            yield (counter,), both
        case n.Next(counter):
            yield (counter,), (False, False)
        case n.Call(_, arguments):
            yield arguments, both
        case n.UserFunction(_, arguments):
            yield tuple(each for each in arguments if isinstance(each, n.WholeArray)), both
        case n.Define(_, parameters) | n.Sub(_, parameters) | n.Declaration("COM", parameters):
            yield parameters, both


def _overwritten(segment: Segment) -> Iterator[Smell]:
    """An element set twice in a run of assignments, as when a subscript in a table is misread."""
    numbers = segment.numbers()
    entered = {numbers.get(name) for line in segment.lines for name in targets_of(line, segment)}
    tables: dict[str, dict[str, int]] = {}  # by array and subscripts, the line that set the element
    for line in segment.lines:
        if line.number in entered or line.number in segment.unread:
            tables.clear()
        for statement in line.statements:
            calls = any(isinstance(node, n.UserFunction) for node in n.walk(statement))
            if calls or not isinstance(statement, _STRAIGHT):
                tables.clear()
            if isinstance(statement, n.Let):
                yield from _entered_in_tables(statement, line.number, tables)


def _entered_in_tables(statement: n.Let, number: int, tables: dict[str, dict[str, int]]) -> Iterator[Smell]:
    for access in _accesses((statement,)):
        if access.reads and access.is_array:
            tables.pop(access.name, None)
    for target in statement.targets:
        if isinstance(target, n.Element) and (place := _constant_place(target)):
            table = tables.setdefault(target.name, {})
            if place in table:
                cause = (
                    f"{target.name}({place}) is set again before its value from line {table[place]} is used"
                )
                yield Smell(number, target.column, cause, offer(_gaps(target.name, place, table)))
            table[place] = number


def _missing_elements(accesses: list[tuple[Line, _Access]]) -> Iterator[Smell]:
    """An element that is read, of an array that is only ever set element by element, with constants."""
    tables: dict[str, set[str]] = {}
    for _, access in accesses:
        if access.is_array and access.sets:
            tables.setdefault(access.name, set()).add(access.place)
    for line, (name, is_array, _, _, column, place) in accesses:
        table = tables.get(name, {""})
        if is_array and place and not table & {"", place}:
            yield Smell(line.number, column, f"{name}({place}) is read but never set")
            table.add(place)


def _constant_place(element: n.Element) -> str:
    constants = [
        each.text for each in element.subscripts if isinstance(each, n.Number) and each.text.isdigit()
    ]
    return ",".join(constants) if len(constants) == len(element.subscripts) else ""


def _gaps(name: str, place: str, table: dict[str, int]) -> list[str]:
    """The first element that the table skips, or the next if the last one is repeated."""
    taken = {int(other) for other in table if other.isdigit() and len(other) < 6}
    free = (
        (at for at in range(min(taken), max(taken) + 1 + (place == str(max(taken)))) if at not in taken)
        if taken
        else iter(())
    )
    return [f"{name}({at})" for at in islice(free, 1)]
