"""Turn the sheets of an Excel workbook into text, to be read as any other table is."""

import warnings
from contextlib import closing
from decimal import Decimal
from io import BytesIO
from itertools import islice
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from swarm.solar.reading.cells import MAX_LINES

_ZIP, _OLD_OFFICE = b"PK\3\4", b"\xd0\xcf\x11\xe0"
_MAX_UNPACKED_BYTES = 5 * 2**20
_MAX_SHEETS, _MAX_COLUMNS = 20, 200
_MAX_XML_TAGS = 300_000  # in one part; a filled cell has four
_SAVE_ADVICE = "Save the sheet with the curve as .xlsx or CSV."


class _TooLargeError(ValueError):
    """A workbook exceeds a limit. Unlike a damaged file's errors, its message is for the user: it names the limit."""


def is_workbook(data: bytes) -> bool:
    """Whether the bytes start like a ZIP archive (.xlsx) or an old Office file (.xls)."""
    return data.startswith((_ZIP, _OLD_OFFICE))


def sheets_in(data: bytes) -> dict[str, str]:
    """Map each sheet's name to its cells as tab-separated text. An old, damaged or oversized workbook is refused."""
    if data.startswith(_OLD_OFFICE):
        raise ValueError(f"This is an old Office file (.xls), or one with a password. {_SAVE_ADVICE}")
    try:
        _check_archive(data)
        return _read_sheets(data)
    except _TooLargeError as error:
        raise ValueError(f"A workbook may have at most {error}. Save the curve in a file of its own.") from None
    except Exception as error:  # openpyxl passes on whatever a damaged part makes it raise
        raise ValueError(
            f"This is a damaged workbook, or another kind of archive, such as .ods. {_SAVE_ADVICE}"
        ) from error


def _check_archive(data: bytes) -> None:
    """Refuse a ZIP archive that is too large when unpacked, or that could expand without limit while it is parsed."""
    with ZipFile(BytesIO(data)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > _MAX_UNPACKED_BYTES:
            raise _TooLargeError(f"{_MAX_UNPACKED_BYTES // 2**20} MB when unpacked")
        for part in parts:
            # Other compressions, a false size and XML entities can each grow without limit. Excel writes none.
            if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
                raise ValueError(part.filename)
            size, part.file_size = part.file_size, part.file_size + 1
            with archive.open(part) as file:
                content = file.read(size + 1)
            if len(content) > size or b"<!ENTITY" in content.replace(b"\0", b""):
                raise ValueError(part.filename)
            if content.count(b"<") > _MAX_XML_TAGS:
                raise _TooLargeError(f"about {_MAX_XML_TAGS // 4:,} cells in a sheet")


def _read_sheets(data: bytes) -> dict[str, str]:
    """Read each sheet with openpyxl into tab-separated text, within the limits on sheets, rows and total size."""
    from openpyxl import load_workbook  # noqa: PLC0415  It is slow to import, and most files are text.

    sheets = {}
    with (
        warnings.catch_warnings(action="ignore"),  # about styles and extensions, which do not matter here
        closing(load_workbook(BytesIO(data), read_only=True, data_only=True, keep_links=False)) as book,
    ):
        if len(book.worksheets) > _MAX_SHEETS:
            raise _TooLargeError(f"{_MAX_SHEETS} sheets")
        characters_left = _MAX_UNPACKED_BYTES  # counted again, because every cell may share one long text
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs state them wrongly
            lines = []
            for number, row in enumerate(islice(sheet.iter_rows(values_only=True), 2**20), start=1):
                line = "\t".join(map(_cell_text, row[:_MAX_COLUMNS])).rstrip("\t")
                if number > MAX_LINES:
                    if line:
                        raise _TooLargeError(f"{MAX_LINES:,} rows in a sheet")
                else:
                    lines.append(line)
                if (characters_left := characters_left - len(line) - len(row) - 1) < 0:
                    raise _TooLargeError(f"{_MAX_UNPACKED_BYTES // 2**20} MB of cells")
            sheets[sheet.title] = "\n".join(lines)
    return sheets


def _cell_text(value: object) -> str:
    """Return a cell's value as one short line of text, without tabs or quotes."""
    if isinstance(value, float):
        return f"{Decimal(repr(value)):E}"  # with an exponent, 1.031 cannot be taken for a thousand
    return "" if value is None else " ".join(str(value)[:200].replace('"', "").split())
