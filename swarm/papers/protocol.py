"""The experimental set-up behind one published figure, and how to do one run of it."""

import json
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from hashlib import sha256
from math import ceil
from time import thread_time
from typing import Any

import numpy as np

from swarm.landscapes import CATALOGUE, Landscape, landscape
from swarm.optimize import minimize
from swarm.solar.benchmarks import BENCHMARKS

_SHIFT_SHARE = 0.1  # of the box's width


@dataclass(frozen=True)
class Protocol:
    """All the settings of an experiment except the seed, as the paper gives them or as we assume them."""

    method: str
    options: tuple[tuple[str, Any], ...]  # all of them, so that a change of defaults shows
    landscape: str
    dim: int
    box: tuple[float, float] | None
    population: int
    iterations: int
    evaluations: int | None
    stop_within: float = 0  # a run ends once its error is this small; at 0 it could not improve anyway
    shift: float = 0

    @cached_property
    def key(self) -> str:
        """A short hash of all the settings, under which this protocol's runs are stored."""
        return sha256(json.dumps(self.record(), sort_keys=True).encode()).hexdigest()[:12]

    def record(self) -> dict[str, Any]:
        """Return the settings as a dict that can be written as JSON."""
        return asdict(self) | {"options": dict(self.options)}

    @property
    def data_file(self) -> str | None:
        """The file name of the measured solar-cell curve that the landscape needs, if any."""
        return BENCHMARKS[self.landscape].file if self.landscape in BENCHMARKS else None

    @property
    def missing_package(self) -> str | None:
        """A message on the optional package that the landscape needs, or None if nothing is missing."""
        entry = CATALOGUE.get(self.landscape)
        return entry.missing() if entry and entry.missing else None

    def shifted(self) -> "Protocol | None":
        """Return a copy with the optimum moved by a tenth of the box.

        Return None if the landscape cannot be shifted, or if its optimum is already farther than that from the origin.
        """
        entry = CATALOGUE.get(self.landscape)
        if entry is None or entry.fixed:
            return None
        built = self.build()
        shift = _SHIFT_SHARE * float(np.ptp(built.bounds[0]))
        return replace(self, shift=shift) if np.abs(built.optima[0]).max() <= shift else None

    def shortened(self, share: float) -> "Protocol":
        """Return a copy with only `share` of the iterations and evaluations."""
        budget = self.evaluations and max(self.population, ceil(share * self.evaluations))
        return replace(self, iterations=ceil(share * self.iterations), evaluations=budget)

    def build(self, data: bytes = b"") -> Landscape:
        """Build the landscape to minimise. `data` is the content of `data_file`, if there is one."""
        if self.landscape in BENCHMARKS:
            return BENCHMARKS[self.landscape].landscape(data)
        bounds = None if self.box is None else np.array([self.box] * self.dim, float)
        return landscape(self.landscape, self.dim).placed(bounds, self.shift)


@dataclass(frozen=True)
class Job:
    protocol: Protocol
    seed: int
    data: bytes = b""


@dataclass(frozen=True)
class Run:
    """The result of one protocol with one seed. `value` is the best value found, and `seconds` is processor time."""

    protocol: str  # its key
    seed: int
    value: float
    iterations: int
    evaluations: int
    seconds: float


def run_job(job: Job) -> Run:
    """Run a paper's experiment with one seed, and return the journal's record: best value, counts and seconds."""
    protocol, began = job.protocol, thread_time()
    function = protocol.build(job.data)
    result = minimize(
        function,
        method=protocol.method,
        options=dict(protocol.options),
        population=protocol.population,
        maxiter=protocol.iterations,
        maxfev=protocol.evaluations,
        target=None if function.optimum_value is None else function.optimum_value + protocol.stop_within,
        seed=job.seed,
    )
    return Run(protocol.key, job.seed, result.fun, result.nit, result.nfev, round(thread_time() - began, 3))
