"""Run a method on a tiny swarm with scripted luck, so that the outcome can be worked out on paper."""

from collections import deque

import numpy as np

from swarm.algorithms import method_named
from swarm.core.objective import Objective
from swarm.core.run import run
from swarm.core.search import Search

# Typed rules for the tests that try every option. The first mentions every word.
MOVES = (
    (
        "x + a*rand*(leader - x) + b*randn*(1 - t)/9 + c*(own + best - 2centre + v)/9"
        " + d*levy*unit(other1 - other2)*norm(anywhere - other3)/99"
    ),
    "other1 + a*(other2 - other3)",
    "x + a*v + b*rand*(own - x) + c*rand*(best - x)",
    "x/0 + 0/v",
    "exp(exp(999x))*sqrt(x)^d",
    "1",
)


class Luck:
    """Stands in for a generator. Each call takes the next scripted draw; after the last, all draws are 0.5."""

    def __init__(self, draws):
        self.draws = deque(draws)

    def random(self, size=()):
        draw = np.asarray(self.draws.popleft() if self.draws else 0.5, float)
        return (draw.reshape(size) if draw.ndim else np.full(size, draw))[()]

    standard_normal = random

    def integers(self, high):
        return int(self.random() * high)


def sphere(points):
    return (points**2).sum(axis=1)


def flat(points):
    return np.zeros(len(points))


def play(method, start, draws=(), *, f=sphere, iterations=1, maxfev=None, **options):
    """The trace of a run from `start` in the box ±10."""
    start = np.array(start, float)
    objective = Objective(f, np.tile([-10.0, 10.0], (start.shape[1], 1)), maxfev)
    unused_uniform_start = 0.5
    luck = Luck([unused_uniform_start, *draws])
    chosen = method_named(method).with_options(options)
    return run(Search(chosen, objective, luck, len(start), iterations, start), record=True).trace


def after(trace, phase, iteration=1):
    """The frame that shows the swarm just after this phase."""
    (frame,) = (frame for frame in trace if frame.phase.name == phase and frame.iteration == iteration)
    return frame


def cost(trace, phase, iteration=1):
    """How many evaluations this phase took."""
    frame = after(trace, phase, iteration)
    index = next(i for i, other in enumerate(trace) if other is frame)
    return frame.nfev - trace[index - 1].nfev


def assert_near(actual, expected):
    np.testing.assert_allclose(actual, np.array(expected, float), rtol=1e-9, atol=1e-12, strict=False)
    assert np.shape(actual) == np.shape(expected)
