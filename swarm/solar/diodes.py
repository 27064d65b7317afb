"""The single- and double-diode equations, for many sets of parameters at once.

A row of parameters is Iph, Rs, Rsh, then I0 and n for each diode. Resistances and n are those of one cell.
"""

from dataclasses import dataclass

import numpy as np

from swarm.core import Floats

# The values that the published fits use; today's differ in the seventh digit.
_BOLTZMANN = 1.3806503e-23
_CHARGE = 1.60217646e-19
_HALVINGS = 26


@dataclass(frozen=True)
class Device:
    temperature: float  # °C
    cells: int  # in series

    @property
    def thermal_voltage(self) -> float:
        return _BOLTZMANN * (self.temperature + 273.15) / _CHARGE


def residuals(rows: Floats, device: Device, voltage: Floats, current: Floats) -> Floats:
    """By how much each point misses each row's equation, in amperes: (rows, points)."""
    light, series, shunt, *diodes = rows.T[:, :, None]
    with np.errstate(all="ignore"):
        junction = voltage / device.cells + current * series
        missed: Floats = light - junction / shunt - current
        for saturation, ideality in zip(diodes[::2], diodes[1::2], strict=True):
            missed -= saturation * np.expm1(junction / (ideality * device.thermal_voltage))
    return missed


def rmse(rows: Floats, device: Device, voltage: Floats, current: Floats) -> Floats:
    """The root mean square residual of each row; infinite where the equation overflows or Rsh is 0."""
    with np.errstate(all="ignore"):
        values = np.sqrt(np.mean(residuals(rows, device, voltage, current) ** 2, axis=1))
    return np.where(np.isfinite(values), values, np.inf)


def currents(rows: Floats, device: Device, voltage: Floats, within: tuple[float, float]) -> Floats:
    """Each row's curve, for drawing: (rows, voltages). A current beyond `within` comes back as that end."""
    # The residual falls as the current rises, so bisection cannot fail, however wild the parameters.
    low, width = np.full((len(rows), len(voltage)), within[0], float), within[1] - within[0]
    for _ in range(_HALVINGS):
        width /= 2
        low += width * (residuals(rows, device, voltage, low + width) > 0)
    middle: Floats = low + width / 2
    return middle
