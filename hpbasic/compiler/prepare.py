"""Gets a parsed program ready to run, as the machine does at RUN or INIT."""

from decimal import localcontext
from typing import NamedTuple

from hpbasic.compiler import faults
from hpbasic.compiler.lowering import Lowering, opens_segment
from hpbasic.compiler.segment import Findings, Segment
from hpbasic.compiler.wholes import find_wholes
from hpbasic.machines import MACHINES
from hpbasic.syntax import nodes as n
from hpbasic.syntax.program import Line, Program


class Prepared(NamedTuple):
    main: Segment
    subprograms: dict[str, Segment]
    findings: Findings

    @property
    def errors(self) -> list[faults.ProgramError]:
        """Those that keep the program from starting, in the order of their lines."""
        return sorted(self.findings.errors, key=lambda error: error.line or 0)


def prepare(program: Program) -> Prepared:
    machine, findings = MACHINES[program.dialect], Findings()
    findings.roms |= program.roms
    segments: dict[str, Segment] = {}
    with localcontext(machine.numbers.context):
        for name, lines in _split(program, machine.has_segments):
            segment = Segment(name, lines, machine, findings)
            Lowering(segment).program()
            segment.wholes = find_wholes(segment)
            _check_labels(segment)
            if segments.setdefault(name, segment) is not segment:
                segment.line = lines[0].number
                segment.reject(faults.DUPLICATE_FUNCTION, f"{name} is defined twice")
    return Prepared(segments.pop(""), segments, findings)


def _split(program: Program, segment_functions: bool) -> list[tuple[str, list[Line]]]:
    """A subprogram reaches to the start of the next one, so DATA after its end is still its own."""
    segments: list[tuple[str, list[Line]]] = [("", [])]
    for line in program.lines:
        first = line.statements[0] if line.statements else None
        if isinstance(first, n.Sub | n.Define) and opens_segment(first, segment_functions):
            segments.append((first.name, []))
        segments[-1][1].append(line)
    return segments


def _check_labels(segment: Segment) -> None:
    for line in segment.lines.values():
        if line.label and segment.line_names[line.label] != line.number:
            segment.line = line.number
            segment.reject(
                faults.REDECLARED, f"line {segment.line_names[line.label]} is labelled {line.label} too"
            )
