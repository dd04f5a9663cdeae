import os
import pickle
import shutil
from contextlib import contextmanager
from random import Random

import pytest
from lark import Lark
from support import ROOT, command

from hpbasic.dialects import DIALECTS
from hpbasic.syntax.parser import parse_statements
from hpbasic.syntax.tables import cached_parser, parser_for

GRAMMAR = 'start: "LET" NAME\nNAME: /[a-z]+/\n%ignore " "'
with_owners = pytest.mark.skipif(not hasattr(os, "getuid"), reason="files have no Unix owners here")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    return tmp_path / "hpbasic"


@pytest.fixture
def file(folder):
    cached_parser(GRAMMAR)
    (only,) = folder.iterdir()
    return only


@contextmanager
def spying():
    """Notes each parser that is loaded or built."""
    events = []
    with pytest.MonkeyPatch.context() as patch:
        load, build = pickle.load, Lark.__init__
        patch.setattr(pickle, "load", lambda stream: events.append("loaded") or load(stream))
        patch.setattr(Lark, "__init__", lambda *a, **k: events.append("built") or build(*a, **k))
        yield events


def reads_cache(grammar=GRAMMAR, text="LET x"):
    with spying() as events:
        assert cached_parser(grammar).parse(text).children == ["x"]
    assert events in (["loaded"], ["built"])
    return events == ["loaded"]


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_dialect_is_built_once_and_parses_alike_from_the_cache(folder, dialect):
    lines = []
    with spying() as events:
        for _ in range(2):
            parser_for.cache_clear()
            lines.append(parse_statements("IF A<2 THEN PRINT SIN(A)", dialect))
    assert events == ["built", "loaded"]
    assert lines[0] == lines[1]


def test_the_second_parser_comes_from_the_cache(folder):
    assert [reads_cache(), reads_cache()] == [False, True]


def test_another_grammar_does_not_get_the_old_tables(file):
    assert not reads_cache(GRAMMAR.replace("LET", "SET"), "SET x")
    assert reads_cache()


def test_other_options_do_not_get_the_old_tables(file):
    assert cached_parser(GRAMMAR, keep_all_tokens=True).parse("LET x").children == ["LET", "x"]


def test_a_damaged_cache_is_not_read_and_is_replaced(file):
    good, random = file.read_bytes(), Random(85)
    places = [random.randrange(len(good)) for _ in range(10)]
    flipped = [good[:at] + bytes([good[at] ^ 1]) + good[at + 1 :] for at in places]
    for damaged in (b"", good[:-1], good[: len(good) // 2], good.replace(b"LET", b"SET"), *flipped):
        file.write_bytes(damaged)
        assert [reads_cache(), reads_cache()] == [False, True]


@with_owners
def test_only_its_owner_can_reach_a_new_cache(folder):
    before = os.umask(0)
    try:
        cached_parser(GRAMMAR)
    finally:
        os.umask(before)
    assert [path.stat().st_mode & 0o777 for path in (folder, *folder.iterdir())] == [0o700, 0o600]


@with_owners
@pytest.mark.parametrize("mode", [0o770, 0o707])
def test_a_cache_that_others_can_write_is_not_read(file, mode):
    file.chmod(mode)
    assert not reads_cache()
    file.parent.chmod(mode)
    assert not reads_cache()


@with_owners
def test_a_cache_of_another_user_is_not_read(file, monkeypatch):
    monkeypatch.setattr(os, "getuid", lambda: file.stat().st_uid + 1)
    assert not reads_cache()


@with_owners
def test_a_link_is_neither_read_nor_written_through(file, tmp_path):
    target = file.rename(tmp_path / "elsewhere")
    before = target.stat().st_mtime_ns
    file.symlink_to(target)
    assert not reads_cache()
    assert target.stat().st_mtime_ns == before


def test_no_place_for_a_cache_is_no_error(folder):
    folder.write_text("a file in the folder's place")
    assert not reads_cache()


def test_a_folder_in_the_file_s_place_is_no_error(file):
    file.unlink()
    file.mkdir()
    assert not reads_cache()
    assert list(file.parent.iterdir()) == [file]


def test_a_run_writes_nothing_in_a_read_only_package(tmp_path):
    site = tmp_path / "site"
    shutil.copytree(ROOT / "hpbasic", site / "hpbasic", ignore=shutil.ignore_patterns("__pycache__"))
    paths = sorted(site.rglob("*"))
    settings = {"PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": "1", "XDG_CACHE_HOME": str(tmp_path)}
    try:
        for path in paths:
            path.chmod(0o555)
        ran = command("run", "-", stdin="10 PRINT 85\n20 END\n", cwd=tmp_path, env=settings)
    finally:
        for path in paths:
            path.chmod(0o755)
    assert (ran.stdout, ran.stderr) == (" 85\n", "")
    assert sorted(site.rglob("*")) == paths  # the superuser could have written there
    assert list((tmp_path / "hpbasic").iterdir())
