"""A current-voltage curve, and what its shape tells without a swarm."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares, nnls

from swarm.core import Floats


@dataclass(frozen=True)
class Choice:
    """Which of a file's sheets or sweeps was read."""

    name: str
    titles: tuple[str, ...]
    taken: int  # from 1


@dataclass(frozen=True, eq=False)
class Curve:
    voltage: Floats  # volts, rising
    current: Floats  # amperes, positive while the device gives power
    understood: tuple[str, ...] = ()  # how its file was read, in sentences
    cautions: tuple[str, ...] = ()  # what was left out or in doubt, which must not be missed
    choices: tuple[Choice, ...] = ()

    @property
    def gives_power(self) -> bool:
        return bool(np.count_nonzero((self.voltage > 0) & (self.current > 0)) >= 3)

    @property
    def open_voltage(self) -> float:
        """Roughly: the highest voltage at which current still flows out."""
        return float(self.voltage[self.current >= 0].max())

    @property
    def short_current(self) -> float:
        """Roughly: the highest current outside reverse bias."""
        return float(self.current[self.voltage >= 0].max())

    def misfit(self) -> float:
        """How far the shape is from any diode's, as a share of the current. It tells the two axes apart."""
        if not self.gives_power:
            return np.inf
        v, i = self.voltage / self.open_voltage, self.current / self.short_current

        def missed(guess: Floats) -> Floats:
            # Given Rs and the exponent, the equation is linear in the other three parameters.
            junction = v + guess[0] * i
            terms = np.column_stack([np.ones_like(v), -junction, -np.exp(guess[1] * (junction - junction.max()))])
            left: Floats = terms @ nnls(terms, i, maxiter=100)[0] - i
            return left

        found = least_squares(missed, [0.05, 15], bounds=([0, 3], [0.6, 50]), x_scale=[0.05, 15])
        return float(np.sqrt(np.mean(found.fun**2)))
