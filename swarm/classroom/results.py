"""What a class's answers come to. Each kind is a study, whose table has a row for each student."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median_low

from swarm.algorithms.moves import read_move
from swarm.algorithms.rule import Rule
from swarm.classroom.activities import ClassChallenge, ClassHunt, Invention, Prediction
from swarm.core.fields import read_strictly
from swarm.core.parameters import number_in
from swarm.core.tables import Row
from swarm.explain.templates import template_of
from swarm.lessons.challenge import Attempt, Reading
from swarm.scenario.comparison import read_comparison, runs_of
from swarm.scenario.links import fields_in
from swarm.scenario.run import Scenario
from swarm.studies.hunt import RIVALS
from swarm.studies.outcomes import MEASURES, Outcome, grouped, repeated
from swarm.studies.race import Race

Answers = Mapping[str, str]  # by student
WHO = "student"
THE_CLASS = "The class"
SEEDS = 20
_FAMILIES = {"panels": 3, "a.method": "cso", "b.method": "gso", "c.method": "cs"}


def votes_of(prediction: Prediction, answers: Answers) -> list[int]:
    counts = Counter(map(prediction.choice_in, answers.values()))
    return [counts[index] for index in range(len(prediction.lesson.choices))]


def vote_table(prediction: Prediction, answers: Answers, suffix: str = "") -> list[Row]:
    chosen = {who: prediction.lesson.choices[prediction.choice_in(answer)] for who, answer in answers.items()}
    return [{WHO: who, f"prediction{suffix}": it.text, f"right{suffix}": it.correct} for who, it in chosen.items()]


def joined(tables: Iterable[Sequence[Row]]) -> list[Row]:
    """One row for each student, with the columns of all the tables."""
    rows: dict[str, Row] = {}
    for row in (row for table in tables for row in table):
        rows.setdefault(row[WHO], {}).update(row)
    columns = dict.fromkeys(name for row in rows.values() for name in row)
    return [columns | rows[who] for who in sorted(rows, key=lambda who: (int(who.split()[0]), who))]


def shown_values(answer: str, runs: Mapping[str, Scenario]) -> dict[str, str]:
    """A rule is written afresh from its arithmetic, because its text may carry a comment. Idle sliders are left out."""
    values = {}
    for name, text in fields_in(answer).items():
        panel, _, option = name.rpartition(".")
        if panel not in runs or option not in runs[panel].method.idle_options:
            values[name] = re.sub("[{}]", "", template_of(read_move(text)).text) if option == "move" else text
    return values


@dataclass(frozen=True)
class Entry:
    """One set of values for a challenge, and who sent it."""

    values: dict[str, str]
    students: list[str]
    attempt: Attempt
    readings: list[Reading]

    @property
    def met(self) -> bool:
        return all(reading.met for reading in self.readings)


@dataclass(frozen=True)
class ChallengeResults:
    activity: ClassChallenge
    answers: Answers

    @cached_property
    def _attempts(self) -> dict[str, Attempt]:
        challenge = self.activity.lesson.challenge
        return {text: Attempt(challenge, self.activity.setup_in(text)) for text in dict.fromkeys(self.answers.values())}

    def scenarios(self) -> list[Scenario]:
        return [run for attempt in self._attempts.values() for run in attempt.scenarios()]

    def entries(self, outcomes: Sequence[Outcome]) -> list[Entry]:
        """Those that meet it come first, and then the most popular."""
        entries: dict[str, Entry] = {}
        groups = grouped(outcomes, len(outcomes) // len(self._attempts))
        for (text, attempt), runs in zip(self._attempts.items(), groups, strict=True):
            values = shown_values(text, runs_of(attempt.setup))
            entry = entries.setdefault(str(values), Entry(values, [], attempt, attempt.readings(runs)))
            entry.students.extend(who for who, answer in self.answers.items() if answer == text)
        return sorted(entries.values(), key=lambda entry: (not entry.met, -len(entry.students)))

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        return [
            {WHO: who, "challenge_met": entry.met}
            | {name: _as_number(text) for name, text in entry.values.items()}
            | {f"{each.goal.panel}.{each.goal.measure}".lstrip("."): each.value for each in entry.readings}
            for entry in self.entries(outcomes)
            for who in entry.students
        ]


@dataclass(frozen=True)
class Standing:
    """A competitor's place in a race."""

    name: str
    method: str  # its id, or none for the class's own hunt
    errors: list[float]  # as minimised
    typical: Scenario | None  # the run with the median error
    students: Sequence[str] = ()
    settings: str = ""

    @property
    def median(self) -> float:
        return median_low(self.errors)


def _standing(name: str, run: Scenario, outcomes: Sequence[Outcome]) -> Standing:
    typical = replace(run, seed=MEASURES["error"].typical(outcomes, 0).seed)
    return Standing(name, run.method.id, [each.error for each in outcomes], typical)


def places_of(standings: Sequence[Standing]) -> list[int]:
    """Equal medians share a place."""
    medians = [each.median for each in standings]
    return [1 + sum(other < median for other in medians) for median in medians]


@dataclass(frozen=True)
class HuntResults:
    """Each student is one run, with the budget that each of a method's runs has."""

    activity: ClassHunt
    answers: Answers

    def scenarios(self) -> list[Scenario]:
        return Race(self.activity.hunt.rivals).scenarios()

    def table(self, outcomes: Sequence[Outcome] = ()) -> list[Row]:
        rows = []
        for who, answer in self.answers.items():
            points, hunt = self.activity.points_in(answer), self.activity.hunt
            errors = hunt.errors_at(points)
            x, y = points[errors.argmin()].tolist()
            rows.append({WHO: who, "tries": len(points), "error": float(errors.min()), "best_x": x, "best_y": y})
        return rows

    def standings(self, outcomes: Sequence[Outcome]) -> list[Standing]:
        rivals = self.activity.hunt.rivals
        methods = map(_standing, RIVALS.values(), rivals.at_equal_budget(), grouped(outcomes, rivals.repeats))
        own = Standing(THE_CLASS, "", [row["error"] for row in self.table()], None, list(self.answers))
        return sorted([own, *methods], key=lambda each: each.median)


@dataclass(frozen=True)
class RuleResults:
    """Each rule runs as its author saw it, on seeds 1 to 20. The families get as many evaluations as a rule spends."""

    activity: Invention
    answers: Answers

    @cached_property
    def world(self) -> Scenario:
        return runs_of(self.activity.setup_in(""))[""]

    @property
    def budget(self) -> int:
        moves = sum(when <= self.world.iterations for when in self.world.changes.shifts)
        return self.world.population * (1 + self.world.iterations + moves)

    @cached_property
    def _rules(self) -> dict[tuple[str, str], tuple[Scenario, list[str]]]:
        """By the rule and its settings as they are shown, so that the same rule runs once."""
        rules: dict[tuple[str, str], tuple[Scenario, list[str]]] = {}
        for who, answer in self.answers.items():
            runs = runs_of(self.activity.setup_in(answer))
            values, titles = shown_values(answer, runs), Rule.parameters()
            rule = values.pop("move")
            settings = ", ".join(f"{titles[name].symbol or name} = {text}" for name, text in values.items())
            rules.setdefault((rule, settings), (runs[""], []))[1].append(who)
        return rules

    @cached_property
    def _families(self) -> list[Scenario]:
        comparison = read_strictly(read_comparison, fields_in(self.activity.link) | _FAMILIES)
        return replace(comparison, budget=self.budget).at_equal_budget()

    def scenarios(self) -> list[Scenario]:
        runs = [*self._families, *(run for run, _ in self._rules.values())]
        return [each for run in runs for each in repeated(run, SEEDS)]

    def standings(self, outcomes: Sequence[Outcome]) -> list[Standing]:
        groups = iter(grouped(outcomes, SEEDS))
        standings = [_standing(RIVALS[run.method.id], run, next(groups)) for run in self._families]
        for (rule, settings), (run, students) in self._rules.items():
            standings.append(replace(_standing(rule, run, next(groups)), students=students, settings=settings))
        return sorted(standings, key=lambda each: each.median)

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        standings, place = self.standings(outcomes), self.world.place
        median = "median_error" if place.has_optimum else "median_best_value"
        return [
            {WHO: who, "place": rank, "rule": each.name, "settings": each.settings}
            | {median: place.build().sign * each.median, "evaluations": self.budget}
            for rank, each in zip(places_of(standings), standings, strict=True)
            for who in each.students
        ]


def _as_number(text: str) -> float | str:
    """Or a spreadsheet would get a negative one as text."""
    number = number_in(text)
    return text if isinstance(number, str) else number
