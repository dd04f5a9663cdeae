import io
import sys

import pytest

from hpbasic.source.files import MAX_FILE_BYTES, SourceFile, from_text, open_source
from hpbasic.source.loading import LoadError, load_program
from hpbasic.source.rows import MAX_LINE_LENGTH, MAX_ROWS
from hpbasic.syntax.listing import list_line


def load(*contents, name="p", dialect=None):
    """The listed lines, the notes and the dialect."""
    notes = []
    program = load_program(
        [SourceFile(name, f"{name}.bas", data) for data in contents], dialect, notes.append
    )
    return [list_line(line, program.dialect) for line in program.lines], notes, program.dialect


def refusal(*contents, **options):
    with pytest.raises(LoadError) as caught:
        load(*contents, **options)
    return str(caught.value)


def test_every_bad_line_is_named_with_a_caret():
    assert refusal("10 A=1\n20 B=(2\n\n30 PRNT A\n") == (
        "Error 80 : ) EXPECTED\n"
        "p.bas:2:8: a closing bracket is missing\n"
        "    20 B=(2\n"
        "           ^\n"
        "Error 92 : SYNTAX\n"
        "p.bas:4:4: PRNT is not a known statement\n"
        "    30 PRNT A\n"
        "       ^"
    )


def test_columns_count_in_the_file_as_saved():
    assert "p.bas:1:18:" in refusal("10 IF A≤1 THEN B=)")
    assert "p.bas:2:7:" in refusal("100 A=1 @ B=2 @ C=3 @ D=4 @ E=56\n    7+)\n110 END")


def test_messages_hold_no_control_codes():
    message = refusal('10 A=\x1b[2J\u202e"\x07é', name="\x1b]0;x")
    assert message.replace("\n", "").isprintable()


def test_later_files_are_typed_over_earlier_ones():
    lines, notes, _ = load("10 A=1\n20 B=(\n30 C=3\n40 END", "30\n20 B=2\n5 D=4")
    assert (lines, notes) == (["5 D=4", "10 A=1", "20 B=2", "40 END"], [])


def test_a_line_replaced_or_deleted_within_a_file_is_told():
    lines, notes, _ = load("10 A=1\n20 B=2\n10 A=3\n20\n30 END")
    assert lines == ["10 A=3", "30 END"]
    assert notes == [
        "p.bas:3: replaced line 10, which row 1 has too",
        "p.bas:4: deleted line 20, as a number alone does",
    ]


def test_what_is_skipped_and_joined_is_told():
    lines, notes, _ = load("Area\n```\n10 ! the mean of\n1 TO K. Then\n20 Total=A+\n  B\n\n7\n\n30 END\n```")
    assert lines == ["10 ! the mean of 1 TO K. Then", "20 Total=A+B", "30 END"]
    assert notes == [
        'p.bas:1: skipped "Area"',
        'p.bas:2: skipped "```"',
        "p.bas:4: joined to line 10",
        "p.bas:6: joined to line 20",
        'p.bas:8: skipped "7"',
        'p.bas:11: skipped "```"',
    ]


def test_page_labels_are_skipped():
    assert load("10 A=1\nB-5\nTR 7023\n20 END")[0] == ["10 A=1", "20 END"]


def test_notes_of_one_kind_are_cut_short():
    notes = load("A title\n" * 30 + "10 END")[1]
    assert (len(notes), notes[-1]) == (9, "p.bas: skipped 22 more lines")


def test_printout_recorded_from_the_firmware():
    printout = (
        "  5 A=1\n"
        ' 10 PRINT "ABCDEFGHIJKLMNOPQRSTU\n'
        "    VWXYZ\n"
        "                               X\n"
        '    ";A\n'
        '1000 PRINT "ABCDEFGHIJKLMNOPQRST\n'
        '     UVWXYZ";A\n'
        '1010 PRINT "ABCDEFGHIJKLMNOPQRS"\n'
        "1020 END\n"
        " 1020\n"
    )
    lines, notes, _ = load(printout)
    assert lines == [
        "5 A=1",
        f'10 PRINT "ABCDEFGHIJKLMNOPQRSTUVWXYZ{" " * 50}X";A',
        '1000 PRINT "ABCDEFGHIJKLMNOPQRSTUVWXYZ";A',
        '1010 PRINT "ABCDEFGHIJKLMNOPQRS"',
        "1020 END",
    ]
    assert notes == ["p.bas: joined 2 lines broken at column 32", 'p.bas:10: skipped "1020"']


@pytest.mark.parametrize(
    ("rows", "line"),
    [
        (["100 IF A+B+C+D+E>1234567 THEN 12", "50"], "100 IF A+B+C+D+E>1234567 THEN 1250"),
        (
            ["100 IF A+B+C+D+E+F+G>123456 THEN", " 105 ELSE 110"],
            "100 IF A+B+C+D+E+F+G>123456 THEN 105 ELSE 110",
        ),
        (
            ['100 PRINT "IT STOPS AFTER SOME 1', '05 END OF RUNS"'],
            '100 PRINT "IT STOPS AFTER SOME 105 END OF RUNS"',
        ),
        (["100 IF A+B+C+D+E>1234567 THEN 12", "5 ! NOTE"], "100 IF A+B+C+D+E>1234567 THEN 125 ! NOTE"),
    ],
)
def test_a_number_that_is_carried_over_starts_no_line(rows, line):
    before = ["90 A=1 @ B=2 @ C=3 @ D=4 @ E=5 @", " F=6"]
    assert load("\n".join([*before, *rows, "110 END"]))[0][1:] == [line, "110 END"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "10 ! set X to\nX=1\n20 END",
            "p.bas:2:1: this statement has no line number, and could be the rest of line 10",
        ),
        ("10 A=1\nB=2\n20 END", "p.bas:2:1: this statement has no line number"),
        ("10 A=1\nB=(2", "p.bas:2:1: the line has no number"),
        ("10 A=1\nl5 B=2\n20 END", "p.bas:2:1: the line number cannot be read"),
        ("10 DATA 1,2\n3,4\n20 END", "p.bas:2:1: this could be the rest of line 10"),
        ('10 PRINT "TWO\nWORDS"\n20 END', "p.bas:2:1: a string in line 10 is broken here"),
        ("10 A=1\n20 B=2\n\n10\n\n30 END", "p.bas:4:1: this could be a page number"),
        (
            "90 A=1 @ B=2 @ C=3 @ D=4 @ E=5 @\n F=6\n100 X=A+B+C+D+E+F+1234567890+123\n103 ! NOTE\n110 END",
            "p.bas:4:1: this could be line 103 or the rest of line 100",
        ),
    ],
)
def test_a_doubtful_row_is_named_and_not_guessed_at(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    ("data", "dialect", "string"),
    [
        (b'10 PRINT "\x08T \xc8\xc5\xcc\xd0"', "hp85", "\x08T \xc8\xc5\xcc\xd0"),
        (b'10 PRINT "\xd9/\xce"', "hp85", "\xd9/\xce"),
        (b'10 PRINT "\x0c\x09\x1a\x01"', "hp85", "\x0c\x09\x1a\x01"),
        (b'10 PRINT "\x81ON\x80"', "hp9845", "\x81ON\x80"),
        ('10 PRINT "Käse"'.encode("cp1252"), "hp85", "K\x16se"),
        ('10 PRINT "ΔT↑ it’s"'.encode(), "hp85", "\x08T\x0a it's"),
        ('10 PRINT "a “b” ≤ c" ! 日本 é'.encode(), "hp85", "a 'b' <= c"),
    ],
)
def test_characters_in_strings(data, dialect, string):
    assert load(data, dialect=dialect)[0][0].split('"')[1] == string


def test_a_character_that_the_machine_lacks_is_named():
    assert "p.bas:1:14: the machine has no character é (U+00E9)" in refusal('10 PRINT "café"', dialect="hp85")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "the file is empty"),
        (b"%PDF-1.4\n10 0 obj", "this is a PDF"),
        (bytes(range(256)) * 4, "it is not text"),
        (b"x,y\n1,2\n3,4\n", "it has no numbered lines"),
        (
            b"".join(b"%d Chapter heading\n" % number for number in range(1, 9)),
            "no line of it is their BASIC",
        ),
        (b'FOR i = 1 TO 3\nPRINT "a"\nNEXT\n', "this looks like another BASIC"),
        (b'10 CLS : PRINT "A"\n20 A$=LEFT$(B$,2)\n30 END', "this looks like Microsoft BASIC"),
        (b'10 ASSIGN @Dvm TO 722\n20 OUTPUT @Dvm;"F1"\n30 END', "Series 200"),
        (b"10 Total=0 @ Count=0\n20 END", "HP-86/87"),
    ],
)
def test_what_is_not_a_program_is_told_so(data, message):
    assert message in refusal(data)


PLAIN = "".join(f"{number} A1={number}\n" for number in range(10, 70, 10))


@pytest.mark.parametrize(
    ("text", "name", "dialect"),
    [
        ("10 PRINT 1", "p", "hp85"),
        ("10 print sin(1)", "p", "hp85"),
        ("10 PRINT 1", "p9845", "hp9845"),
        ("10 A=1 @ B=2", "p9845", "hp85"),
        ("10 Total=1", "p", "hp9845"),
        ("10 Total=1\n20 PRINT Total", "budget85", "hp9845"),
        ("10 FIXED 2", "p", "hp9845"),
        ("10 PRINTER IS 0", "p", "hp9845"),
        ("10 PRINTER IS 16 ! screen", "p", "hp9845"),
        ("10 PRINTER IS 2", "p", "hp85"),
        ("10 A=B=C=0", "p", "hp9845"),
        ("10 A=B=0", "p85", "hp85"),
        ("10 A=B=0", "p9845", "hp9845"),
        ("10 A=B=0 @ END", "p", "hp85"),
        ("10 A=(B=0)", "p", "hp85"),
        (PLAIN + "70 Sx=1\n80 PRINT Sx", "p", "hp9845"),
    ],
)
def test_dialect(text, name, dialect):
    assert load(text, name=name)[2] == dialect


def test_a_program_with_two_meanings_needs_a_dialect():
    message = refusal("10 B=1\n20 A=B=0", name="report1985")
    assert "report1985.bas:2:7: line 20 compares on the HP-85 and assigns on the 9845" in message
    assert "--dialect" in message
    assert load("10 B=1\n20 A=B=0", dialect="hp9845")[2] == "hp9845"


@pytest.mark.parametrize("line", ["70 PRINT Al", "70 A1=A1*-A1", "70 GOTO l0", "70 IF A1 THEN"])
def test_one_damaged_line_does_not_make_a_9845_program(line):
    assert refusal(PLAIN + line).startswith("Error ")


def test_one_line_that_does_make_a_9845_program_is_named():
    assert load(PLAIN + "70 FIXED 2")[1:] == (
        ["p.bas:7: read as a 9845 program, since the HP-85 refuses line 70"],
        "hp9845",
    )


def test_bad_lines_are_reported_for_the_closer_machine():
    assert refusal("10 Total=1\n20 Sum=(\n30 PRINT Total").startswith("p.bas:2:9:")


@pytest.mark.parametrize(
    ("data", "limit"),
    [
        (b"10 END\n" + b" " * MAX_FILE_BYTES, MAX_FILE_BYTES),
        (b"10 END\n" * (MAX_ROWS + 1), MAX_ROWS),
        (b"10 A=1" + b"+1" * MAX_LINE_LENGTH, MAX_LINE_LENGTH),
        (b"10 A=" + b"(" * 300 + b"1" + b")" * 300, 200),
    ],
    ids=["size", "rows", "line", "depth"],
)
def test_limits(data, limit):
    message = refusal(data)
    assert f" {limit:,} " in message
    assert len(message) < 500


def test_a_line_just_within_the_limit_loads():
    assert len(load("10 DATA 1" + ",1" * (MAX_LINE_LENGTH // 2 - 5))[0]) == 1


def test_sources(tmp_path, monkeypatch):
    (tmp_path / "area.bas").write_text("10 END")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"20 END")))
    assert open_source("area.bas")[:3] == ("area", "area.bas", b"10 END")
    assert open_source("-")[:3] == ("stdin", "<stdin>", b"20 END")
    assert open_source("circv85")[:2] == ("circv85", "circv85.bas")
    assert load_program([from_text("10 END", "typed")]).name == "typed"


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("Arae.bas", "Did you mean area.bas?"),
        ("area", "Did you mean area.bas?"),
        ("zeta.bas", "no such file$"),
        ("", "the file name is empty"),
        ("polycv8", "Did you mean polycv85"),
        (".", "this is a folder"),
        ("area.bas:MAIN", "not a LIF disc image"),
        ("a\0b", "no such file"),
    ],
)
def test_a_source_that_cannot_be_opened(argument, message, tmp_path, monkeypatch):
    (tmp_path / "area.bas").write_text("10 END")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(LoadError, match=message):
        open_source(argument)


@pytest.mark.parametrize("row", ["16O RETURN", "1B0 GOSUB 100", "l60 RETURN", "16O PRINT USING 100"])
@pytest.mark.parametrize("before", ["150 A=1", "150 A=1 ! NOTE"])
def test_a_line_with_a_misread_number_is_never_skipped(before, row):
    assert "p.bas:3:" in refusal(f"100 B=1\n{before}\n{row}\n")


def test_a_program_that_fits_neither_machine_names_the_one_it_was_read_for():
    notes = []
    with pytest.raises(LoadError):
        load_program([from_text('10 INPUT "NAME",A$\n20 T=TIME')], None, notes.append)
    assert "--dialect hp9845" in "".join(notes)
