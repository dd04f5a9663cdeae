"""An error or a warning in full: the machine's words, then the place, the cause and the source line."""

from hpbasic.devices.characters import to_unicode
from hpbasic.devices.console import Report
from hpbasic.source.problems import printable, shortened
from hpbasic.syntax.program import Program


def explained(report: Report, program: Program) -> str:
    return f"{report.message}\n{placed(report.cause, report.line, program)}"


def placed(cause: str, number: int | None, program: Program) -> str:
    line = program.line(number)
    if line is None:
        file = next((line.origin.file for line in program.lines if line.origin), program.name)
        return printable(f"  {file}: {cause}" if number else f"  {cause}")
    place = f"{line.origin.file}:{line.origin.row}" if line.origin else f"line {number}"
    text = shortened(to_unicode(program.dialect, line.text).strip(), 200)
    return f"  {printable(f'{place}: {cause}')}\n    {printable(text)}"
