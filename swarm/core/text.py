"""The one place that turns an uploaded file into text."""

import codecs
import re
from contextlib import suppress

MOST_BYTES = 5 * 2**20

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def decoded(data: bytes) -> str:
    """The text, with no byte-order mark and with "\\n" for every line ending, or a ValueError."""
    if len(data) > MOST_BYTES:
        raise ValueError(f"A file may have at most {MOST_BYTES // 2**20} MB, and this one has {len(data):,} bytes.")
    with suppress(UnicodeDecodeError):
        text = data.decode(_encoding_of(data))
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise ValueError("This file is not plain text in UTF-8, UTF-16 or Windows-1252. Save it as plain text in UTF-8.")


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16 every digit, space and line ending has a zero byte, always on the same side. One alone is damage.
    even, odd = data[::2].count(0), data[1::2].count(0)
    if even > 4 * odd + 1:
        return "utf-16-be"
    if odd > 4 * even + 1:
        return "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        _check_western(data, error.start)
        return "cp1252"
    return "utf-8"


def _check_western(data: bytes, first_bad: int) -> None:
    """Windows-1252 reads almost any bytes, so refuse those that it would turn into nonsense."""
    # Damaged UTF-8 has more whole characters than stray bytes; other scripts have whole words above ASCII.
    as_utf8 = data.decode("utf-8", "replace")
    stray = as_utf8.count("\ufffd")
    whole = len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) - stray
    if whole >= stray or re.search(rb"[\xa1-\xff]{5}", data):
        line = len(data[: first_bad + 1].splitlines())
        raise ValueError(f"Line {line} has characters in an unknown or mixed encoding. Save the file as UTF-8.")
