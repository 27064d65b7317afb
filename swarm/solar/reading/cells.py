"""Split a text into rows of cells, and read the numbers in them."""

import csv
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from io import StringIO
from itertools import islice

from swarm.core.checks import shown

# Commas come last, because beside any other separator they are decimal marks.
SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", " ": "spaces", ",": "commas"}
MAX_LINES = 20_000
_MAX_LINE_LENGTH = 4000
_SAMPLE_LINES = 200  # at most this many lines are used to detect the separator

_INVISIBLE = re.compile("[\\u200b-\\u200f\\u202a-\\u202e\\u2060\\ufeff]")
_NUMBER = re.compile(r"[+-]?(?:[0-9]{1,30}(?:[.,][0-9]{0,60})?|[.,][0-9]{1,60})(?:[eE][+-]?[0-9]{1,3})?")
_GROUPED = re.compile(
    r"[+-]?[1-9][0-9]{0,2}(?:([.,])[0-9]{3}(?:\1[0-9]{3})*(?!\1)[.,][0-9]+|(?:[ '’][0-9]{3})+(?:[.,][0-9]+)?)"
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
# Between spaces, a unit still belongs to the name before it: "U (V)", "I / mA", "Current in A".
_SPACED_CELL = re.compile(r'"[^"]*"|\S+(?: ?\([^()]*\)| ?\[[^\[\]]*\]| (?:/|in) \S+)?')


@dataclass(frozen=True)
class Row:
    """One line of a file, split into cells. Indexing past its last cell gives an empty text."""

    line: int  # as an editor or a spreadsheet counts
    cells: tuple[str, ...]
    text: str = ""

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @cached_property
    def numeric(self) -> list[int]:
        """The indices of the columns that hold a number."""
        return [column for column, cell in enumerate(self.cells) if _number_text(cell)]


def split_rows(text: str, separator: str | None = None) -> tuple[list[Row], str]:
    """Return the text's non-empty rows and the separator between their cells, which is detected unless it is given.

    Too many rows, or too long a row, are refused.
    """
    filled = ((number, line.rstrip("\n")) for number, line in enumerate(StringIO(text), start=1) if line.strip())
    lines = list(islice(filled, MAX_LINES + 1))
    if len(lines) > MAX_LINES:
        raise ValueError(f"A file may have at most {MAX_LINES:,} rows, and this one has more.")
    for number, line in lines:
        if len(line) > _MAX_LINE_LENGTH:
            raise ValueError(
                f"Row {number} has over {_MAX_LINE_LENGTH:,} characters. Put each point in a row of its own."
            )
    separator = separator or _detect_separator([line for _, line in lines[:: 1 + len(lines) // _SAMPLE_LINES]])
    rows = (Row(number, _split_cells(line, separator), line) for number, line in _join_quoted_lines(lines, separator))
    return [row for row in rows if any(character.isalnum() for cell in row.cells for character in cell)], separator


def other_splits(line: str) -> list[tuple[str, ...]]:
    """Split a line of headings in each plausible way. The last way is at single spaces.

    People often type headings with another separator than their instrument puts between numbers.
    """
    bare = line.strip().lstrip("#%/ ")
    gaps = (r"\s{2,}", r"(?<=[)\]])\s+")  # wide ones, and those after a unit
    return [
        *(_split_cells(re.sub(gap, "\t", bare), "\t") for gap in gaps),
        *(_split_cells(bare, mark) for mark in ";|, "),
    ]


def _detect_separator(lines: Sequence[str]) -> str:
    """Return the first of `SEPARATORS` that splits at least half as many lines into points as the best one does."""
    line_counts = {mark: sum(_holds_a_point(line, mark) for line in lines) for mark in SEPARATORS}
    if not any(line_counts.values()):  # the file will be refused, but should be for the right reason
        line_counts = {mark: sum(mark in line for line in lines) for mark in SEPARATORS if mark != " "}
    return next(mark for mark, count in line_counts.items() if 2 * count >= max(line_counts.values()))


def _holds_a_point(line: str, separator: str) -> bool:
    """Whether this separator splits the line into cells of which at least two are numbers."""
    cells = _split_cells(line, separator)
    stray_comma = separator == " " and any("," in cell and not _number_text(cell) for cell in cells)
    return len(Row(0, cells).numeric) >= 2 and not stray_comma


def _join_quoted_lines(lines: list[tuple[int, str]], separator: str) -> list[tuple[int, str]]:
    """Join the numbered lines over which a quoted cell continues.

    Two lines that both hold a point are never joined, so a stray quote cannot swallow a point.
    """
    joined = lines[:1]
    for number, line in lines[1:]:
        start, before = joined[-1]
        quote_continues = before.count('"') % 2 and '"' in line
        if (
            quote_continues
            and len(before) < _MAX_LINE_LENGTH
            and not (_holds_a_point(before, separator) and _holds_a_point(line, separator))
        ):
            joined[-1] = start, f"{before} {line}"
        else:
            joined.append((number, line))
    return joined


def _split_cells(line: str, separator: str) -> tuple[str, ...]:
    """Split a line into trimmed cells with normalised Unicode, and drop the empty ones at its end."""
    # Normalising alone would turn 10² into 102.
    visible = _INVISIBLE.sub("", unicodedata.normalize("NFKC", re.sub("(?<=[0-9])(?=[⁰¹²³⁴-⁹])", "^", line)))
    if separator == " ":
        cells = [cell.strip('"') for cell in _SPACED_CELL.findall(visible)]
    else:
        cells = next(csv.reader([visible], delimiter=separator, skipinitialspace=True), [])
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return tuple(cells)


def _number_text(cell: str) -> str | None:
    """Return the cell's number as text, without thousands separators but with its own decimal mark, or else None."""
    text = re.sub("[−–]", "-", cell).removeprefix("=").strip("'\"")
    if len(text) < 40 and (grouped := _GROUPED.fullmatch(text)):
        return re.sub(f"[{grouped[1] or ' ’'}']", "", text)
    return text if _NUMBER.fullmatch(text) else None


def read_numbers(rows: Sequence[Row], columns: dict[str, int]) -> tuple[list[list[Decimal]], bool]:
    """Return the numbers in each of the columns, and whether any has a decimal comma.

    `columns` maps a quantity's name to its column's index. A missing, non-numeric or ambiguous cell is refused.
    """
    texts: dict[str, list[str]] = {name: [] for name in columns}
    for row in rows:
        for name, column in columns.items():
            if (text := _number_text(row[column])) is None:
                found = f"is {shown(row[column])}, which is not a number" if row[column] else "is missing"
                raise ValueError(f"Row {row.line}: the {name} (column {column + 1}) {found}. Mend or delete that row.")
            texts[name].append(text)
    all_marks = _decimal_marks([text for column in texts.values() for text in column])
    for name, cells in texts.items():
        _check_decimal_marks(name, rows, cells, all_marks)
    values = [[Decimal(text.replace(",", ".")) for text in cells] for cells in texts.values()]
    return values, "," in all_marks


def _decimal_marks(texts: Sequence[str]) -> set[str]:
    """Return which of "." and "," occur in these numbers where they cannot be separating thousands."""
    return {mark for text in texts if not _THOUSANDS_OR_DECIMAL.fullmatch(text) for mark in ".," if mark in text}


def _check_decimal_marks(name: str, rows: Sequence[Row], texts: Sequence[str], all_marks: set[str]) -> None:
    """Refuse a number such as 1,031, which may be about one or about a thousand, unless other numbers settle it.

    The decimal marks of its own column count first, and then `all_marks`, those of all the columns that are read.
    """
    has_hundreds = any(re.fullmatch("[+-]?[0-9]{3}", text) for text in texts)
    decimal = _decimal_marks(texts) or (set() if has_hundreds else all_marks or {"."})
    for row, text in zip(rows, texts, strict=True):
        if _THOUSANDS_OR_DECIMAL.fullmatch(text) and text[-4] not in decimal:
            raise ValueError(
                f"Row {row.line}: the {name} {shown(text)} may mean {text.replace(',', '.')} or "
                f"{text[:-4] + text[-3:]}. Save the file with one decimal mark and no thousands separators."
            )
