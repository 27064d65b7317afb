"""Synthetic curves, made from the best known parameters of two benchmark devices. No measurement is in them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from swarm.solar.curve import Curve
from swarm.solar.diodes import Device, currents

SYNTHETIC = "Synthetic points"  # what a legend calls an example's points
_POINTS = 28


@dataclass(frozen=True)
class Example:
    """A device with known single-diode parameters, from which a synthetic curve is made."""

    name: str
    source: str  # the device that the parameters describe
    device: Device
    parameters: tuple[float, ...]
    last_voltage: float
    noise: float  # its standard deviation, in amperes

    def truth_for(self, model: str, device: Device) -> tuple[float, ...] | None:
        """The parameters, if a fit with this model and device can be compared with them."""
        return self.parameters if (model, device) == ("single", self.device) else None

    @cached_property
    def curve(self) -> Curve:
        """The model's curve plus Gaussian noise, which is the same every time."""
        # The voltages are closer together past the curve's knee, as a curve tracer takes them.
        remaining = np.linspace(1, 0, _POINTS)
        voltage = np.round(self.last_voltage * (1 - 0.8 * remaining**1.5 - 0.2 * remaining), 4)
        photocurrent = self.parameters[0]
        (exact,) = currents(np.array([self.parameters]), self.device, voltage, (-2 * photocurrent, 2 * photocurrent))
        current = np.round(exact + np.random.default_rng(1).normal(0, self.noise, _POINTS), 4)
        source_note = (
            f"Not measured: made from published parameters of {self.source}, plus {1000 * self.noise:g} mA of noise."
        )
        return Curve(voltage, current, (source_note,))


EXAMPLES = {
    "cell": Example(
        "Synthetic cell", "the R.T.C. France cell", Device(33, 1),
        (0.76078, 0.036377, 53.719, 3.2302e-7, 1.4812), last_voltage=0.585, noise=0.0008,
    ),
    "module": Example(
        "Synthetic module", "the Photowatt-PWP201", Device(45, 36),
        (1.0305, 1.2013 / 36, 981.98 / 36, 3.4823e-6, 48.643 / 36), last_voltage=17.2, noise=0.002,
    ),
}  # fmt: skip
