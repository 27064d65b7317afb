"""The results of a class's answers. Each `Results` class is a study, whose table has a row for each student."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median_low

from swarm.algorithms.rule import Rule
from swarm.classroom.activities import ClassChallenge, ClassHunt, Invention, Prediction
from swarm.core.changes import Changes
from swarm.core.fields import read_strictly
from swarm.core.parameters import number_in
from swarm.core.tables import Row
from swarm.export.words import rule_in_words
from swarm.lessons.challenge import Attempt, GoalResult
from swarm.scenario.comparison import read_comparison, runs_of
from swarm.scenario.links import parse_own_query
from swarm.scenario.run import Scenario
from swarm.studies.hunt import RIVALS
from swarm.studies.outcomes import MEASURES, Outcome, grouped, repeated
from swarm.studies.race import Race

Answers = Mapping[str, str]  # by student
STUDENT_COLUMN = "student"
THE_CLASS = "The class"
SEEDS = 20
RANKED_DIGITS = 8  # medians that agree in this many significant digits share a rank
_FAMILY_COMPARISON = {"panels": 3, "a.method": "cso", "b.method": "gso", "c.method": "cs"}


def votes_of(prediction: Prediction, answers: Answers) -> list[int]:
    """The number of votes for each of the lesson's choices, in order."""
    counts = Counter(map(prediction.choice_in, answers.values()))
    return [counts[index] for index in range(len(prediction.lesson.choices))]


def vote_table(prediction: Prediction, answers: Answers, suffix: str = "") -> list[Row]:
    """A row for each student, with their prediction and whether it is right. `suffix` ends both columns' names."""
    chosen = {who: prediction.lesson.choices[prediction.choice_in(answer)] for who, answer in answers.items()}
    return [
        {STUDENT_COLUMN: who, f"prediction{suffix}": it.text.replace("`", ""), f"right{suffix}": it.correct}
        for who, it in chosen.items()
    ]


def join_by_student(tables: Iterable[Sequence[Row]]) -> list[Row]:
    """Merge the tables into one row for each student, sorted by student number. Missing cells are None."""
    rows: dict[str, Row] = {}
    for row in (row for table in tables for row in table):
        rows.setdefault(row[STUDENT_COLUMN], {}).update(row)
    columns = dict.fromkeys(name for row in rows.values() for name in row)
    return [columns | rows[who] for who in sorted(rows, key=lambda who: (int(who.split()[0]), who))]


def shown_values(answer: str, runs: Mapping[str, Scenario]) -> dict[str, str]:
    """An answer's fields as they are displayed, without options that have no effect on their run.

    A rule is rewritten from its parsed form, because the student's text may carry a comment.
    """
    values = {}
    for name, text in parse_own_query(answer).items():
        panel, _, option = name.rpartition(".")
        if panel not in runs or option not in runs[panel].method.idle_options:
            values[name] = rule_in_words(text) if option == "move" else text
    return values


@dataclass(frozen=True)
class ChallengeEntry:
    """One set of values for a challenge, the students who sent it, and its result for each goal."""

    values: dict[str, str]
    students: list[str]
    attempt: Attempt
    readings: list[GoalResult]

    @property
    def met(self) -> bool:
        return all(reading.met for reading in self.readings)


@dataclass(frozen=True)
class ChallengeResults:
    activity: ClassChallenge
    answers: Answers

    @cached_property
    def _attempts(self) -> dict[str, Attempt]:
        """One attempt for each distinct answer, keyed by the answer's text."""
        challenge = self.activity.lesson.challenge
        return {text: Attempt(challenge, self.activity.setup_in(text)) for text in dict.fromkeys(self.answers.values())}

    def scenarios(self) -> list[Scenario]:
        return [run for attempt in self._attempts.values() for run in attempt.scenarios()]

    def entries(self, outcomes: Sequence[Outcome]) -> list[ChallengeEntry]:
        """Group the students by their values. Entries that meet the challenge come first, then the most popular."""
        entries: dict[str, ChallengeEntry] = {}
        senders = defaultdict(list)
        for who, text in self.answers.items():
            senders[text].append(who)
        groups = grouped(outcomes, len(outcomes) // len(self._attempts))
        for (text, attempt), runs in zip(self._attempts.items(), groups, strict=True):
            values = shown_values(text, runs_of(attempt.setup))
            entry = entries.setdefault(str(values), ChallengeEntry(values, [], attempt, attempt.readings(runs)))
            entry.students.extend(senders[text])
        return sorted(entries.values(), key=lambda entry: (not entry.met, -len(entry.students)))

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        """A row for each student: whether they met the challenge, their values, and each goal's measured value."""
        return [
            {STUDENT_COLUMN: who, "challenge_met": entry.met}
            | {name: _as_number(text) for name, text in entry.values.items()}
            | {f"{each.goal.panel}.{each.goal.measure}".lstrip("."): each.value for each in entry.readings}
            for entry in self.entries(outcomes)
            for who in entry.students
        ]


@dataclass(frozen=True)
class Standing:
    """One competitor's results in a race."""

    name: str
    method: str  # the method's id, or empty for the class's own hunt
    errors: list[float]  # one for each run; lower is better, even when the goal is to maximise
    typical: Scenario | None  # the run with the median error
    students: Sequence[str] = ()
    settings: str = ""

    @property
    def median(self) -> float:
        return median_low(self.errors)


def _standing(name: str, run: Scenario, outcomes: Sequence[Outcome]) -> Standing:
    """Summarise the outcomes of one scenario, run on several seeds, as a competitor called `name`."""
    typical = replace(run, seed=MEASURES["error"].typical(outcomes, 0).seed)
    return Standing(name, run.method.id, [each.error for each in outcomes], typical)


def ranks_of(standings: Sequence[Standing]) -> list[int]:
    """The rank of each competitor by median error, from 1. Medians with equal leading digits share a rank."""
    medians = [float(f"{each.median:.{RANKED_DIGITS}g}") for each in standings]
    return [1 + sum(other < median for other in medians) for median in medians]


@dataclass(frozen=True)
class HuntResults:
    """A class's hunts compared with the swarm methods. Each student counts as one run, on the same budget."""

    activity: ClassHunt
    answers: Answers

    def scenarios(self) -> list[Scenario]:
        """The runs of the methods that the class is compared with."""
        return Race(self.activity.hunt.rivals).scenarios()

    def table(self, outcomes: Sequence[Outcome] = ()) -> list[Row]:
        """A row for each student: the number of tries, the lowest error, and the point where it was found."""
        rows = []
        for who, answer in self.answers.items():
            points, hunt = self.activity.points_in(answer), self.activity.hunt
            errors = hunt.errors_at(points)
            x, y = points[errors.argmin()].tolist()
            rows.append(
                {STUDENT_COLUMN: who, "tries": len(points), "error": float(errors.min()), "best_x": x, "best_y": y}
            )
        return rows

    def standings(self, outcomes: Sequence[Outcome]) -> list[Standing]:
        """The class and the rival methods, sorted by median error."""
        rivals = self.activity.hunt.rivals
        methods = map(_standing, RIVALS.values(), rivals.at_equal_budget(), grouped(outcomes, rivals.repeats))
        own = Standing(THE_CLASS, "", [row["error"] for row in self.table()], None, list(self.answers))
        return sorted([own, *methods], key=lambda each: each.median)


@dataclass(frozen=True)
class RuleResults:
    """A race of the students' rules against the cockroach, glowworm and cuckoo methods (the families).

    Each rule runs as its author saw it, on seeds 1 to 20. The families get as many evaluations as a rule spends.
    If the optimum moves they get as many iterations instead, so that all meet each move, and at the same iteration.
    """

    activity: Invention
    answers: Answers

    @cached_property
    def world(self) -> Scenario:
        """The activity's scenario with the default rule. It gives the place and sizes that all rules share."""
        return runs_of(self.activity.setup_in(""))[""]

    @property
    def _moves(self) -> int:
        """How often the optimum moves before a rule's run ends."""
        return sum(when <= self.world.iterations for when in self.world.changes.shifts)

    @property
    def budget(self) -> int:
        """The evaluations that a rule spends: one per agent at the start, in each iteration and after each move."""
        return self.world.population * (1 + self.world.iterations + self._moves)

    @property
    def allowance(self) -> str:
        """What every competitor is given, in words."""
        if self._moves:
            return f"{self.world.iterations:,} iterations each, because the optimum moves"
        return f"{self.budget:,} evaluations each"

    @cached_property
    def _rules(self) -> dict[tuple[str, str], tuple[Scenario, list[str]]]:
        """Each distinct rule's scenario and authors, keyed by its displayed text and settings so that it runs once."""
        rules: dict[tuple[str, str], tuple[Scenario, list[str]]] = {}
        for who, answer in self.answers.items():
            runs = runs_of(self.activity.setup_in(answer))
            values, titles = shown_values(answer, runs), Rule.parameters()
            rule = values.pop("move")
            settings = ", ".join(f"{titles[name].symbol or name} = {text}" for name, text in values.items())
            rules.setdefault((rule, settings), (runs[""], []))[1].append(who)
        return rules

    @cached_property
    def _family_runs(self) -> list[Scenario]:
        """One scenario for each of the three families, with the same budget or the same iterations as a rule."""
        comparison = read_strictly(read_comparison, parse_own_query(self.activity.link) | _FAMILY_COMPARISON)
        runs = replace(comparison, budget=self.budget).at_equal_budget()
        if self._moves:
            return [replace(run, iterations=self.world.iterations, budget=None) for run in runs]
        return [replace(run, changes=Changes()) for run in runs]  # no family may meet a move that is too late for rules

    def scenarios(self) -> list[Scenario]:
        runs = [*self._family_runs, *(run for run, _ in self._rules.values())]
        return [each for run in runs for each in repeated(run, SEEDS)]

    def standings(self, outcomes: Sequence[Outcome]) -> list[Standing]:
        """The families and the students' rules, sorted by median error."""
        groups = iter(grouped(outcomes, SEEDS))
        standings = [_standing(RIVALS[run.method.id], run, next(groups)) for run in self._family_runs]
        for (rule, settings), (run, students) in self._rules.items():
            standings.append(replace(_standing(rule, run, next(groups)), students=students, settings=settings))
        return sorted(standings, key=lambda each: each.median)

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        """A row for each student: their rule, its settings, its rank and its median result."""
        standings, place = self.standings(outcomes), self.world.place
        median = "median_error" if place.has_optimum else "median_best_value"
        return [
            {STUDENT_COLUMN: who, "place": rank, "rule": each.name, "settings": each.settings}
            | {median: place.build().sign * each.median, "evaluations": self.budget}
            for rank, each in zip(ranks_of(standings), standings, strict=True)
            for who in each.students
        ]


def _as_number(text: str) -> float | str:
    """The text as a number if it is one. Otherwise a negative number would reach a spreadsheet as text."""
    number = number_in(text)
    return text if isinstance(number, str) else number
