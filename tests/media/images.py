"""Small disc images, built byte by byte."""

import struct
from pathlib import Path

PROG, DATA, BPGM = 0xE020, 0xE010, 0xE008
END_OF_RECORD = b"\xef"


def image(*files, label=b"TEST"):
    """Each file is (name, type, content) or (name, type, content, bytes per record)."""
    directory, body = b"", b""
    for name, kind, content, *record_size in files:
        sectors = -(-len(content) // 256)
        directory += struct.pack(">10sHII6xH2x", name.ljust(10), kind, 4 + len(body) // 256, sectors, 0x8001)
        directory += struct.pack("<H", *record_size or [256])
        body += content.ljust(256 * sectors, b"\xff")
    volume = struct.pack(">H6sIII", 0x8000, label.ljust(6), 2, 0x10000000, 2)
    return volume.ljust(512, b"\0") + directory.ljust(512, b"\xff") + body


def program(*lines, flags=0x40):
    """Each line is (number, its tokens in hexadecimal without the last)."""
    stored = b"MAIN\0\0" + bytes([flags]) + bytes(17)
    for number, tokens in lines:
        code = bytes.fromhex(tokens) + b"\x0e"
        stored += bytes.fromhex(f"{number:04}")[::-1] + bytes([len(code)]) + code
    return stored + b"\x99\xa9\x02\x19\x0e"


def string(text, tag=0xDF, length=None):
    return struct.pack("<BH", tag, len(text) if length is None else length) + text


def records(size, *contents):
    return b"".join((content + END_OF_RECORD).ljust(size, b"\xff")[:size] for content in contents)


def probe(name):
    """A stored program, and the firmware's listing of it."""
    rows = [row.partition(" ") for row in Path(__file__).with_name(name).read_text().splitlines()]
    return bytes.fromhex("".join(row[0] for row in rows)), [row[2] for row in rows[1:-1]]


HELLO = program((10, "56 05 02 4849 f0 ec"), (20, "8a"))  # 10 DISP "HI" / 20 END
ONE, MINUS_A_QUARTER = bytes.fromhex("0000000000000010"), bytes.fromhex("9999000000000025")
MINUS_THREE = bytes.fromhex("4000ffffff979999")  # from an INTEGER variable

# A binary program with one statement, ZAP: its header, three addresses, its tables and a routine.
ZAP = b"ZAP   \x02".ljust(24, b"\0") + bytes.fromhex("0090 1e90 2290 0000 2790") + b"ZA\xd0\xff\xa1\x9e"
ZAPPING = program((10, "05 03 5a4150 96"), (20, "1a 010000 f9 00 01"))

DISC = image(
    (b"HELLO", PROG | 2, HELLO),
    (b"GONE", 0, b"x"),
    (b"ZAPPING", PROG, ZAPPING),
    (b"ZAP", BPGM, ZAP),
    (b"FOR87", PROG, program((10, "8a"), flags=0x50)),
    (
        b"MIXED",
        DATA,
        records(
            32,
            ONE + MINUS_A_QUARTER + string(b"=1+1 is not a sum", 0xCF)[:16],
            string(b" sum", 0x6F) + MINUS_THREE,
        ),
        32,
    ),
    (b"SAVED", DATA, records(256, string(b'10 DISP "SAVED"\r') + string(b"20 END") + string(b""))),
)
