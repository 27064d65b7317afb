"""Read a measured curve from a file as people save it. What is in doubt is refused, with its row."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from swarm.core import Floats
from swarm.core.checks import shown
from swarm.core.text import MOST_BYTES, decoded
from swarm.solar.curve import Curve
from swarm.solar.reading.cells import numbers
from swarm.solar.reading.headers import CURRENT, VOLTAGE, Heading, Unit
from swarm.solar.reading.table import Table, table_in

FEWEST_POINTS, MOST_POINTS = 8, 2000
_LARGEST, _SMALLEST = 1e6, 1e-12  # volts or amperes
_UNDERFLOW = 1e-36
_CLEARLY = 4  # how many times better one order of unnamed columns must fit than the other
_NAME_THEM = "Head the columns V and I, or give their numbers under Columns (--columns), such as 1,2."

Columns = tuple[int, int]  # of the voltage and of the current


@lru_cache(maxsize=4)
def read_curve(data: bytes, columns: Columns | None = None) -> Curve:
    """`columns` count from 1, and overrule the headings."""
    table = table_in(_text(data))
    if not FEWEST_POINTS <= len(table.rows) <= MOST_POINTS:
        raise ValueError(
            f"A curve needs {FEWEST_POINTS} to {MOST_POINTS:,} points, and this one has {len(table.rows):,}."
        )
    if columns:
        curve = _curve(table, (columns[0] - 1, columns[1] - 1))
    else:
        table.check_widths()
        curve = _curve(table, _by_heading(table)) if table.names_a_quantity else _by_shape(table)
    _check_shape(curve)
    return curve


def _text(data: bytes) -> str:
    try:
        return decoded(data)
    except ValueError:
        if len(data) > MOST_BYTES or b"\0" in data:
            raise
    # Every Windows code page spells numbers alike. A heading in use that loses a letter this way is refused.
    return "\n".join(line.decode("utf-8", "replace") for line in data.splitlines())


def _by_heading(table: Table) -> Columns:
    def only(quantity: str) -> int:
        found = [column for column, heading in enumerate(table.headings) if heading.quantity == quantity]
        # Tracers often write a current density beside the current.
        absolute = [column for column in found if (unit := table.headings[column].unit) is None or not unit.area]
        if len(found) == 1 or len(absolute) == 1:
            return (absolute or found)[0]
        names = " and ".join(f"{column + 1} ({shown(table.headings[column].text)})" for column in found[:4])
        cause = f"columns {names} could each be" if found else "no heading names"
        raise ValueError(f"Row {table.header_line}: {cause} the {quantity}. {_NAME_THEM}")

    return only(VOLTAGE), only(CURRENT)


def _by_shape(table: Table) -> Curve:
    first = table.rows[0]
    numeric = sorted({column for row in table.rows for column in row.numeric})
    if len(numeric) != 2:
        raise ValueError(
            f"Row {first.line} starts {len(numeric)} columns of numbers without known headings. {_NAME_THEM}"
        )
    left, right = numeric
    either = [_curve(table, (left, right)), _curve(table, (right, left))]
    misfits = [curve.misfit() for curve in either]
    if not _CLEARLY * min(misfits) < max(misfits):
        raise ValueError(f"Row {first.line} starts two columns, and either could be the voltage. {_NAME_THEM}")
    curve = either[int(np.argmin(misfits))]
    return replace(
        curve, understood=(*curve.understood, "No heading names the columns: the curve's shape told them apart.")
    )


def _curve(table: Table, columns: Columns) -> Curve:
    places = dict(zip((VOLTAGE, CURRENT), columns, strict=True))
    cells, decimal_commas = numbers(table.rows, places)
    understood = [table.in_words + ", with decimal commas" * decimal_commas + "."]
    axes = []
    for (quantity, column), values in zip(places.items(), cells, strict=True):
        heading = table.headings[column] if column < len(table.headings) else Heading()
        unit = _unit(heading, quantity, table.header_line)
        understood.append(_column_in_words(column, heading, unit))
        axes.append(np.array([float(value.scaleb(unit.power)) for value in values]))
        _check_sizes(quantity, axes[-1], table)
    voltage, current = axes
    if _rises(voltage, current):
        current = -current
        understood.append("The current rises with the voltage, as a source meter counts it, so its sign was reversed.")
    order = np.lexsort((-current, voltage))
    return Curve(voltage[order], current[order], (*understood, *table.skipped))


def _unit(heading: Heading, quantity: str, line: int) -> Unit:
    if heading.unclear or (heading.unit and heading.unit.quantity != quantity):
        known = "V or mV" if quantity == VOLTAGE else "A, mA, µA or mA/cm²"
        raise ValueError(
            f"Row {line}: the unit in {shown(heading.text)} is not a known unit of {quantity}. Use {known}."
        )
    return heading.unit or Unit(quantity)


def _column_in_words(column: int, heading: Heading, unit: Unit) -> str:
    name = f", {shown(heading.text)}" if heading.text else ""
    measure = f"in {unit}" if heading.unit else f"taken to be in {unit}"
    density = f" It is a density, so the results are those of 1 {unit.area}²." if unit.area else ""
    return f"{unit.quantity.capitalize()}: column {column + 1}{name}, {measure}.{density}"


def _rises(voltage: Floats, current: Floats) -> bool:
    """Only a current that starts out negative can be one with the other sign."""
    return bool(current[voltage.argmin()] < min(0, current[voltage.argmax()]))


def _check_sizes(quantity: str, values: Floats, table: Table) -> None:
    for row, value in zip(table.rows, values, strict=True):
        if abs(value) > _LARGEST or 0 < abs(value) < _UNDERFLOW:
            raise ValueError(f"Row {row.line}: a {quantity} of {value:g} is no solar cell's. Mend or delete that row.")


def _check_shape(curve: Curve) -> None:
    if not curve.gives_power or min(curve.open_voltage, curve.short_current) < _SMALLEST:
        raise ValueError("Fewer than 3 points give power. The fit needs a cell in the light, with positive voltages.")
    if curve.current[-1] >= curve.current[0] or curve.voltage[0] == curve.voltage[-1]:
        raise ValueError("The current does not fall as the voltage rises, as a solar cell's does. Check the columns.")
