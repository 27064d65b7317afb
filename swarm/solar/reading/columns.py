"""Choose a table's columns of voltage and current, and read them in volts and amperes."""

from dataclasses import dataclass

import numpy as np

from swarm.core import Floats
from swarm.core.checks import shown
from swarm.solar.reading.cells import read_numbers
from swarm.solar.reading.headers import CURRENT, VOLTAGE, Heading, Unit
from swarm.solar.reading.measurement import DarkCurveError, curve_of, rows_in_words
from swarm.solar.reading.sweeps import MIN_POINTS, sweeps_in
from swarm.solar.reading.table import Table

Columns = tuple[int, int]  # of the voltage and of the current

_MAX_MAGNITUDE, _MIN_MAGNITUDE = 1e6, 1e-36  # volts or amperes
_OVERFLOW_MARKS = (9.9e37, 9.91e37)  # what SCPI instruments write for a reading out of range
_MIN_MISFIT_RATIO = 4  # how many times better one order of unnamed columns must fit than the other
_MAX_MISFIT = 0.05  # a curve with a lower `Curve.misfit` looks like a solar cell's
_MAX_CANDIDATE_COLUMNS = 6
_HEADING_ADVICE = "Head the columns V and I, or give their numbers under Columns (--columns), such as 1,2."


@dataclass(frozen=True)
class Readings:
    """A table's voltages and currents in volts and amperes, still in the file's order and with its signs."""

    voltage: Floats
    current: Floats
    lines: list[int]
    understood: tuple[str, ...]
    cautions: tuple[str, ...]


def readings_in(table: Table, given: Columns | None) -> Readings:
    """Read the table's voltage and current from the `given` columns, which count from 1.

    Without `given`, the columns are chosen by their headings, or else by the shape of the curve.
    """
    if given:
        return _read_columns(table, (given[0] - 1, given[1] - 1))
    table.check_widths()
    return _read_by_heading(table) if table.names_a_quantity else _read_by_shape(table)


def _read_by_heading(table: Table) -> Readings:
    """Read the columns whose headings name the voltage and the current.

    If only one is named, the other is the single column that makes a solar cell's curve with it.
    """
    voltage, current = _column_named(table, VOLTAGE), _column_named(table, CURRENT)
    if voltage is not None and current is not None:
        return _read_columns(table, (voltage, current))
    missing = VOLTAGE if voltage is None else CURRENT
    candidates = [
        column
        for column, heading in enumerate(table.headings)
        if column not in (voltage, current) and heading.may_hold(missing) and table.varies(column)
    ]
    matches = []
    for column in (
        candidates if len(candidates) <= _MAX_CANDIDATE_COLUMNS and (voltage, current) != (None, None) else ()
    ):
        pair = column if voltage is None else voltage, column if current is None else current
        try:
            if _misfit(_read_columns(table, pair), only_candidate=len(candidates) == 1) < _MAX_MISFIT:
                matches.append((column, pair))
        except _UnknownUnitError:
            if len(candidates) == 1:
                raise
    if len(matches) != 1:
        raise _undecided_error(table, missing, [column for column, _ in matches])
    return _read_columns(table, matches[0][1], f"Only column {matches[0][0] + 1} can be the {missing}.")


def _column_named(table: Table, quantity: str) -> int | None:
    """Return the index of the column whose heading names the quantity, or None. An ambiguous choice is refused."""
    found = [column for column, heading in enumerate(table.headings) if heading.quantity == quantity]
    found = [column for column in found if table.varies(column)] or found  # a constant one is unused, or a setting
    # Tracers often write a current density beside the current.
    absolute = [column for column in found if (unit := table.headings[column].unit) is None or not unit.area]
    if len(found) > 1 and len(absolute) != 1:
        raise _undecided_error(table, quantity, found)
    return (absolute or found)[0] if found else None


def _undecided_error(table: Table, quantity: str, columns: list[int]) -> ValueError:
    """Return the error which says that several columns, or none, could hold the quantity."""
    names = " and ".join(f"{column + 1} ({shown(table.headings[column].text)})" for column in columns[:8])
    more = f" and {len(columns) - 8} more" if len(columns) > 8 else ""
    cause = f"columns {names}{more} could each be" if columns else "no heading names"
    return ValueError(f"Row {table.header_line}: {cause} the {quantity}. {_HEADING_ADVICE}")


def _read_by_shape(table: Table) -> Readings:
    """Read a table of two unnamed columns in whichever order fits a diode's curve clearly better, or refuse it."""
    first = table.rows[0]
    numeric = sorted({column for row in table.rows for column in row.numeric})
    if len(numeric) != 2:
        raise ValueError(
            f"Row {first.line} starts {len(numeric)} columns of numbers without known headings. {_HEADING_ADVICE}"
        )
    left, right = numeric
    reason = "No heading names the columns: the curve's shape told them apart."
    both_orders = [_read_columns(table, (left, right), reason), _read_columns(table, (right, left), reason)]
    misfits = [_misfit(readings, only_candidate=True) for readings in both_orders]
    if not _MIN_MISFIT_RATIO * min(misfits) < max(misfits):
        raise ValueError(f"Row {first.line} starts two columns, and either could be the voltage. {_HEADING_ADVICE}")
    return both_orders[int(np.argmin(misfits))]


def _misfit(readings: Readings, only_candidate: bool) -> float:
    """Return `Curve.misfit` of the first sweep that is a valid curve, or infinity if none is.

    If none is, one was dark, and these columns are the `only_candidate`, DarkCurveError is raised to give the cause.
    """
    dark = None
    for rows in sweeps_in(readings.voltage):
        try:
            return curve_of(readings.voltage[rows], readings.current[rows], readings.lines[rows]).misfit()
        except DarkCurveError as error:
            dark = error
        except ValueError:
            continue
    if dark and only_candidate:
        raise dark
    return np.inf


def _read_columns(table: Table, columns: Columns, *reasons: str) -> Readings:
    """Read two columns, counted from 0, as volts and amperes, leaving out rows where the meter was out of range.

    `reasons` are sentences on why these columns were chosen. They are added to the notes for the user.
    """
    column_of = dict(zip((VOLTAGE, CURRENT), columns, strict=True))
    cells, decimal_commas = read_numbers(table.rows, column_of)
    comma_note = ", with decimal commas" if decimal_commas else ""
    understood, cautions = [f"{table.in_words}{comma_note}."], []
    lines = np.array([row.line for row in table.rows])
    overflowed = np.isin(np.abs(np.array(cells, float)), _OVERFLOW_MARKS).any(axis=0)
    if overflowed.any():
        cautions.append(f"Left out: {rows_in_words(lines[overflowed].tolist())}, where the meter was out of its range.")
        if np.count_nonzero(~overflowed) < MIN_POINTS:
            raise ValueError(f"{cautions[0]} Too few points remain. Measure again in a higher range.")
    axes = []
    for (quantity, column), values in zip(column_of.items(), cells, strict=True):
        heading = table.headings[column] if column < len(table.headings) else Heading()
        unit = _unit(heading, quantity, table.header_line)
        understood.append(_column_in_words(column, heading, unit))
        if not heading.unit and (stray := table.stray_unit(quantity)):
            cautions.append(
                f"Row {stray[0]} mentions {stray[1]}, but column {column + 1} has no unit of its own and was taken "
                f"to be in {unit}. If that is wrong, head it '{quantity.capitalize()} ({stray[1]})'."
            )
        axes.append(np.array([float(value.scaleb(unit.power)) for value in values])[~overflowed])
        _check_magnitudes(quantity, axes[-1], lines[~overflowed].tolist())
    return Readings(axes[0], axes[1], lines[~overflowed].tolist(), (*understood, *reasons), tuple(cautions))


class _UnknownUnitError(ValueError):
    """A heading's unit is not one of the wanted quantity, so the column may hold something else altogether."""


def _unit(heading: Heading, quantity: str, line: int) -> Unit:
    """Return the heading's unit, or plain volts or amperes if it gives none. An unclear or wrong unit is refused."""
    if heading.unclear or (heading.unit and heading.unit.quantity != quantity):
        known = "V or mV" if quantity == VOLTAGE else "A, mA, µA or mA/cm²"
        raise _UnknownUnitError(
            f"Row {line}: the unit in {shown(heading.text)} is not a known unit of {quantity}. Use {known}."
        )
    return heading.unit or Unit(quantity)


def _column_in_words(column: int, heading: Heading, unit: Unit) -> str:
    """A sentence that tells the user which column was read, and in which unit."""
    name = f", {shown(heading.text)}" if heading.text else ""
    measure = f"in {unit}" if heading.unit else f"taken to be in {unit}"
    density = f" It is a density, so the results are those of 1 {unit.area}²." if unit.area else ""
    return f"{unit.quantity.capitalize()}: column {column + 1}{name}, {measure}.{density}"


def _check_magnitudes(quantity: str, values: Floats, lines: list[int]) -> None:
    """Refuse a value that is too large, or too close to 0 without being 0, to be a real measurement."""
    for line, value in zip(lines, values, strict=True):
        if abs(value) > _MAX_MAGNITUDE or 0 < abs(value) < _MIN_MAGNITUDE:
            raise ValueError(f"Row {line}: a {quantity} of {value:g} is no solar cell's. Mend or delete that row.")
