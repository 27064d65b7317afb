"""The record of a run, phase by phase."""

from dataclasses import dataclass
from typing import ClassVar

from swarm.core import Floats


@dataclass(frozen=True)
class Phase:
    """One step of an iteration. A subclass holds the numbers behind that step's moves."""

    name: ClassVar[str]


@dataclass(frozen=True)
class Start(Phase):
    name = "Start"


@dataclass(frozen=True)
class OutOfBudget(Phase):
    """The last evaluations went on part of a phase, which moved nobody."""

    name = "Budget spent"


@dataclass(frozen=True)
class Frame:
    """The swarm just after a phase."""

    iteration: int
    phase: Phase
    x: Floats
    f: Floats
    best_x: Floats
    best_f: float
    nfev: int


Trace = tuple[Frame, ...]
