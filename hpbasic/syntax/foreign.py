"""Keywords of option ROMs that hpbasic does not run, so that a line can be refused by name."""

import re

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.syntax.vocabulary import keywords

_BIT_FUNCTIONS = "BINAND,BINCMP,BINEOR,BINIOR,BIT"
_BUS = (
    "ABORTIO,ENTER,LOCAL LOCKOUT,LOCAL,OUTPUT,PASS CONTROL,REMOTE,REQUEST,RESET,STATUS,TRIGGER,"
    "SET TIMEOUT,PPOLL"
)
_FOREIGN: dict[Dialect, dict[str, str]] = {
    HP85: {
        "the I/O ROM": f"{_BUS},{_BIT_FUNCTIONS},ASSERT,HALT,CONTROL,CONVERT,ENABLE INTR,ENABLE KBD,IOBUFFER,"
        "OFF EOT,OFF INTR,OFF TIMEOUT,ON EOT,ON INTR,ON TIMEOUT,RESUME,SEND,TRANSFER,WIO,RIO,SPOLL,BTD,DTB$,"
        "DTH$,DTO$,HTD,OTD",
        "the Advanced Programming ROM": "SUBEXIT,SUBEND,SUB,CALL,SCRATCHBIN,SCRATCHSUB,CRT ON,CRT OFF,MERGE,"
        "ERRM,SFLAG,CFLAG,FLAG$,FLAG,XREF,FIND PROG,SCAN,REPLACE VAR,KEYLAG,PAGE,OFF CURSOR,ON CURSOR,AWRIT,"
        "AREAD,DIRECTORY,LINPUT,ON KYBD,OFF KYBD,RENUM,SARRAY,SLET,SMAX,GET$,MDY$,MDY,HMS$,HMS,TIME$,DATE$,"
        "ROTATE$,REV$,TRIM$,LWC$,RPT$,HGL$,CURSROW,CURSCOL,READTIM,NPAR",
        "the Mass Storage ROM": "CHECK READ,TRANSLATE,INITIALIZE,MASS STORAGE IS,PACK,VOLUME,"
        "GLOAD,GSTORE,ERRSC,ERROM",
        "the Printer/Plotter ROM": "SET I/O",
        "a binary program, which is machine code": "LOADBIN,STOREBIN",
        "a tape drive": "CTAPE,ERASETAPE,REWIND,SECURE,UNSECURE",
    },
    HP9845: {
        "the I/O ROM": f"{_BUS},{_BIT_FUNCTIONS},SHIFT,ROTATE,READBIN,WRITE BIN,READ IO,WRITE IO,SENDBUS,"
        "CONFIGURE,CARD ENABLE,ON INT,OFF INT,IOFLAG,IOSTATUS,CONVERT,EOL,TOPEN,TCLOSE",
        "the Mass Storage ROM": "FCREATE,FPRINT,FREAD,INITIALIZE,CAT TO",
        "the Advanced Programming ROM": "MAT SORT,MAT REORDER,MAT SEARCH,LEXICAL ORDER IS,LEX",
        "a colour screen": "AREA COLOR,AREA INTENSITY",
        "the machine's own keyboard": "ON KBD,OFF KBD,KBD$,TYPEWRITER,"
        "SUSPEND INTERACTIVE,RESUME INTERACTIVE,RES",
        "the machine's own tape or disc": "PROTECT,SECURE",
        "the Assembly ROMs": "ICALL,ISOURCE,IASSEMBLE,ICOM,ILOAD,ISTORE,IDELETE",
        "a binary program, which is machine code": "LOAD BIN,STORE BIN,GPRINT,GPLOT,GCHARSET",
    },
}


def foreign_keyword(text: str, column: int, dialect: Dialect) -> tuple[str, int] | None:
    """Why the word around a column is refused and where it starts, if it is such a keyword."""
    known = {entry.letters for entry in keywords(dialect)}
    for needs, words in _FOREIGN[dialect].items():
        for word in words.split(","):
            if word.replace(" ", "") in known:
                continue
            pattern = "(?<![A-Za-z])" + re.escape(word).replace("\\ ", " *")
            # An HP-85 listing in small letters, or without blanks, is still one.
            for found in re.finditer(pattern if dialect == HP9845 else f"(?i){pattern}", text):
                if found.start() <= column <= found.end() + 1 and text.count('"', 0, found.start()) % 2 == 0:
                    return f"hpbasic does not run {word}: it needs {needs}", found.start()
    return _hp85_keyword(text, column, known) if dialect == HP9845 else None


def _hp85_keyword(text: str, column: int, known: set[str]) -> tuple[str, int] | None:
    theirs = {entry.letters for entry in keywords(HP85)} - known
    for found in re.finditer(r"[A-Z]{3,}\$?", text):
        if found.start() <= column <= found.end() and found.group() in theirs:
            return f"{found.group()} is the HP-85's: the 9845 did not have it", found.start()
    return None
