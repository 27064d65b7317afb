"""Tables as CSV."""

import csv
import io
from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any

Row = dict[str, Any]

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
# Without this, Excel on Windows reads a CSV file in the local encoding.
BYTE_ORDER_MARK = "\ufeff"


def csv_text(rows: Iterable[Mapping[str, object]]) -> str:
    """The first row names the columns. Numbers keep every digit."""
    remaining = iter(rows)
    first = next(remaining, None)
    if first is None:
        return ""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_cell, first))
    writer.writerows([_cell(row.get(name)) for name in first] for row in chain([first], remaining))
    return text.getvalue()


def csv_for_download(rows: Iterable[Mapping[str, object]]) -> str:
    """The table as the app's buttons give it, for a spreadsheet. The command line's files have no byte-order mark."""
    return BYTE_ORDER_MARK + csv_text(rows)


def _cell(value: object) -> object:
    # A spreadsheet would run text that starts like a formula.
    return f"'{value}" if isinstance(value, str) and value.lstrip(" ").startswith(_FORMULA_STARTS) else value
