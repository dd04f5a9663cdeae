"""A data file as CSV."""

import csv
import io
import re
from decimal import Decimal
from itertools import groupby

from hpbasic.devices.characters import to_unicode
from hpbasic.dialects import HP85
from hpbasic.media.data_file import DataFile, number_literal

# A spreadsheet takes quoted text for a formula, number, date or truth value if it can.
_MONTHS = "january february march april may june july august september sept october november december"
_MONTH = "|".join(f"{month}|{month[:3]}" for month in _MONTHS.split())
_NOT_SURELY_TEXT = re.compile(rf"(?i)[^a-z]|(true|false) *\Z|({_MONTH})\W*\d")


def csv_text(file: DataFile) -> str:
    """A row for each record in which an item starts: the record's number, then the items."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    for record, values in groupby(file.values(), key=lambda placed: placed[0]):
        writer.writerow([record, *(_cell(value) for _, value in values)])
    return text.getvalue()


def _cell(value: Decimal | str) -> Decimal | str:
    if isinstance(value, Decimal):
        return Decimal(number_literal(value))
    text = to_unicode(HP85, value)
    return f"'{text}" if _NOT_SURELY_TEXT.match(text) else text
