"""Why a line is refused, with the HP-85's numbers for it."""

from hpbasic.faults import Fault, FaultError

ROM_MISSING = Fault("the statement is not one that hpbasic runs", 21, "ROM MISSING", 1)
BRACKET_EXPECTED = Fault("a closing bracket is missing", 80, ") EXPECTED")
BAD_EXPRESSION = Fault("a number or numeric expression should come here", 81, "BAD EXPRESSION")
STRING_EXPRESSION = Fault("a string should come here", 82, "STRING EXPR")
EXCESS_CHARACTERS = Fault("the statement is complete, but the line goes on", 84, "EXCESS CHARS")
TOO_BIG = Fault("the expression is nested too deeply", 85, "EXPR TOO BIG")
ILLEGAL_AFTER_THEN = Fault("this statement cannot follow THEN or ELSE", 86, "ILLEGAL AFTER THEN")
BAD_STATEMENT = Fault("no statement starts like this", 88, "BAD STMT")
BAD_PARAMETER = Fault("the parameters do not fit", 89, "INVALID PARAM")
LINE_TOO_HIGH = Fault("the line number is too high", 90, "LINE >9999")
MISSING_PARAMETER = Fault("a parameter is missing", 91, "MISSING PARAM")
SYNTAX = Fault("the line cannot be understood", 92, "SYNTAX")


class ParseError(FaultError):
    """A line that the machine would not take. `column` counts from 0 in its text."""

    def __init__(self, fault: Fault, column: int, detail: str = "") -> None:
        super().__init__(fault, detail)
        self.args = (fault, column, detail)
        self.column = column
