"""What every study has in common, and how a page's link names one."""

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol

from swarm.core.fields import read_strictly
from swarm.core.tables import Row
from swarm.scenario.comparison import read_comparison
from swarm.scenario.run import Scenario, scenario_from
from swarm.studies.behaviour import BehaviourStudy
from swarm.studies.dimensions import OFFERED_PLACE, DimensionStudy, is_only_planar
from swarm.studies.origin import OriginCheck
from swarm.studies.outcomes import Outcome
from swarm.studies.race import Race
from swarm.studies.tuning import map_of, read_tuning, sweep_of


class Study(Protocol):
    def scenarios(self) -> list[Scenario]: ...

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        """Return a CSV row for each run, given the outcomes of `scenarios()` in the same order."""


def _origin_check(fields: Mapping[str, str]) -> OriginCheck:
    """Build the origin check for a link. Several pages offer it, so the page is inferred from the fields."""
    if "panels" in fields or "a.method" in fields:
        return OriginCheck(tuple(read_strictly(read_comparison, fields).panels()))
    return OriginCheck((read_strictly(read_tuning, fields).scenario if "view" in fields else scenario_from(fields),))


def _dimension_study(fields: Mapping[str, str]) -> DimensionStudy:
    """Build the study for a link of Compare, or raise a ValueError if its landscape lacks the dimensions."""
    study = DimensionStudy(read_strictly(read_comparison, fields))
    if problem := study.problem:
        offer = f" Try landscape={OFFERED_PLACE['landscape']}." if is_only_planar(study.comparison.place) else ""
        raise ValueError(problem + offer)
    return study


# For each kind of study, the function that builds it from a link's fields.
STUDIES: dict[str, Callable[[Mapping[str, str]], Study | BehaviourStudy]] = {
    "race": lambda fields: Race(read_strictly(read_comparison, fields)),
    "behaviour": lambda fields: BehaviourStudy(Race(read_strictly(read_comparison, fields))),
    "dimensions": _dimension_study,
    "sweep": lambda fields: sweep_of(read_strictly(read_tuning, fields)),
    "map": lambda fields: map_of(read_strictly(read_tuning, fields)),
    "origin": _origin_check,
}
