"""Find the table among a file's titles, headings, units and notes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile, zip_longest
from statistics import mode

from swarm.core.checks import shown
from swarm.solar.reading.cells import SEPARATORS, Row, other_splits, split_rows
from swarm.solar.reading.headers import CURRENT, VOLTAGE, Heading, Unit, heading_of, unit_in, units_mentioned

_COMMENT = ("#", "%", "//")
_NOT_A_COMMENT = re.compile(r"#[A-Z/0-9]+[!?]|#N/?[AV]|#{3,}|#[0-9]+")  # a spreadsheet's error, or a point's number
_SUMMARY = re.compile(r"(?:(?:grand |sub)?totals?|sum|summe|mean|average|mittelwert)\W*", re.IGNORECASE)
_TITLE = re.compile(r"\b(?:curves?|characteristics?|sweep|data|measurement|vs|versus|of)\b", re.IGNORECASE)
_SWEEP_TITLE = re.compile(r"\W*(?:forward|reverse|backward|sweep|scan|run|cycle|curve|light|dark)\b", re.IGNORECASE)
_MAX_HEADER_LENGTH = 500  # characters
_MAX_ROWS_ABOVE = 500  # rows before the headings


@dataclass(frozen=True)
class Table:
    """A file's rows of data, with their headings and the text that stood above them."""

    rows: Sequence[Row]
    separator: str
    headings: Sequence[Heading]
    header_line: int
    skipped: Sequence[str]  # sentences on the rows that were left out
    above: Sequence[Row]  # titles and headings

    @property
    def names_a_quantity(self) -> bool:
        """Whether any heading names the voltage or the current."""
        return any(heading.quantity for heading in self.headings)

    @property
    def in_words(self) -> str:
        """A phrase for the user that gives the number of points, their rows and the separator."""
        rows = f"rows {self.rows[0].line} to {self.rows[-1].line}"
        return f"{len(self.rows):,} points in {rows}, separated by {SEPARATORS[self.separator]}"

    def varies(self, column: int) -> bool:
        """Whether the column holds more than one distinct number."""
        return len({row[column] for row in self.rows if column in row.numeric}) > 1

    def stray_unit(self, quantity: str) -> tuple[int, Unit] | None:
        """Find a unit of this quantity that is mentioned above the data but belongs to no column.

        Return its line number and the unit, or None.
        """
        claimed = {heading.unit for heading in self.headings if len(self.headings) == len(self.rows[0].cells)}
        mentions = ((row.line, unit) for row in reversed(self.above) for unit in units_mentioned(row.text))
        return next(
            ((line, unit) for line, unit in mentions if unit.quantity == quantity and unit not in claimed), None
        )

    def check_widths(self) -> None:
        """Refuse a row with too many cells, or with too few if spaces separate them.

        Either would put numbers under the wrong headings.
        """
        width = len(self.headings) or len(self.rows[0].cells)
        for row in self.rows:
            extra = len(row.cells) - width
            # After a semicolon or a tab, a remark at the end of a row shifts nothing.
            remark = extra > 0 and self.separator != "," and max(row.numeric, default=0) < width
            if (extra > 0 and not remark) or (extra < 0 and self.separator == " "):
                noun = "cells" if len(row.cells) > 1 else "cell"
                raise ValueError(
                    f"Row {row.line} has {len(row.cells)} {noun} between its "
                    f"{SEPARATORS[self.separator]}, but row {self.header_line or self.rows[0].line} has {width}. "
                    "Give every column one heading, and use semicolons between numbers with decimal commas."
                )


def table_in(text: str, separator: str | None = None) -> Table:
    """Parse a text into its data rows and headings, leaving out titles, comments and summary rows."""
    rows, separator = split_rows(text, separator)
    rows = _with_headings_aligned(rows, separator)
    first = _first_data_index(rows)
    header = _header_rows(rows[:first], rows[first])
    body = _without_later_titles([row for row in rows[first:] if not _is_remark(row)], header)
    while body and not _has_digits(body[-1]):
        body.pop()
    used = {row.line for row in body + header}
    left_out = [row for row in rows if row.line not in used]
    # A name and the unit under it make one heading.
    stacked = zip_longest(*(_heading_cells(row, separator) for row in header), fillvalue="")
    headings = [heading_of(" ".join(filter(None, parts))) for parts in stacked]
    above = rows[:first][-_MAX_ROWS_ABOVE:]
    return Table(body, separator, headings, header[0].line if header else 0, _skipped_notes(left_out), above)


def _with_headings_aligned(rows: list[Row], separator: str) -> list[Row]:
    """Split headings again where they do not match the numbers, in a way that gives one to each column."""
    widths = [len(row.cells) for row in rows[-_MAX_ROWS_ABOVE:] if len(row.numeric) >= 2]
    if not widths:
        return rows
    width = mode(widths)

    def aligned(row: Row) -> Row:
        """Return a row of headings split into `width` cells if some other separator does that, or else unchanged."""
        if len(row.numeric) >= 2 or len(_heading_cells(row, separator)) == width or len(row.text) > _MAX_HEADER_LENGTH:
            return row
        *marked, spaced = other_splits(row.text)
        for cells in marked if _TITLE.search(row.text) else [*marked, spaced, _units_joined(spaced)]:
            other = replace(row, cells=cells)
            if len(cells) == width and not other.numeric and any(heading_of(cell).quantity for cell in cells):
                has_unit = any(heading_of(cell).unit and len(cell) > 1 for cell in cells)
                if (
                    _names_voltage_and_current(other)
                    or (has_unit and not re.search("[=:]", row.text))
                    or cells is not spaced
                ):
                    return other
        return row

    return [*map(aligned, rows[:_MAX_ROWS_ABOVE]), *rows[_MAX_ROWS_ABOVE:]]


def _units_joined(words: Sequence[str]) -> tuple[str, ...]:
    """Join each unit to the name before it, so the words of "Voltage V Current mA" become two headings."""
    cells: list[str] = []
    for word in words:
        if cells and (unit := unit_in(word)) and heading_of(cells[-1]).quantity == unit.quantity:
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return tuple(cells)


def _without_later_titles(body: Sequence[Row], header: Sequence[Row]) -> list[Row]:
    """Drop the rows between sweeps that repeat the headings or give a sweep's title.

    Different headings stay, so that they are refused later, because their units may differ.
    """
    repeats = {" ".join(row.text.split()) for row in header}
    return [
        row
        for row in body
        if " ".join(row.text.split()) not in repeats
        and not (len(row.numeric) < 2 and _SWEEP_TITLE.match(row.text) and not units_mentioned(row.text))
    ]


def _first_data_index(rows: Sequence[Row]) -> int:
    """Return the index of the first row of data, or raise ValueError if there is none.

    A damaged first row counts too, so that it is reported and not skipped as a title.
    """
    for index, row in enumerate(rows[:_MAX_ROWS_ABOVE]):
        if _names_voltage_and_current(row):
            below = [i for i in range(index + 1, min(index + 20, len(rows))) if not _is_filler(rows[i])][:3]
            nearby = [rows[i] for i in below]
            if any(len(near.numeric) >= 2 for near in nearby) and not _has_later_headings(nearby):
                return below[0]
    for index, row in enumerate(rows):
        if len(row.numeric) >= 2 and not _is_remark(row):
            before = rows[max(0, index - 1)]
            damaged = index and before.numeric and len(before.cells) <= len(row.cells) and not _is_remark(before)
            return index - 1 if damaged else index
    for index, row in enumerate(rows[:-1][:_MAX_ROWS_ABOVE]):
        if _names_voltage_and_current(row) and _has_digits(rows[index + 1]):
            return index + 1
    raise ValueError("No row of this file has two numbers. It needs a voltage and a current in each row.")


def _header_rows(above: Sequence[Row], first: Row) -> list[Row]:
    """Return the row of names and the row of units, as far as they exist, from the rows `above` the `first` point."""
    above = above[-_MAX_ROWS_ABOVE:]
    for index in reversed(range(len(above))):
        if _names_voltage_and_current(above[index]) and not _only_units(above[index]):
            return [above[index], *[row for row in above[index + 1 :] if _only_units(row)][:1]]
    if not above:
        return []
    last = next(filter(_names_voltage_and_current, reversed(above)), above[-1])
    if _only_units(last) and (index := above.index(last)):
        names = above[index - 1]
        if len(names.cells) == len(last.cells) and not any(heading_of(cell).unit for cell in names.cells[1:]):
            return [names, last]
    # Whatever mentions a quantity counts, so that a unit in it is never lost.
    mentions = any(heading_of(cell).quantity or heading_of(cell).unit for cell in last.cells)
    return [last] if mentions or len(last.cells) == len(first.cells) else []


def _names_voltage_and_current(row: Row) -> bool:
    """Whether the row has no numbers, and has headings for both the voltage and the current."""
    return not row.numeric and {VOLTAGE, CURRENT} <= {heading_of(cell).quantity for cell in row.cells}


def _has_later_headings(rows: Sequence[Row]) -> bool:
    """Whether a row that names both the voltage and the current comes among these rows, before any point."""
    return any(map(_names_voltage_and_current, takewhile(lambda row: len(row.numeric) < 2, rows)))


def _has_digits(row: Row) -> bool:
    """Whether any cell is a number or starts like one."""
    return bool(row.numeric) or any(re.match(r"\W?[0-9]", cell) for cell in row.cells)


def _only_units(row: Row) -> bool:
    """Whether the row gives units, with no numbers and no names of quantities."""
    units = [cell for cell in row.cells if unit_in(cell)]
    named = any(heading_of(cell).quantity for cell in row.cells if cell not in units)
    return bool(units) and not named and not row.numeric


def _is_filler(row: Row) -> bool:
    """Whether the row is one of units or a remark, which may stand between the headings and the data."""
    return _only_units(row) or _is_remark(row)


def _is_remark(row: Row) -> bool:
    """Whether the row is a comment, or a summary such as a total or a mean."""
    comment = row[0].startswith(_COMMENT) and not _NOT_A_COMMENT.fullmatch(row[0])
    return comment or any(map(_SUMMARY.fullmatch, row.cells))


def _heading_cells(row: Row, separator: str) -> Sequence[str]:
    """Return the cells of a row of headings, without a leading comment mark if spaces separate them.

    NumPy and gnuplot write "# V I", but a spreadsheet's "#" heads a column of its own.
    """
    return row.cells[1:] if row[0] in _COMMENT and separator == " " else row.cells


def _skipped_notes(rows: Sequence[Row]) -> list[str]:
    """Return a list with one sentence that tells the user which rows were left out, or an empty list if none were."""
    if not rows:
        return []
    listed = ", ".join(f"row {row.line} ({shown(' '.join(row.cells).strip())})" for row in rows[:3])
    return [f"Left out as text: {listed}{f' and {len(rows) - 3:,} more' if len(rows) > 3 else ''}."]
