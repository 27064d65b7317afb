"""Whether an edit usually makes things better or worse, in one sentence."""

from dataclasses import dataclass
from math import isfinite

import numpy as np
from scipy.stats import kruskal

from swarm.core import Floats
from swarm.core.parameters import tidy
from swarm.effects.samples import Results, quartiles
from swarm.scenario.run import Place
from swarm.studies.outcomes import ERROR_FLOOR, MEASURES
from swarm.studies.ranking import rank_sum

LEVEL = 0.01
_NOTABLE_COST = 0.1
_NOUNS = {"error": "error", "spread": "spread", "evaluations": "evaluations to reach the target"}

Pair = tuple[Results, Results]  # before the edit, and after it


@dataclass(frozen=True)
class Verdict:
    kind: str  # better, worse, unclear or same
    words: str


@dataclass(frozen=True)
class Judge:
    measure: str
    place: Place

    def badness(self, results: Results) -> Floats:
        values, measure = results.measured[self.measure], MEASURES[self.measure]
        if measure.is_logarithmic(self.place):
            return np.maximum(values, ERROR_FLOOR)
        return -values if measure.rises_when_better(self.place) else values

    def verdict(self, many: Pair, own: Pair) -> Verdict:
        """`own` has the one seed that the visitor saw."""
        if all(before.paths == after.paths for before, after in (many, own)):
            return Verdict("same", "The very same paths." + _cost(many))
        was, now = (float(self.badness(each)[0]) for each in own)
        p, is_worse = rank_sum(*(self.badness(each).tolist() for each in many))
        if p >= LEVEL:
            luck = "." if was == now else ": what you saw was luck."
            return Verdict("unclear", f"No clear difference{luck}{_cost(many)}")
        kind = "worse" if is_worse else "better"
        word = {"worse": "looser", "better": "tighter"}[kind] if self.measure == "spread" else kind
        exception = " This seed went against the rule." if now != was and (now > was) != is_worse else ""
        return Verdict(kind, f"Usually {word}{self._amount(many, is_worse)}.{exception}{_cost(many)}")

    def is_flat(self, stops: list[Results]) -> bool:
        groups = list(map(self.badness, stops))
        return bool(np.unique(groups).size == 1 or kruskal(*groups).pvalue >= LEVEL)

    def _amount(self, many: Pair, is_worse: bool) -> str:
        """Nothing, where the typical values do not show what the ranks do."""
        typical = np.mean if self.measure in ("optima", "success") else lambda values: quartiles(values)[1]
        was, now = (float(typical(self.badness(each))) for each in many)
        if not (isfinite(was) and isfinite(now)) or now == was or (now > was) != is_worse:
            return ""
        if self.measure == "optima":
            return f": {abs(now):.2g} optima held on average, not {abs(was):.2g}"
        if self.measure == "success":
            return f": {abs(now):.0%} of runs reach the target, not {abs(was):.0%}"
        if self.measure == "error" and not self.place.has_optimum:
            sign = self.place.build().sign
            return f": a best value of about {sign * now:.4g}, not {sign * was:.4g}"
        return f": {_times(now / was)} {_NOUNS[self.measure]}"


def _times(ratio: float) -> str:
    factor = max(ratio, 1 / ratio)
    if factor < 1.9:
        return f"about {tidy(100 * abs(ratio - 1), 1):g}% {'more' if ratio > 1 else 'less'}"
    if factor > 1e6:
        return "over a million times the" if ratio > 1 else "under a millionth of the"
    rounded = f"{tidy(factor, 1):,.0f}"
    return f"about {rounded} times the" if ratio > 1 else f"about 1/{rounded} of the"


def _cost(many: Pair) -> str:
    change = many[1].evaluations / many[0].evaluations - 1
    if abs(change) <= _NOTABLE_COST:
        return ""
    return f" It spends {abs(change):,.0%} {'more' if change > 0 else 'fewer'} evaluations."
