"""The outcomes that all visitors' studies share, and what it would take to compute those that are missing."""

from collections.abc import Iterable, Sequence
from threading import Lock

from cachetools import LRUCache

from swarm.jobs import CACHE_MEGABYTE, Priority, Workers
from swarm.scenario.run import Scenario
from swarm.studies.outcomes import Outcome, estimate_seconds_per_run

MAX_STUDY_SECONDS = 120
_SHORT_STUDY_SECONDS = 3
_CACHE_BYTES = 96 * CACHE_MEGABYTE

_cache: LRUCache[Scenario, Outcome] = LRUCache(
    _CACHE_BYTES, getsizeof=lambda run: 1700 + run.improved_at.nbytes + run.improved_to.nbytes + run.improved_in.nbytes
)
_lock = Lock()


class Tally:
    """A study's outcomes so far. It starts with those that are cached, and caches the others as they come in."""

    def __init__(self, scenarios: Sequence[Scenario]) -> None:
        self.scenarios = scenarios
        with _lock:
            self._found = {run: outcome for run in scenarios if (outcome := _cache.get(run))}
        self.total = len(set(scenarios))

    @property
    def done(self) -> int:
        return len(self._found)

    @property
    def missing(self) -> list[Scenario]:
        return [run for run in dict.fromkeys(self.scenarios) if run not in self._found]

    @property
    def outcomes(self) -> list[Outcome]:
        """The outcomes in the study's order, up to the first one that is missing."""
        found = []
        for run in self.scenarios:
            if not (outcome := self._found.get(run)):
                break
            found.append(outcome)
        return found

    def add(self, runs: Sequence[Scenario], outcomes: Iterable[Outcome]) -> None:
        with _lock:
            for run, outcome in zip(runs, outcomes, strict=True):
                self._found[run] = _cache[run] = outcome

    def priority(self, workers: Workers) -> Priority:
        """The priority of the missing runs. It is higher if they are few, so that a challenge never waits for a map."""
        return Priority.SHORT if self._estimate_seconds(workers) <= _SHORT_STUDY_SECONDS else Priority.LONG

    def time_limit_message(self, workers: Workers) -> str:
        """Return a message if the missing runs would exceed the time limit, and otherwise ""."""
        if (estimate := self._estimate_seconds(workers)) <= MAX_STUDY_SECONDS:
            return ""
        return (
            f"These {len(self.scenarios):,} runs would take about {estimate / 60:,.1f} minutes, and a study here may "
            f"take {MAX_STUDY_SECONDS // 60}."
        )

    def _estimate_seconds(self, workers: Workers) -> float:
        missing = self.missing
        return estimate_seconds_per_run(missing) * len(missing) / workers.count(Priority.LONG)
