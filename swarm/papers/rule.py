"""The one rule that judges a published figure against our runs."""

from dataclasses import dataclass
from math import exp, floor, inf, isfinite, log10, sqrt

from scipy.special import stdtrit

from swarm.papers.published import Figures, Row, Table, significant_digits

AGREES, BETTER, WORSE = "agrees", "we do better", "we do worse"
BOTH_OPTIMAL, TOO_FEW, UNDECIDED = "both reach the optimum", "too few runs", "cannot be decided"
IMPOSSIBLE, OUTSIDE = "the published value is impossible", "outside the paper's box"
NOT_RUN, NOT_SCORED = "not run", "not scored"
VERDICTS = (AGREES, BOTH_OPTIMAL, BETTER, WORSE, UNDECIDED, TOO_FEW, OUTSIDE, IMPOSSIBLE, NOT_SCORED, NOT_RUN)

MIN_ERROR = 1e-8  # smaller errors count as reaching the optimum
MIN_RUNS = 5
_MAX_AGREEING_FACTOR, _NEGLIGIBLE_FACTOR = 1.5, 1.05  # limits on the ratio of two mean errors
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
class OurFigures(Figures):
    """The statistics of our own runs for one cell of a table."""

    runs: int = 0
    evaluations: float | None = None  # the mean over the runs


def baseline(table: Table, row: Row) -> float:
    """Return the figure that a perfect method would score. A figure minus this is an error."""
    return row.optimum if table.measure == "value" else 0


def judge(table: Table, row: Row, published: Figures, ours: OurFigures) -> str:
    """Return the verdict on a published figure, given our runs. It is one of `VERDICTS`, as `RULE` explains."""
    if fault := _infeasibility_verdict(table, row, published):
        return fault
    if ours.mean is None:
        return NOT_RUN
    # In a table of iterations, infinity is a result: no run arrived.
    overflowed = not isfinite(ours.mean) and table.measure != "iterations"
    if published.mean is None or not isfinite(published.mean) or overflowed or not row.scored:
        return NOT_SCORED
    if ours.runs < MIN_RUNS:
        return TOO_FEW
    if not isfinite(ours.mean):
        return WORSE

    theirs, mine = (max(mean - baseline(table, row), MIN_ERROR) for mean in (published.mean, ours.mean))
    rounding = _rounding_error(table, published.mean)
    their_low, their_high = max(theirs - rounding, MIN_ERROR), theirs + rounding
    if mine == their_low == MIN_ERROR:
        return BOTH_OPTIMAL
    # A variation is a deviation divided by its mean. A side that has none borrows the other's.
    our_variation = None if ours.deviation is None else ours.deviation / mine
    their_variation = our_variation if published.deviation is None else published.deviation / theirs
    if our_variation is None:
        our_variation = their_variation or 0
    uncertainty = _uncertainty_factor((their_variation or 0, table.runs), (our_variation, ours.runs))
    low, high = mine / their_high / uncertainty, mine / their_low * uncertainty
    margin = _MAX_AGREEING_FACTOR if low <= 1 <= high else _NEGLIGIBLE_FACTOR
    if 1 / margin <= low <= high <= margin:
        return AGREES
    return BETTER if high < 1 else WORSE if low > 1 else UNDECIDED


def _infeasibility_verdict(table: Table, row: Row, published: Figures) -> str | None:
    """Return IMPOSSIBLE or OUTSIDE if the published mean or best cannot occur, even allowing for rounding."""
    lowest, highest = -inf if row.lowest is None else row.lowest, inf if row.highest is None else row.highest
    printed = [each for each in (published.mean, published.best) if each is not None and isfinite(each)]
    ranges = [
        (each - slack, each + slack) for each in printed for slack in [max(_rounding_error(table, each), MIN_ERROR)]
    ]
    if any(high < baseline(table, row) for _, high in ranges):
        return IMPOSSIBLE
    return OUTSIDE if any(high < lowest or low > highest for low, high in ranges) else None


def _rounding_error(table: Table, printed: float) -> float:
    """Return half a unit of a printed figure's last digit.

    A short figure such as -1 has lost its trailing zeros, so it is taken to have the table's usual digits.
    """
    if printed == 0:
        return 0
    return 0.5 * 10.0 ** (floor(log10(abs(printed))) - max(significant_digits(printed), table.digits) + 1)


def _uncertainty_factor(*sides: tuple[float, int]) -> float:
    """Return the factor by which the 95% interval of a ratio of two means extends either way.

    Each side is (deviation / mean, runs). This is Welch's interval for the difference of the means' logarithms, by the
    delta method.
    """
    # Errors are never negative, so a deviation cannot exceed √runs times their mean. Rounding can make it seem to.
    variances = [(min(variation, sqrt(runs)) ** 2 / runs, runs) for variation, runs in sides]
    total = sum(variance for variance, _ in variances)
    if total < 1e-24:
        return 1
    degrees_of_freedom = total**2 / sum(variance**2 / (runs - 1) for variance, runs in variances)
    return exp(float(stdtrit(degrees_of_freedom, (1 + _CONFIDENCE) / 2)) * sqrt(total))
