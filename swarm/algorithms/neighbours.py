"""Whom each glowworm sees, and which of them it picks. Most see only a few, so the work is done on a list of pairs."""

import numpy as np

from swarm.core import Floats, Indices, Mask


def brighter_pairs(distances: Floats, radius: Floats, earned: Floats) -> tuple[Indices, Indices]:
    """Every i and j where j is brighter than i and within its range, in order of i and then of j."""
    cells = _sees(distances, radius, earned).ravel().nonzero()[0]  # np.nonzero is several times slower on a matrix
    i = cells // len(earned)
    return i, cells - i * len(earned)


def neighbour_gaps(distances: Floats, radius: Floats, earned: Floats) -> Floats:
    """[i, j]: how much brighter j is than i, if it is brighter and within i's range; otherwise 0."""
    return np.where(_sees(distances, radius, earned), earned - earned[:, None], 0.0)


def _sees(distances: Floats, radius: Floats, earned: Floats) -> Mask:
    return (distances < radius[:, None]) & (earned > earned[:, None])


def roulette(i: Indices, j: Indices, weights: Floats, counts: Indices, draws: Floats) -> tuple[Indices, Floats]:
    """Each i's pick among its `counts[i]` options j (-1 if it has none), and their total weight."""
    total = np.bincount(i, weights, len(counts)).astype(float, copy=False)
    # One running sum serves all: after each one's weights comes minus their total, which resets it to exactly 0.
    terms, places = (-total).repeat(counts + 1), np.arange(len(i)) + i
    terms[places] = weights
    running = np.add.accumulate(terms)[places]
    # Shares, not sums: a draw times a subnormal total could round up to the total itself.
    passed = (running / total[i] > draws[i]).nonzero()[0][::-1]
    picks = np.empty_like(counts)
    picks.fill(-1)
    picks[i[passed]] = j[passed]  # the last to be written stays, and that is the first to pass its draw
    return picks, total
