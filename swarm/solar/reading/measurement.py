"""From a meter's readings to a cell's curve: the signs, the meter's limits, and whether there was light."""

from collections.abc import Iterable

import numpy as np

from swarm.core import Floats
from swarm.solar.curve import Curve
from swarm.solar.reading.sweeps import FEWEST_POINTS

_SMALLEST = 1e-12  # volts or amperes
_FLAT = 0.005  # how far readings at a meter's limit may differ, as a share of it
_DIM, _DARK = 0.05, 0.002  # the current at 0 V, as a share of the largest
_STRAIGHT = 0.3  # a fill factor; a resistor with an offset has 0.25

_SIGNS = {
    (1, 1): (),
    (1, -1): ("The current rises with the voltage, as a source meter counts it, so its sign was reversed.",),
    (-1, 1): ("The cell gives power at negative voltages, as with swapped leads, so the voltage's sign was reversed.",),
    (-1, -1): ("The cell gives power at negative voltages, as with swapped leads, so both signs were reversed.",),
}


class DarkCurveError(ValueError):
    def __init__(self) -> None:
        super().__init__(
            "This looks like a dark curve: next to no current flows at 0 V. The fit needs a cell in the light. "
            "If yours was lit, delete the rows far beyond its open-circuit voltage."
        )


def curve_of(voltage: Floats, current: Floats, lines: Iterable[int]) -> Curve:
    """`lines` are the points' rows in their file."""
    if _lost_its_signs(voltage, current):
        raise ValueError(
            "The currents fall to 0 and rise again, as if they had lost their signs. "
            "Save them with their signs, or delete the rows past open circuit."
        )
    for (across, up), said in _SIGNS.items():
        order = np.lexsort((-up * current, across * voltage))
        curve = Curve(across * voltage[order], up * current[order], said)
        if _gives_power(curve) and _falls(curve):
            break
    else:
        if _is_dim(voltage, current):
            raise DarkCurveError
        if _gives_power(Curve(voltage, current)):
            raise ValueError(
                "The current does not fall as the voltage rises, as a solar cell's does. Check the columns."
            )
        raise ValueError("Fewer than 3 points give power. The fit needs points between short and open circuit.")
    if _is_dark(curve):
        raise DarkCurveError
    return _within_limits(curve, np.array(list(lines))[order])


def rows_in_words(lines: Iterable[int]) -> str:
    rows = sorted(lines)
    if len(rows) > 2 and rows[-1] - rows[0] == len(rows) - 1:
        return f"rows {rows[0]} to {rows[-1]}"
    more = f" and {len(rows) - 8:,} more" if len(rows) > 8 else ""
    return f"row{'s' * (len(rows) > 1)} {', '.join(map(str, rows[:8]))}{more}"


def _gives_power(curve: Curve) -> bool:
    return curve.gives_power and min(curve.open_voltage, curve.short_current) >= _SMALLEST


def _falls(curve: Curve) -> bool:
    return bool(curve.current[-1] < curve.current[0] and curve.voltage[0] < curve.voltage[-1])


def _lost_its_signs(voltage: Floats, current: Floats) -> bool:
    """As in a table made for a logarithmic plot."""
    if current.min() < 0 < current.max() or _is_dim(voltage, current):
        return False
    sizes = np.abs(current[np.abs(voltage).argsort()])
    lowest = int(sizes.argmin())
    rises = (np.diff(sizes[lowest:]) > 0).all() and sizes[-1] - sizes[lowest] > 0.1 * sizes[0]
    return bool(lowest >= 3 and rises and sizes[lowest] < 0.5 * sizes[0])


def _is_dim(voltage: Floats, current: Floats) -> bool:
    return bool(abs(current[np.abs(voltage).argmin()]) < _DIM * np.abs(current).max())


def _is_dark(curve: Curve) -> bool:
    """A meter's offset or stray light makes a dark cell seem to give a little power, but with no knee."""
    largest = np.sort(np.abs(curve.current))[-3]  # two stray points do not make a curve dark
    power = (curve.voltage * curve.current)[curve.voltage > 0].max()
    # The first point past open circuit, because coarse steps would make the last one before it flatter the knee.
    beyond = curve.voltage[curve.voltage > curve.open_voltage]
    fill = power / (curve.short_current * (beyond[0] if len(beyond) else curve.open_voltage))
    backwards = curve.current[0] >= largest  # the diode conducts on the wrong side
    return bool(curve.short_current < (_DIM if fill < _STRAIGHT or backwards else _DARK) * largest)


def _within_limits(curve: Curve, lines: np.ndarray) -> Curve:
    voltage, current = curve.voltage, curve.current
    keep, said = np.ones(len(voltage), bool), []
    head = _clipped_start(current)
    # Only past open circuit is a flat current no cell's.
    tail = (_flat_end(voltage, current) or _clipped_last(voltage, current)) if current[-1] < 0 else 0
    for rows, values, quantity, unit in (
        (np.arange(head), current, "current", "A"),
        (np.arange(-tail, 0), current, "current", "A"),
        (np.arange(-_flat_end(current, voltage), 0), voltage, "voltage", "V"),
    ):
        if len(rows):
            keep[rows] = False
            said.append(
                f"Left out: {rows_in_words(lines[rows].tolist())}, where the {quantity} stays at "
                f"{abs(values[rows[-1]]):.3g} {unit}, as it does at a meter's limit."
            )
    kept = Curve(voltage[keep], current[keep], curve.understood, tuple(said))
    if keep.sum() < FEWEST_POINTS or not _gives_power(kept) or not _falls(kept):
        raise ValueError(f"{' '.join(said)} Too few points remain. Measure again with a higher limit.")
    return kept


def _flat_end(swept: Floats, measured: Floats) -> int:
    """How many of the last readings stay level, where the slope before them would have carried them well on."""
    tolerance = _FLAT * abs(measured[-1])
    count = int(np.argmax(np.abs(measured[::-1] - measured[-1]) > tolerance))
    first = len(measured) - count
    before = max(0, first - max(count, 2))
    run_up = abs(swept[first] - swept[before]) if count > 1 else 0
    if not run_up:
        return 0
    expected = abs(measured[first] - measured[before]) / run_up * abs(swept[-1] - swept[first])
    return count if expected > 10 * tolerance else 0


def _clipped_start(current: Floats) -> int:
    """A cell's own plateau may be level to the last digit too, but it does not end in a corner."""
    count = int(np.argmax(current != current[0]))
    corner = current[0] - current[count] > 0.002 * current[0]
    return count if count >= 3 and corner and _is_a_setting(current[0], current[count:]) else 0


def _clipped_last(voltage: Floats, current: Floats) -> int:
    """One reading at the limit makes no flat end, but a cell's curve only ever gets steeper."""
    steps, drops = np.diff(voltage[-3:]), -np.diff(current[-3:])
    flattens = 0 < drops[1] * steps[0] < 0.9 * drops[0] * steps[1]
    return int(flattens and _is_a_setting(current[-1], current[:-1]))


def _is_a_setting(value: float, readings: Floats) -> bool:
    """A limit has at most three digits, among readings that have five or more."""
    if not value:
        return False
    digits = np.append(value, 10 * readings) / 10 ** (np.floor(np.log10(abs(value))) - 2)
    whole = np.isclose(digits, digits.round(), rtol=0, atol=1e-6)
    return bool(whole[0] and whole[1:].mean() < 0.5)
