"""From a meter's readings to a cell's curve: the signs, the meter's limits, and whether there was light."""

from collections.abc import Iterable

import numpy as np

from swarm.core import Floats
from swarm.solar.curve import Curve
from swarm.solar.reading.sweeps import MIN_POINTS

_MIN_SIGNAL = 1e-12  # volts or amperes
_FLAT_TOLERANCE = 0.005  # how far readings at a meter's limit may differ, as a share of it
_DIM_SHARE, _DARK_SHARE = 0.05, 0.002  # the current at 0 V, as a share of the largest
_MIN_FILL_FACTOR = 0.3  # below this a curve has no knee; a resistor with an offset has 0.25

# The signs to try on the voltage and the current, in order, and the note that each pair gives the user.
_SIGN_NOTES = {
    (1, 1): (),
    (1, -1): ("The current rises with the voltage, as a source meter counts it, so its sign was reversed.",),
    (-1, 1): ("The cell gives power at negative voltages, as with swapped leads, so the voltage's sign was reversed.",),
    (-1, -1): ("The cell gives power at negative voltages, as with swapped leads, so both signs were reversed.",),
}


class DarkCurveError(ValueError):
    """The curve was measured without light, so it cannot be fitted."""

    def __init__(self) -> None:
        super().__init__(
            "This looks like a dark curve: next to no current flows at 0 V. The fit needs a cell in the light. "
            "If yours was lit, delete the rows far beyond its open-circuit voltage."
        )


def curve_of(voltage: Floats, current: Floats, lines: Iterable[int]) -> Curve:
    """Turn one sweep's readings into a curve: fix the signs, sort by voltage, and drop points at the meter's limits.

    Readings that are not those of a lit solar cell are refused. `lines` are the points' row numbers, for messages.
    """
    if _lost_its_signs(voltage, current):
        raise ValueError(
            "The currents fall to 0 and rise again, as if they had lost their signs. "
            "Save them with their signs, or delete the rows past open circuit."
        )
    for (voltage_sign, current_sign), notes in _SIGN_NOTES.items():
        order = np.lexsort((-current_sign * current, voltage_sign * voltage))
        curve = Curve(voltage_sign * voltage[order], current_sign * current[order], notes)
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
    return _drop_clipped_points(curve, np.array(list(lines))[order])


def rows_in_words(lines: Iterable[int]) -> str:
    """Describe row numbers for a message, such as "row 4", "rows 4 to 9" or "rows 2, 5"."""
    rows = sorted(lines)
    if len(rows) > 2 and rows[-1] - rows[0] == len(rows) - 1:
        return f"rows {rows[0]} to {rows[-1]}"
    more = f" and {len(rows) - 8:,} more" if len(rows) > 8 else ""
    noun = "rows" if len(rows) > 1 else "row"
    return f"{noun} {', '.join(map(str, rows[:8]))}{more}"


def _gives_power(curve: Curve) -> bool:
    """Whether the curve gives power, at a voltage and a current that are not vanishingly small."""
    return curve.gives_power and min(curve.open_circuit_voltage, curve.short_circuit_current) >= _MIN_SIGNAL


def _falls(curve: Curve) -> bool:
    """Whether the last point has a higher voltage and a lower current than the first."""
    return bool(curve.current[-1] < curve.current[0] and curve.voltage[0] < curve.voltage[-1])


def _lost_its_signs(voltage: Floats, current: Floats) -> bool:
    """Whether the currents fall and then rise again, as absolute values saved for a logarithmic plot do."""
    if current.min() < 0 < current.max() or _is_dim(voltage, current):
        return False
    sizes = np.abs(current[np.abs(voltage).argsort()])
    lowest = int(sizes.argmin())
    rises = (np.diff(sizes[lowest:]) > 0).all() and sizes[-1] - sizes[lowest] > 0.1 * sizes[0]
    return bool(lowest >= 3 and rises and sizes[lowest] < 0.5 * sizes[0])


def _is_dim(voltage: Floats, current: Floats) -> bool:
    """Whether the current nearest 0 V is only a small share of the largest, which suggests that there was no light."""
    return bool(abs(current[np.abs(voltage).argmin()]) < _DIM_SHARE * np.abs(current).max())


def _is_dark(curve: Curve) -> bool:
    """Whether a curve that gives some power was still measured in the dark, judged by its short-circuit current.

    A meter's offset or stray light makes a dark cell seem to give a little power, but its curve has no knee.
    """
    largest = np.sort(np.abs(curve.current))[-3]  # two stray points do not make a curve dark
    power = (curve.voltage * curve.current)[curve.voltage > 0].max()
    # Use the first point past open circuit. With coarse steps, the last one before it would overstate the fill factor.
    beyond = curve.voltage[curve.voltage > curve.open_circuit_voltage]
    fill_factor = power / (curve.short_circuit_current * (beyond[0] if len(beyond) else curve.open_circuit_voltage))
    backwards = curve.current[0] >= largest  # the diode conducts on the wrong side
    return bool(
        curve.short_circuit_current
        < (_DIM_SHARE if fill_factor < _MIN_FILL_FACTOR or backwards else _DARK_SHARE) * largest
    )


def _drop_clipped_points(curve: Curve, lines: np.ndarray) -> Curve:
    """Drop the points at either end where the meter was at its current or voltage limit, and add a warning for them.

    Raise ValueError if no usable curve remains.
    """
    voltage, current = curve.voltage, curve.current
    keep, cautions = np.ones(len(voltage), bool), []
    head = _count_clipped_start(current)
    # A real cell's current may be flat before open circuit, so the end is checked only if its current is negative.
    tail = (_count_flat_end(voltage, current) or _count_clipped_last(voltage, current)) if current[-1] < 0 else 0
    for rows, values, quantity, unit in (
        (np.arange(head), current, "current", "A"),
        (np.arange(-tail, 0), current, "current", "A"),
        (np.arange(-_count_flat_end(current, voltage), 0), voltage, "voltage", "V"),
    ):
        if len(rows):
            keep[rows] = False
            cautions.append(
                f"Left out: {rows_in_words(lines[rows].tolist())}, where the {quantity} stays at "
                f"{abs(values[rows[-1]]):.3g} {unit}, as it does at a meter's limit."
            )
    kept = Curve(voltage[keep], current[keep], curve.understood, tuple(cautions))
    if keep.sum() < MIN_POINTS or not _gives_power(kept) or not _falls(kept):
        raise ValueError(f"{' '.join(cautions)} Too few points remain. Measure again with a higher limit.")
    return kept


def _count_flat_end(swept: Floats, measured: Floats) -> int:
    """Count the last readings that stay level although the slope before them predicts a clear change, or return 0."""
    tolerance = _FLAT_TOLERANCE * abs(measured[-1])
    count = int(np.argmax(np.abs(measured[::-1] - measured[-1]) > tolerance))
    first = len(measured) - count
    before = max(0, first - max(count, 2))
    run_up = abs(swept[first] - swept[before]) if count > 1 else 0
    if not run_up:
        return 0
    expected = abs(measured[first] - measured[before]) / run_up * abs(swept[-1] - swept[first])
    return count if expected > 10 * tolerance else 0


def _count_clipped_start(current: Floats) -> int:
    """Count the first currents that are stuck at the meter's limit, or return 0.

    A cell's own plateau may be level to the last digit too, but it does not end in a sharp corner.
    """
    count = int(np.argmax(current != current[0]))
    corner = current[0] - current[count] > 0.002 * current[0]
    return count if count >= 3 and corner and _looks_like_a_limit(current[0], current[count:]) else 0


def _count_clipped_last(voltage: Floats, current: Floats) -> int:
    """Return 1 if the last current alone seems clipped at the meter's limit, or else 0.

    One reading cannot make a flat end, but it can make the curve less steep, and a cell's curve only gets steeper.
    """
    steps, drops = np.diff(voltage[-3:]), -np.diff(current[-3:])
    flattens = 0 < drops[1] * steps[0] < 0.9 * drops[0] * steps[1]
    return int(flattens and _looks_like_a_limit(current[-1], current[:-1]))


def _looks_like_a_limit(value: float, readings: Floats) -> bool:
    """Whether the value looks like a limit that was set on the meter, and not like a measurement.

    It must have at most three significant digits, while most of the readings have five or more.
    """
    if not value:
        return False
    digits = np.append(value, 10 * readings) / 10 ** (np.floor(np.log10(abs(value))) - 2)
    whole = np.isclose(digits, digits.round(), rtol=0, atol=1e-6)
    return bool(whole[0] and whole[1:].mean() < 0.5)
