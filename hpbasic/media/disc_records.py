"""A DATA file as a Series 80 machine lays it out on disc."""

from hpbasic.media.bcd import REAL_BYTES, stored_number
from hpbasic.media.data_file import CONTINUED, MAX_SECTORS, MIN_RECORD_SIZE, DataFile, Item, ItemType, Record
from hpbasic.media.errors import MediaError
from hpbasic.media.lif import Disc, Entry

_END_OF_RECORD, _END_OF_FILE = 0xEF, 0xFF
_STRING_TAGS = {0xDF: ItemType.STRING, 0xCF: ItemType.FIRST, 0x7F: ItemType.MIDDLE, 0x6F: ItemType.LAST}
_STRING_HEADER = 3


def read_data_file(disc: Disc, entry: Entry) -> DataFile:
    """A record that makes no sense is marked, not refused: real files have leftovers after their data."""
    data, size = disc.read(entry), entry.record_size
    if size < MIN_RECORD_SIZE or entry.sectors > MAX_SECTORS:
        raise MediaError(f"{disc.place(entry)} is corrupt: the directory gives it an impossible size")
    file = DataFile(entry.records, size)
    for index in range(entry.records):
        if data[index * size] != _END_OF_FILE:
            try:
                file.records[index + 1] = _record(data[index * size : (index + 1) * size])
            except MediaError as error:
                damage = f"record {index + 1} of {disc.place(entry)} is corrupt: {error}"
                file.records[index + 1] = Record([], ends_file=True, damage=damage)
    return file


def _record(data: bytes) -> Record:
    items: list[Item] = []
    at = 0
    while at < len(data) and data[at] not in (_END_OF_RECORD, _END_OF_FILE):
        if item_type := _STRING_TAGS.get(data[at]):
            # The length counts the rest of the string, also where only a piece of it is here.
            start = at + _STRING_HEADER
            length = int.from_bytes(data[at + 1 : start], "little")
            at = max(start, len(data)) if item_type in CONTINUED else start + length
            item = Item(item_type, data[start:at].decode("latin-1"))
        else:
            start, at = at, at + REAL_BYTES
            item = Item(ItemType.REAL, stored_number(data[start:at].ljust(REAL_BYTES, b"\0")))
        if at > len(data):
            raise MediaError("an item runs past the end of the record")
        items.append(item)
    return Record(items, data[at : at + 1] == bytes([_END_OF_FILE]))
