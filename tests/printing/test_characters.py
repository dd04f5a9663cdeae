from unicodedata import normalize

import pytest

from hpbasic.devices.characters import from_unicode, to_unicode
from hpbasic.dialects import DIALECTS

EVERY_CODE = "".join(map(chr, range(256)))


@pytest.mark.parametrize("dialect", DIALECTS)
def test_no_code_reaches_the_terminal_as_a_control(dialect):
    assert to_unicode(dialect, EVERY_CODE).isprintable()


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_code_comes_back_however_the_text_was_normalised(dialect, form):
    assert from_unicode(dialect, normalize(form, to_unicode(dialect, EVERY_CODE))) == EVERY_CODE


@pytest.mark.parametrize(
    ("dialect", "codes", "shown"),
    [
        ("hp85", [8, 9, 125, 123, 126], "Δσ→πΣ"),
        ("hp85", [128 + ord("A"), 128 + 8], "A\u0332Δ\u0332"),
        ("hp9845", [123, 125, 126, 27], "{}~␛"),
        ("hp9845", [179, 197, 222], "°éß"),
    ],
)
def test_special_characters(dialect, codes, shown):
    assert to_unicode(dialect, "".join(map(chr, codes))) == shown


def test_lookalikes_and_ascii_are_accepted():
    assert from_unicode("hp85", "\N{MICRO SIGN}\N{INCREMENT}\N{OHM SIGN}{}~") == "\x0c\x08\x11{}~"


@pytest.mark.parametrize(("dialect", "character"), [("hp85", "é"), ("hp9845", "Δ"), ("hp85", "\u0332")])
def test_a_missing_character_is_named(dialect, character):
    with pytest.raises(ValueError, match=f"U\\+{ord(character):04X}"):
        from_unicode(dialect, character + "A")
