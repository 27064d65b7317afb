"""A current-voltage curve, and what its shape tells without a swarm."""

from dataclasses import dataclass

import numpy as np

from swarm.core import Floats


@dataclass(frozen=True)
class FileParts:
    """The sheets or the sweeps that a file offers, and which of them was read."""

    name: str  # "sheet" or "sweep"
    titles: tuple[str, ...]
    selected: int  # counted from 1


@dataclass(frozen=True, eq=False)
class Curve:
    """The points of a current-voltage curve, with notes on how they were read."""

    voltage: Floats  # volts, rising
    current: Floats  # amperes, positive while the device gives power
    understood: tuple[str, ...] = ()  # how its file was read, in sentences
    cautions: tuple[str, ...] = ()  # warnings for the user about what was left out or is in doubt
    file_parts: tuple[FileParts, ...] = ()

    @property
    def gives_power(self) -> bool:
        """Whether at least three points have both a positive voltage and a positive current."""
        return bool(np.count_nonzero((self.voltage > 0) & (self.current > 0)) >= 3)

    @property
    def open_circuit_voltage(self) -> float:
        """An estimate: the highest voltage at which the current is not negative."""
        return float(self.voltage[self.current >= 0].max())

    @property
    def short_circuit_current(self) -> float:
        """An estimate: the highest current at a voltage that is not negative."""
        return float(self.current[self.voltage >= 0].max())

    def misfit(self) -> float:
        """Return the RMS error of a quick single-diode fit, as a share of the short-circuit current.

        It is infinite if the curve gives no power. Comparing it for two orders of columns shows which is the voltage.
        """
        from scipy.optimize import least_squares, nnls  # noqa: PLC0415  (the lab file has no SciPy, and reads no files)

        if not self.gives_power:
            return np.inf
        v, i = self.voltage / self.open_circuit_voltage, self.current / self.short_circuit_current

        def residuals(guess: Floats) -> Floats:
            """Return each point's residual in the best fit with this scaled series resistance and diode exponent."""
            # Given Rs and the exponent, the equation is linear in the other three parameters.
            junction = v + guess[0] * i
            terms = np.column_stack([np.ones_like(v), -junction, -np.exp(guess[1] * (junction - junction.max()))])
            errors: Floats = terms @ nnls(terms, i, maxiter=100)[0] - i
            return errors

        solution = least_squares(residuals, [0.05, 15], bounds=([0, 3], [0.6, 50]), x_scale=[0.05, 15])
        return float(np.sqrt(np.mean(solution.fun**2)))
