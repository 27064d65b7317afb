"""How a run searches, whatever its method: where it tries, how much of that is new, and how far it moves.

Positions and lengths are shares of the box's sides.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import inf
from typing import Any

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.core.objective import Box, BudgetSpentError
from swarm.core.trace import Frame, OutOfBudget, Start, Trace
from swarm.scenario.run import Scenario

GRID = 40  # a try is on new ground if it is the run's first in its square of this grid
RECENT_TRIES = 100  # the curve of new ground looks back over so many
LONG_MOVE = 0.1
# The middles of the bins of move lengths. The outer two also hold all that lies beyond them.
MOVE_LENGTHS = np.logspace(-4, 0, 21)
_BIN_EDGES = np.sqrt(MOVE_LENGTHS[1:] * MOVE_LENGTHS[:-1])
_STRETCH_POINTS = 20_000


@dataclass(frozen=True)
class Stretch:
    """What a run did in some consecutive frames."""

    tries: Floats  # every point that was evaluated, in order
    iterations: Indices  # the iteration of each try
    is_new: Mask  # whether each try was on new ground
    moves: Floats  # the lengths of all changes of position from one frame to the next

    @property
    def is_on_wall(self) -> Mask:
        on_wall: Mask = ((self.tries == 0) | (self.tries == 1)).any(axis=1)
        return on_wall


def squares_of(tries: Floats, side: int) -> Indices:
    """Each point's square in a grid over the box, counted row by row from the lowest."""
    column, row = np.minimum(side - 1, (side * tries).astype(np.intp)).T
    squares: Indices = side * row + column
    return squares


def stretch_of(trace: Trace, box: Box, visited: Mask | None = None) -> Stretch:
    """Measure these frames. `visited` marks the squares that earlier frames tried, and is brought up to date."""
    visited = np.zeros(GRID**2, bool) if visited is None else visited
    batches = [(frame.iteration, points) for frame in trace for points, _ in frame.tried] or [(0, np.empty((0, 2)))]
    tries = box.shares(np.concatenate([points for _, points in batches]))
    squares, firsts = np.unique(squares_of(tries, GRID), return_index=True)
    is_new = np.zeros(len(tries), bool)
    is_new[firsts[~visited[squares]]] = True
    visited[squares] = True
    steps = np.diff([frame.x for frame in trace], axis=0) / box.width
    lengths = np.hypot(steps[..., 0], steps[..., 1])
    iterations = np.repeat([iteration for iteration, _ in batches], [len(points) for _, points in batches])
    return Stretch(tries, iterations, is_new, lengths[lengths > 0])


def stretches_of(scenario: Scenario) -> Iterator[Stretch]:
    """Run the scenario and measure it a stretch at a time, so that a long run needs no more memory than a short one."""
    box, visited = Box(*scenario.place.build().bounds.T), np.zeros(GRID**2, bool)
    for frames in _overlapping_groups(_frames_of(scenario), max(2, _STRETCH_POINTS // (scenario.population + 50))):
        yield stretch_of(frames, box, visited)


def move_shares(moves: Floats) -> Floats:
    """The percentage of the moves that falls into each bin of `MOVE_LENGTHS`."""
    return 100 * np.bincount(_BIN_EDGES.searchsorted(moves), minlength=len(MOVE_LENGTHS)) / max(1, len(moves))


def recent_new_ground(is_new: Mask, evaluations: Indices) -> Floats:
    """The percentage of recent tries that were on new ground, after each of these numbers of evaluations."""
    found = np.concatenate([[0], is_new.cumsum()])
    now = np.minimum(evaluations, len(is_new))
    then = np.maximum(0, now - RECENT_TRIES)
    return np.where(evaluations > now, np.nan, 100 * (found[now] - found[then]) / (now - then))


def random_new_ground(evaluations: Indices) -> Floats:
    """What `recent_new_ground` comes to on average for random search, whose every try may hit any square."""
    then, missed = np.maximum(0, evaluations - RECENT_TRIES), 1 - 1 / GRID**2
    expected: Floats = 100 * GRID**2 * (missed**then - missed**evaluations) / (evaluations - then)
    return expected


def behaviour_json(stretch: Stretch, evaluations: Indices) -> dict[str, Any]:
    """A whole run's two curves for the player, with a value for each of these numbers of evaluations."""
    new_ground = recent_new_ground(stretch.is_new, evaluations)
    return {
        "move_lengths": MOVE_LENGTHS,
        "move_shares": move_shares(stretch.moves),
        "long_move": LONG_MOVE,
        "long_share": 100 * float(np.sum(stretch.moves >= LONG_MOVE)) / max(1, len(stretch.moves)),
        "new_ground": new_ground.astype(np.float32),
        "random_new_ground": random_new_ground(evaluations).astype(np.float32),
    }


def _frames_of(scenario: Scenario) -> Iterator[Frame]:
    """The frames that a recorded run would have, each with all its tries, as they come."""
    search = scenario.search()
    objective = search.swarm.objective
    objective.log, objective.log_limit = [], inf
    try:
        search.begin()
        yield search.frame(Start())
        while not search.is_over:
            yield from (search.frame(phase) for phase in search.next_iteration() if phase)
    except BudgetSpentError:
        yield search.frame(OutOfBudget())


def _overlapping_groups(frames: Iterable[Frame], size: int) -> Iterator[Trace]:
    """Each group starts with the last frame of the one before, without its tries, so that no move is lost."""
    group: list[Frame] = []
    for frame in frames:
        if len(group) == size:
            yield tuple(group)
            group = [replace(group[-1], tried=())]
        group.append(frame)
    yield tuple(group)
