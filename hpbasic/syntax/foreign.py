"""Keywords of option ROMs that hpbasic does not run, so that a line can be refused by name."""

import re
from collections.abc import Iterator
from functools import cache

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.syntax.errors import ROM_MISSING, ParseError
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
        "the Mass Storage ROM": "TRANSLATE,INITIALIZE,MASS STORAGE IS,PACK,VOLUME,GLOAD,GSTORE,ERRSC,ERROM",
        "the Printer/Plotter ROM": "SET I/O",
        "the HP-85B's Electronic Disc ROM": "SWAP,CONFIG,DISC FREE,DISK FREE,MSI,MSUS$,VOL$",
        "the Assembler ROM": "ASSEMBLER,ASSEMBLE,ALOAD,ASTORE,FREFS,FLABEL,MEMD,MEM,BKP,CLR,TREM,REL,OCT,DEC",
        "the Program Development ROM": "PCHAIN,PROM IS,PLOADGO,PLOADBIN,SLITE,CCURSOR,CLINE,CCPOS,CLPOS,"
        "CCLEAR,CCHR$,CDISP,CPRINT,ON KBD,OFF KBD,KBD$,KBD CONVERT,ON CCODE,OFF CCODE,AUTOSTART,CHECKSUM$,"
        "CWRITE,ST RESULT,KEY DOWN,ENABLE AS-ST",
        "a binary program, which is machine code": "LOADBIN,STOREBIN",
        "a tape drive": "CTAPE,ERASETAPE,REWIND,SECURE,UNSECURE",
    },
    HP9845: {
        "the I/O ROM": f"{_BUS},{_BIT_FUNCTIONS},SHIFT,ROTATE,READBIN,WRITE BIN,READ IO,WRITE IO,SENDBUS,"
        "CONFIGURE,CARD ENABLE,ON INT,OFF INT,IOFLAG,IOSTATUS,CONVERT,EOL,TOPEN,TCLOSE,DECIMAL,OCTAL,"
        "SYSTEM TIMEOUT,SELECT CODE,WAIT READ,WAIT WRITE,CONTROL MASK",
        "the Mass Storage ROM": "FCREATE,FPRINT,FREAD,INITIALIZE,CAT TO",
        "the Advanced Programming ROM": "MAT SORT,MAT REORDER,MAT SEARCH,LEXICAL ORDER IS,LEX",
        "a colour screen": "AREA COLOR,AREA INTENSITY",
        "the machine's own keyboard": "ON KBD,OFF KBD,KBD$,TYPEWRITER,"
        "SUSPEND INTERACTIVE,RESUME INTERACTIVE,RES,LIST,LOAD KEY,STORE KEY,SCRATCH,KEY LABELS,LABEL KEY,"
        "TRACE PAUSE,TRACE WAIT",
        "a digitizer or a light pen": "GRAPHICS INPUT IS",
        "more of the later graphics ROM": "MAT RPLOT,MAT IPLOT,MAT APLOT,MAT AIPLOT,MAT ARPLOT,MAT SYMBOL",
        "the machine's own tape or disc": "PROTECT,SECURE,LOAD ALL,STORE ALL",
        "the Assembly ROMs": "ICALL,ISOURCE,IASSEMBLE,ICOM,ILOAD,ISTORE,IDELETE",
        "a binary program, which is machine code": "LOAD BIN,STORE BIN,GPRINT,GPLOT,GCHARSET",
    },
}


# Keywords that hpbasic runs, which take arguments only with a ROM that it lacks.
_FOREIGN_FORMS: dict[Dialect, dict[str, str]] = {HP85: {"ALPHA": "the Advanced Programming ROM"}, HP9845: {}}
_DIGITS_AS_LETTERS = str.maketrans("0158", "OISB")


def foreign_keyword(text: str, column: int, dialect: Dialect) -> ParseError | None:
    """The refusal of the word around a column, if it is such a keyword."""
    for found, refusal in _suspects(text, column, dialect):
        if not _is_in_misread_keyword(found, dialect):
            return refusal
    return None


def foreign_form(word: str, dialect: Dialect) -> ParseError | None:
    """The refusal of a keyword whose arguments do not fit, if they would with another ROM."""
    needs = _FOREIGN_FORMS[dialect].get(word)
    return _refusal(f"{word} with arguments", needs, -1) if needs else None


def _suspects(text: str, column: int, dialect: Dialect) -> Iterator[tuple[re.Match[str], ParseError]]:
    """An option ROM's keywords around the column, and then, on the 9845, the HP-85's."""
    pattern, meanings = _pattern(dialect)
    for found in pattern.finditer(text):
        if found.start() <= column <= found.end() + 1 and text.count('"', 0, found.start()) % 2 == 0:
            yield found, _refusal(*meanings[(found.lastindex or 1) - 1], found.start())
    if dialect != HP9845:
        return
    for found in re.finditer(r"[A-Z]{3,}\$?", text):
        word = found.group()
        if found.start() <= column <= found.end() and word in _known(HP85) and word not in _known(HP9845):
            detail = f"{word} is the HP-85's: the 9845 did not have it"
            yield found, ParseError(ROM_MISSING, found.start(), detail)


def _is_in_misread_keyword(found: re.Match[str], dialect: Dialect) -> bool:
    """A scan's G0SUB is a damaged GOSUB, and has nothing to do with SUB."""
    text, lettered = found.string, found.string.translate(_DIGITS_AS_LETTERS)
    return any(
        lettered.startswith(word, at) and not text.startswith(word, at)
        for word in _known(dialect)
        for at in range(max(found.end() - len(word), 0), found.start() + 1)
    )


def _refusal(what: str, needs: str, column: int) -> ParseError:
    return ParseError(ROM_MISSING, column, f"hpbasic does not run {what}: it needs {needs}")


@cache
def _pattern(dialect: Dialect) -> tuple[re.Pattern[str], list[tuple[str, str]]]:
    """A group for each word, longest first; and each group's word and what it needs."""
    meanings = [
        (word, needs)
        for needs, words in _FOREIGN[dialect].items()
        for word in words.split(",")
        if word.replace(" ", "") not in _known(dialect)
    ]
    meanings.sort(key=lambda meaning: -len(meaning[0]))
    groups = "|".join(_group(word) for word, _ in meanings)
    # An HP-85 listing in small letters, or without blanks, is still one.
    return re.compile(f"(?<![A-Za-z])(?:{groups})", re.IGNORECASE if dialect == HP85 else 0), meanings


def _group(word: str) -> str:
    """A variable may follow without a blank, but a very short word starts too many others: REL, RELAX."""
    return "(" + re.escape(word).replace("\\ ", " *") + ")" + "(?![A-Za-z]{2})" * (len(word) <= 3)


@cache
def _known(dialect: Dialect) -> frozenset[str]:
    return frozenset(entry.letters for entry in keywords(dialect))
