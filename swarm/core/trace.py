"""The record of a run, phase by phase."""

from dataclasses import dataclass
from typing import Any, ClassVar

from swarm.core import Floats

LARGEST_TRACE = 10**9  # bytes


class Phase:
    """One step of an iteration. A dataclass under it holds the numbers behind that step's moves.

    Those are not frozen, because a frozen one takes four times as long to make.
    """

    name: ClassVar[str]


@dataclass
class Start(Phase):
    name = "Start"


@dataclass
class Shifted(Phase):
    """The landscape has moved, and everyone has evaluated their position again."""

    name = "Optimum moves"


@dataclass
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
    method: Any  # with the options that were in force
    tried: tuple[tuple[Floats, Floats], ...] = ()  # in 2-D: the points evaluated since the last frame, and their values
    shift: tuple[float, ...] | None = None  # of the landscape, once that has moved in mid-run


Trace = tuple[Frame, ...]


def check_trace_size(frames: int, population: int, dim: int) -> None:
    # A phase keeps up to about four points and six numbers an agent, and 1 kB of Python objects.
    size = frames * (8 * population * (4 * dim + 6) + 1000)
    if size > LARGEST_TRACE:
        raise ValueError(
            f"record=True would need about {size / 1e9:,.1f} GB; a trace may take at most 1 GB. "
            "Use fewer agents, dimensions or iterations."
        )
