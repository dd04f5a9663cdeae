"""Faults in how a program is put together."""

from hpbasic.faults import Fault, FaultError

OPTION_BASE = Fault("OPTION BASE must come once, before any array is declared or used", 30, "OPTION BASE", 14)
COM_MISMATCH = Fault("the COM list does not match the one that it shares", 32, "COM MISMATCH", 47)
REDECLARED = Fault("a variable is declared twice", 35, "DIM EXIST VRBL", 12)
BAD_BOUNDS = Fault("an upper bound is below the lower bound", 36, "DIM ILLEGAL", 15)
UNDIMENSIONED = Fault("an array is used whole without being dimensioned", 36, "DIM ILLEGAL", 13)
DUPLICATE_FUNCTION = Fault("a function is defined twice", 37, "DUP FN", 12)
NO_FN_END = Fault("a DEF FN has no FN END", 38, "NO FNEND", 5)
OUTSIDE_FUNCTION = Fault("this belongs inside a function that has been called", 39, "FN MISSING", 4)
UNDEFINED = Fault("the function or subprogram is not defined", 40, "FN PARAM", 7)
PARAMETER_TYPE = Fault("an argument is not of its parameter's type", 40, "FN PARAM", 8)
PARAMETER_COUNT = Fault("the number of arguments is not that of the parameters", 40, "FN PARAM", 9)
RECURSIVE_FUNCTION = Fault("this kind of function cannot call itself", 42, "RECURSIVE FN CALL", 48)
NEXT_MISSING = Fault("a FOR has no NEXT", 46, "NEXT MISSING", 6)
NO_MATCHING_FOR = Fault("this NEXT has no active FOR", 47, "NO MATCHING FOR", 6)
BAD_STRUCTURE = Fault("the lines of a block do not match", hp9845=347)
NO_END = Fault("the program ran past its last line without END", 48, "END", 5)
BAD_RETURN = Fault("RETURN is reached without a GOSUB", 51, "RETURN W/O GOSUB", 4)
GOSUB_NESTING = Fault("too many GOSUBs have not returned", 18, "GOSUB NESTING", 2)
NOT_AN_IMAGE = Fault("the line that USING names is not an IMAGE", 53, "PRINT USING", 34)
WRONG_RANK = Fault("an array is used with the wrong number of subscripts", 55, "SUBSCRIPT", 16)
MISSING_LINE = Fault("there is no such line", 57, "MISSING LINE", 3)
NO_SUCH_CHOICE = Fault("the value after ON does not pick one of the lines", 11, "ARG OUT OF RANGE", 19)
STRING_NEEDED = Fault("a string is needed here", 82, "STRING EXPR", 10)
NUMBER_NEEDED = Fault("a number is needed here", 81, "BAD EXPRESSION", 11)
NOT_AT_KEYBOARD = Fault("this statement can only be part of a program", 88, "BAD STMT", 38)


class ProgramError(FaultError):
    """A fault found before the run, with its place."""

    def __init__(self, fault: Fault, detail: str, line: int | None, column: int = 0) -> None:
        super().__init__(fault, detail)
        self.line = line
        self.column = column


class LateError(FaultError):
    """A fault that the machine notices after leaving its line. ERRL has that line; the message has not."""

    def __init__(self, fault: Fault, detail: str, line: int | None) -> None:
        super().__init__(fault, detail)
        self.line = line
