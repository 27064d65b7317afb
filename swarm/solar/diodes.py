"""The single- and double-diode equations, for many sets of parameters at once.

A row of parameters is Iph, Rs, Rsh, then I0 and n for each diode. Resistances and n are those of one cell.
"""

from dataclasses import dataclass

import numpy as np

from swarm.core import Floats

# The values that the published fits use; today's differ in the seventh digit.
_BOLTZMANN = 1.3806503e-23
_CHARGE = 1.60217646e-19
_BISECTION_STEPS = 26


@dataclass(frozen=True)
class Device:
    """A solar cell, or a module of cells in series, at the temperature of its measurement."""

    temperature: float  # °C
    cells: int  # in series

    @property
    def thermal_voltage(self) -> float:
        return _BOLTZMANN * (self.temperature + 273.15) / _CHARGE


def residuals(rows: Floats, device: Device, voltage: Floats, current: Floats) -> Floats:
    """Return the diode equation's error in amperes, for each row of parameters at each point: shape (rows, points)."""
    photocurrent, series, shunt, *diodes = rows.T[:, :, None]
    with np.errstate(all="ignore"):
        junction = voltage / device.cells + current * series
        errors: Floats = photocurrent - junction / shunt - current
        for saturation, ideality in zip(diodes[::2], diodes[1::2], strict=True):
            errors -= saturation * np.expm1(junction / (ideality * device.thermal_voltage))
    return errors


def rmse(rows: Floats, device: Device, voltage: Floats, current: Floats) -> Floats:
    """The root mean square residual of each row; infinite where the equation overflows or Rsh is 0."""
    with np.errstate(all="ignore"):
        values = np.sqrt(np.mean(residuals(rows, device, voltage, current) ** 2, axis=1))
    return np.where(np.isfinite(values), values, np.inf)


def currents(rows: Floats, device: Device, voltage: Floats, within: tuple[float, float]) -> Floats:
    """Solve the diode equation for the current, for each row of parameters at each voltage: shape (rows, voltages).

    The result is for drawing. A current outside the range `within` is clipped to it.
    """
    # The residual falls as the current rises, so bisection cannot fail, however wild the parameters.
    low, width = np.full((len(rows), len(voltage)), within[0], float), within[1] - within[0]
    for _ in range(_BISECTION_STEPS):
        width /= 2
        low += width * (residuals(rows, device, voltage, low + width) > 0)
    middle: Floats = low + width / 2
    return middle
