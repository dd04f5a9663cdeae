"""Makes the program that CHAIN, LOAD, GET or LINK goes on with."""

from hpbasic.compiler.terms import Load
from hpbasic.devices.characters import to_unicode
from hpbasic.dialects import Dialect
from hpbasic.engine.evaluator import Evaluator
from hpbasic.engine.frame import Frame
from hpbasic.faults import Fault, FaultError
from hpbasic.media.storage import ProgramText
from hpbasic.runtime.signals import Chain
from hpbasic.source.files import SourceFile
from hpbasic.source.loading import LoadError, load_program
from hpbasic.syntax.program import Program

BAD_PROGRAM = Fault("the other program cannot be loaded", 31, "CHAIN", 58)


def stored_source(name: str, text: ProgramText, dialect: Dialect) -> SourceFile:
    """A program as storage gave it, ready for loading."""
    name = to_unicode(dialect, name)
    if isinstance(text, bytes):
        return SourceFile(name, name, text)
    return SourceFile(name, name, "\n".join(to_unicode(dialect, line) for line in text.lines), text)


def chained_program(chain: Chain, present: Program) -> Program:
    try:
        program = load_program([stored_source(chain.name, chain.text, present.dialect)], present.dialect)
    except LoadError as error:
        first_problem = " ".join(str(error).splitlines()[:2])
        raise FaultError(BAD_PROGRAM, f"the other program cannot be loaded: {first_problem}") from None
    if chain.at is None or not program.lines:
        return program
    from hpbasic.syntax.renumbering import renumbered

    shift = chain.at - program.lines[0].number
    added = renumbered(
        program.lines, {line.number: line.number + shift for line in program.lines}, program.dialect
    )
    return program._replace(lines=(*(line for line in present.lines if line.number < chain.at), *added))


def pass_variables(old: Frame, evaluator: Evaluator) -> None:
    """LINK: variables of the same name keep their values."""
    new = evaluator.state.main
    for name, scalar in new.segment.scalars.items():
        if name in old.segment.scalars and not scalar.is_borrowed:
            evaluator.store(evaluator.locate(Load(scalar)), old.peek(old.segment.scalars[name]))
    for name, array in new.segment.arrays.items():
        kept = old.segment.arrays.get(name)
        if kept and kept.slot in old.names and kept.kind is array.kind:
            new.hold(array, old.names[kept.slot])
