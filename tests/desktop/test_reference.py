"""HELP and the language reference."""

import pytest
from support import ROOT

from hpbasic.desktop.help import help_text, topics
from hpbasic.dialects import DIALECTS
from hpbasic.reference.entries import entries, look_up
from hpbasic.reference.entry import Topic
from hpbasic.reference.page import page
from hpbasic.syntax.vocabulary import keywords

on_both = pytest.mark.parametrize("dialect", DIALECTS)


def test_the_page_is_current():
    written = (ROOT / "docs" / "language.md").read_text("utf-8")
    assert written == page(), "python -m hpbasic.reference > docs/language.md"


@on_both
def test_every_keyword_has_an_entry(dialect):
    assert [each.word for each in keywords(dialect) if not look_up(each.word, dialect)] == []


@on_both
def test_every_entry_has_a_sentence_and_a_topic(dialect):
    for entry in entries(dialect):
        assert len(entry.help) > 5 and entry.help.endswith("."), entry
        assert entry.help.upper().rstrip(".") not in (entry.syntax.upper(), *entry.words), entry
        assert entry.topic is not Topic.OTHER, entry


@on_both
def test_every_topic_lists_its_own_entries(dialect):
    for topic in topics(dialect):
        assert {each.topic.name for each in look_up(topic, dialect)} == {topic}


@on_both
def test_help_fits_the_terminal(dialect):
    assert max(map(len, help_text("", dialect, 80).splitlines())) < 80
    assert max(map(len, help_text("REN", dialect, 40).splitlines())) < 40


def test_help_brings_the_entry_that_it_refers_to(piped):
    assert [line.split()[0] for line in piped("help laxes").out if line[0] != " "] == ["LAXES", "AXES"]


def test_help_for_what_this_machine_lacks(piped):
    typo, foreign = piped("HELP GOSBU", "HELP SUBEND").out
    assert "Did you mean GOSUB" in typo
    assert "on the HP 9845 only" in foreign
