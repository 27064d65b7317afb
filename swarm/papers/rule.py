"""The one rule that judges a published figure against our runs."""

from dataclasses import dataclass
from math import exp, floor, inf, isfinite, log10, sqrt

from scipy.special import stdtrit

from swarm.papers.published import Figures, Row, Table, digits_of

AGREES, BETTER, WORSE = "agrees", "we do better", "we do worse"
BOTH_OPTIMAL, TOO_FEW, UNDECIDED = "both reach the optimum", "too few runs", "cannot be decided"
IMPOSSIBLE, OUTSIDE = "the published value is impossible", "outside the paper's box"
NOT_RUN, NOT_SCORED = "not run", "not scored"
VERDICTS = (AGREES, BOTH_OPTIMAL, BETTER, WORSE, UNDECIDED, TOO_FEW, OUTSIDE, IMPOSSIBLE, NOT_SCORED, NOT_RUN)

FLOOR = 1e-8
FEWEST_RUNS = 5
_WIDEST, _NEGLIGIBLE = 1.5, 1.05  # factors
_CONFIDENCE = 0.95

RULE = (
    "We compare errors, that is, distances from the optimum's value. From the two means and deviations we work out a "
    "95% interval for the ratio of our mean error to the paper's, and widen it by the paper's rounding. A figure "
    "*agrees* if the interval holds 1 and stays within a factor of 1.5, or lies wholly within 5%. Otherwise we do "
    "*better* or *worse* if the interval leaves out 1, and it *cannot be decided* if the interval is too wide. With "
    "fewer than five runs we give no verdict. If both "
    "errors are below 1e-8, *both reach the optimum*, which many wrong methods would do too. A mean or best is "
    "*impossible* if the function has no such value, and *outside the paper's box* if it has one only out there. "
    "Success rates are shown but not judged."
)


@dataclass(frozen=True)
class Ours(Figures):
    runs: int = 0
    evaluations: float | None = None  # the mean


def baseline(table: Table, row: Row) -> float:
    """The figure that a perfect method would print."""
    return row.optimum if table.measure == "value" else 0


def judge(table: Table, row: Row, published: Figures, ours: Ours) -> str:
    if fault := _out_of_reach(table, row, published):
        return fault
    if ours.mean is None:
        return NOT_RUN
    # In a table of iterations, infinity is a result: no run arrived.
    overflowed = not isfinite(ours.mean) and table.measure != "iterations"
    if published.mean is None or not isfinite(published.mean) or overflowed or not row.scored:
        return NOT_SCORED
    if ours.runs < FEWEST_RUNS:
        return TOO_FEW
    if not isfinite(ours.mean):
        return WORSE

    theirs, mine = (max(mean - baseline(table, row), FLOOR) for mean in (published.mean, ours.mean))
    rounding = _rounding(table, published.mean)
    least, most = max(theirs - rounding, FLOOR), theirs + rounding
    if mine == least == FLOOR:
        return BOTH_OPTIMAL
    # Where one side has no deviation, the other's stands in, as a share of the mean.
    our_share = None if ours.deviation is None else ours.deviation / mine
    their_share = our_share if published.deviation is None else published.deviation / theirs
    doubt = _doubt((their_share or 0, table.runs), (their_share or 0 if our_share is None else our_share, ours.runs))
    low, high = mine / most / doubt, mine / least * doubt
    margin = _WIDEST if low <= 1 <= high else _NEGLIGIBLE
    if 1 / margin <= low <= high <= margin:
        return AGREES
    return BETTER if high < 1 else WORSE if low > 1 else UNDECIDED


def _out_of_reach(table: Table, row: Row, published: Figures) -> str | None:
    lowest, highest = -inf if row.lowest is None else row.lowest, inf if row.highest is None else row.highest
    printed = [each for each in (published.mean, published.best) if each is not None and isfinite(each)]
    ranges = [(each - slack, each + slack) for each in printed for slack in [max(_rounding(table, each), FLOOR)]]
    if any(most < baseline(table, row) for _, most in ranges):
        return IMPOSSIBLE
    return OUTSIDE if any(most < lowest or least > highest for least, most in ranges) else None


def _rounding(table: Table, printed: float) -> float:
    """Half a unit of its last digit. A short figure such as -1 has lost its zeros, so it gets the table's digits."""
    if printed == 0:
        return 0
    return 0.5 * 10.0 ** (floor(log10(abs(printed))) - max(digits_of(printed), table.digits) + 1)


def _doubt(*sides: tuple[float, int]) -> float:
    """The factor by which a ratio of two means is unsure, given each side's deviation over its mean, and its runs.

    This is Welch's interval for the difference of their logarithms, by the delta method.
    """
    # Errors are never negative, so a deviation cannot exceed √runs times their mean. Rounding can make it seem to.
    variances = [(min(share, sqrt(runs)) ** 2 / runs, runs) for share, runs in sides]
    total = sum(variance for variance, _ in variances)
    if total < 1e-24:
        return 1
    freedom = total**2 / sum(variance**2 / (runs - 1) for variance, runs in variances)
    return exp(float(stdtrit(freedom, (1 + _CONFIDENCE) / 2)) * sqrt(total))
