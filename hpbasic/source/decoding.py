"""From a file's bytes to text."""

import codecs
import re
from typing import NamedTuple

from hpbasic.devices.characters import to_unicode
from hpbasic.dialects import Dialect
from hpbasic.source.files import MAX_FILE_BYTES, SourceFile
from hpbasic.source.problems import refusal_of

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DOCUMENTS = {
    b"%PDF-": "a PDF",
    b"PK\x03\x04": "a zip archive or an office document",
    b"\xd0\xcf\x11\xe0": "an office document",
    b"{\\rtf": "a rich-text document",
    b"\x1f\x8b": "a gzip archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_SAMPLE = 4096
# The machines have glyphs for the control codes. These are the ones that an editor would not leave.
_CONTROLS = re.compile("[\x00-\x08\x0b\x0e-\x1f]")
_NOT_PRINTABLE_ASCII = re.compile("[^ -~\r\n]+")
_END_OF_FILE = re.compile("(?<![^\r\n])\x1a")
_TYPESET_CODE = re.compile("(?<![^\r\n])[0-9]+(?![ ]*(?:REM|DATA))[ #-~]*[“–\xa0]")
# What Windows-1252 is used for: signs, and an accented letter in a word of the same case.
_WESTERN_SIGNS = frozenset("“”„‘’–—…\xa0\xad°±²³µ£×÷·©®§½¼¾´¿•™€«»")


class Decoded(NamedTuple):
    text: str
    note: str = ""


def decode(file: SourceFile, dialect: Dialect) -> Decoded:
    """The machine's own codes become their glyphs. Raises LoadError for what is not text."""
    if len(file.data) > MAX_FILE_BYTES:
        raise refusal_of(file.label, f"the file is larger than the limit of {MAX_FILE_BYTES:,} bytes")
    text, is_unicode = (file.data, True) if isinstance(file.data, str) else _characters(file.data, file.label)
    text = _END_OF_FILE.split(text, maxsplit=1)[0].rstrip("\x00\x1a\r\n")
    if is_unicode:
        return Decoded(text)
    if text.isascii() and not _CONTROLS.search(text):
        return Decoded(text)
    western = text.encode("latin-1").decode("cp1252", "replace")
    if _TYPESET_CODE.search(western) or (not _CONTROLS.search(text) and _reads_as_western(western)):
        return Decoded(western, "read as Windows-1252")
    glyphs = "\n".join(_with_glyphs(row, dialect) for row in re.split("\r\n|\r|\n", text))
    return Decoded(glyphs, "" if text.isascii() else "read as the machine's own character codes")


def _characters(data: bytes, label: str) -> tuple[str, bool]:
    """The text, and whether it is Unicode beyond ASCII. If not, it has one code point for each byte."""
    for opening, what in _DOCUMENTS.items():
        if data.startswith(opening):
            raise refusal_of(label, f"this is {what}, not a program. Save the listing in it as plain text")
    if encoding := _wide_encoding(data):
        return data.decode(encoding, "replace"), True
    sample = data[:_SAMPLE].decode("latin-1").rstrip("\x00\x1a")
    if len(_CONTROLS.findall(sample)) > len(sample) / 16 and not re.match(r"\s*[0-9]+ ", sample):
        raise refusal_of(label, "this is not a program: it is not text")
    try:
        return data.decode("utf-8-sig"), not data.isascii()
    except UnicodeDecodeError:
        return data.removeprefix(codecs.BOM_UTF8).decode("latin-1"), False


def _wide_encoding(data: bytes) -> str | None:
    marked = next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), None)
    even, odd = data[0:_SAMPLE:2], data[1:_SAMPLE:2]
    for encoding, low, high in (("utf-16-le", even, odd), ("utf-16-be", odd, even)):
        if not marked and high.count(0) > len(high) * 0.8 and low.count(0) < len(low) * 0.05:
            return encoding
    return marked


def _reads_as_western(text: str) -> bool:
    """On the machines the high codes are underlined letters, highlights and graphics, which seldom fit."""
    for found in re.finditer("[^\x00-\x7f]+", text):
        letters = "".join(point for point in found.group() if point not in _WESTERN_SIGNS)
        before, after = text[found.start() - 1 : found.start()], text[found.end() : found.end() + 1]
        if letters and not (len(letters) <= 2 and letters.isalpha() and "\xc0" <= min(letters) <= "\xff"):
            return False
        if letters and not (before.isalpha() or after.isalpha() or letters == "à"):
            return False
    return True


def _with_glyphs(row: str, dialect: Dialect) -> str:
    """A tab or a form feed before the first quote or remark is layout."""
    code = re.match('[^"!]*', row)
    assert code
    return _NOT_PRINTABLE_ASCII.sub(
        lambda found: (
            found.group()
            if found.start() < code.end() and not found.group().strip("\t\f\x00")
            else to_unicode(dialect, found.group())
        ),
        row,
    )
