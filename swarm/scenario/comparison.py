"""Two to four methods on one landscape."""

from collections.abc import Iterable, Sequence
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
    MAX_AGENT_ITERATIONS,
    POPULATION,
    PRESET,
    SEED,
    Place,
    Scenario,
    applicable_measure,
    read_changes_field,
    read_iterations,
    read_method_kind,
    read_options,
    read_place,
    read_single_run,
    take_measure,
)

LETTERS = "abcd"
_DEFAULT_METHODS = ("icso", "gso", "cs", "random")

PANELS = Parameter("panels", 3, whole=True, low=2, high=len(LETTERS))
CLOCK = Parameter(
    "clock", "evaluations", "Clock", choices=("evaluations", "iterations"),
    help="Evaluations are the fair clock: an iteration costs glowworms N of them, and improved cockroaches up to 3N.",
)  # fmt: skip
BUDGET = Parameter(
    "evaluations", 4000, "Evaluations", whole=True, low=1, high=MAX_AGENT_ITERATIONS,
    help="How often each method may evaluate the function, by the evaluation clock and in the race. "
    "If the optimum moves, the race keeps to the Clock.",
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
    measure: str  # the outcome by which the race is judged

    @property
    def names(self) -> list[str]:
        """A label for each panel, such as "A (ICSO)"."""
        return [
            f"{letter.upper()} ({method.id.upper()})" for letter, method in zip(LETTERS, self.methods, strict=False)
        ]

    def panels(self) -> list[Scenario]:
        """Return each panel's scenario, limited by evaluations or by iterations according to the clock."""
        if self.clock == "evaluations":
            return self.at_equal_budget()
        return self._runs(self.iterations, None)

    def at_equal_budget(self) -> list[Scenario]:
        """Return each panel's scenario, limited to the same number of evaluations, whatever the clock."""
        # Leave room for methods that spend less than one evaluation per agent per iteration.
        iterations = min(3 * ceil(self.budget / self.population), _max_iterations(self.population))
        return self._runs(iterations, self.budget)

    def _runs(self, iterations: int, budget: int | None) -> list[Scenario]:
        return [
            Scenario(method, self.place, self.population, iterations, self.seed, budget, changes)
            for method, changes in zip(self.methods, self.changes, strict=True)
        ]

    def differences(self, ends: Sequence[int] = ()) -> list[str]:
        """For each panel, its mid-run changes, and the options that set it apart from others with the same method.

        `ends` has each panel's last iteration, if its runs have been made. A budget can end them before their limit.
        """
        ends = ends or [panel.iterations for panel in self.panels()]
        return list(map(self._describe_difference, self.methods, self.changes, ends))

    def _describe_difference(self, method: Method[Any], changes: Changes, end: int) -> str:
        """Describe one panel's mid-run changes, and the options that differ among the panels with its method."""
        twins = {pair for pair in zip(self.methods, self.changes, strict=True) if pair[0].id == method.id}
        if len(twins) == 1 and self.methods.count(method) > 1:
            return "the same as its copy: change one"
        differing = [name for name in method.options if len({twin.options[name] for twin, _ in twins}) > 1]
        declared = method.parameters()
        starts = [f"{declared[name].short_title} {_in_words(method.options[name])}" for name in differing]
        later = [
            f"{declared[name].short_title if name in declared else name} {_in_words(to)} {timing_in_words(at, end)}"
            for at, name, to in changes.entries
            if name in declared or not self._moves_for_all(at, to)
        ]
        return ", ".join([*starts, *later])

    def _moves_for_all(self, iteration: int, shift: tuple[float, ...]) -> bool:
        """Whether every panel has this move. By the evaluation clock, each may have it at an iteration of its own."""
        if self.clock == "evaluations":
            return all(shift in changes.shifts.values() for changes in self.changes)
        return all(changes.shifts.get(iteration) == shift for changes in self.changes)


Subject = Scenario | Comparison  # what a player shows


def runs_of(subject: Subject) -> dict[str, Scenario]:
    """Return the subject's scenarios by panel letter. A single run has the key ""."""
    return dict(zip(LETTERS, subject.panels(), strict=False)) if isinstance(subject, Comparison) else {"": subject}


def notes_of(runs: Iterable[Scenario]) -> list[str]:
    """Return the notes on how the runs' typed formulas and rules were interpreted, without duplicates."""
    places, methods = (dict.fromkeys(each) for each in zip(*((run.place, run.method) for run in runs), strict=True))
    return list(dict.fromkeys(note for typed in (*places, *methods) for note in typed.notes))


def timing_in_words(iteration: int, end: int) -> str:
    """Say when a mid-run change acts, in a run whose last iteration is `end`."""
    return f"from iteration {iteration}" + (" (not reached)" if iteration > end else "")


def read_comparison(fields: Fields) -> Comparison:
    preset = fields.take_parameter(PRESET)
    place = read_place(fields, preset, default_landscape="himmelblau")
    panels = [fields.within(f"{letter}.") for letter in LETTERS[: fields.take_parameter(PANELS)]]
    kinds = [read_method_kind(p, list(METHODS), default) for p, default in zip(panels, _DEFAULT_METHODS, strict=False)]
    population = fields.take_parameter(POPULATION, also=lambda size: [kind.check_population(size) for kind in kinds])

    shared_changes = read_changes_field(fields, None, place)

    def check_budget(budget: int) -> None:
        max_budget = population * _max_iterations(population)
        if not population <= budget <= max_budget:
            raise refusal(BUDGET.name, budget, f"from {population:,} to {max_budget:,} for {population:,} agents")

    return Comparison(
        methods=tuple(read_options(p, kind, preset, place, population) for p, kind in zip(panels, kinds, strict=True)),
        changes=tuple(
            read_changes_field(p, kind, place).over(shared_changes) for p, kind in zip(panels, kinds, strict=True)
        ),
        place=place,
        population=population,
        iterations=read_iterations(fields, preset, population),
        budget=fields.take_parameter(replace(BUDGET, default=100 * population), also=check_budget),
        seed=fields.take_parameter(SEED),
        clock=fields.take_parameter(CLOCK),
        repeats=fields.take_parameter(REPEATS),
        tolerance=fields.take_parameter(TOLERANCE),
        measure=applicable_measure(place, take_measure(fields)),
    )


def read_subject(fields: Fields) -> Subject:
    """Read a comparison if `panels` or `a.method` is given, and a single run otherwise."""
    compares = "panels" in fields.given or "a.method" in fields.given
    return read_comparison(fields) if compares else read_single_run(fields)


def _max_iterations(population: int) -> int:
    return min(int(ITERATIONS.high), MAX_AGENT_ITERATIONS // population)


def _in_words(value: object) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    return as_text(value)
