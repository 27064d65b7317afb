"""The same race in more dimensions than the screen can show, with random search as the yardstick."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import groupby
from math import ceil

import numpy as np

from swarm.algorithms import METHODS
from swarm.core.changes import SHIFT, Changes
from swarm.core.tables import Row
from swarm.distances import cdist
from swarm.landscapes import CATALOGUE
from swarm.scenario.comparison import Comparison, Subject, runs_of
from swarm.scenario.run import TYPED, Place, Scenario
from swarm.studies.outcomes import Outcome, grouped, repeated, without_rounding_noise
from swarm.studies.race import Race
from swarm.studies.ranking import SIGNIFICANCE, holm, join_with_and, rank_sum

DIMENSIONS = (2, 5, 10, 20, 30)
YARDSTICK = "Random search"
# The link fields of a landscape that exists in them all. Its optimum is off the origin, which flatters some methods.
OFFERED_PLACE = {"landscape": "rastrigin", "shift": "1.5,1.5"}

_SIGHT_OPTIONS = ("visual", "sensor_range")
_AGENTS_SAMPLED = 800  # for the share that sees a neighbour
_FEW = 0.5  # a share below this is worth a mention
_BETTER, _UNCLEAR, _WORSE = range(3)
# For each standing against random search, the verb for one panel and for several.
_VERBS = (
    ("clearly beats", "clearly beat"),
    ("is not clearly different from", "are not clearly different from"),
    ("clearly loses to", "clearly lose to"),
)
_Stretches = tuple[tuple[int, tuple[int, ...]], ...]  # each is a standing, and the dimensions in which it holds


def in_dimensions(run: Scenario, dim: int) -> Scenario:
    """Return the same run with `dim` axes. The new ones take y's range and y's shift."""
    return replace(run, place=replace(run.place, dim=dim))


def is_only_planar(place: Place) -> bool:
    return place.landscape == TYPED or not set(DIMENSIONS) <= set(CATALOGUE[place.landscape].dims)


def dimension_problem(subject: Subject, dim: int) -> str:
    """Return why the subject's runs cannot be made in `dim` dimensions, or "" if they can."""
    place = subject.place
    if dim == place.dim:
        return ""
    if place.landscape == TYPED:
        return "A typed formula has only x and y, so it exists only in the plane."
    if is_only_planar(place):
        return f"{CATALOGUE[place.landscape].name} exists only in the plane."
    try:  # an optimum's further coordinates need not equal its y, so they may fall outside the box
        for run in runs_of(subject).values():
            for when in (0, *run.shifts):
                in_dimensions(run, dim).last_shift(by=when)
    except ValueError as error:
        return f"In {dim} dimensions, {error}"
    return ""


@dataclass(frozen=True)
class _WithYardstick(Comparison):
    """A comparison whose last method is a random search that is none of the page's panels."""

    @property
    def names(self) -> list[str]:
        return [*super().names[: len(self.methods) - 1], YARDSTICK]


@dataclass(frozen=True)
class DimensionStudy:
    """The study that repeats a race in each of `DIMENSIONS`, and holds each panel's error against random search's."""

    comparison: Comparison

    @cached_property
    def field(self) -> Comparison:
        """All that race: the panels, and random search if it is not among them."""
        given = self.comparison
        if any(method.id == "random" for method in given.methods):
            return given
        # Its iterations are as cheap as any, so it meets a move when the panel with the latest one does.
        moves = max((changes.shifts for changes in given.changes), key=list)
        changes = Changes(tuple((when, SHIFT, shift) for when, shift in moves.items()))
        methods = (*given.methods, METHODS["random"]())
        return replace(_WithYardstick(**vars(given)), methods=methods, changes=(*given.changes, changes))

    @property
    def yardstick(self) -> str:
        """The name of the random search that the others are held against."""
        return self.field.names[[method.id for method in self.field.methods].index("random")]

    @cached_property
    def races(self) -> dict[int, Race]:
        return {dim: Race(replace(self.field, place=replace(self.field.place, dim=dim))) for dim in DIMENSIONS}

    @property
    def terms(self) -> str:
        """Sentences on what each run gets, and on how the settings carry over from the plane."""
        race, comparison = Race(self.comparison), self.comparison
        x, y = comparison.place.shift
        shift = f", so the optimum is shifted by ({x:g}, {y:g}, {y:g}, …)" if x or y else ""
        sentences = [
            race.terms,
            f"More dimensions get no more {race.clock}.",
            f"Each new axis has y's range and y's shift{shift}.",
            "Every option keeps its value, so lengths such as the sight (visual) stay the same while distances grow.",
        ]
        if any(comparison.changes):
            sentences.append("Changes in mid-run come at the same iterations, and a move carries over as a shift does.")
        return " ".join(sentences)

    @property
    def problem(self) -> str:
        """Why the runs cannot be made at all, or "" if they can."""
        return next(filter(None, (dimension_problem(self.comparison, dim) for dim in DIMENSIONS)), "")

    def scenarios(self) -> list[Scenario]:
        return [run for race in self.races.values() for run in race.scenarios()]

    def _by_dimension(self, outcomes: Sequence[Outcome]) -> dict[int, Sequence[Outcome]]:
        return dict(zip(DIMENSIONS, grouped(outcomes, len(outcomes) // len(DIMENSIONS)), strict=True))

    def errors(self, outcomes: Sequence[Outcome]) -> dict[str, dict[int, list[float]]]:
        """Return the final errors of `scenarios()`, by panel's name and then by dimension."""
        errors: dict[str, dict[int, list[float]]] = {name: {} for name in self.field.names}
        for dim, of_race in self._by_dimension(outcomes).items():
            for name, runs in self.races[dim].by_panel(of_race).items():
                errors[name][dim] = [run.error for run in runs]
        return errors

    def neighbour_shares(self) -> dict[str, dict[int, float]]:
        """For each panel whose method has a sight, the share of agents that start with another in it, by dimension."""
        return {
            name: {dim: _share_with_neighbour(in_dimensions(run, dim), run.method.options[sight]) for dim in DIMENSIONS}
            for name, run in zip(self.comparison.names, self.comparison.panels(), strict=True)
            for sight in _SIGHT_OPTIONS
            if sight in run.method.options.keys() - run.method.idle_options
        }

    def refusal(self, outcomes: Sequence[Outcome] = ()) -> str:
        """Return why there can be no verdict, as a race does, or "" if there can."""
        if not outcomes:
            return Race(self.comparison).refusal()
        for dim, of_race in self._by_dimension(outcomes).items():
            if refusal := self.races[dim].refusal(of_race):
                return f"{refusal} This is so in {dim} dimensions."
        return ""

    def standings(self, outcomes: Sequence[Outcome]) -> dict[str, tuple[int, ...]]:
        """For each panel but the yardstick, whether it is better, worse or neither, in each dimension."""
        errors = self.errors(outcomes)
        yardstick = errors.pop(self.yardstick)
        tests = [
            rank_sum(*without_rounding_noise([own[dim], yardstick[dim]]))
            for own in errors.values()
            for dim in DIMENSIONS
        ]
        found = iter(
            _UNCLEAR if p >= SIGNIFICANCE else _BETTER if is_lower else _WORSE
            for p, (_, is_lower) in zip(holm([p for p, _ in tests]), tests, strict=True)
        )
        return {name: tuple(next(found) for _ in DIMENSIONS) for name in errors}

    def verdict(self, outcomes: Sequence[Outcome]) -> str:
        """Return a sentence that says where each panel beats random search and where it loses, or the `refusal`."""
        if refusal := self.refusal(outcomes):
            return refusal
        shares = self.neighbour_shares()
        alike: dict[tuple[_Stretches, str], list[str]] = {}
        for name, standings in self.standings(outcomes).items():
            stretches = _stretches_of(standings)
            alike.setdefault((stretches, _on_neighbours(*stretches[-1], shares.get(name))), []).append(name)
        clauses = []
        for (stretches, remark), names in alike.items():
            parts = [
                f"{_VERBS[standing][len(names) > 1]} {'it' if index else 'random search'} {_dimensions_in_words(dims)}"
                for index, (standing, dims) in enumerate(stretches)
            ]
            clauses.append(f"{join_with_and(names)} {join_with_and(parts)}{remark}")
        return "; ".join(clauses) + "."

    def notes(self, outcomes: Sequence[Outcome]) -> list[str]:
        """Return the races' notes, each with the dimensions in which it holds."""
        where: dict[str, list[int]] = {}
        for dim, of_race in self._by_dimension(outcomes).items():
            for note in self.races[dim].notes(of_race):
                where.setdefault(note, []).append(dim)
        return [f"{_dimensions_in_words(dims).capitalize()}, {note}" for note, dims in where.items()]

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        by_dimension = self._by_dimension(outcomes).items()
        return [{"dim": dim, **row} for dim, of_race in by_dimension for row in self.races[dim].table(of_race)]


@lru_cache(maxsize=256)
def _share_with_neighbour(run: Scenario, sight: float) -> float:
    """Measure, over the first few seeds, the share of agents that start with another one within `sight`."""
    seeing = []
    for each in repeated(replace(run, iterations=0), min(20, ceil(_AGENTS_SAMPLED / run.population))):
        start = each.run().population
        seeing.append((cdist(start, start) <= sight).sum(axis=1) > 1)  # each sees itself
    return float(np.mean(seeing))


def _stretches_of(standings: Sequence[int]) -> _Stretches:
    """Group the dimensions by standing. To keep the sentence short, unclear ones are left out unless they come last."""
    clear_until = max((index for index, standing in enumerate(standings) if standing != _UNCLEAR), default=0)
    kept = [
        (standing, dim)
        for index, (standing, dim) in enumerate(zip(standings, DIMENSIONS, strict=True))
        if standing != _UNCLEAR or index >= clear_until
    ]
    return tuple((standing, tuple(dim for _, dim in pairs)) for standing, pairs in groupby(kept, lambda pair: pair[0]))


def _on_neighbours(standing: int, dims: Sequence[int], shares: dict[int, float] | None) -> str:
    """A clause for a panel that does not beat random search in these dimensions, if few see a neighbour there."""
    if not shares or standing == _BETTER or not (few := [dim for dim in dims if shares[dim] < _FEW]):
        return ""
    most = max(shares[dim] for dim in few)
    where = "where" if len(few) == len(dims) else f"and {_dimensions_in_words(few)}"
    how_many = f"at most {max(most, 0.01):.0%}" if most else "none"
    return f", {where} {how_many} of the creatures start with a neighbour in sight"


def _dimensions_in_words(dims: Sequence[int]) -> str:
    if len(dims) > 2 and tuple(dims) == DIMENSIONS[-len(dims) :]:
        return f"from {dims[0]} to {dims[-1]} dimensions"
    return f"in {join_with_and([str(dim) for dim in dims])} dimensions"
