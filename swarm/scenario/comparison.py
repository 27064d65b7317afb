"""Two to four methods on one landscape."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import ceil
from typing import Any

from swarm.algorithms import METHODS
from swarm.core.changes import Changes
from swarm.core.checks import refusal
from swarm.core.fields import Fields, as_text
from swarm.core.method import Method
from swarm.core.parameters import Parameter
from swarm.scenario.run import (
    ITERATIONS,
    MOST_AGENT_ITERATIONS,
    POPULATION,
    PRESET,
    SEED,
    Place,
    Scenario,
    measure_on,
    read_changes_field,
    read_iterations,
    read_lone_run,
    read_method_kind,
    read_options,
    read_place,
    take_measure,
)

LETTERS = "abcd"
_OPENING_METHODS = ("icso", "gso", "cs", "random")

PANELS = Parameter("panels", 3, whole=True, low=2, high=len(LETTERS))
CLOCK = Parameter(
    "clock", "evaluations", "Clock", choices=("evaluations", "iterations"),
    help="Evaluations are the fair clock: an iteration costs glowworms N of them, and improved cockroaches up to 3N.",
)  # fmt: skip
BUDGET = Parameter(
    "evaluations", 4000, "Evaluations", whole=True, low=1, high=MOST_AGENT_ITERATIONS,
    help="How often each method may evaluate the function, by the evaluation clock and in the race.",
)  # fmt: skip
REPEATS = Parameter("repeats", 20, "Seeds", help="How often the race is run.", whole=True, low=20, high=1000)
TOLERANCE = Parameter(
    "tolerance", 0.01, "Target error", help="A run succeeds when its best value comes this close to the optimum's."
)


@dataclass(frozen=True)
class Comparison:
    methods: tuple[Method[Any], ...]
    changes: tuple[Changes, ...]  # one for each method
    place: Place
    population: int
    iterations: int
    budget: int
    seed: int
    clock: str
    repeats: int
    tolerance: float
    measure: str  # by which the race is judged

    @property
    def names(self) -> list[str]:
        return [
            f"{letter.upper()} ({method.id.upper()})" for letter, method in zip(LETTERS, self.methods, strict=False)
        ]

    def panels(self) -> list[Scenario]:
        if self.clock == "evaluations":
            return self.at_equal_budget()
        return self._runs(self.iterations, None)

    def at_equal_budget(self) -> list[Scenario]:
        # Leave room for methods that spend less than one evaluation an agent in an iteration.
        iterations = min(3 * ceil(self.budget / self.population), _most_iterations(self.population))
        return self._runs(iterations, self.budget)

    def _runs(self, iterations: int, budget: int | None) -> list[Scenario]:
        return [
            Scenario(method, self.place, self.population, iterations, self.seed, budget, changes)
            for method, changes in zip(self.methods, self.changes, strict=True)
        ]

    def differences(self) -> list[str]:
        """For each panel, the options that set it apart from others with the same method."""
        return list(map(self._difference, self.methods, self.changes))

    def _difference(self, method: Method[Any], changes: Changes) -> str:
        twins = {pair for pair in zip(self.methods, self.changes, strict=True) if pair[0].id == method.id}
        if len(twins) == 1 and self.methods.count(method) > 1:
            return "the same as its copy: change one"
        differing = [name for name in method.options if len({twin.options[name] for twin, _ in twins}) > 1]
        declared = method.parameters()
        starts = [f"{declared[name].short_title} {_in_words(method.options[name])}" for name in differing]
        later = [
            f"{declared[name].short_title if name in declared else name} {_in_words(to)} from iteration {at}"
            for at, name, to in changes.entries
            if name in declared or any(to not in other.shifts.values() for other in self.changes)
        ]
        return ", ".join([*starts, *later])


Subject = Scenario | Comparison  # what a player shows


def runs_of(subject: Subject) -> dict[str, Scenario]:
    """By the panel's letter; a lone run has none."""
    return dict(zip(LETTERS, subject.panels(), strict=False)) if isinstance(subject, Comparison) else {"": subject}


def notes_of(runs: Iterable[Scenario]) -> list[str]:
    """On how their formula and their rules were read."""
    places, methods = (dict.fromkeys(each) for each in zip(*((run.place, run.method) for run in runs), strict=True))
    return list(dict.fromkeys(note for typed in (*places, *methods) for note in typed.notes))


def read_comparison(fields: Fields) -> Comparison:
    preset = fields.take_parameter(PRESET)
    place = read_place(fields, preset, opening="himmelblau")
    panels = [fields.within(f"{letter}.") for letter in LETTERS[: fields.take_parameter(PANELS)]]
    kinds = [read_method_kind(p, list(METHODS), opening) for p, opening in zip(panels, _OPENING_METHODS, strict=False)]
    population = fields.take_parameter(POPULATION, also=lambda size: [kind.check_population(size) for kind in kinds])

    shared = read_changes_field(fields, None, place)

    def check_budget(budget: int) -> None:
        most = population * _most_iterations(population)
        if not population <= budget <= most:
            raise refusal(BUDGET.name, budget, f"from {population:,} to {most:,} for {population:,} agents")

    return Comparison(
        methods=tuple(read_options(p, kind, preset, place, population) for p, kind in zip(panels, kinds, strict=True)),
        changes=tuple(read_changes_field(p, kind, place).over(shared) for p, kind in zip(panels, kinds, strict=True)),
        place=place,
        population=population,
        iterations=read_iterations(fields, preset, population),
        budget=fields.take_parameter(replace(BUDGET, default=100 * population), also=check_budget),
        seed=fields.take_parameter(SEED),
        clock=fields.take_parameter(CLOCK),
        repeats=fields.take_parameter(REPEATS),
        tolerance=fields.take_parameter(TOLERANCE),
        measure=measure_on(place, take_measure(fields)),
    )


def read_subject(fields: Fields) -> Subject:
    compares = "panels" in fields.given or "a.method" in fields.given
    return read_comparison(fields) if compares else read_lone_run(fields)


def _most_iterations(population: int) -> int:
    return min(int(ITERATIONS.high), MOST_AGENT_ITERATIONS // population)


def _in_words(value: object) -> str:
    return ("off", "on")[value] if isinstance(value, bool) else as_text(value)
