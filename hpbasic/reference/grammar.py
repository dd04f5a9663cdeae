"""The part of the language that the grammar holds, rather than a declaration in the library."""

from functools import partial

from hpbasic.dialects import HP85, HP9845
from hpbasic.reference.entry import Topic, entry

_variable = partial(entry, Topic.VARIABLES)
_operator = partial(entry, Topic.OPERATORS)
_control = partial(entry, Topic.CONTROL)
_subprogram = partial(entry, Topic.SUBPROGRAMS)
_reading = partial(entry, Topic.READING)
_printing = partial(entry, Topic.PRINTING)
_symbol = partial(entry, Topic.FORMATS, "IMAGE,USING")
_event = partial(entry, Topic.EVENTS)
_error = partial(entry, Topic.ERRORS)
_matrix = partial(entry, Topic.MATRICES)

_ASSIGN = "Give a value to one variable, or to several."
_SIGNS = "Signs, and 1 for 0 or 0 for anything else."
_PRODUCTS = "Product, quotient, remainder, and whole quotient."
_TRACE = "Record every assignment to these variables."

GRAMMAR = (
    _variable("", "A  B7  C$  D1$", "A name is a letter and perhaps a digit. A string's ends in `$`.", HP85),
    _variable("", "Total  Name_2$", "A name is a capital, then small letters, digits or `_`.", HP9845),
    _variable("LET", "[LET] x[,y...]=value", _ASSIGN, HP85),
    _variable("LET", "[LET] x[=y...]=value", _ASSIGN, HP9845),
    _variable("", "a$[first,last]  a$[first]", "Part of a string. It can be assigned to."),
    _variable("", "a$[first;count]", "Part of a string, by its length.", HP9845),
    _variable(
        "DIM", "DIM a(rows,columns),s$[length]", "Size arrays of 1 or 2 dimensions, and strings.", HP85
    ),
    _variable(
        "DIM", "DIM a(low:high,...),s$(n)[length]", "Size arrays of up to 6 dimensions, and strings.", HP9845
    ),
    _variable("DIM", "a(i)  s$", "Without DIM, subscripts go up to 10 and a string holds 18 characters."),
    _variable(
        "OPTION BASE", "OPTION BASE n", "Start subscripts at 1, or at 0 as usual. It comes before DIM."
    ),
    _variable("REAL", "REAL names", "Declare numbers or arrays of 12 digits, as undeclared ones are."),
    _variable("SHORT", "SHORT names", "Declare numbers or arrays of 5 digits.", HP85),
    _variable("SHORT", "SHORT names", "Declare numbers or arrays of 6 digits.", HP9845),
    _variable("INTEGER", "INTEGER names", "Declare whole numbers from -99999 to 99999.", HP85),
    _variable("INTEGER", "INTEGER names", "Declare whole numbers from -32768 to 32767.", HP9845),
    _variable("COM", "COM [type] names", "Declare variables that CHAIN passes on, by position.", HP85),
    _variable("COM", "COM [type] names", "Declare variables shared with subprograms, by position.", HP9845),
    _operator("^", "x^y", "Power. Operators of one level go from left to right.", HP85),
    _operator("^,**", "x^y  x**y", "Power. Operators of one level go from left to right.", HP9845),
    _operator("NOT,+,-", "-x  +x  NOT x", _SIGNS, HP9845),
    _operator("*,/,MOD,DIV,\\", "x*y  x/y  x MOD y  x DIV y  x\\y", _PRODUCTS, HP85),
    _operator("*,/,MOD,DIV", "x*y  x/y  x MOD y  x DIV y", _PRODUCTS, HP9845),
    _operator("NOT,+,-", "-x  +x  NOT x", f"{_SIGNS} After an operator they need brackets.", HP85),
    _operator("+,-,&", "x+y  x-y  a$&b$", "Sum, difference, and two strings joined."),
    _operator("=,<>,#,<,<=,>,>=", "=  <>  #  <  <=  >  >=", "Compare numbers or strings, giving 1 or 0."),
    _operator("AND", "x AND y", "1 if neither is 0."),
    _operator("OR,EXOR", "x OR y  x EXOR y", "1 if either is not 0; 1 if just one is not 0."),
    _control("@", "statement @ statement", "Several statements on one line.", HP85),
    _control("", "10 Label: statement", "Name a line. The label can stand wherever its number can.", HP9845),
    _control("REM,!", "REM text", "A remark. `!` starts one too, also after a statement."),
    _control("GOTO", "GOTO line", "Go on at that line."),
    _control("GOSUB", "GOSUB line", "Call a subroutine. It can be typed at the keyboard, also before RUN."),
    _control("RETURN,GOSUB", "RETURN", "Go back to after the latest GOSUB."),
    _control("ON,GOTO", "ON n GOTO lines", "Go to the nth of the lines."),
    _control("ON,GOSUB", "ON n GOSUB lines", "Call the nth of the lines."),
    _control(
        "IF,THEN,ELSE", "IF test THEN action [ELSE action]", "An action is a line to go to, or a statement."
    ),
    _control(
        "FOR,TO,STEP,NEXT", "FOR i=first TO last [STEP n]", "Repeat up to NEXT, perhaps no times at all."
    ),
    _control("NEXT,FOR", "NEXT i", "Step the counter, and go round again unless it has passed the limit."),
    _control("PAUSE", "PAUSE", "Stop until CONT."),
    _control("STOP", "STOP", "End the run."),
    _control("END", "END", "End the run. Running past the last line without it is an error."),
    _control(
        "IF,THEN,ELSE,END IF", "IF test THEN ... [ELSE ...] END IF", "Choose between blocks of lines.", HP9845
    ),
    _control("WHILE,END WHILE", "WHILE test ... END WHILE", "Repeat lines, testing first.", HP9845),
    _control("REPEAT,UNTIL", "REPEAT ... UNTIL test", "Repeat lines, testing last.", HP9845),
    _control(
        "LOOP,EXIT IF,END LOOP",
        "LOOP ... EXIT IF test ... END LOOP",
        "Repeat lines, testing anywhere.",
        HP9845,
    ),
    _control(
        "SELECT,CASE,CASE ELSE,END SELECT",
        "SELECT value ... CASE matches ... [CASE ELSE ...] END SELECT",
        "Run the first block that matches: a value, `low TO high`, or a comparison such as `<0`.",
        HP9845,
    ),
    _subprogram("DEF,FN,DEF FN", "DEF FNa[(x)]=value", "Define a function in one line.", HP85),
    _subprogram("DEF,FN,DEF FN", "DEF FNname[(parameters)]=value", "Define a function in one line.", HP9845),
    _subprogram(
        "DEF,FN,DEF FN,FN END",
        "DEF FNa[(x)] ... FNa=value ... FN END",
        "Define a function of several lines. Only its parameter is its own.",
        HP85,
    ),
    _subprogram(
        "DEF,FN,DEF FN,FNEND,RETURN",
        "DEF FNname[(parameters)] ... RETURN value ... FNEND",
        "Define a function with its own variables, after the main program.",
        HP9845,
    ),
    _subprogram(
        "SUB,SUBEND,CALL",
        "SUB Name[(parameters)] ... SUBEND",
        "Define a subprogram with its own variables, after the main program.",
        HP9845,
    ),
    _subprogram("SUBEXIT,SUB", "SUBEXIT", "Leave the subprogram early.", HP9845),
    _subprogram(
        "CALL,SUB",
        "CALL Name[(arguments)]",
        "Variables, arrays `A(*)` and files `#n` go by reference, and expressions by value.",
        HP9845,
    ),
    _reading("DATA,READ", "DATA items", "Numbers and strings for READ."),
    _reading("RESTORE", "RESTORE [line]", "Make READ start again, at the first DATA or at that line."),
    _reading("INPUT", "INPUT variables", "Ask for values: one line, with commas between them.", HP85),
    _reading(
        "INPUT", 'INPUT ["prompt",]variables', "Ask for values. An empty reply changes nothing.", HP9845
    ),
    _reading("LINPUT", 'LINPUT ["prompt",]text$', "Ask for a whole line, commas and all.", HP9845),
    _reading("EDIT", 'EDIT ["prompt",]text$', "Offer a string to be changed.", HP9845),
    _printing(
        "PRINT,DISP",
        "item;item  item,item",
        "`;` packs items and `,` puts them in columns. Either at the end holds the line.",
    ),
    _printing("TAB", "TAB(column)", "As an item, go to that column."),
    _printing("SPA", "SPA(n)", "As an item, write n blanks.", HP9845),
    _printing("LIN", "LIN(n)", "As an item, go down n lines.", HP9845),
    _printing("PAGE", "PAGE", "As an item, start a new page, or clear the screen.", HP9845),
    _printing(
        "IMAGE,USING", "IMAGE symbols", "A format, for USING to name by its line in place of a string."
    ),
    _symbol("D  Z  *", "A digit. Leading places are filled with blanks, zeros or stars."),
    _symbol(".  R", "The decimal point, or a decimal comma."),
    _symbol("C  P", "A comma, or a point, between groups of digits."),
    _symbol("S  M", "The sign: always, or only a minus."),
    _symbol("E", "An exponent."),
    _symbol("A  K", "One character of a string; a whole item, as short as it goes."),
    _symbol('X  "text"  /', "A blank; that text; a new line."),
    _symbol("3D  2(A,X)", "A count repeats a symbol or a group. Commas part the fields."),
    _symbol(
        "#  +  -  @",
        "First in the image, drop the line's end, its feed or its return. `@` starts a page.",
        HP9845,
    ),
    _event(
        "ON,ON KEY#",
        'ON KEY# key[,"label"] GOTO|GOSUB line',
        "Interrupt the program when soft key 1 to 8 is pressed.",
        HP85,
    ),
    _event(
        "ON,ON KEY #",
        "ON KEY #key[,priority] GOTO|GOSUB|CALL place",
        "Interrupt the program when soft key 0 to 31 is pressed.",
        HP9845,
    ),
    _event(
        "ON,ON TIMER#",
        "ON TIMER# timer,milliseconds GOTO|GOSUB line",
        "Interrupt the program at that interval, with timer 1, 2 or 3.",
        HP85,
    ),
    _error(
        "ON,ON ERROR",
        "ON ERROR GOTO|GOSUB line",
        "Go there at an error. RETURN goes on at the next line.",
        HP85,
    ),
    _error(
        "ON,ON ERROR",
        "ON ERROR GOTO|GOSUB|CALL place",
        "Go there at an error. RETURN tries the line again.",
        HP9845,
    ),
    _error("TRACE VAR", "TRACE VAR variables", _TRACE, HP85),
    _error("TRACE VARIABLES", "TRACE VARIABLES variables", _TRACE, HP9845),
    _matrix(
        "ROW,COL,MAT PRINT,MAT DISP",
        "ROW a  COL a",
        "In MAT PRINT and MAT DISP, write by rows or by columns.",
        HP85,
    )._replace(rom="Matrix"),
    entry(
        Topic.FILES,
        "ON,ON END #",
        "ON END #file GOTO|GOSUB|CALL place",
        "Go there at the end of the file.",
        HP9845,
    ),
    entry(
        Topic.FILES,
        "END,PRINT#",
        "PRINT #file;items,END",
        "Mark the end of the file after the items.",
        HP9845,
    ),
)
