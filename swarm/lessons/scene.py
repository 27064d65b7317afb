"""A lesson's scene: one run or a comparison, and the few fields that the student may change."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from swarm.core.fields import Fields
from swarm.scenario.comparison import Comparison, Subject, read_subject, runs_of
from swarm.scenario.run import CHANGES, MAX_AGENT_ITERATIONS
from swarm.studies.dimensions import dimension_problem

_SIZES = ("population", "iterations", "evaluations")


def possible_controls(setup: Subject) -> list[str]:
    """The names of the fields that a lesson with this scenario or comparison may let students change."""
    runs = runs_of(setup).items()
    options = [f"{panel}.{name}".lstrip(".") for panel, run in runs for name in (*run.method.options, CHANGES)]
    by_budget = isinstance(setup, Comparison) and setup.clock == "evaluations"
    return [
        *dict.fromkeys([*options, CHANGES]),
        "seed",
        "shift",
        "population",
        "evaluations" if by_budget else "iterations",
    ]


def estimated_moves(setup: Subject) -> int:
    """About how many agent moves all the subject's runs make together."""
    return sum(run.budget or run.population * run.iterations for run in runs_of(setup).values())


def size_problem(setup: Subject) -> str:
    """An error message if a comparison is too large for a lesson, and otherwise an empty string.

    A lesson's panels share the limit of one run, because a whole class opens them at once.
    """
    if not isinstance(setup, Comparison) or (work := estimated_moves(setup)) <= MAX_AGENT_ITERATIONS:
        return ""
    product = "panels × evaluations" if setup.clock == "evaluations" else "panels × iterations × population"
    return f"{product} must be at most {MAX_AGENT_ITERATIONS:,} in a lesson, not {work:,}."


@dataclass(frozen=True)
class LessonScene:
    opening: Mapping[str, Any]  # the starting value of every link field, whether or not the file gave it
    controls: tuple[str, ...]  # the fields that the student may change
    dim: int = 2  # the student's values must also work in the challenge's dimensions

    def read(self, fields: Fields) -> Subject:
        """Build the scenario or comparison from the opening values and the student's values for the controls.

        No other field is taken from `fields`. The controls' values, defaults and problems are recorded in it.
        """
        given = {name: fields.given[name] for name in self.controls if name in fields.given}
        changed = self.fields_with(given)
        setup = read_subject(changed)
        if problem := size_problem(setup) or dimension_problem(setup, self.dim):
            grown = [name for name in _SIZES if name in given and changed.values[name] > self.opening[name]]
            changed = self.fields_with({name: value for name, value in given.items() if name not in grown})
            setup = read_subject(changed)
            changed.problems |= dict.fromkeys(grown or given, problem)
        fields.problems.update(changed.problems)
        for name in self.controls:
            fields.defaults[name] = self.opening[name]
            fields.values[name] = self.opening[name] if changed.problems else changed.values[name]
            if changed.problems and changed.problems.keys() <= set(self.controls) - {name}:
                fields.values[name] = changed.values[name]  # only other controls are invalid, so this one stays
        return setup

    def fields_with(self, values: Mapping[str, object]) -> Fields:
        """The opening fields, with `values` overriding them."""
        return Fields({**self.opening, **values})
