"""Whether an edit usually makes things better or worse, in one sentence."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isfinite

import numpy as np

from swarm.core import Floats
from swarm.core.parameters import tidy
from swarm.effects.samples import Results, met_the_same_moves
from swarm.film.building import Json
from swarm.scenario.run import Place
from swarm.studies.outcomes import ERROR_FLOOR, MEASURES, quartiles, without_rounding_noise
from swarm.studies.ranking import kruskal_wallis, rank_sum

SIGNIFICANCE_LEVEL = 0.01
_NOTABLE_COST_CHANGE = 0.1
_NOUNS = {"error": "error", "spread": "spread", "evaluations": "evaluations to reach the target"}
_MEASURED = {
    "error": "the error",
    "spread": "the spread",
    "evaluations": "the evaluations to reach the target",
    "optima": "the optima held",
    "success": "the runs that reach the target",
}

Pair = tuple[Results, Results]  # before the edit, and after it


@dataclass(frozen=True)
class Verdict:
    kind: str  # better, worse, unclear or same
    words: str


@dataclass(frozen=True)
class Judge:
    """Compares the results of runs on one place by one measure."""

    measure: str
    place: Place

    @property
    def _measured(self) -> str:
        return "the best value" if self.measure == "error" and not self.place.has_optimum else _MEASURED[self.measure]

    def badness(self, results: Results) -> Floats:
        """Each seed's value of the measure, turned so that higher is worse. Logarithmic measures get a floor."""
        values, measure = results.measured[self.measure], MEASURES[self.measure]
        if measure.is_logarithmic(self.place):
            return np.maximum(values, ERROR_FLOOR)
        return -values if measure.rises_when_better(self.place) else values

    def _scores(self, compared: Sequence[Results]) -> list[list[float]]:
        """The badness of each of the results, in which values that differ by rounding alone are equal."""
        return without_rounding_noise(map(self.badness, compared))

    def verdict(self, many: Pair, own: Pair) -> Verdict:
        """Say whether an edit usually makes the result better or worse, by a rank-sum test.

        Both pairs are (before, after). `many` has many seeds, and `own` has the one seed that the visitor saw.
        """
        if not met_the_same_moves([*many, *own]):
            return Verdict("unclear", "No verdict: some of the runs end before the optimum moves.")
        if all(before.paths == after.paths for before, after in (many, own)):
            return Verdict("same", "The very same paths." + _cost_sentence(many))
        was, now = (scores[0] for scores in self._scores(own))
        p, is_worse = rank_sum(*self._scores(many))
        if p >= SIGNIFICANCE_LEVEL:
            luck = "" if was == now else ": this run's change was luck"
            return Verdict("unclear", f"No clear difference in {self._measured}{luck}.{_cost_sentence(many)}")
        kind = "worse" if is_worse else "better"
        word = {"worse": "looser", "better": "tighter"}[kind] if self.measure == "spread" else kind
        exception = " This seed went against the rule." if now != was and (now > was) != is_worse else ""
        size = self._size_clause(many, is_worse) or f", judged by {self._measured}"
        return Verdict(kind, f"Usually {word}{size}.{exception}{_cost_sentence(many)}")

    def is_flat(self, stops: list[Results]) -> bool:
        """Whether a Kruskal-Wallis test finds no difference among the results at a slider's stops."""
        return met_the_same_moves(stops) and kruskal_wallis(self._scores(stops)) >= SIGNIFICANCE_LEVEL

    def _size_clause(self, many: Pair, is_worse: bool) -> str:
        """A clause on the size of the change, such as ": about 3 times the error".

        It is empty if the typical values are not finite, or do not move in the direction that the rank test found.
        """
        typical = np.mean if self.measure in ("optima", "success") else lambda values: quartiles(values)[1]
        was, now = (float(typical(np.array(scores))) for scores in self._scores(many))
        if not (isfinite(was) and isfinite(now)) or now == was or (now > was) != is_worse:
            return ""
        if self.measure == "optima":
            return f": {abs(now):.2g} optima held on average, not {abs(was):.2g}"
        if self.measure == "success":
            return f": {abs(now):.0%} of runs reach the target, not {abs(was):.0%}"
        if self.measure == "error" and not self.place.has_optimum:
            sign = self.place.build().sign
            digits = next(count for count in range(4, 18) if f"{now:.{count}g}" != f"{was:.{count}g}")
            return f": a best value of about {sign * now:.{digits}g}, not {sign * was:.{digits}g}"
        return f": {_ratio_in_words(now / was)} {_NOUNS[self.measure]}"


def curve_sentence(before: Json, after: Json) -> str:
    """A sentence on how an edit changes a curve's average over the run, or "" if it makes no clear difference.

    Both arguments are that curve's entry in the result of a `Bands` task.
    """
    averages = [each["averages"] for each in (before, after)]
    if not np.isfinite(averages).all() or rank_sum(*without_rounding_noise(averages))[0] >= SIGNIFICANCE_LEVEL:
        return ""
    was, now = (tidy(float(quartiles(each)[1]), 2) for each in averages)
    if was == now:
        return ""
    name = after["label"][0].lower() + after["label"][1:]
    return f" But {name} {'rose' if now > was else 'fell'} from about {was:,g} to {now:,g}."


def _ratio_in_words(ratio: float) -> str:
    """Put a ratio into words that go before a noun, such as "about 30% more" or "about 1/5 of the"."""
    factor = max(ratio, 1 / ratio)
    if factor < 1.9:
        return f"about {tidy(100 * abs(ratio - 1), 1):g}% {'more' if ratio > 1 else 'less'}"
    if factor > 1e6:
        return "over a million times the" if ratio > 1 else "under a millionth of the"
    rounded = f"{tidy(factor, 1):,.0f}"
    return f"about {rounded} times the" if ratio > 1 else f"about 1/{rounded} of the"


def _cost_sentence(many: Pair) -> str:
    """A sentence on how many more or fewer evaluations the runs spend after the edit, or "" if the change is small."""
    change = many[1].evaluations / many[0].evaluations - 1
    if abs(change) <= _NOTABLE_COST_CHANGE:
        return ""
    return f" It spends {abs(change):,.0%} {'more' if change > 0 else 'fewer'} evaluations."
