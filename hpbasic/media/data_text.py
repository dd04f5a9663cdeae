"""A data file as text: the `.hpdata` format that docs/data-files.md describes.

Version 1 must stay readable for ever. A change that an earlier hpbasic would misread needs a new version.
"""

import json
from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from typing import Any

from hpbasic.media.data_file import (
    MAX_RECORD_SIZE,
    NUMERIC,
    DataFile,
    Item,
    ItemType,
    Record,
    number_literal,
)
from hpbasic.media.errors import MediaError

FORMAT, VERSION = "hpbasic data file", 1

_BARE = (ItemType.REAL, ItemType.STRING)
_TAGS = {item_type.value: item_type for item_type in ItemType}
_MAX_RECORDS = 1 << 23
_DIGITS, _MAX_EXPONENT = 12, 511


def encode(file: DataFile) -> bytes:
    header = {"format": FORMAT, "version": VERSION, "records": file.record_count, "size": file.record_size}
    return f"{json.dumps(header)}\n".encode() + encode_records(file, file.records)


def encode_records(file: DataFile, numbers: Iterable[int]) -> bytes:
    """Lines that can be added to the file's text, where they replace earlier lines for the same records."""
    lines = []
    for number in sorted(numbers):
        record = file.record(number)
        items = ", ".join(map(_item_text, record.items))
        ending = ', "eof": true' if record.ends_file else ""
        lines.append(f'{{"record": {number}, "items": [{items}]{ending}}}\n')
    return "".join(lines).encode()


def is_data_text(start: bytes) -> bool:
    return json.dumps(FORMAT).encode() in start.partition(b"\n")[0] and b"{" in start[:8]


def decode(text: bytes) -> DataFile:
    first, *lines = text.split(b"\n")
    file = decode_header(first)
    for index, line in enumerate(lines, start=2):
        fields = _fields(line)
        # A write that was cut short leaves a last line that is not JSON and has no line end.
        if not line.strip() or (fields is None and index == len(lines) + 1):
            continue
        try:
            if fields is None or not isinstance(fields.get("items"), list):
                raise MediaError('expected a line like {"record": 1, "items": [2.5, "TEXT"]}')
            record = Record([_item(item) for item in fields["items"]], fields.get("eof") is True)
            file.records[_count(fields, "record", file.record_count)] = record
        except MediaError as error:
            raise MediaError(f"line {index}: {error}") from None
    return file


def decode_header(line: bytes) -> DataFile:
    """The file without its records."""
    fields = _fields(line) or {}
    if fields.get("format") != FORMAT or not isinstance(fields.get("version"), Decimal):
        raise MediaError("line 1 is not the header of a data file")
    if fields["version"] != VERSION:
        raise MediaError(f"it is in version {fields['version']} of the format, which needs a newer hpbasic")
    return DataFile(_count(fields, "records", _MAX_RECORDS), _count(fields, "size", MAX_RECORD_SIZE))


def _fields(line: bytes) -> dict[str, Any] | None:
    try:
        fields = json.loads(line, parse_float=Decimal, parse_int=Decimal)
    except (ValueError, RecursionError, InvalidOperation):
        return None
    return fields if isinstance(fields, dict) else None


def _count(fields: dict[str, Any], key: str, most: int) -> int:
    value = fields.get(key)
    if not isinstance(value, Decimal) or not 1 <= value <= most or value != int(value):
        raise MediaError(f'"{key}" must be a whole number from 1 to {most}')
    return int(value)


def _item_text(item: Item) -> str:
    text = number_literal(item.value) if isinstance(item.value, Decimal) else json.dumps(item.value)
    return text if item.type in _BARE else f'{{"{item.type.value}": {text}}}'


def _item(value: object) -> Item:
    item_type = ItemType.STRING if isinstance(value, str) else ItemType.REAL
    if isinstance(value, dict) and len(value) == 1 and value.keys() <= _TAGS.keys():
        [(tag, value)] = value.items()
        item_type = _TAGS[tag]
    if isinstance(value, Decimal) and item_type in NUMERIC:
        return Item(item_type, _number(value))
    if not isinstance(value, str) or item_type in NUMERIC:
        raise MediaError("an item must be a number or a string, bare or with a tag of its type")
    if value and max(value) > "\xff":
        raise MediaError("a string holds machine characters, which are \\u0000 to \\u00ff")
    return Item(item_type, value)


def _number(value: Decimal) -> Decimal:
    if not value:
        return Decimal(0)
    sign, digits, _ = value.as_tuple()
    if any(digits[_DIGITS:]) or abs(value.adjusted()) > _MAX_EXPONENT:
        raise MediaError(f"a number has at most {_DIGITS} digits and an exponent of at most {_MAX_EXPONENT}")
    digits = digits[:_DIGITS]
    return Decimal((sign, digits, value.adjusted() - len(digits) + 1))
