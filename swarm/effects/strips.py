"""A slider's strip: the typical result at stops along its track."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import takewhile

import numpy as np

from swarm.core.parameters import Value
from swarm.effects.samples import Results, Sample, cached_result
from swarm.film.building import Json
from swarm.studies.outcomes import ERROR_FLOOR, MEASURES, quartiles, without_rounding_noise
from swarm.studies.tuning import DIAL_STOPS, axis_of, scenario_with

# A strip is refined in passes with these numbers of stops. Each pass includes all the stops of the one before.
FEW_STOPS, MANY_STOPS, MAX_STOPS = 5, 13, DIAL_STOPS
_SKETCH_SEEDS = 5


@dataclass(frozen=True)
class Strip:
    """The runs behind one slider's strip: a sample of seeds at each stop (value) along the slider."""

    sample: Sample  # with the slider where it is now
    option: str
    stops: int  # how many the finished strip has

    def sketch(self) -> dict[Value, Sample]:
        """The samples of a coarse strip, by slider value. They are cheap enough for a whole class after each edit."""
        return _samples_along_slider(replace(self.sample, seeds=_SKETCH_SEEDS), self.option, FEW_STOPS)

    def samples(self, stops: int = MAX_STOPS) -> dict[Value, Sample]:
        """The sample to run at each slider value, for at most this many stops."""
        return _samples_along_slider(self.sample, self.option, min(stops, self.stops))

    def results(self) -> tuple[dict[Value, Results], bool]:
        """The results, by slider value, of the finest pass that is fully cached (or {}), and whether it is final."""
        for samples in (self.samples(), self.samples(MANY_STOPS), self.sketch()):
            if len(found := list(takewhile(bool, map(cached_result, samples.values())))) == len(samples):
                return dict(zip(samples, found, strict=True)), samples == self.samples()
        return {}, False

    def chart_data(self, measure: str) -> Json | None:
        """The strip as JSON: the measure's quartiles at each stop, or its mean if it is a rate.

        A stop is left out if some of its runs end before a move of the optimum that others meet. None without results.
        """
        results, ready = self.results()
        most_moves = max((max(each.moves_met) for each in results.values()), default=0)
        results = {stop: each for stop, each in results.items() if each.moves_met == {most_moves}}
        if not results:
            return None
        values = np.array([each.measured[measure] for each in results.values()])
        if measure == "error" and not self.sample.run.place.has_optimum:
            # Values have a linear scale with no floor, which would magnify their rounding noise.
            values = np.array(without_rounding_noise(np.where(abs(values) < ERROR_FLOOR, 0, values)))
        low, middle, high = [values.mean(axis=1)] * 3 if MEASURES[measure].is_rate else quartiles(values)
        return {"stops": list(results), "low": low, "middle": middle, "high": high, "ready": ready}


@lru_cache(maxsize=1024)
def _samples_along_slider(sample: Sample, option: str, stops: int) -> dict[Value, Sample]:
    """Copies of the sample with the option set to each of `stops` values along its slider, keyed by value.

    The values do not depend on the slider's own value, so its strip stands still while it is dragged.
    """
    values = axis_of(sample.run, option, MAX_STOPS).values
    chosen = (values[round(step * (len(values) - 1) / (stops - 1))] for step in range(stops))
    return {value: replace(sample, run=scenario_with(sample.run, {option: value})) for value in chosen}
