import contextlib
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from media.images import (
    BPGM,
    DATA,
    DISC,
    HELLO,
    ONE,
    PROG,
    ZAP,
    ZAPPING,
    image,
    probe,
    program,
    records,
    string,
)

from hpbasic.media.disc_records import read_data_file
from hpbasic.media.errors import MediaError
from hpbasic.media.lif import Disc, FileKind, is_disc_image
from hpbasic.media.prog_file import is_prog_file, list_prog_file
from hpbasic.media.programs import disc_program
from hpbasic.media.spreadsheet import csv_text

PROBES = ["stored_plain.txt", "stored_allocated.txt", "stored_option_roms.txt"]


def listed(name, data=DISC):
    disc = Disc(data, "disc")
    return disc_program(disc, disc.entry(name))


@pytest.mark.parametrize("name", PROBES)
def test_a_stored_program_lists_as_on_the_firmware(name):
    stored, listing = probe(name)
    assert [line.rstrip() for line in list_prog_file(stored, name).lines] == listing


def test_lines_that_list_wrongly_can_be_had_in_a_form_that_runs():
    stored, listing = probe("stored_allocated.txt")
    lines = [line.rstrip() for line in list_prog_file(stored, "", retypable=True).lines]
    assert [line for line in lines if line not in listing] == [
        "90 DEF FND(X$) ! c",
        "150 A=-(B+C)+(-B)^2-(-C)",
        "160 A=(B<C)<(B1 OR C) AND NOT (B EXOR C) OR B MOD 2 DIV Z9",
        "280 IF A THEN ON A GOTO 10,20 ELSE GOTO 30",
    ]


def test_a_list_stored_without_the_semicolon_after_its_image_gets_one():
    stored = program((10, "6b e7 2000 01 2041 ee 01 2042 ee ec"), (20, "6b e7 2000 ec"))
    assert list_prog_file(stored, "").lines == ["10 PRINT USING 20 A,B", "20 PRINT USING 20"]
    assert list_prog_file(stored, "", retypable=True).lines == [
        "10 PRINT USING 20 ; A,B",
        "20 PRINT USING 20",
    ]


def test_the_catalogue_leaves_out_purged_files():
    assert [(entry.name, entry.kind.value, entry.records) for entry in Disc(DISC, "disc").entries] == [
        ("HELLO", "PROG", 1),
        ("ZAPPING", "PROG", 1),
        ("ZAP", "BPGM", 1),
        ("FOR87", "PROG", 1),
        ("MIXED", "DATA", 8),
        ("SAVED", "DATA", 1),
    ]


def test_a_name_may_be_typed_in_small_letters():
    assert listed("hello").lines == ['10 DISP "HI"', "20 END"]


def test_a_program_saved_as_data_is_a_program():
    assert listed("SAVED").lines == ['10 DISP "SAVED"', "20 END"]


def test_statements_of_a_binary_program_get_their_names_from_it():
    listing = listed("ZAPPING")
    assert listing.lines == ['10 LOADBIN "ZAP"', "20 ZAP 1"]
    assert "line 20 uses the statements of a binary program" in listing.obstacle


@pytest.mark.parametrize(
    ("token", "source"), [("f9 00 01", "a binary program"), ("f8 28 01", "option ROM 50")]
)
def test_a_statement_that_cannot_be_spelled_says_where_it_is_from(token, source):
    listing = list_prog_file(program((10, f"47 40 {token}")), "")
    assert listing.lines == [f"10 CLEAR @ <statement of {source}>"]
    assert source in listing.obstacle


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("ZAP", "disc:ZAP is a binary program"),
        ("FOR87", "disc:FOR87 is an HP-86/87 program"),
        ("MIXED", "disc:MIXED is a DATA file that does not hold a program"),
        ("GONE", "no file is named GONE; the disc holds HELLO, ZAPPING"),
    ],
)
def test_what_is_not_an_hp85_program_is_named(name, message):
    with pytest.raises(MediaError, match=message):
        listed(name)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (DISC[:100], "truncated or corrupt: the volume header"),
        (DISC[:600], "truncated or corrupt: the directory"),
        (DISC[:1100], "truncated or corrupt: HELLO should end at byte 1,280, and the image has 1,100"),
        (b"\x80".ljust(2048, b"\0"), "no place for the directory"),
        (b"10 END\n", "not a LIF disc image"),
        (image((b"HELLO", PROG, program((10, "8a"), (20, "2b")))), "corrupt in line 20: an operator lacks"),
        (image((b"HELLO", PROG, HELLO[:-5])), "disc:HELLO is corrupt after line 20"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_damage_is_reported_with_its_place(data, message):
    with pytest.raises(MediaError, match=message):
        listed("HELLO", data)


def test_files_are_recognised_by_content():
    assert is_disc_image(DISC) and is_prog_file(HELLO) and is_prog_file(ZAP)
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"):
        text = '10 DISP "A LINE OF SOME LENGTH"\n'.encode(encoding)
        assert not is_disc_image(text) and not is_prog_file(text)


def test_data_has_whole_strings_and_exact_numbers():
    disc = Disc(DISC, "disc")
    values = list(read_data_file(disc, disc.entry("MIXED")).values())
    assert values == [(1, 1), (1, Decimal("-.25")), (1, "=1+1 is not a sum"), (2, -3)]


@pytest.mark.parametrize("text", ["=A1", "+1", "-1", "@X", " 7", "007", "1/2", "'q", "true", "MAR 1"])
def test_text_that_a_spreadsheet_would_interpret_is_marked_as_text(text):
    disc = Disc(image((b"D", DATA, records(256, string(text.encode()) + string(b'MARK "2"') + ONE))), "disc")
    assert csv_text(read_data_file(disc, disc.entry("D"))) == f'1,"\'{text}","MARK ""2""",1\n'


WHOLE = image(
    *((name[7:12].encode(), PROG, probe(name)[0]) for name in PROBES),
    (b"ZAPPING", PROG, ZAPPING),
    (b"ZAP", BPGM, ZAP),
)


@pytest.mark.parametrize("original", [DISC, WHOLE], ids=["small files", "every token"])
@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(st.randoms(use_true_random=True))
def test_no_mutation_of_an_image_ends_in_another_exception(original, random):
    data = bytearray(original)
    used = [at for at, byte in enumerate(original) if byte != 0xFF and not 20 <= at < 512]
    for at in random.sample(used, random.choice([1, 3, 20])):
        data[at] = random.choice([0, 0xFF, data[at] ^ 1 << random.randrange(8), random.randrange(256)])
    if random.random() < 0.1:
        del data[random.randrange(len(data)) :]
    with contextlib.suppress(MediaError):
        disc = Disc(bytes(data), "disc")
        for entry in disc.entries:
            with contextlib.suppress(MediaError):
                if entry.kind is FileKind.DATA:
                    assert "\x1b" not in csv_text(read_data_file(disc, entry))
                assert all(line.lstrip()[0].isdigit() for line in disc_program(disc, entry).lines)
