"""One line on how a swarm searches. It is made from what its runs did, and knows nothing of the method."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, median_low

import numpy as np

from swarm.core import Floats
from swarm.distances import cdist
from swarm.film.behaviour import LONG_MOVE, Stretch

# Lengths are shares of the box's side.
_TINY_MOVE = 1e-3
# Between the longest tenth of the moves and the shortest: below the first they are even, above the second very mixed.
_EVEN_RATIO, _WIDE_RATIO = 1.5, 100
_MANY_TRIES = 2  # for each move
_GROUP_RADIUS = 0.05


@dataclass(frozen=True)
class Habit:
    """The figures of one run."""

    moves: tuple[float, ...]  # the lengths that 10%, 50% and 90% of the moves are within; zeros if it never moved
    moves_per_try: float
    new_ground: float
    groups: int  # at the end; 0 unless most of the swarm is in one of them


def habit_of(stretch: Stretch, last_places: Floats) -> Habit:
    """Measure a whole run. `last_places` are the agents' last positions, as shares of the box."""
    moves = np.quantile(stretch.moves, [0.1, 0.5, 0.9]) if len(stretch.moves) else np.zeros(3)
    return Habit(
        tuple(moves), len(stretch.moves) / len(stretch.tries), float(stretch.is_new.mean()), _count_groups(last_places)
    )


def habit_in_words(runs: Sequence[Habit], population: int) -> str:
    """Say how the typical run moves, how much it explores, and how it ends."""
    short, middle, long = np.median([run.moves for run in runs], axis=0)
    moves = _moves_in_words(short, middle, long)
    if 0 < (rate := median_low(run.moves_per_try for run in runs)) < 1 / _MANY_TRIES:
        moves += f". Moves on 1 try in {1 / rate:.0f}"  # the others were refused, or made without moving
    sentences = [moves, f"{fmean(run.new_ground for run in runs):.0%} of tries explore"]
    if population >= 3:
        groups = median_low(run.groups for run in runs)
        sentences.append({0: "Ends scattered", 1: "Ends in one crowd"}.get(groups, f"Ends in {groups} groups"))
    return ". ".join(sentences) + "."


def _moves_in_words(short: float, middle: float, long: float) -> str:
    if long == 0:
        return "No moves"
    if long < _EVEN_RATIO * short:
        return f"{'Short' if middle < LONG_MOVE else 'Long'} steps of one length"
    if middle >= LONG_MOVE:
        return "Mostly long leaps"
    if middle >= _TINY_MOVE and long >= max(LONG_MOVE, _WIDE_RATIO * short):
        return "Hops of every size, a few long"
    usual = "Tiny moves" if middle < _TINY_MOVE else "Short moves"
    return f"{usual} and some long leaps" if long >= LONG_MOVE else f"Mostly {usual.lower()}"


def _count_groups(places: Floats) -> int:
    """Take out the densest group until none is left. A group has at least three agents, and a tenth of the swarm."""
    distances, left, groups = cdist(places, places), np.ones(len(places), bool), 0
    while (sizes := ((distances <= _GROUP_RADIUS) & left).sum(axis=1) * left).max() >= max(3, len(places) / 10):
        left &= distances[sizes.argmax()] > 2 * _GROUP_RADIUS
        groups += 1
    return groups if left.mean() < 0.5 else 0
