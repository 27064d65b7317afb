"""A slider's strip: the typical result at stops along its track."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import takewhile

import numpy as np

from swarm.core.parameters import Value
from swarm.effects.samples import Results, Sample, known, quartiles
from swarm.film.building import Json
from swarm.studies.outcomes import MEASURES
from swarm.studies.tuning import DIAL_STOPS, axis_of, scenario_with

# The passes over a track. Each of these has all the stops of the one before.
FEW, MANY, MOST = 5, 13, DIAL_STOPS
_SKETCH_SEEDS = 5


@dataclass(frozen=True)
class Strip:
    sample: Sample  # with the slider where it is now
    option: str
    stops: int  # when it is finished

    def sketch(self) -> dict[Value, Sample]:
        """Little enough work to be done for a whole class after each edit."""
        return _along(replace(self.sample, seeds=_SKETCH_SEEDS), self.option, FEW)

    def samples(self, stops: int = MOST) -> dict[Value, Sample]:
        return _along(self.sample, self.option, min(stops, self.stops))

    def results(self) -> tuple[dict[Value, Results], bool]:
        """Of the finest pass that is whole, if any, and whether that is the last."""
        for samples in (self.samples(), self.samples(MANY), self.sketch()):
            if len(found := list(takewhile(bool, map(known, samples.values())))) == len(samples):
                return dict(zip(samples, found, strict=True)), samples == self.samples()
        return {}, False

    def drawn(self, measure: str) -> Json | None:
        results, ready = self.results()
        if not results:
            return None
        values = np.array([each.measured[measure] for each in results.values()])
        low, middle, high = [values.mean(axis=1)] * 3 if MEASURES[measure].is_rate else quartiles(values)
        return {"stops": list(results), "low": low, "middle": middle, "high": high, "ready": ready}


@lru_cache(maxsize=1024)
def _along(sample: Sample, option: str, stops: int) -> dict[Value, Sample]:
    """The stops do not depend on the slider's own value, so its strip stands still while it is dragged."""
    values = axis_of(sample.run, option, MOST).values
    chosen = (values[round(step * (len(values) - 1) / (stops - 1))] for step in range(stops))
    return {value: replace(sample, run=scenario_with(sample.run, {option: value})) for value in chosen}
