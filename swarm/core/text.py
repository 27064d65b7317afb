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

# What other encodings leave in a file that is read as Windows-1252.
_FOREIGN = re.compile(
    rb"[\x81\x8d\x8f\x90\x9d]"  # bytes that it lacks
    rb"|[\xa1-\xff]{5}"  # whole words above ASCII
    rb"|[\x82\x83\x86-\x89\x8b\x98\x9b][\x40-\xfc][\x82-\x9f][\x40-\xfc]"  # two characters of Shift-JIS
)
_ISO_2022 = re.compile(rb"\x1b\$[@B()]")  # all ASCII, with escapes into Japanese, Korean or Chinese


def decoded(data: bytes) -> str:
    """The text, with no byte-order mark and with "\\n" for every line ending, or a ValueError."""
    if len(data) > MOST_BYTES:
        raise ValueError(f"A file may have at most {MOST_BYTES // 2**20} MB, and this one has {len(data):,} bytes.")
    with suppress(UnicodeDecodeError):
        text = data.decode(_encoding_of(data))
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise ValueError("This file is not plain text in UTF-8, UTF-16 or Windows-1252. Save it as plain text in UTF-8.")


def encoding_doubt(data: bytes) -> str:
    """What to tell the user of a file that `decoded` accepts, if its encoding was a guess."""
    if _encoding_of(data) != "cp1252":
        return ""
    number, line = next((n, line) for n, line in enumerate(data.splitlines(), 1) if not line.isascii())
    first = next(place for place, byte in enumerate(line) if byte > 127)
    sample = line[max(0, first - 20) : first + 30].decode("cp1252")
    return (
        f"This file's encoding is not UTF-8, so it was read as Windows-1252 (Western European). Line {number} then "
        f"has {sample!r}. If that is not what you wrote, save the file as UTF-8."
    )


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
    if escape := _ISO_2022.search(data):
        raise _unknown_encoding(data, escape.start())
    return "utf-8"


def _check_western(data: bytes, first_bad: int) -> None:
    """Windows-1252 reads almost any bytes, so refuse those that it would turn into nonsense."""
    # Damaged UTF-8 has more whole characters than stray bytes.
    as_utf8 = data.decode("utf-8", "replace")
    stray = as_utf8.count("\ufffd")
    whole = len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) - stray
    if b"\0" not in data and (whole >= stray or _FOREIGN.search(data)):
        raise _unknown_encoding(data, first_bad)


def _unknown_encoding(data: bytes, place: int) -> ValueError:
    line = len(data[: place + 1].splitlines())
    return ValueError(
        f"Line {line} has characters in an unknown or mixed encoding, such as Shift-JIS, GBK or Windows-1251. "
        "Save the file as UTF-8."
    )
