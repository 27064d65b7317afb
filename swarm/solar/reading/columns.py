"""Choose a table's columns of voltage and current, and read them in volts and amperes."""

from dataclasses import dataclass

import numpy as np

from swarm.core import Floats
from swarm.core.checks import shown
from swarm.solar.reading.cells import numbers
from swarm.solar.reading.headers import CURRENT, VOLTAGE, Heading, Unit
from swarm.solar.reading.measurement import DarkCurveError, curve_of, rows_in_words
from swarm.solar.reading.sweeps import FEWEST_POINTS, sweeps_in
from swarm.solar.reading.table import Table

Columns = tuple[int, int]  # of the voltage and of the current

_LARGEST, _UNDERFLOW = 1e6, 1e-36  # volts or amperes
_OVERFLOW_MARKS = (9.9e37, 9.91e37)  # what SCPI instruments write for a reading out of range
_CLEARLY = 4  # how many times better one order of unnamed columns must fit than the other
_LIKE_A_CELL = 0.05  # a misfit
_MOST_TRIED = 6  # columns
_NAME_THEM = "Head the columns V and I, or give their numbers under Columns (--columns), such as 1,2."


@dataclass(frozen=True)
class Readings:
    """In the file's order, and with its signs."""

    voltage: Floats
    current: Floats
    lines: list[int]
    understood: tuple[str, ...]
    cautions: tuple[str, ...]


def readings_in(table: Table, given: Columns | None) -> Readings:
    """`given` counts from 1, and overrules the headings."""
    if given:
        return _read(table, (given[0] - 1, given[1] - 1))
    table.check_widths()
    return _by_heading(table) if table.names_a_quantity else _by_shape(table)


def _by_heading(table: Table) -> Readings:
    voltage, current = _named(table, VOLTAGE), _named(table, CURRENT)
    if voltage is not None and current is not None:
        return _read(table, (voltage, current))
    missing = VOLTAGE if voltage is None else CURRENT
    others = [
        column
        for column, heading in enumerate(table.headings)
        if column not in (voltage, current) and heading.may_hold(missing) and table.varies(column)
    ]
    fitting = []
    for column in others if len(others) <= _MOST_TRIED and (voltage, current) != (None, None) else ():
        pair = column if voltage is None else voltage, column if current is None else current
        try:
            if _misfit(_read(table, pair), alone=len(others) == 1) < _LIKE_A_CELL:
                fitting.append((column, pair))
        except _UnknownUnitError:
            if len(others) == 1:
                raise
    if len(fitting) != 1:
        raise _undecided(table, missing, [column for column, _ in fitting])
    return _read(table, fitting[0][1], f"Only column {fitting[0][0] + 1} can be the {missing}.")


def _named(table: Table, quantity: str) -> int | None:
    found = [column for column, heading in enumerate(table.headings) if heading.quantity == quantity]
    found = [column for column in found if table.varies(column)] or found  # not an unused channel, or a setting
    # Tracers often write a current density beside the current.
    absolute = [column for column in found if (unit := table.headings[column].unit) is None or not unit.area]
    if len(found) > 1 and len(absolute) != 1:
        raise _undecided(table, quantity, found)
    return (absolute or found)[0] if found else None


def _undecided(table: Table, quantity: str, columns: list[int]) -> ValueError:
    names = " and ".join(f"{column + 1} ({shown(table.headings[column].text)})" for column in columns[:8])
    more = f" and {len(columns) - 8} more" if len(columns) > 8 else ""
    cause = f"columns {names}{more} could each be" if columns else "no heading names"
    return ValueError(f"Row {table.header_line}: {cause} the {quantity}. {_NAME_THEM}")


def _by_shape(table: Table) -> Readings:
    first = table.rows[0]
    numeric = sorted({column for row in table.rows for column in row.numeric})
    if len(numeric) != 2:
        raise ValueError(
            f"Row {first.line} starts {len(numeric)} columns of numbers without known headings. {_NAME_THEM}"
        )
    left, right = numeric
    reason = "No heading names the columns: the curve's shape told them apart."
    either = [_read(table, (left, right), reason), _read(table, (right, left), reason)]
    misfits = [_misfit(readings, alone=True) for readings in either]
    if not _CLEARLY * min(misfits) < max(misfits):
        raise ValueError(f"Row {first.line} starts two columns, and either could be the voltage. {_NAME_THEM}")
    return either[int(np.argmin(misfits))]


def _misfit(readings: Readings, alone: bool) -> float:
    """That of the first sweep that is a curve at all. With no other columns to try, darkness is the cause to give."""
    dark = None
    for rows in sweeps_in(readings.voltage):
        try:
            return curve_of(readings.voltage[rows], readings.current[rows], readings.lines[rows]).misfit()
        except DarkCurveError as error:
            dark = error
        except ValueError:
            continue
    if dark and alone:
        raise dark
    return np.inf


def _read(table: Table, columns: Columns, *reasons: str) -> Readings:
    places = dict(zip((VOLTAGE, CURRENT), columns, strict=True))
    cells, decimal_commas = numbers(table.rows, places)
    understood, cautions = [table.in_words + ", with decimal commas" * decimal_commas + "."], []
    lines = np.array([row.line for row in table.rows])
    marked = np.isin(np.abs(np.array(cells, float)), _OVERFLOW_MARKS).any(axis=0)
    if marked.any():
        cautions.append(f"Left out: {rows_in_words(lines[marked].tolist())}, where the meter was out of its range.")
        if np.count_nonzero(~marked) < FEWEST_POINTS:
            raise ValueError(f"{cautions[0]} Too few points remain. Measure again in a higher range.")
    axes = []
    for (quantity, column), values in zip(places.items(), cells, strict=True):
        heading = table.headings[column] if column < len(table.headings) else Heading()
        unit = _unit(heading, quantity, table.header_line)
        understood.append(_column_in_words(column, heading, unit))
        if not heading.unit and (stray := table.stray_unit(quantity)):
            cautions.append(
                f"Row {stray[0]} mentions {stray[1]}, but column {column + 1} has no unit of its own and was taken "
                f"to be in {unit}. If that is wrong, head it '{quantity.capitalize()} ({stray[1]})'."
            )
        axes.append(np.array([float(value.scaleb(unit.power)) for value in values])[~marked])
        _check_sizes(quantity, axes[-1], lines[~marked].tolist())
    return Readings(axes[0], axes[1], lines[~marked].tolist(), (*understood, *reasons), tuple(cautions))


class _UnknownUnitError(ValueError):
    """The column may be about something else altogether."""


def _unit(heading: Heading, quantity: str, line: int) -> Unit:
    if heading.unclear or (heading.unit and heading.unit.quantity != quantity):
        known = "V or mV" if quantity == VOLTAGE else "A, mA, µA or mA/cm²"
        raise _UnknownUnitError(
            f"Row {line}: the unit in {shown(heading.text)} is not a known unit of {quantity}. Use {known}."
        )
    return heading.unit or Unit(quantity)


def _column_in_words(column: int, heading: Heading, unit: Unit) -> str:
    name = f", {shown(heading.text)}" if heading.text else ""
    measure = f"in {unit}" if heading.unit else f"taken to be in {unit}"
    density = f" It is a density, so the results are those of 1 {unit.area}²." if unit.area else ""
    return f"{unit.quantity.capitalize()}: column {column + 1}{name}, {measure}.{density}"


def _check_sizes(quantity: str, values: Floats, lines: list[int]) -> None:
    for line, value in zip(lines, values, strict=True):
        if abs(value) > _LARGEST or 0 < abs(value) < _UNDERFLOW:
            raise ValueError(f"Row {line}: a {quantity} of {value:g} is no solar cell's. Mend or delete that row.")
