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
MOST_LINES = 20_000
_LONGEST_LINE = 4000
_SAMPLE = 200  # lines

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
    line: int  # as an editor or a spreadsheet counts
    cells: tuple[str, ...]
    text: str = ""

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @cached_property
    def numeric(self) -> list[int]:
        """The columns that hold a number."""
        return [column for column, cell in enumerate(self.cells) if _plain(cell)]


def split(text: str, separator: str | None = None) -> tuple[list[Row], str]:
    """The rows that hold anything, and the separator between their cells."""
    filled = ((number, line.rstrip("\n")) for number, line in enumerate(StringIO(text), start=1) if line.strip())
    lines = list(islice(filled, MOST_LINES + 1))
    if len(lines) > MOST_LINES:
        raise ValueError(f"A file may have at most {MOST_LINES:,} rows, and this one has more.")
    for number, line in lines:
        if len(line) > _LONGEST_LINE:
            raise ValueError(f"Row {number} has over {_LONGEST_LINE:,} characters. Put each point in a row of its own.")
    separator = separator or _separator([line for _, line in lines[:: 1 + len(lines) // _SAMPLE]])
    rows = (Row(number, _cells(line, separator), line) for number, line in _rejoined(lines, separator))
    return [row for row in rows if any(character.isalnum() for cell in row.cells for character in cell)], separator


def other_splits(line: str) -> list[tuple[str, ...]]:
    """For headings, which people often type with another separator than their instrument puts between numbers."""
    bare = line.strip().lstrip("#%/ ")
    gaps = (r"\s{2,}", r"(?<=[)\]])\s+")  # wide ones, and those after a unit
    return [*(_cells(re.sub(gap, "\t", bare), "\t") for gap in gaps), *(_cells(bare, mark) for mark in ";|, ")]


def _separator(lines: Sequence[str]) -> str:
    fitting = {mark: sum(_holds_a_point(line, mark) for line in lines) for mark in SEPARATORS}
    if not any(fitting.values()):  # the file will be refused, but should be for the right reason
        fitting = {mark: sum(mark in line for line in lines) for mark in SEPARATORS if mark != " "}
    return next(mark for mark, count in fitting.items() if 2 * count >= max(fitting.values()))


def _holds_a_point(line: str, separator: str) -> bool:
    cells = _cells(line, separator)
    stray_comma = separator == " " and any("," in cell and not _plain(cell) for cell in cells)
    return len(Row(0, cells).numeric) >= 2 and not stray_comma


def _rejoined(lines: list[tuple[int, str]], separator: str) -> list[tuple[int, str]]:
    """A quoted cell may run on to the next line. A stray quote must not swallow a point, though."""
    joined = lines[:1]
    for number, line in lines[1:]:
        start, before = joined[-1]
        runs_on = before.count('"') % 2 and '"' in line
        if (
            runs_on
            and len(before) < _LONGEST_LINE
            and not (_holds_a_point(before, separator) and _holds_a_point(line, separator))
        ):
            joined[-1] = start, f"{before} {line}"
        else:
            joined.append((number, line))
    return joined


def _cells(line: str, separator: str) -> tuple[str, ...]:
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


def _plain(cell: str) -> str | None:
    """The cell's number without grouping, but with its own decimal mark."""
    text = re.sub("[−–]", "-", cell).removeprefix("=").strip("'\"")
    if len(text) < 40 and (grouped := _GROUPED.fullmatch(text)):
        return re.sub(f"[{grouped[1] or ' ’'}']", "", text)
    return text if _NUMBER.fullmatch(text) else None


def numbers(rows: Sequence[Row], columns: dict[str, int]) -> tuple[list[list[Decimal]], bool]:
    """The numbers in each of the named columns, and whether any has a decimal comma."""
    texts: dict[str, list[str]] = {name: [] for name in columns}
    for row in rows:
        for name, column in columns.items():
            if (text := _plain(row[column])) is None:
                found = f"is {shown(row[column])}, which is not a number" if row[column] else "is missing"
                raise ValueError(f"Row {row.line}: the {name} (column {column + 1}) {found}. Mend or delete that row.")
            texts[name].append(text)
    everywhere = _decimal_marks([text for column in texts.values() for text in column])
    for name, cells in texts.items():
        _check_marks(name, rows, cells, everywhere)
    values = [[Decimal(text.replace(",", ".")) for text in cells] for cells in texts.values()]
    return values, "," in everywhere


def _decimal_marks(texts: Sequence[str]) -> set[str]:
    """The marks that are used where they cannot be separating thousands."""
    return {mark for text in texts if not _THOUSANDS_OR_DECIMAL.fullmatch(text) for mark in ".," if mark in text}


def _check_marks(name: str, rows: Sequence[Row], texts: Sequence[str], everywhere: set[str]) -> None:
    """1,031 may be about one or about a thousand. Only the numbers round it can tell."""
    hundreds = any(re.fullmatch("[+-]?[0-9]{3}", text) for text in texts)
    decimal = _decimal_marks(texts) or (set() if hundreds else everywhere or {"."})
    for row, text in zip(rows, texts, strict=True):
        if _THOUSANDS_OR_DECIMAL.fullmatch(text) and text[-4] not in decimal:
            raise ValueError(
                f"Row {row.line}: the {name} {shown(text)} may mean {text.replace(',', '.')} or "
                f"{text[:-4] + text[-3:]}. Save the file with one decimal mark and no thousands separators."
            )
