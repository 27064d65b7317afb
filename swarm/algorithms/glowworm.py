"""Glowworm swarm optimisation (Krishnanand and Ghose 2009), and the two variants of Wu et al. 2012."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from swarm.algorithms.classics.bees import nectar
from swarm.algorithms.neighbours import pick_brighter
from swarm.core import Floats, Indices, Mask, row_sums
from swarm.core.method import Method
from swarm.core.parameters import parameter, tidy
from swarm.core.population import Swarm, Trial
from swarm.core.trace import Phase

_BRIGHTEST = 1e150  # keeps sums of luciferin finite


@dataclass
class Lights:
    """Luciferin is `inherited + gamma * earned`.

    Choices depend on ratios of its differences, from which `inherited` and gamma cancel. They are made from
    `earned` alone, so that not even rounding lets l0 or gamma change a path.
    """

    inherited: float  # what is left of l0
    earned: Floats
    radius: Floats
    nt: float
    sensor_range: float
    gained: float = 0  # what a brightness of 1 everywhere would have added by now


@dataclass
class Glow(Phase):
    name = "Glow"
    brightness: Floats
    inherited: tuple[float, float]  # before and after
    earned: tuple[Floats, Floats]
    rho: float
    gamma: float
    gained: tuple[float, float]

    # Only explanations need luciferin itself, so a run does not stop to work it out.
    @property
    def old(self) -> Floats:
        return self._luciferin()[..., 0, :]

    @property
    def luciferin(self) -> Floats:
        return self._luciferin()[..., 1, :]

    def _luciferin(self) -> Floats:
        both: Floats = np.expand_dims(self.inherited, -1) + np.expand_dims(self.gamma, (-1, -2)) * self.earned
        return both


@dataclass
class Look(Phase):
    name = "Look"
    earned: Floats
    radius: Floats
    neighbours: Indices  # how many
    chosen: Indices  # -1: none
    total_earned_gap: Floats
    gamma: float

    @property
    def gap(self) -> Floats:
        """How much more luciferin the chosen one has."""
        lead = np.take_along_axis(self.earned, self.chosen, axis=-1) - self.earned
        return self._as_luciferin(np.where(self.chosen < 0, 0.0, lead))

    @property
    def total_gap(self) -> Floats:
        return self._as_luciferin(self.total_earned_gap)

    def _as_luciferin(self, earned: Floats) -> Floats:
        luciferin: Floats = np.expand_dims(self.gamma, -1) * earned  # stacked phases have a gamma each
        return luciferin


@dataclass
class Move(Phase):
    name = "Move"
    chosen: Indices
    towards: Floats
    distance: Floats
    aim: Floats


@dataclass
class Sweep(Phase):
    """Column d of each array belongs to the trial along axis d."""

    name = "Try each axis"
    chosen: Indices
    towards: Floats
    best: Floats
    rand: Floats  # (N, dim) for Eq. 6; (N, dim, 2) for Eq. 7
    aim: Floats
    point: Floats  # the aim, clipped to the box
    value: Floats
    axis: Indices  # the one that improved, or -1


@dataclass
class Leap(Phase):
    name = "Leap"
    chosen: Indices
    towards: Floats
    best: Floats
    rand: Floats
    trial: Trial


@dataclass
class AdjustRange(Phase):
    name = "Adjust range"
    old: Floats
    neighbours: Indices
    nt: float
    sensor_range: float
    radius: Floats


def _shared(name: str, default: float | None, **details: Any) -> Any:
    """The variants have the same parameters as GSO, with other defaults."""
    return parameter(default, **(_SHARED[name] | details))


_SHARED: dict[str, dict[str, Any]] = {
    "rho": {
        "label": "Luciferin decay", "symbol": "ρ", "high": 1, "prominent": True, "curve": "rho",
        "help": "Luciferin is what makes a glowworm glow. This share fades each iteration: if low, old glow lingers.",
    },
    "gamma": {
        "label": "Luciferin gain", "symbol": "γ", "above_low": True, "slider": (0.01, 1), "prominent": True,
        "curve": "own",
        "help": "How much glow (luciferin) a good spot adds. Everyone brightens alike, so their paths stay the same.",
    },
    "sensor_range": {
        "label": "Sensor range", "symbol": "rₛ", "scale": "length", "prominent": True, "curve": "spread",
        "help": "The farthest a glowworm can ever see. Too short strands it, and too long merges the groups.",
    },
    "l0": {
        "label": "First luciferin", "symbol": "ℓ₀", "slider": (0, 10), "at_start": True, "curve": "own",
        "help": "How much glow everyone starts with. It is the same for all, so it never changes their paths.",
    },
    "beta": {
        "label": "Range change rate", "symbol": "β", "scale": "length", "slider": (0, 0.1),
        "help": "How much a range grows for each neighbour too few, or shrinks for each too many.",
    },
    "nt": {
        "label": "Neighbours wanted", "symbol": "nₜ", "scale": "agents",
        "help": "Each glowworm adjusts its range to see about this many brighter ones.",
    },
}  # fmt: skip


@dataclass(frozen=True)
class Glowworms(Method[Lights]):
    """All that the three methods share: everything but the move."""

    family = "glowworm"
    paper_population = 100

    rho: float = _shared("rho", 0.4)
    gamma: float = _shared("gamma", 0.6)
    sensor_range: float | None = _shared("sensor_range", 3.0, classroom=0.3)
    l0: float = _shared("l0", 5.0)
    beta: float = _shared("beta", 0.08, classroom=0.008)
    nt: float | None = _shared("nt", 5.0)

    def begin(self, swarm: Swarm) -> Lights:
        paper = self.paper_options("", swarm.objective.width, swarm.size)
        nt = paper["nt"] if self.nt is None else self.nt
        sensor_range = paper["sensor_range"] if self.sensor_range is None else self.sensor_range
        return Lights(self.l0, np.zeros(swarm.f.shape), np.full(swarm.f.shape, sensor_range), nt, sensor_range)

    def resume(self, swarm: Swarm, state: Lights, previous: Self) -> None:
        fresh = self.begin(swarm)
        state.nt, state.sensor_range = fresh.nt, fresh.sensor_range
        state.radius = np.minimum(state.radius, state.sensor_range)
        with np.errstate(over="ignore"):  # with another gamma, the luciferin that is there stays as it is
            rescaled = np.clip(previous.gamma * state.earned / self.gamma, -_BRIGHTEST, _BRIGHTEST)
        state.earned = np.where(self.gamma == previous.gamma, state.earned, rescaled)

    def iterate(self, swarm: Swarm, state: Lights) -> Iterator[Phase | None]:
        yield self.glow(swarm, state)
        yield (look := self.look(swarm, state))
        yield from self.travel(swarm, look.chosen)
        yield self.adjust_range(state, look.neighbours)

    def brightness(self, f: Floats) -> Floats:
        return -f

    def glow(self, swarm: Swarm, lights: Lights) -> Glow:
        """l = (1 - rho) l + gamma J"""
        inherited, old = lights.inherited, lights.earned
        brightness = self.brightness(swarm.f)
        extreme = swarm.f.item(swarm.f.argmax()) > _BRIGHTEST or swarm.f.item(swarm.f.argmin()) < -_BRIGHTEST
        if extreme:
            brightness = np.clip(brightness, -_BRIGHTEST, _BRIGHTEST)
        remembered = (1 - self.rho) * old
        earned = remembered + brightness
        if extreme and (lost := np.isinf(swarm.f)).any():
            # With no value to go by, it is made just dimmer than the rest, and can recover.
            dimmest = earned.min(axis=0, where=~lost, initial=0)
            earned = np.where(lost, dimmest - np.maximum(1, 1e-6 * abs(dimmest)), earned)
            brightness = np.where(lost, earned - remembered, brightness)
        lights.inherited = (1 - self.rho) * inherited
        lights.earned = earned
        gained, lights.gained = lights.gained, (1 - self.rho) * lights.gained + self.gamma
        return Glow(
            brightness, (inherited, lights.inherited), (old, earned), self.rho, self.gamma, (gained, lights.gained)
        )

    def look(self, swarm: Swarm, lights: Lights) -> Look:
        """Pick a brighter neighbour, with a chance in proportion to how much brighter it is."""
        earned, draws = lights.earned, swarm.rng.random(swarm.size)
        neighbours, chosen, total = pick_brighter(swarm.within(lights.radius, np.less), earned, draws)
        return Look(earned, lights.radius, neighbours, chosen, total, self.gamma)

    @abstractmethod
    def travel(self, swarm: Swarm, chosen: Indices) -> Iterator[Phase]:
        """Move, given each glowworm's chosen neighbour."""

    def adjust_range(self, lights: Lights, neighbours: Indices) -> AdjustRange:
        """r = min(rs, max(0, r + beta (nt - neighbours)))"""
        old = lights.radius
        lights.radius = np.minimum(lights.sensor_range, np.maximum(0.0, old + self.beta * (lights.nt - neighbours)))
        return AdjustRange(old, neighbours, lights.nt, lights.sensor_range, lights.radius)


@dataclass(frozen=True)
class Gso(Glowworms):
    id = "gso"
    name = "Glowworm swarm"
    source = "Krishnanand and Ghose 2009"
    phases = (Glow, Look, Move, AdjustRange)
    batch_options = ("rho", "gamma", "sensor_range", "l0", "beta", "nt", "step")

    step: float = parameter(
        0.03, "Step length", "s", scale="length", slider=(0, 0.05), classroom=0.01, prominent=True,
        help="How far a glowworm moves in each iteration. Long steps arrive sooner, but cannot settle as close.",
    )  # fmt: skip

    def travel(self, swarm: Swarm, chosen: Indices) -> Iterator[Phase]:
        """x = x + s (xj - x) / |xj - x|, for better or worse."""
        towards = _neighbour_positions(swarm, chosen)
        way = towards - swarm.x
        distance = np.sqrt(row_sums(way * way))
        aim = swarm.x + self.step * way / np.where(distance, distance, np.inf)[:, None]
        swarm.move(aim)
        yield Move(chosen, towards, distance, aim)


@dataclass(frozen=True)
class Agso(Glowworms):
    id = "agso"
    name = "Bee-style glowworm swarm"
    source = "Wu et al. 2012"
    phases: ClassVar[tuple[type[Phase], ...]] = (Glow, Look, Sweep, AdjustRange)
    reconstruction = True

    rho: float = _shared("rho", 0.8)
    gamma: float = _shared("gamma", 0.05)
    sensor_range: float | None = _shared("sensor_range", None, classroom=0.3)
    l0: float = _shared("l0", 0.5)
    beta: float = _shared("beta", 0.65)
    # With the paper's 95% of the swarm, ranges hardly ever shrink and beta has nothing to do.
    nt: float | None = _shared("nt", None, classroom=0.125)

    @classmethod
    def paper_options(cls, landscape: str, widths: Floats, population: int) -> dict[str, Any]:
        by_rule = {"nt": tidy(0.95 * population), "sensor_range": tidy(0.5 * float(np.linalg.norm(widths)))}
        return super().paper_options(landscape, widths, population) | by_rule

    def brightness(self, f: Floats) -> Floats:
        return nectar(f)

    def travel(self, swarm: Swarm, chosen: Indices) -> Iterator[Phase]:
        yield self.bee_sweep(swarm, chosen)

    def bee_sweep(self, swarm: Swarm, chosen: Indices) -> Sweep:
        towards, best = _neighbour_positions(swarm, chosen), swarm.best_x
        rand = 2 * swarm.rng.random(swarm.x.shape) - 1
        aim = swarm.x + rand * (swarm.x - towards)  # Eq. 6
        return Sweep(chosen, towards, best, rand, aim, *sweep(swarm, aim, chosen >= 0))


@dataclass(frozen=True)
class Pgso(Agso):
    id = "pgso"
    name = "Particle-style glowworm swarm"
    phases = (Glow, Look, Sweep, Leap, AdjustRange)

    w: float = parameter(
        0.45, "Inertia weight", "w", slider=(0, 1.2), prominent=True,
        help="Each position is multiplied by this. Below 1, that pulls every try towards (0, 0).",
    )  # fmt: skip
    c1: float = parameter(0.3, "Pull of the best", "c₁", slider=(0, 2), help="How strongly the best point attracts.")
    c2: float = parameter(
        1.5, "Pull of the neighbour", "c₂", slider=(0, 2), help="How strongly the chosen neighbour attracts."
    )
    move: str = parameter(
        "literal", "Reading of the paper", choices=("literal", "hybrid"),
        help="Literal: the pulls act along each axis in turn. Hybrid: a random try along each axis, then one leap.",
    )  # fmt: skip

    def travel(self, swarm: Swarm, chosen: Indices) -> Iterator[Phase]:
        x, towards, best = swarm.x, _neighbour_positions(swarm, chosen), swarm.best_x
        rand = swarm.rng.random((*x.shape, 2))
        aim = self.w * x + self.c1 * rand[..., 0] * (best - x) + self.c2 * rand[..., 1] * (towards - x)  # Eq. 7
        if self.move == "literal":
            swarm.rng.random(x.shape)  # the hybrid's extra draw, so that both readings keep the same luck
            yield Sweep(chosen, towards, best, rand, aim, *sweep(swarm, aim, chosen >= 0))
        else:
            yield (first := self.bee_sweep(swarm, chosen))
            yield Leap(chosen, towards, best, rand, swarm.attempt(aim, (chosen >= 0) & (first.axis < 0)))


def sweep(swarm: Swarm, aim: Floats, searching: Mask) -> tuple[Floats, Floats, Indices]:
    """Try the aim's coordinates one at a time, and stop at the first that improves.

    Gives the clipped aim, each trial's value (infinity if it was not needed) and the axis that improved.
    """
    value = np.full(swarm.x.shape, np.inf)
    aim = swarm.objective.clip(aim)
    who = searching.nonzero()[0]
    for d in range(swarm.dim):
        if not who.size:
            break
        points = swarm.positions(who)
        points[:, d] = aim[:, d][who]
        value[:, d][who] = values = swarm.objective(points)
        who = who[values >= swarm.f[who]]
    better = value < swarm.f[:, None]  # along one axis at most
    improved, axes = better.nonzero()
    axis, f = np.full(swarm.size, -1), swarm.f.copy()
    axis[improved], f[improved] = axes, value[better]
    swarm.x, swarm.f = np.where(better, aim, swarm.x), f
    return aim, value, axis


def _neighbour_positions(swarm: Swarm, chosen: Indices) -> Floats:
    """The chosen neighbour's position, or the glowworm's own if it has none."""
    return swarm.positions(np.where(chosen < 0, swarm.numbers, chosen))
