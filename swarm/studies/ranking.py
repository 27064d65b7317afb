"""Significance tests that tell whether one method really beat another, or was lucky."""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np
from scipy.stats import mannwhitneyu, rankdata

from swarm.core import Floats

SIGNIFICANCE = 0.05


def holm(p_values: Sequence[float]) -> Floats:
    """Adjust p-values by Holm's step-down correction for making several tests at once. Their order is kept."""
    order = np.argsort(p_values)
    adjusted = np.empty(len(order))
    adjusted[order] = np.maximum.accumulate(np.array(p_values)[order] * np.arange(len(order), 0, -1))
    return np.minimum(adjusted, 1)


def rank_sum(a: Sequence[float], b: Sequence[float]) -> tuple[float, bool]:
    """Return the two-sided p-value of a Mann-Whitney rank-sum test, and whether `a` tends to be the lower."""
    ranks = rankdata([*a, *b])  # infinite errors rank like any other
    if np.ptp(ranks) == 0:
        return 1, False
    test = mannwhitneyu(ranks[: len(a)], ranks[len(a) :])
    return float(test.pvalue), bool(test.statistic < len(a) * len(b) / 2)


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
        return f"There is no clear difference between {_join_with_and(list(errors))}."
    beaten = {name: [other for other in errors if (name, other) in wins] for name in errors}
    winners = sorted((name for name in errors if beaten[name]), key=lambda name: -len(beaten[name]))
    clauses = [f"{name} {beats} {_join_with_and(beaten[name])}" for name in winners]
    undecided = [(a, b) for a, b in combinations(errors, 2) if not {(a, b), (b, a)} & wins]
    if undecided:
        clauses.append("there is no clear difference " + " or ".join(f"between {a} and {b}" for a, b in undecided))
    return "; ".join(clauses) + "."


def _join_with_and(names: Sequence[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]
