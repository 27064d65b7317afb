"""The seeds that the claims of lessons and scenes are tested on, and the intervals that judge them.

A claim is tested on one block of twenty seeds, or with --all on ten others.
"""

from dataclasses import replace

import numpy as np
from scipy.stats import binomtest, bootstrap

from tests import extent

BLOCK = 20
_FIRST_FRESH = 1001  # no lesson's or scene's settings may be chosen on the seeds from here on


def seeds_from(first, count=BLOCK):
    """These seeds in the quick check, and at least ten blocks of fresh ones in the long one."""
    return range(_FIRST_FRESH, _FIRST_FRESH + max(count, 10 * BLOCK)) if extent.ALL else range(first, first + count)


def reseeded(scenario, first, count=BLOCK):
    return [replace(scenario, seed=seed) for seed in seeds_from(first, count)]


def blocks(values):
    return np.reshape(values, (-1, BLOCK))


def share_interval(hits):
    """The 95% interval of the share of seeds on which something happens."""
    return binomtest(int(np.sum(hits)), len(hits)).proportion_ci(method="wilson")


def happens_about(share, hits):
    """Ten blocks must pin the share to within 0.1. One block can only fail to contradict it."""
    low, high = share_interval(hits)
    return share - 0.1 <= low and high <= share + 0.1 if extent.ALL else low <= share <= high


def ratio_interval(a, b):
    """The 95% interval of a's median over b's, where both ran on the same seeds."""

    def ratio(a, b, axis):
        return np.median(a, axis) / np.median(b, axis)

    return bootstrap((a, b), ratio, paired=True, method="percentile", rng=0).confidence_interval
