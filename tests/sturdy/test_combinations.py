"""Changes in mid-run, typed formulas and the goal `highest`, each with every study, class activity and export.

Two things must hold throughout: the words fit the settings, and runs that are compared have faced the same problem.
"""

import csv
import re
from dataclasses import dataclass
from itertools import product
from random import Random

import pytest

from swarm.classroom.activities import activity_at
from swarm.classroom.homework import read_homework
from swarm.classroom.results import ChallengeResults, RuleResults
from swarm.core.fields import read_strictly
from swarm.export.formats import export
from swarm.export.request import ExportRequest
from swarm.lessons.files import read_lesson
from swarm.scenario.comparison import read_subject, runs_of
from swarm.scenario.links import query_of
from swarm.studies.outcomes import outcomes_of
from swarm.studies.study import STUDIES
from tests import extent
from tests.ui.app import details, open_page, pick, press

ITERATIONS = 6
# Both formulas lie between 2 and 7, so a value with the wrong sign stands out.
LANDSCAPES = {
    "named": {"landscape": "rastrigin"},
    "lowest": {"landscape": "formula", "formula": "2 + (x^2 + y^2)/20", "goal": "lowest"},
    "highest": {"landscape": "formula", "formula": "7 - (x^2 + y^2)/20", "goal": "highest"},
}
CHANGES = {"none": "", "option": "{at}:{option}=0.5", "move": "{at}:shift=1,-1", "too late": "50:shift=1,-1"}


@dataclass(frozen=True)
class Case:
    landscape: str
    change: str
    seed: int

    def __str__(self):
        return f"{self.landscape}-{self.change}-{self.seed}"

    def fields(self, option="w", prefix=""):
        """An option changes only in the panel with this prefix, and the optimum moves in all."""
        rng = Random(str(self))
        changes = CHANGES[self.change].format(at=rng.randint(2, ITERATIONS - 1), option=option)
        sizes = {"population": str(rng.randint(5, 8)), "iterations": str(ITERATIONS), "seed": str(rng.randint(1, 999))}
        name = f"{prefix}changes" if self.change == "option" else "changes"
        return LANDSCAPES[self.landscape] | sizes | ({name: changes} if changes else {})

    def compared(self, clock):
        # Cockroaches spend a budget three times as fast as glowworms, so some of these end one of them too early.
        budget = Random(f"{self} {clock}").choice([40, 200])
        panels = {"panels": "2", "a.method": "icso", "b.method": "gso", "clock": clock, "evaluations": str(budget)}
        return self.fields(prefix="a.") | panels


CASES = [Case(*each) for each in product(LANDSCAPES, CHANGES, range(3 if extent.ALL else 1))]
every_case = pytest.mark.parametrize("case", CASES, ids=str)
# For what is slow, the quick run takes each landscape and each change at least once.
some_cases = pytest.mark.parametrize("case", CASES if extent.ALL else [CASES[i] for i in (2, 5, 10, 11)], ids=str)


def problem_faced(run):
    """The landscape and the moves that it really made under this run."""
    return run.place, tuple(run.changes.until(run.run().nit).shifts.values())


def assert_same_problem(runs):
    assert len({problem_faced(run) for run in runs}) == 1


def assert_words_fit(case, text):
    if case.landscape == "highest":
        assert not re.search(r"(?i)\blowest\b|lower is better", text), text
    if case.landscape != "named":
        assert not re.search(r"(?i)\b(median|final|best) errors?\b|errors below", text), text
    if case.change != "move":
        assert not re.search(r"(?<!before the )optimum (moves|has moved)|shift \S+ from iteration", text), text


def assert_values_fit(case, rows, column):
    if case.landscape != "named":
        assert all(2 <= float(row[column]) <= 7 for row in rows)
        assert not any("error" in name for name in rows[0])


def page_text(app):
    """All that the page says outside its players."""
    texts = [each.value for kind in ("markdown", "caption") for each in app.get(kind)]
    tables = [table.value.to_csv() for table in app.table]
    return " ".join(
        [*texts, *tables, *(each.proto.body for each in app.get("html") if "<style" not in each.proto.body)]
    )


@every_case
@pytest.mark.parametrize("clock", ["evaluations", "iterations"])
def test_a_race_compares_one_problem_or_gives_no_verdict(case, clock):
    race = STUDIES["race"](case.compared(clock))
    runs = race.scenarios()
    outcomes = outcomes_of(runs)
    problems = {problem_faced(run) for run in runs}
    has_verdict = bool(re.search("clearly|no clear difference", race.verdict(outcomes)))
    if case.change in ("none", "option") or (case.change, clock) == ("move", "iterations"):
        assert has_verdict
    assert len(problems) == 1 or not has_verdict
    assert_values_fit(case, race.table(outcomes), "best_value")


@every_case
@pytest.mark.parametrize("kind", ["sweep", "map"])
def test_a_grid_varies_what_its_axes_say_to_the_end_of_each_run(case, kind):
    grid = STUDIES[kind](case.fields() | {"method": "mcso", "dial": "w", "across": "w", "up": "chase", "repeats": "1"})
    runs = grid.scenarios()
    for cell, run in zip(grid.cells(), runs, strict=True):
        assert run.run(record=True).trace[-1].method.options.items() >= grid.values(cell).items()
    assert_same_problem(runs)
    assert_values_fit(case, grid.table(outcomes_of(runs)), "best_value")


@every_case
def test_the_origin_check_moves_the_optimum_only_between_its_halves(case):
    check = STUDIES["origin"](case.fields())
    if case.landscape != "named":
        with pytest.raises(ValueError, match="optimum is known"):
            check.scenarios()
        return
    centred, shifted = dict.fromkeys(map(problem_faced, check.scenarios()))
    assert (centred[0].shift, centred[1], shifted[1]) == ((0, 0), (), ())


@some_cases
def test_the_words_of_compare_and_tune_fit(case):
    compare = open_page("compare", **case.compared("iterations"))
    press(compare, "Was that luck?")
    tune = open_page("tune", view="map", across="chase", up="disperse", repeats="1", **case.fields())
    pick(tune, "Click a cell", 0)
    for app in (compare, tune):
        assert_words_fit(case, page_text(app))
    assert details(compare)["live"]["effects"]["gauge"]["rises"] == (case.landscape == "highest")


@every_case
def test_a_class_s_rules_and_the_families_face_the_same_problem_in_class_and_as_homework(case):
    fields = case.fields(option="a")
    moves = ["best + randn", "x + a*(best - x)"]
    activity = activity_at(fields)
    pasted = "\n".join(f"http://lab.test/invent?{query_of(fields | {'move': move, 'v': 1})}" for move in moves)
    ((group,),) = read_homework(pasted).by_link()
    in_class = {str(number): activity.checked(query_of({"move": move})) for number, move in enumerate(moves, 1)}
    for race in (RuleResults(activity, in_class), RuleResults(group.activity, group.answers)):
        runs = race.scenarios()
        assert_same_problem(runs[::5])
        assert_words_fit(case, f"{race.activity.title} {race.allowance}")
        outcomes = outcomes_of(runs)
        assert_values_fit(case, race.table(outcomes), "median_best_value")
        values = [runs[0].place.build().sign * each.median for each in race.standings(outcomes)]
        assert values == sorted(values, reverse=case.landscape == "highest")


LESSON = """version = 1
title = "T"
controls = ["step"]
introduction = "I"
question = "Q"
watch = "W"
explanation = "E"
choice = [{{text = "a", feedback = "f", correct = true}}, {{text = "b", feedback = "f"}}]
challenge = {{task = "T", seeds = 3}}
goal = [{{measure = "error", {bound}}}]
[scene]
method = "mcso"
{scene}
"""


@every_case
def test_a_challenge_is_judged_in_the_formula_s_own_values(case):
    scene = "\n".join(f'{name} = "{text}"' for name, text in case.fields().items())
    bound = {"named": "at_most = 100", "lowest": "at_most = 4", "highest": "at_least = 5"}[case.landscape]
    lesson = read_lesson(LESSON.format(bound=bound, scene=scene).encode())
    challenge = activity_at({"lesson": "uploaded"}, lesson).challenge
    results = ChallengeResults(challenge, {"1": "step=1", "2": "step=2"})
    assert_same_problem(results.scenarios())
    assert [entry.met for entry in results.entries(outcomes_of(results.scenarios()))] == [True, True]


@every_case
@pytest.mark.parametrize("is_comparison", [False, True], ids=["one", "two"])
def test_an_export_tells_what_happened(case, is_comparison, capsys):
    subject = read_strictly(read_subject, case.compared("evaluations") if is_comparison else case.fields())
    request, runs = ExportRequest(subject), list(runs_of(subject).values())
    assert_words_fit(case, request.summary_line)
    if not all(problem_faced(run)[1] for run in runs):
        assert not re.search("optimum moves|shift", request.summary_line)
    best = subject.place.build().sign * runs[-1].run().fun
    rows = list(csv.DictReader(export(request, "csv").decode().splitlines()))
    assert float(rows[-1]["best_so_far"]) == best
    assert_values_fit(case, rows, "value")
    exec(export(request, "py"), {})
    assert float(capsys.readouterr().out.split()[-1]) == best


@pytest.mark.parametrize("extension", ["html", "svg", *extent.long("png", "pdf", "gif")])
def test_pages_and_pictures_are_made_of_all_three_at_once(extension):
    fields = Case("highest", "move", 0).fields() | {"iterations": "2", "changes": "1:w=0.5;2:shift=1,-1"}
    made = export(ExportRequest(read_strictly(read_subject, fields)), extension)
    assert len(made) > 10_000
    if extension in ("html", "svg"):
        assert re.search("The highest point of .*w 0.5 from iteration 1 · shift 1,-1 from iteration 2", made.decode())
