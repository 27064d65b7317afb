"""The statistical tests that the papers use."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import sqrt

import numpy as np
from scipy import stats

from swarm.studies.ranking import SIGNIFICANCE, rank_sum

Samples = Sequence[float]


@dataclass(frozen=True)
class Trend:
    statistic: float
    mean: float
    deviation: float
    z: float
    p: float
    effect_size: float


def jonckheere_terpstra(groups: Sequence[Samples]) -> Trend:
    """Test whether values rise or fall along the groups' order, by the normal approximation corrected for ties.

    SciPy lacks this test, but its statistic is a sum of Mann-Whitney counts.
    """
    statistic = sum(float(stats.mannwhitneyu(later, earlier).statistic) for earlier, later in combinations(groups, 2))
    n = np.array([len(group) for group in groups], float)
    t = np.unique(np.concatenate(groups), return_counts=True)[1].astype(float)
    total = n.sum()
    variance = (
        (total * (total - 1) * (2 * total + 5) - sum((k * (k - 1) * (2 * k + 5)).sum() for k in (n, t))) / 72
        + (n * (n - 1) * (n - 2)).sum() * (t * (t - 1) * (t - 2)).sum() / (36 * total * (total - 1) * (total - 2))
        + (n * (n - 1)).sum() * (t * (t - 1)).sum() / (8 * total * (total - 1))
    )
    mean = float(total**2 - (n**2).sum()) / 4
    z = (statistic - mean) / sqrt(variance) if variance > 0 else 0
    return Trend(statistic, mean, sqrt(max(variance, 0)), z, 2 * float(stats.norm.sf(abs(z))), z / sqrt(total))


def anova(groups: Sequence[Samples]) -> tuple[float, float] | None:
    """Return F and p of a one-way ANOVA, or None if no group varies, which leaves F undefined."""
    if not any(np.ptp(group) for group in groups):
        return None
    test = stats.f_oneway(*groups)
    return float(test.statistic), float(test.pvalue)


def friedman(means: Mapping[str, Samples]) -> tuple[dict[str, float], float | None]:
    """Return each method's mean rank over the functions (1 is lowest), and Friedman's p-value if it is defined."""
    ranks = stats.rankdata(np.array(list(means.values())), axis=0)
    testable = len(means) >= 3 and ranks.shape[1] >= 2 and np.ptp(ranks) > 0
    p = float(stats.friedmanchisquare(*ranks).pvalue) if testable else None
    return dict(zip(means, ranks.mean(axis=1).tolist(), strict=True)), p


def tally(pairs: Sequence[tuple[Samples, Samples]]) -> tuple[int, int, int]:
    """Count the pairs in which the first sample is clearly lower, not clearly different, and clearly higher.

    As in the papers, each pair gets a rank-sum test with no correction for making several.
    """
    tests = [rank_sum(a, b) for a, b in pairs]
    wins = sum(p < SIGNIFICANCE and lower for p, lower in tests)
    losses = sum(p < SIGNIFICANCE and not lower for p, lower in tests)
    return wins, len(tests) - wins - losses, losses
