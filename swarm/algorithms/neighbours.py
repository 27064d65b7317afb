"""Whom each glowworm sees, and which of them it picks. Most see only a few, so the work is done on a list of pairs."""

import numpy as np

from swarm.core import Floats, Indices, Mask


def pick_brighter(in_range: Mask, earned: Floats, draws: Floats) -> tuple[Indices, Indices, Floats]:
    """How many brighter ones each sees, which of them it picks, and by how much they outshine it in all."""
    sees = in_range & (earned > earned[:, None])
    if earned.ndim == 1:
        return _pick(sees, earned, draws)
    # The runs of a batch stand one behind the other, as one large swarm whose parts never see each other.
    size, lined_up = len(earned), earned.T
    draws = np.broadcast_to(draws, earned.shape).T
    counts, picks, total = _pick(sees.transpose(3, 2, 0, 1), lined_up.ravel(), draws.ravel())
    picks = np.where(picks < 0, -1, picks % size)
    return counts.reshape(lined_up.shape).T, picks.reshape(lined_up.shape).T, total.reshape(lined_up.shape).T


def _pick(sees: Mask, earned: Floats, draws: Floats) -> tuple[Indices, Indices, Floats]:
    size = sees.shape[-1]
    cells = sees.ravel().nonzero()[0]  # np.nonzero is several times slower on a matrix
    i = cells // size
    j = cells - i * size
    if len(earned) > size:
        j += i // size * size
    counts = np.bincount(i, minlength=len(earned))
    return counts, *roulette(i, j, earned[j] - earned[i], counts, draws)


def neighbour_gaps(distances: Floats, radius: Floats, earned: Floats) -> Floats:
    """[i, j]: how much brighter j is than i, if it is brighter and within i's range; otherwise 0."""
    gaps = earned - earned[:, None]
    return np.where((distances < radius[:, None]) & (gaps > 0), gaps, 0.0)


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
