"""Read a measured curve from a file as people save it. What is in doubt is said, or refused with its row."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from swarm.core.checks import shown
from swarm.core.text import MOST_BYTES, decoded
from swarm.solar.curve import Choice, Curve
from swarm.solar.reading.columns import Columns, Readings, readings_in
from swarm.solar.reading.measurement import curve_of
from swarm.solar.reading.sweeps import FEWEST_POINTS, stretches_in, sweeps_in
from swarm.solar.reading.table import Table, table_in
from swarm.solar.reading.workbook import is_workbook, sheets_in

MOST_POINTS = 2000
_TWO_NUMBERS = re.compile(r"^[^0-9\n]*[0-9][^\t\n]*\t[^0-9\n]*[0-9]", re.MULTILINE)


class _Found(NamedTuple):
    number: int
    curve: Curve


@lru_cache(maxsize=4)
def read_curve(
    data: bytes, columns: Columns | None = None, sweep: int | None = None, sheet: int | None = None
) -> Curve:
    """All count from 1. Without a `sweep` or a `sheet`, it takes the first that holds a lit cell's curve."""
    if len(data) > MOST_BYTES or not is_workbook(data):
        text = _text(data)
        return _chosen("sheet", sheet, 1, lambda _: _curve_in(table_in(text), columns, sweep)).curve
    sheets = sheets_in(data)
    names, texts = list(sheets), list(sheets.values())
    order = sorted(range(len(texts)), key=lambda index: -len(texts[index]))  # the fullest has the likeliest fault
    number, curve = _chosen(
        "sheet",
        sheet,
        len(texts),
        lambda index: _curve_in(table_in(texts[index], "\t"), columns, sweep),
        order[0] if order else 0,
    )
    which = f"sheet {number}, {shown(names[number - 1])}"
    rows, *rest = curve.understood
    curve = replace(curve, understood=(rows.replace(", separated by tabs", f" of {which}"), *rest))
    # A sheet of notes is no rival.
    if (filled := sum(len(_TWO_NUMBERS.findall(text)) >= FEWEST_POINTS for text in texts)) <= 1:
        return curve
    caution = (
        f"The workbook has {filled} sheets of numbers, and {which}, was read. Choose another under Sheet (--sheet)."
    )
    choice = Choice("sheet", tuple(names), number)
    return replace(curve, cautions=(caution, *curve.cautions), choices=(choice, *curve.choices))


def _text(data: bytes) -> str:
    try:
        return decoded(data)
    except ValueError:
        if len(data) > MOST_BYTES or b"\0" in data:
            raise
    # Every Windows code page spells numbers alike. A heading in use that loses a letter this way is refused.
    return "\n".join(line.decode("utf-8", "replace") for line in data.splitlines())


def _chosen(name: str, given: int | None, count: int, read: Callable[[int], Curve], likeliest: int = 0) -> _Found:
    """The given sheet or sweep, or else the first that can be read. If none can, the likeliest gives the cause."""
    if (given or 1) > count:
        raise ValueError(f"There is no {name} {given or 1}: this file has {count}.")
    errors = {}
    for index in [given - 1] if given else range(count):
        try:
            return _Found(index + 1, read(index))
        except ValueError as error:
            errors[index] = str(error)
    index = given - 1 if given else likeliest
    raise ValueError(f"{name.capitalize()} {index + 1} of {count}: " * (count > 1) + errors[index])


def _curve_in(table: Table, columns: Columns | None, sweep: int | None) -> Curve:
    if not FEWEST_POINTS <= len(table.rows) <= MOST_POINTS:
        raise ValueError(
            f"A curve needs {FEWEST_POINTS} to {MOST_POINTS:,} points, and this one has {len(table.rows):,}."
        )
    readings = readings_in(table, columns)
    curve = _sweep_of(readings, sweep)
    return replace(
        curve,
        understood=(*readings.understood, *curve.understood, *table.skipped),
        cautions=(*readings.cautions, *curve.cautions),
    )


def _sweep_of(readings: Readings, given: int | None) -> Curve:
    voltage, current, lines = readings.voltage, readings.current, readings.lines
    sweeps = sweeps_in(voltage)

    def read(index: int) -> Curve:
        rows = sweeps[index]
        return curve_of(voltage[rows], current[rows], lines[rows])

    number, curve = _chosen("sweep", given, len(sweeps), read)
    if len(sweeps) == 1:
        first, *later = stretches_in(voltage)
        turn = f"The voltage turns back after row {lines[first][-1]}. All the rows were fitted as one curve."
        return replace(curve, cautions=(turn,) * bool(later) + curve.cautions)
    titles = tuple(
        f"rows {lines[rows][0]} to {lines[rows][-1]}, {'rising' if voltage[rows][-1] > voltage[rows][0] else 'falling'}"
        for rows in sweeps
    )
    other = 2 if number == 1 else 1
    caution = (
        f"The file holds {len(sweeps)} sweeps, and only sweep {number} ({titles[number - 1]}) was fitted. "
        f"For sweep {other} ({titles[other - 1]}), choose it under Sweep (--sweep {other})."
    )
    return replace(curve, cautions=(caution, *curve.cautions), choices=(Choice("sweep", titles, number),))
