"""The parameters of each model, and the range in which each is sought."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import exp

import numpy as np

from swarm.core import Floats
from swarm.core.parameters import tidy
from swarm.landscapes.base import Landscape
from swarm.solar.curve import Curve
from swarm.solar.diodes import Device, rmse

Range = tuple[float, float]


@dataclass(frozen=True)
class Unknown:
    """One parameter of a diode model that a fit must find."""

    name: str
    label: str
    symbol: str
    unit: str


_SINGLE = (
    Unknown("iph", "Photocurrent", "Iph", "A"),
    Unknown("rs", "Series resistance", "Rs", "Ω"),
    Unknown("rsh", "Shunt resistance", "Rsh", "Ω"),
    Unknown("i0", "Saturation current", "I₀", "A"),
    Unknown("n", "Ideality factor", "n", ""),
)
_SECOND_DIODE = (Unknown("i02", "Second saturation", "I₀₂", "A"), Unknown("n2", "Second ideality", "n₂", ""))
MODELS = {"single": _SINGLE, "double": _SINGLE + _SECOND_DIODE}

# ln(Iph / I0), which is about Voc / (n Ns Vt). Silicon has 12 to 28, and gallium arsenide reaches 44.
_EXPONENTS = (5, 50)
_MAX_PHOTOCURRENT = 1.3  # as a multiple of the short-circuit current


def default_ranges(curve: Curve, device: Device) -> dict[str, Range]:
    """Return a default search range for each diode parameter.

    They are scaled by the curve itself, so they contain the best fit even when the number of cells is wrong.
    """
    current, voltage = curve.short_circuit_current, curve.open_circuit_voltage / device.cells
    resistance, thermal_units = voltage / current, voltage / device.thermal_voltage
    saturation = current * exp(-_EXPONENTS[1]), current * exp(-_EXPONENTS[0])
    ideality = thermal_units / _EXPONENTS[1], thermal_units / _EXPONENTS[0]
    ranges = {
        "iph": (0.8 * current, _MAX_PHOTOCURRENT * current),
        "rs": (0, 0.5 * resistance),
        "rsh": (resistance, 1e4 * resistance),
        "i0": saturation,
        "n": ideality,
        "i02": saturation,
        "n2": ideality,
    }
    return {name: (tidy(low, 2), tidy(high, 2)) for name, (low, high) in ranges.items()}


class SearchSpace:
    """The mapping from the unit cube, which the swarm searches, to a diode model's parameters.

    In the cube, one step length suits amperes, ohms and nanoamperes alike. Ranges that are not `given` come from the
    curve.
    """

    def __init__(self, curve: Curve, device: Device, model: str, given: Mapping[str, Range]) -> None:
        self.curve, self.device, self.unknowns = curve, device, MODELS[model]
        from_data = default_ranges(curve, device)
        self.ranges = {unknown.name: given.get(unknown.name, from_data[unknown.name]) for unknown in self.unknowns}
        self._low, self._high = np.array(list(self.ranges.values())).T
        self._by_conductance = "rsh" not in given
        self._voc_over_vt = curve.open_circuit_voltage / device.cells / device.thermal_voltage
        self._max_photocurrent = _MAX_PHOTOCURRENT * curve.short_circuit_current

    def landscape(self) -> Landscape:
        """Return the RMSE against the curve, as a landscape on the unit cube."""

        def error(unit_points: Floats) -> Floats:
            return rmse(self.parameters(unit_points), self.device, self.curve.voltage, self.curve.current)

        return Landscape("Solar cell", error, np.array([(0.0, 1.0)] * len(self.unknowns)))

    def parameters(self, unit_points: Floats) -> Floats:
        """Convert points of the unit cube into rows of physical parameters, each clipped to its range."""
        low, high = self._low, self._high
        rows = low + unit_points * (high - low)
        if self._by_conductance:
            # All large shunts give much the same curve. An axis linear in 1/Rsh gives them only a small part of it.
            rows[:, 2] = 1 / ((1 - unit_points[:, 2]) / low[2] + unit_points[:, 2] / high[2])
        # I0 and n trade against each other along a thin, curved valley, where swarms stall.
        # Seeking each diode's current at open circuit in place of I0 straightens it.
        with np.errstate(all="ignore"):
            rows[:, 3::2] = unit_points[:, 3::2] * self._max_photocurrent / np.expm1(self._voc_over_vt / rows[:, 4::2])
        clipped: Floats = np.fmin(np.fmax(rows, low), high)
        return clipped
