"""Significance tests that tell whether one method really beat another, or was lucky.

They need only NumPy, because the lab file has no SciPy. A test holds them to SciPy's results.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations
from math import erfc, exp, gamma, sqrt

import numpy as np

from swarm.core import Floats

SIGNIFICANCE = 0.05
_MAX_EXACT_SIZE = 8  # with no ties and a group this small, the rank-sum test is exact


def holm(p_values: Sequence[float]) -> Floats:
    """Adjust p-values by Holm's step-down correction for making several tests at once. Their order is kept."""
    order = np.argsort(p_values)
    adjusted = np.empty(len(order))
    adjusted[order] = np.maximum.accumulate(np.array(p_values)[order] * np.arange(len(order), 0, -1))
    return np.minimum(adjusted, 1)


def rank_sum(a: Sequence[float], b: Sequence[float]) -> tuple[float, bool]:
    """Return the two-sided p-value of a Mann-Whitney rank-sum test, and whether `a` tends to be the lower."""
    ranks, untied_share = _ranks([*a, *b])
    if untied_share == 0:
        return 1, False
    m, n = len(a), len(b)
    u = float(ranks[:m].sum()) - m * (m + 1) / 2
    if untied_share == 1 and min(m, n) <= _MAX_EXACT_SIZE:
        counts = _orders_by_u(m, n)
        p = 2 * sum(counts[: round(min(u, m * n - u)) + 1]) / sum(counts)
    else:  # the normal approximation, corrected for ties and for continuity
        p = erfc((abs(u - m * n / 2) - 0.5) / sqrt(m * n * (m + n + 1) * untied_share / 6))
    return min(p, 1), u < m * n / 2


def kruskal_wallis(groups: Sequence[Sequence[float]]) -> float:
    """Return the p-value of a Kruskal-Wallis test that all the groups come from one distribution."""
    ranks, untied_share = _ranks([value for group in groups for value in group])
    if untied_share == 0:
        return 1
    size, by_group = len(ranks), np.split(ranks, np.cumsum([len(group) for group in groups])[:-1])
    between = sum(len(each) * (float(each.mean()) - (size + 1) / 2) ** 2 for each in by_group)
    return _chi_squared_tail(12 * between / (size * (size + 1) * untied_share), len(groups) - 1)


def _ranks(values: Sequence[float]) -> tuple[Floats, float]:
    """Return each value's rank from 1, and the share of the ranks' variance that is left after ties.

    Equal values share their mean rank, and infinite ones rank like any other.
    """
    _, which, counts = np.unique(values, return_inverse=True, return_counts=True)
    tied = sum(count**3 - count for count in counts.tolist())
    return (counts.cumsum() - (counts - 1) / 2)[which], 1 - tied / (len(values) ** 3 - len(values))


def _orders_by_u(m: int, n: int) -> list[int]:
    """For each value of U, how many orders of two groups give it: a Gaussian binomial's coefficients."""
    counts = [1] + [0] * (m * n)
    for i in range(1, min(m, n) + 1):
        for u in range(m * n, max(m, n) + i - 1, -1):
            counts[u] -= counts[u - max(m, n) - i]
        for u in range(i, m * n + 1):
            counts[u] += counts[u - i]
    return counts


def _chi_squared_tail(x: float, freedom: int) -> float:
    """The chance that a chi-squared variable exceeds x, which is a finite sum for whole degrees of freedom."""
    half = x / 2
    powers = [freedom / 2 - 1 - step for step in range(freedom // 2)]
    return freedom % 2 * erfc(sqrt(half)) + exp(-half) * sum(half**power / gamma(power + 1) for power in powers)


def clear_wins(errors: Mapping[str, Sequence[float]]) -> set[tuple[str, str]]:
    """The (winner, loser) pairs that a rank-sum test with Holm's correction upholds."""
    pairs = list(combinations(errors, 2))
    tests = [rank_sum(errors[a], errors[b]) for a, b in pairs]
    adjusted = holm([p for p, _ in tests])
    return {
        (a, b) if a_is_lower else (b, a)
        for (a, b), (_, a_is_lower), p in zip(pairs, tests, adjusted, strict=True)
        if p < SIGNIFICANCE
    }


def verdict(errors: Mapping[str, Sequence[float]], beats: str = "clearly beats") -> str:
    """Return one sentence that says, for every pair of names, which is clearly better, if either. Lower is better."""
    wins = clear_wins(errors)
    if not wins:
        return f"There is no clear difference between {join_with_and(list(errors))}."
    beaten = {name: [other for other in errors if (name, other) in wins] for name in errors}
    winners = sorted((name for name in errors if beaten[name]), key=lambda name: -len(beaten[name]))
    clauses = [f"{name} {beats} {join_with_and(beaten[name])}" for name in winners]
    undecided = [(a, b) for a, b in combinations(errors, 2) if not {(a, b), (b, a)} & wins]
    if undecided:
        clauses.append("there is no clear difference " + " or ".join(f"between {a} and {b}" for a, b in undecided))
    return "; ".join(clauses) + "."


def join_with_and(names: Sequence[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]
