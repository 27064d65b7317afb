"""Read a measured curve from a text file or a workbook. Anything doubtful gets a warning, or an error with its row."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from swarm.core.checks import shown
from swarm.core.text import MOST_BYTES, decoded
from swarm.solar.curve import Curve, FileParts
from swarm.solar.reading.columns import Columns, Readings, readings_in
from swarm.solar.reading.measurement import curve_of
from swarm.solar.reading.sweeps import MIN_POINTS, stretches_in, sweeps_in
from swarm.solar.reading.table import Table, table_in
from swarm.solar.reading.workbook import is_workbook, sheets_in

MAX_POINTS = 2000
_TWO_NUMBERS = re.compile(r"^[^0-9\n]*[0-9][^\t\n]*\t[^0-9\n]*[0-9]", re.MULTILINE)


class _NumberedCurve(NamedTuple):
    """A curve, and the number (from 1) of the sheet or sweep that it came from."""

    number: int
    curve: Curve


@lru_cache(maxsize=4)
def read_curve(
    data: bytes, columns: Columns | None = None, sweep: int | None = None, sheet: int | None = None
) -> Curve:
    """Read a current-voltage curve from the bytes of a text file or an .xlsx workbook, or raise ValueError.

    `columns`, `sweep` and `sheet` count from 1. Without a sweep or a sheet, the first with a lit cell's curve is taken.
    """
    if len(data) > MOST_BYTES or not is_workbook(data):
        text = _decode_leniently(data)
        return _read_given_or_first("sheet", sheet, 1, lambda _: _curve_in(table_in(text), columns, sweep)).curve
    sheets = sheets_in(data)
    names, texts = list(sheets), list(sheets.values())
    order = sorted(range(len(texts)), key=lambda index: -len(texts[index]))  # if all fail, report the longest
    number, curve = _read_given_or_first(
        "sheet",
        sheet,
        len(texts),
        lambda index: _curve_in(table_in(texts[index], "\t"), columns, sweep),
        order[0] if order else 0,
    )
    label = f"sheet {number}, {shown(names[number - 1])}"
    rows_note, *rest = curve.understood
    curve = replace(curve, understood=(rows_note.replace(", separated by tabs", f" of {label}"), *rest))
    # Other sheets are offered only if several hold numbers. A sheet of notes does not count.
    if (filled := sum(len(_TWO_NUMBERS.findall(text)) >= MIN_POINTS for text in texts)) <= 1:
        return curve
    caution = (
        f"The workbook has {filled} sheets of numbers, and {label}, was read. Choose another under Sheet (--sheet)."
    )
    sheet_parts = FileParts("sheet", tuple(names), number)
    return replace(curve, cautions=(caution, *curve.cautions), file_parts=(sheet_parts, *curve.file_parts))


def _decode_leniently(data: bytes) -> str:
    """Decode a text file. Unreadable bytes are replaced, but a binary or oversized file is refused."""
    try:
        return decoded(data)
    except ValueError:
        if len(data) > MOST_BYTES or b"\0" in data:
            raise
    # Digits are the same in every Windows code page. If a needed heading loses a letter here, it is refused later.
    return "\n".join(line.decode("utf-8", "replace") for line in data.splitlines())


def _read_given_or_first(
    name: str, given: int | None, count: int, read: Callable[[int], Curve], likeliest: int = 0
) -> _NumberedCurve:
    """Read the `given` sheet or sweep (from 1), or else the first of `count` that `read` accepts (by index, from 0).

    If none can be read, the error is that of the one at index `likeliest`. `name` is "sheet" or "sweep".
    """
    if (given or 1) > count:
        raise ValueError(f"There is no {name} {given or 1}: this file has {count}.")
    errors = {}
    for index in [given - 1] if given else range(count):
        try:
            return _NumberedCurve(index + 1, read(index))
        except ValueError as error:
            errors[index] = str(error)
    index = given - 1 if given else likeliest
    prefix = f"{name.capitalize()} {index + 1} of {count}: " if count > 1 else ""
    raise ValueError(prefix + errors[index])


def _curve_in(table: Table, columns: Columns | None, sweep: int | None) -> Curve:
    """Return the curve of one sweep in the table, with all the notes and warnings from reading it."""
    if not MIN_POINTS <= len(table.rows) <= MAX_POINTS:
        raise ValueError(f"A curve needs {MIN_POINTS} to {MAX_POINTS:,} points, and this one has {len(table.rows):,}.")
    readings = readings_in(table, columns)
    curve = _sweep_of(readings, sweep)
    return replace(
        curve,
        understood=(*readings.understood, *curve.understood, *table.skipped),
        cautions=(*readings.cautions, *curve.cautions),
    )


def _sweep_of(readings: Readings, given: int | None) -> Curve:
    """Return the curve of the `given` sweep (from 1), or else of the first valid one.

    It carries a warning if there are other sweeps, or if the voltage turns back within the only one.
    """
    voltage, current, lines = readings.voltage, readings.current, readings.lines
    sweeps = sweeps_in(voltage)

    def read(index: int) -> Curve:
        rows = sweeps[index]
        return curve_of(voltage[rows], current[rows], lines[rows])

    number, curve = _read_given_or_first("sweep", given, len(sweeps), read)
    if len(sweeps) == 1:
        first, *later = stretches_in(voltage)
        turn = f"The voltage turns back after row {lines[first][-1]}. All the rows were fitted as one curve."
        return replace(curve, cautions=(turn, *curve.cautions) if later else curve.cautions)
    titles = tuple(
        f"rows {lines[rows][0]} to {lines[rows][-1]}, {'rising' if voltage[rows][-1] > voltage[rows][0] else 'falling'}"
        for rows in sweeps
    )
    other = 2 if number == 1 else 1
    caution = (
        f"The file holds {len(sweeps)} sweeps, and only sweep {number} ({titles[number - 1]}) was fitted. "
        f"For sweep {other} ({titles[other - 1]}), choose it under Sweep (--sweep {other})."
    )
    return replace(curve, cautions=(caution, *curve.cautions), file_parts=(FileParts("sweep", titles, number),))
