"""The five fits that papers compare methods on, within the bounds that they use."""

from dataclasses import dataclass
from functools import partial
from hashlib import sha256

import numpy as np

from swarm.landscapes.base import Landscape
from swarm.solar.curve import Curve
from swarm.solar.diodes import Device, rmse
from swarm.solar.reading.curve_file import read_curve

# The curves are not ours to distribute, so we know them by `digest_of`.
DIGESTS = {
    "photowatt_pwp201.csv": "08f91ea695fdfb70",
    "rtc_france.csv": "cd569fb3b622f6ae",
    "stm6_40_36.csv": "13150d7a06ad74d3",
    "stp6_120_36.csv": "2d0733dd81354169",
}


def digest_of(curve: Curve) -> str:
    """A hash of the points to five decimals, whatever the file's layout, units and order."""
    points = np.rint(1e5 * np.column_stack([curve.voltage, curve.current])) + 0.0  # the sum turns -0 into 0
    return sha256(repr(sorted(points.tolist())).encode()).hexdigest()[:16]


@dataclass(frozen=True)
class Benchmark:
    """A standard fitting problem: a device, the name and length of its measured curve, and the parameters' bounds."""

    name: str
    file: str
    points: int
    device: Device
    bounds: tuple[tuple[float, float], ...]  # Iph, Rs, Rsh, then I0 and n for each diode

    @property
    def dim(self) -> int:
        return len(self.bounds)

    def landscape(self, data: bytes) -> Landscape:
        """Return the RMSE against the curve in the file's bytes, as a landscape over the diode parameters.

        Any other curve than the papers' is refused, since their figures say nothing about it.
        """
        curve = read_curve(data)
        if (points := len(curve.voltage)) != self.points:
            raise ValueError(f"This is not {self.file}: that curve has {self.points} points, and this one {points:,}.")
        if digest_of(curve) != DIGESTS[self.file]:
            raise ValueError(
                f"This is not {self.file}: it has {points} points too, but their values differ from our copy's. "
                "To fit a curve of your own, use the Solar cell page or fit-pv."
            )
        error = partial(rmse, device=self.device, voltage=curve.voltage, current=curve.current)
        return Landscape(self.name, error, np.array(self.bounds, float))


_CELL_BOUNDS = ((0, 1), (0, 0.5), (0, 100))
_DIODE_BOUNDS = ((0, 1e-6), (1, 2))

BENCHMARKS: dict[str, Benchmark] = {
    "pv_sdm": Benchmark("Single diode", "rtc_france.csv", 26, Device(33, 1), _CELL_BOUNDS + _DIODE_BOUNDS),
    "pv_ddm": Benchmark("Double diode", "rtc_france.csv", 26, Device(33, 1), _CELL_BOUNDS + _DIODE_BOUNDS * 2),
    # It has 36 cells, but by custom is fitted as one, so n comes out 36 times as large.
    "pv_pwp201": Benchmark(
        "Photowatt-PWP201", "photowatt_pwp201.csv", 25, Device(45, 1), ((0, 2), (0, 2), (0, 2000), (0, 5e-5), (1, 50))
    ),
    "pv_stm6": Benchmark(
        "STM6-40/36", "stm6_40_36.csv", 20, Device(51, 36), ((0, 2), (0, 0.36), (0, 1000), (0, 5e-5), (1, 60))
    ),
    "pv_stp6": Benchmark(
        "STP6-120/36", "stp6_120_36.csv", 24, Device(55, 36), ((0, 8), (0, 0.36), (0, 1500), (0, 5e-5), (1, 50))
    ),
}
