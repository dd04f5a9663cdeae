"""The tokens of a stored HP-85 program: how each is spelled, and what part it plays in a listing.

A line is stored in reverse Polish order, so most tokens act on the operands before them.
"""

from enum import Enum, auto
from typing import NamedTuple


class Form(Enum):
    END_OF_LINE = auto()
    SILENT = auto()  # acts only when the program runs
    SKIP = auto()  # silent, as are the `rank` bytes after it
    NUMBER = auto()
    INTEGER = auto()
    STRING = auto()  # the text is its delimiter
    VARIABLE = auto()  # the text follows its name
    SUBSCRIPTS = auto()  # `rank` of them, inside the two brackets of the text
    FUNCTION = auto()  # of `rank` arguments
    TAB = auto()
    FN_CALL = auto()
    PREFIX = auto()  # `rank` is the precedence of these two
    INFIX = auto()
    SUFFIX = auto()  # follows the last operand but one
    KEYWORD = auto()
    DECLARATION = auto()
    COM = auto()
    REMARK = auto()
    JOIN = auto()
    ASSIGN = auto()
    ASSIGN_SEVERAL = auto()
    FN_ASSIGN = auto()
    DEF_FN = auto()
    FN_END = auto()
    SUB = auto()
    SEPARATOR = auto()  # ends an item of a PRINT list
    ON = auto()
    JUMP = auto()
    LINE = auto()  # a line number that is not jumped to
    THEN = auto()  # `rank` is 1 for these two if a line number follows
    ELSE = auto()


class Token(NamedTuple):
    form: Form
    text: str = ""
    rank: int = 0


Table = dict[int, Token]

ROM_PREFIX, BINARY_PREFIX = 0xF8, 0xF9
COMPARING, ADDING, NEGATING = 6, 7, 8  # precedences


def _tokens(form: Form, spellings: str, rank: int = 0) -> Table:
    """In `41 A|B|50 C_` the codes count up from each hexadecimal number, and `_` is a blank."""
    table, code = {}, 0
    for spelling in spellings.split("|"):
        start, blank, text = spelling.partition(" ")
        if blank and len(start) == 2 and set(start) <= set("0123456789abcdef"):
            code, spelling = int(start, 16), text
        table[code] = Token(form, spelling.replace("_", " "), rank)
        code += 1
    return table


def _same(token: Token, codes: str) -> Table:
    return dict.fromkeys(bytes.fromhex(codes), token)


_SILENT = Token(Form.SILENT)
_COMMA, _SEMICOLON, _LIST_END = (Token(Form.SEPARATOR, text) for text in ",; ")
_VECTOR, _MATRIX = (Token(Form.SUBSCRIPTS, "()", count) for count in (1, 2))

SYSTEM: Table = {
    0x0E: Token(Form.END_OF_LINE),
    0x04: Token(Form.NUMBER),
    0x1A: Token(Form.INTEGER),
    0x05: Token(Form.STRING, '"'),
    0x06: Token(Form.STRING),
    0x18: Token(Form.THEN, rank=1),
    0x1B: Token(Form.THEN),
    0x1C: Token(Form.ELSE),
    0x1F: Token(Form.ELSE, rank=1),
    0x1D: Token(Form.SUBSCRIPTS, "[]", 1),
    0x1E: Token(Form.SUBSCRIPTS, "[]", 2),
    0x40: Token(Form.JOIN, "@"),
    0x66: Token(Form.ON, "ON"),
    0x85: Token(Form.COM, "COM"),
    0x87: Token(Form.DEF_FN, "DEF FN"),
    0x8B: Token(Form.FN_END, "FN END"),
    0x9B: Token(Form.REMARK, "!"),
    0xCD: Token(Form.TAB, "TAB", 1),
    0xEA: Token(Form.SKIP, rank=2),
    0xEC: _LIST_END,
    **_same(Token(Form.SKIP, rank=1), "e8 e9"),
    **_same(
        _SILENT, "0d 0f 10 19 20 21 23 24 25 28 29 2c 2e 8d 91 af b2 b8 bb c0 cc d7 dd de df e5 e6 eb f1"
    ),
    **_same(Token(Form.ASSIGN), "07 08"),
    **_same(Token(Form.ASSIGN_SEVERAL), "14 15"),
    **_same(_VECTOR, "09 0b"),
    **_same(_MATRIX, "0a 0c"),
    **_same(_COMMA, "22 ee f0"),
    **_same(_SEMICOLON, "ed ef"),
    **_tokens(Form.VARIABLE, "01 ||$|11 ||$|f3 ()|(,)"),
    **_tokens(Form.FN_CALL, "16 |$"),
    **_tokens(Form.FN_ASSIGN, "61 LET FN|a1 FN"),
    **_tokens(Form.JUMP, "5a GOTO|GOSUB"),
    **_tokens(Form.LINE, "dc |e7 USING_"),
    **_tokens(Form.DECLARATION, "7f INTEGER|SHORT|88 DIM|99 REAL"),
    **_tokens(Form.INFIX, "db _TO_", 1),
    **_tokens(Form.INFIX, "a5 _OR_|cf _EXOR_", 2),
    **_tokens(Form.INFIX, "d5 _AND_", 4),
    **_tokens(Form.INFIX, "31 #|<=|>=|<>|=|>|<|39 #|<=|>=|<>|=|>|<", COMPARING),
    **_tokens(Form.INFIX, "2b +|2d -", ADDING),
    **_tokens(Form.INFIX, "26 &", 8),
    **_tokens(Form.PREFIX, "38 -|d0 NOT_", NEGATING),
    **_tokens(Form.INFIX, "2a *|2f /|d1 _DIV_|d6 _MOD_|e0 \\", 9),
    **_tokens(Form.INFIX, "30 ^", 12),
    **_tokens(Form.FUNCTION, "a7 TIME|DATE|ab EPS|c7 INF|RND|PI|d2 ERRN|ERRL"),
    **_tokens(
        Form.FUNCTION,
        "a9 FP|IP|ad CEIL|b0 SQR|b3 ABS|ACS|ASN|ATN|SGN|b9 COT|CSC|bc EXP|INT|LGT|LOG|c1 SEC|CHR$|VAL$|LEN|"
        "NUM|VAL|ca UPC$|d8 SIN|COS|TAN|e2 RTD|DTR|FLOOR",
        1,
    ),
    **_tokens(Form.FUNCTION, "a6 MAX|ac RMD|ae ATN2|b1 MIN|e1 POS", 2),
    **_tokens(
        Form.KEYWORD,
        "27 ;|41 ON ERROR|OFF ERROR|ON KEY#|OFF KEY#|AUTO|BEEP|CLEAR|CONT|ON TIMER#|INIT|LIST|BPLOT|SETTIME|"
        "CHAIN|SECURE|50 READ#|RENAME|ALPHA|CRT IS|RUN|DEG|DISP|GCLEAR|SCRATCH|DEFAULT ON|5c PRINT#|GRAD|"
        "GRAPH|INPUT|60 IDRAW|62 LET|PRINT ALL|CAT|DRAW|67 LABEL|WAIT|PLOT|PRINTER IS|PRINT|RAD|RANDOMIZE|"
        "READ|STOREBIN|70 RESTORE|RETURN|OFF TIMER#|MOVE|FLIP|STOP|STORE|PENUP|TRACE VAR|TRACE ALL|XAXIS|"
        "YAXIS|COPY|NORMAL|ERASETAPE|81 DELETE|SCALE|REM|OPTION BASE|86 DATA|89 KEY LABEL|END|8c FOR|"
        "8e IMAGE|NEXT|UNSECURE|92 ASSIGN#|CREATE|PURGE|REWIND|LOADBIN|PAUSE|LOAD|9a REN|9c DEFAULT OFF|PEN|"
        "PLIST|LDIR|IMOVE|a2 CTAPE|TRACE|TO|cb USING|ce STEP",
    ),
}

_MATRIX_ROM: Table = {
    **_same(_SILENT, "27 3a 52 56 59 5b 5d 5f 60 63 65 67 69 6a 6e"),
    **_same(_VECTOR, "55 57 61 6b 6d"),
    **_same(_MATRIX, "54 58 5a 5c 5e 62 64 66 68 6c"),
    **_tokens(Form.SEPARATOR, "46 ,|;|/|_"),
    **_tokens(Form.SUFFIX, "3e =|=|4d +"),
    **_tokens(Form.INFIX, "28 *|*|53 :"),
    **_tokens(Form.INFIX, "2c =|31 =", 5),
    **_tokens(Form.PREFIX, "30 -", 7),
    **_tokens(Form.INFIX, "2b +|2d -|.|/", 8),
    **_tokens(Form.INFIX, "2a *|40 *|*|/|-|+|*|4a *", 9),
    **_tokens(
        Form.FUNCTION,
        "0d DETL|12 AMAXROW|AMAXCOL|15 AMINROW|AMINCOL|18 MAXABROW|MAXABCOL|1d RNORMROW|1f CNORMCOL|26 ERROM|"
        "33 CON|37 IDN|3b ZER",
    ),
    **_tokens(
        Form.FUNCTION,
        "0e DET|14 AMAX|17 AMIN|1a MAXAB|ABSUM|FNORM|1e RNORM|20 CNORM|24 SUM|32 TRN|34 CON|36 TRN|38 IDN|"
        "3c ZER|4b INV|INV|4f CSUM|RSUM",
        1,
    ),
    **_tokens(Form.FUNCTION, "0f DOT|LBND|UBND|35 CON|39 IDN|3d ZER|4e SYS|51 CROSS", 2),
    **_tokens(Form.KEYWORD, "01 MAT READ|MAT INPUT|CONT|21 ROW|COL|REDIM|25 MAT"),
}

_PLOTTER_ROM: Table = {
    0x32: SYSTEM[0xCD],
    0x33: _LIST_END,
    **_tokens(Form.FUNCTION, "2f ERRSC|ERROM|RATIO"),
    **_tokens(
        Form.KEYWORD,
        "01 PLOTTER IS|PRINTER IS|CRT IS|LIMIT|GCLEAR|LOCATE|BPLOT|SCALE|SHOW|MSCALE|CLIP|UNCLIP|SETGU|SETUU|"
        "PENUP|10 BREAD|PEN|LINETYPE|PLOT|IPLOT|MOVE|IMOVE|DRAW|IDRAW|RPLOT|PDIR|NOBLINK|AXES|LAXES|GRID|"
        "FRAME|20 LABEL|BLINK|LORG|LDIR|CSIZE|WHERE|SET I/O|CURSOR|DIGITIZE|TRANSLATE|LGRID|GRAPHICS|XAXIS|"
        "YAXIS|FXD",
    ),
}

_MASS_STORAGE_ROM: Table = {
    0x23: _LIST_END,
    **_same(_COMMA, "20 22 24"),
    **_same(_SILENT, "1f 21 25"),
    **_tokens(Form.INFIX, "1c _IS_|1e _TO_", 1),
    **_tokens(Form.FUNCTION, "19 ERROM|ERRSC"),
    **_tokens(Form.FUNCTION, "1b TYP", 1),
    **_tokens(
        Form.KEYWORD,
        "01 ASSIGN#|CAT|CHECK READ OFF#|CHECK READ#|TRANSLATE|COPY|CREATE|INITIALIZE|CHAIN|LOADBIN|LOAD|"
        "MASS STORAGE IS|PRINT#|SECURE|UNSECURE|10 PURGE|READ#|RENAME|STOREBIN|STORE|PACK|VOLUME|GLOAD|"
        "GSTORE",
    ),
}

_IO_ROM: Table = {
    **_same(_SILENT, "4d 4e 4f 50 51 52 53 54 55 56 57 58 59 5a 5b"),
    **_tokens(Form.INFIX, "4b _TO_|_TO_"),
    **_tokens(Form.INFIX, "4a ;", 13),
    **_tokens(Form.FUNCTION, "31 ERROM|ERRSC"),
    **_tokens(Form.FUNCTION, "25 BINCMP|29 BTD|2d DTB$|DTH$|DTO$|34 HTD|38 OTD|3a PPOLL|3e SPOLL", 1),
    **_tokens(Form.FUNCTION, "24 BINAND|26 BINEOR|BINIOR|BIT|3b RIO", 2),
    **_tokens(
        Form.KEYWORD,
        "01 ABORTIO|ASSERT|HALT|CLEAR|CONTROL|CONVERT IN|CONVERT OUT|DATA|ENABLE INTR|ENABLE KBD|EOL|ENTER|"
        "IOBUFFER|LOCAL LOCKOUT|LOCAL|10 OFF EOT|OFF INTR|OFF TIMEOUT|ON EOT|ON INTR|ON TIMEOUT|OUTPUT|"
        "PASS CONTROL|REMOTE|REQUEST|RESET|RESUME|SEND|SET TIMEOUT|STATUS|TRANSFER|20 TRIGGER|WIO|2b COUNT|"
        "DELIM|30 EOI|33 FHS|35 INDEX|INTR|39 PAIRS|41 CMD|LISTEN|SCG|TALK|UNL|UNT|MTA|MLA",
    ),
}

_ADVANCED_PROGRAMMING_ROM: Table = {
    0x03: Token(Form.SUB, "SUB"),
    0x43: _VECTOR,
    0x4A: SYSTEM[0x1E],
    0x4B: SYSTEM[0x1D],
    **_same(_SILENT, "44 45 46 47 48 49"),
    **_tokens(Form.FUNCTION, "2a TIME$|DATE$|32 FLAG$|CURSROW|CURSCOL|ERROM|3a NPAR"),
    **_tokens(
        Form.FUNCTION,
        "23 SMAX|GET$|MDY$|MDY|HMS$|HMS|2d REV$|TRIM$|LWC$|31 HGL$|36 READTIM|GET$|GET$|FLAG|40 _|_",
        1,
    ),
    **_tokens(Form.FUNCTION, "2c ROTATE$|30 RPT$", 2),
    **_tokens(
        Form.KEYWORD,
        "01 SUBEXIT|SUBEND|04 CALL|SCRATCHBIN|SCRATCHSUB|CRT ON|CRT OFF|MERGE|ERRM|SFLAG|CFLAG|XREF L|"
        "FIND PROG|XREF V|10 SCAN|REPLACE VAR|KEYLAG|PAGE|OFF CURSOR|AWRIT|AREAD|ALPHA|DIRECTORY|LINPUT|"
        "STOREBIN|STORE|TRACE VAR|ON KYBD|OFF KYBD|RENUM|20 SARRAY|SLET|ON CURSOR|29 BY|3b TOEND|ALPHA|"
        "3e (|)|42 =",
    ),
}

# By the ROM's number, which HP wrote in octal.
ROMS: dict[int, Table] = {
    0o260: _MATRIX_ROM,
    0o300: _IO_ROM,
    0o320: _MASS_STORAGE_ROM,
    0o350: _ADVANCED_PROGRAMMING_ROM,
    0o360: _PLOTTER_ROM,
}
