import contextlib
import json
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from media.images import DISC

from hpbasic.faults import FaultError
from hpbasic.media import data_text, errors, host_files
from hpbasic.media.data_file import DataFile, Item, ItemType, Record
from hpbasic.media.file_pointer import RECORD_RULES, FilePointer
from hpbasic.media.host_files import write_whole
from hpbasic.media.memory_storage import MemoryStorage
from hpbasic.media.storage import open_storage

SEEDED = settings(derandomize=True, max_examples=150, deadline=None, database=None)

# Never change this text: it stands for the files that users already have.
VERSION_1 = rb"""{"format": "hpbasic data file", "version": 1, "records": 4, "size": 32}
{"record": 1, "items": [-0.5, 1.23456789012E+499, "\u00e9\b\"", {"first": "AB"}]}
{"record": 2, "items": [{"middle": "CD"}]}
{"record": 3, "items": [{"last": "EF"}, {"integer": 7}, {"short": 2.5}], "eof": true}
"""
VERSION_1_VALUES = [Decimal("-.5"), Decimal("1.23456789012E499"), '\xe9\b"', "ABCDEF", 7, Decimal("2.5")]


def values(file):
    return [value for _, value in file.values()]


def put(storage, file, record, *texts):
    file.records[record] = Record([Item(ItemType.STRING, text) for text in texts])
    file.unsaved.add(record)
    storage.save(file)


def opened(storage, name, records=3):
    storage.create(name, DataFile(records, 256))
    return storage.open(name)


@contextlib.contextmanager
def fault(expected, cause=""):
    with pytest.raises(FaultError) as raised:
        yield
    assert raised.value.fault == expected and cause in raised.value.cause


@pytest.fixture(params=["memory", "folder"])
def storage(request, tmp_path):
    return MemoryStorage() if request.param == "memory" else open_storage(tmp_path)


def test_version_1_is_read_and_written():
    file = data_text.decode(VERSION_1)
    assert values(file) == VERSION_1_VALUES
    assert data_text.encode(file) == VERSION_1
    assert all(json.loads(line) for line in VERSION_1.splitlines())


def test_a_file_saved_by_an_editor_is_read(tmp_path):
    (tmp_path / "A.hpdata").write_bytes(b"\xef\xbb\xbf" + VERSION_1.replace(b"\n", b"\r\n").rstrip())
    storage = open_storage(tmp_path)
    put(storage, storage.open("A"), 4, "NEW")
    assert values(open_storage(tmp_path).open("A")) == [*VERSION_1_VALUES, "NEW"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b'"version": 1', b'"version": 2', "needs a newer hpbasic"),
        (b'"record": 2', b'"record": 5', 'line 3: "record" must be a whole number from 1 to 4'),
        (b"-0.5", b"0.1234567890123", "line 2: a number has at most 12 digits"),
        (b"-0.5", b"NaN", "line 2: an item must be a number or a string"),
        (b'"CD"}', b'"CD"', "line 3: expected a line like"),
        (b"EF", "€".encode(), "line 4: a string holds machine characters"),
    ],
)
def test_a_bad_file_is_refused_with_the_line(tmp_path, old, new, cause):
    (tmp_path / "A.hpdata").write_bytes(VERSION_1.replace(old, new))
    with fault(errors.UNREADABLE, cause):
        open_storage(tmp_path).open("A")


@SEEDED
@given(st.integers(0, len(VERSION_1)), st.integers(0, 3), st.text('09eE-.,"[]{}\\\n é', max_size=4))
def test_no_mutation_of_a_data_file_ends_in_another_exception(at, length, text):
    with contextlib.suppress(errors.MediaError):
        file = data_text.decode(VERSION_1[:at] + text.encode() + VERSION_1[at + length :])
        assert data_text.decode(data_text.encode(file)).records == file.records


@SEEDED
@given(
    st.sampled_from(list(RECORD_RULES.values())),
    st.sampled_from(list(RECORD_RULES.values())),
    st.integers(4, 20),
    st.lists(st.integers(-999, 999).map(Decimal) | st.text(st.characters(max_codepoint=255), min_size=1)),
)
def test_either_machine_reads_what_either_wrote(writer_rules, reader_rules, words, written):
    pointer = FilePointer("A", DataFile(9999, 2 * words), writer_rules)
    for value in written:
        pointer.write_string(value) if isinstance(value, str) else pointer.write_number(value, ItemType.REAL)
    pointer = FilePointer("A", data_text.decode(data_text.encode(pointer.file)), reader_rules)
    read = [pointer.read_string() if isinstance(value, str) else pointer.read_number() for value in written]
    assert read == written


def test_a_write_cut_short_at_any_byte_leaves_the_earlier_contents(tmp_path):
    storage, path = open_storage(tmp_path), tmp_path / "A.hpdata"
    file = opened(storage, "A")
    put(storage, file, 1, "OLD")
    before = path.read_bytes()
    put(storage, file, 1, "NEW")
    after = path.read_bytes()
    assert after.startswith(before)
    for length in range(len(before), len(after) - 1):
        path.write_bytes(after[:length])
        later = open_storage(tmp_path)
        put(later, later.open("A"), 2, "MORE")
        assert values(open_storage(tmp_path).open("A")) == ["OLD", "MORE"]


def test_a_failed_replacement_leaves_the_earlier_program(tmp_path, monkeypatch):
    storage = open_storage(tmp_path)
    storage.write_program("P", b"10 END\n")

    def full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(host_files.os, "fsync", full)
    with fault(errors.STORAGE_FULL):
        storage.write_program("P", b"20 END\n")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"P.bas": b"10 END\n"}


def test_the_text_is_decoded_in_proportion_to_what_is_written(tmp_path, monkeypatch):
    decoded = []
    decode = data_text.decode
    monkeypatch.setattr(data_text, "decode", lambda text: decoded.append(len(text)) or decode(text))
    storage = open_storage(tmp_path)
    storage.create("A", DataFile(1500, 256))
    for record in range(1, 1501):
        put(storage, storage.open("A"), record, "X" * 250)
    assert sum(decoded) < 3 * (tmp_path / "A.hpdata").stat().st_size


def test_tidying_leaves_one_line_for_each_record(tmp_path):
    storage = open_storage(tmp_path)
    file = opened(storage, "A")
    for record, text in [(2, "X"), (1, "Y"), (2, "Z")]:
        put(storage, file, record, text)
    storage.tidy()
    lines = (tmp_path / "A.hpdata").read_text().splitlines()[1:]
    assert lines == ['{"record": 1, "items": ["Y"]}', '{"record": 2, "items": ["Z"]}']


@pytest.mark.parametrize("name", ["../UP", "/ROOT", "..", ".", "a\\b", "\0\n\xff", "%41", "NUL", " A.B"])
def test_any_name_stays_in_the_folder(tmp_path, name):
    folder = tmp_path / "tape"
    folder.mkdir()
    storage = open_storage(folder)
    storage.create(name, DataFile(1, 256))
    assert [file.name for file in storage.catalogue()] == [name]
    storage.purge(name)
    storage.write_program(name, b"10 END\n")
    assert [path.parent for path in tmp_path.rglob("*") if path.is_file()] == [folder]


def test_links_and_other_peoples_files_are_left_alone(tmp_path):
    folder = tmp_path / "tape"
    (folder / "SUB.bas").mkdir(parents=True)
    (tmp_path / "data").write_bytes(VERSION_1)
    (tmp_path / "program").write_text("10 END\n")
    (folder / "LINK.hpdata").symlink_to(tmp_path / "data")
    (folder / "LINKED.bas").symlink_to(tmp_path / "program")
    (folder / "DANGLING.bas").symlink_to(tmp_path / "new")
    (folder / "BARE").symlink_to(tmp_path / "program")
    (folder / "MACRO.bas").write_text("Sub Main()\nEnd Sub\n")
    (folder / "FAKE.hpdata").write_text("shopping\n")
    (folder / "notes.txt").write_text("1 egg\n")

    def state():
        return {path: path.is_file() and path.read_bytes() for path in tmp_path.rglob("*")}

    before, storage = state(), open_storage(folder)
    for name in ["SUB", "LINK", "LINKED", "DANGLING", "MACRO", "FAKE"]:
        for change in (storage.purge, storage.open, lambda name: storage.write_program(name, b"10 END")):
            with fault(errors.WRONG_FILE_TYPE):
                change(name)
        with fault(errors.WRONG_FILE_TYPE):
            storage.rename(name, "OTHER")
        with fault(errors.DUPLICATE_NAME):
            storage.create(name, DataFile(1, 256))
    with fault(errors.NO_SUCH_FILE):
        storage.purge("notes.txt")
    for name in ["LINKED", "BARE"]:
        with pytest.raises(FaultError):
            storage.read_program(name)
    assert state() == before and storage.catalogue() == []


def test_a_file_replaced_while_open_is_not_written(tmp_path):
    storage = open_storage(tmp_path)
    file = opened(storage, "A")
    (tmp_path / "A.hpdata").write_text("mine now\n")
    with fault(errors.UNREADABLE, "replaced while it was open"):
        put(storage, file, 1, "X")
    assert (tmp_path / "A.hpdata").read_text() == "mine now\n"


def test_a_program_is_found_with_or_without_its_suffix(tmp_path):
    (tmp_path / "ONE.bas").write_text("1 END")
    (tmp_path / "TWO").write_text("2 END")
    storage = open_storage(tmp_path)
    assert [storage.read_program(name) for name in ("ONE", "ONE.bas", "TWO")] == [
        b"1 END",
        b"1 END",
        b"2 END",
    ]


def test_an_open_file_follows_a_rename_and_does_not_return_after_a_purge(storage):
    file = opened(storage, "A")
    storage.rename("A", "B")
    put(storage, file, 1, "X")
    assert values(storage.open("B")) == ["X"]
    storage.purge("B")
    put(storage, file, 1, "Y")
    assert storage.catalogue() == []


def test_programs_and_data_share_one_set_of_names(storage):
    storage.write_program("P", b"10 END\n")
    storage.write_program("P", b"20 END\n")
    put(storage, opened(storage, "D"), 1, "30 END")
    assert storage.read_program("P") == b"20 END\n"
    assert storage.read_program("D").lines == ["30 END"]
    with fault(errors.DUPLICATE_NAME):
        storage.rename("P", "D")
    with fault(errors.WRONG_FILE_TYPE):
        storage.write_program("D", b"10 END\n")
    with fault(errors.NO_SUCH_FILE):
        storage.read_program("Q")


def test_a_disc_image_is_read_but_never_written(tmp_path):
    (tmp_path / "disc").write_bytes(DISC)
    storage = open_storage(tmp_path / "disc")
    assert storage.read_program("HELLO").lines == ['10 DISP "HI"', "20 END"]
    pointer = FilePointer("MIXED", storage.open("MIXED"), RECORD_RULES["hp85"])
    assert pointer.read_number() == 1
    for change in (
        lambda: pointer.write_string("X"),
        lambda: storage.create("NEW", DataFile(1, 256)),
        lambda: storage.purge("HELLO"),
        lambda: storage.rename("HELLO", "NEW"),
        lambda: storage.write_program("NEW", b"10 END\n"),
    ):
        with fault(errors.WRITE_PROTECTED):
            change()
    with fault(errors.WRONG_FILE_TYPE, "HP-86/87"):
        storage.read_program("FOR87")


def test_a_failed_write_names_the_file_and_not_its_draft(tmp_path):
    path = tmp_path / "gone" / "A.bas"
    with pytest.raises(FileNotFoundError) as caught:
        write_whole(path, b"")
    assert caught.value.filename == str(path)
