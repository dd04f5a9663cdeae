import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hpbasic.dialects import DIALECTS
from hpbasic.syntax import nodes as n
from hpbasic.syntax.errors import ParseError
from hpbasic.syntax.listing import list_line
from hpbasic.syntax.parser import parse_line

sys.path.insert(0, str(Path(__file__).parent))
from random_lines import RandomLines  # noqa: E402

# Typed into the HP-85 firmware, with the Matrix and Printer/Plotter ROMs, and LISTed.
RECORDED = (Path(__file__).parent / "listed_by_firmware.txt").read_text().splitlines()


@pytest.mark.parametrize("row", RECORDED)
def test_hp85_lists_as_its_firmware_does(row):
    typed, listed = row.split("  ->  ")
    assert list_line(parse_line(f"10 {typed}", "hp85"), "hp85") == f"10 {listed}"


@pytest.mark.parametrize(
    ("typed", "number"),
    [("RTURN", 92), ("A=B*-C", 91), ("A=(1", 80), ("MAT A=-,", 89), ("READ A,,B", 89), ("PRINT A B", 84)],
)
def test_hp85_refuses_with_its_firmwares_number(typed, number):
    with pytest.raises(ParseError) as caught:
        parse_line(f"10 {typed}", "hp85")
    assert caught.value.fault.hp85 == number


@pytest.mark.parametrize(
    ("typed", "listed"),
    [
        ("10   for i = 1 to n step -2    ! down", "10   FOR I=1 TO N STEP -2      ! down"),
        ("10 again: a = b = ( c )", "10 Again: A=B=(C)"),
        ("10 PRINT USING 20 ; A , B$ [1;2]", "10 PRINT USING 20;A,B$[1;2]"),
        ("10 PRINT# 1 , 2 ; X(*)", "10 PRINT #1,2;X(*)"),
        ("10 NextOne: IF SelAddr THENNextOne", "10 Nextone: IF Seladdr THEN Nextone"),
        ("10 ON KEY# 1 CALL Tick", "10 ON KEY #1 CALL Tick"),
        ("10 DEF FNf ( X ) = X", "10 DEF FNF(X)=X"),
        ("10 IF A THEN PRINT A; ELSE 20", "10 IF A THEN PRINT A; ELSE 20"),
    ],
)
def test_hp9845_spelling(typed, listed):
    assert list_line(parse_line(typed, "hp9845"), "hp9845") == listed


def meaning(line):
    """Blanks before a remark's text mean nothing."""
    for node in n.walk(*line.statements):
        if isinstance(node, n.Remark):
            node.text = node.text.strip()
    return line.number, line.label, line.statements, line.remark and line.remark.strip()


@pytest.mark.parametrize("dialect", DIALECTS)
@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(st.randoms(use_true_random=True))
def test_listing_and_parsing_round_trip(dialect, random):
    maker = RandomLines(random, dialect)
    parsed = 0
    for _ in range(20):
        try:
            line = parse_line(maker.line(10), dialect)
        except ParseError:
            continue
        parsed += 1
        listed = list_line(line, dialect, retypable=True)
        again = parse_line(listed, dialect)
        assert list_line(again, dialect, retypable=True) == listed
        assert list_line(again, dialect) == list_line(line, dialect)
        assert meaning(again) == meaning(line)
    assert parsed >= 12
