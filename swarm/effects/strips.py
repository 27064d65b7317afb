"""A slider's strip: the typical result at stops along its track."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from swarm.core.parameters import Value
from swarm.effects.samples import Results, Sample, known, quartiles
from swarm.film.building import Json
from swarm.studies.outcomes import MEASURES
from swarm.studies.tuning import DIAL_STOPS, axis_of, scenario_with

COARSE, FINE, FINEST = 5, 13, DIAL_STOPS  # each has all the stops of the one before


@dataclass(frozen=True)
class Strip:
    sample: Sample  # with the slider where it is now
    option: str
    stops: int  # when it is finished

    def samples(self, stops: int) -> dict[Value, Sample]:
        return _along(self.sample, self.option, min(stops, self.stops))

    def results(self) -> dict[Value, Results]:
        """Of the finest pass that is whole; empty if there is none."""
        for stops in (FINEST, FINE, COARSE):
            results = {value: known(sample) for value, sample in self.samples(stops).items()}
            if all(results.values()):
                return results
        return {}

    def drawn(self, measure: str) -> Json | None:
        if not (results := self.results()):
            return None
        values = np.array([each.measured[measure] for each in results.values()])
        low, middle, high = [values.mean(axis=1)] * 3 if MEASURES[measure].is_rate else quartiles(values)
        ready = len(results) == len(self.samples(self.stops))
        return {"stops": list(results), "low": low, "middle": middle, "high": high, "ready": ready}


@lru_cache(maxsize=1024)
def _along(sample: Sample, option: str, stops: int) -> dict[Value, Sample]:
    """The stops do not depend on the slider's own value, so its strip stands still while it is dragged."""
    values = axis_of(sample.run, option, FINEST).values
    chosen = (values[round(step * (len(values) - 1) / (stops - 1))] for step in range(stops))
    return {value: replace(sample, run=scenario_with(sample.run, {option: value})) for value in chosen}
