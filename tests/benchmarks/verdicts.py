"""The sentence after an edit, judged by 200 fresh seeds, for random edits of every strip's slider in every scene."""

from random import Random

from swarm.core.fields import Fields, as_text
from swarm.core.parameters import tidy
from swarm.effects.samples import compute_results
from swarm.effects.survey import survey_of
from swarm.scenario.comparison import runs_of
from swarm.scenario.run import take_measure
from swarm.scenario.scenes import scenes_of
from swarm.studies.ranking import rank_sum
from swarm.workers.runner import run_many
from tests.benchmarks.figure import Figure

PAGES = ("cockroach", "glowworm", "cuckoo", "classics", "invent", "compare")
FRESH = {"seed": "1001", "repeats": "200"}
LEVEL = 0.05  # at which the fresh seeds must find an effect


def edits():
    """For each slider, one to anywhere on its track and one nudge, since small effects are the hard ones."""
    luck = Random(1)
    for scene in (scene for page in PAGES for scene in scenes_of(page)):
        measure = take_measure(Fields(scene.fields)) or scene.measure
        for letter, run in runs_of(scene.subject).items():
            for name, p in run.method.parameters().items():
                if p.prominent and p.kind == "number" and name not in run.method.idle_options:
                    low, high = p.slider_range(run.place.width, run.population)
                    nudged = run.method.options[name] + luck.uniform(-0.1, 0.1) * (high - low)
                    for value in (luck.uniform(low, high), min(high, max(low, nudged))):
                        yield dict(scene.fields), {f"{letter}.{name}".lstrip("."): as_text(tidy(value, 2))}, measure


def judged(case):
    """What the sentence says, and what the fresh seeds do; None if the edit changes nothing."""
    before, edit, measure = case
    shown, fresh = (survey_of(before | edit, {"measure": measure} | asks, [], before) for asks in ({}, FRESH))
    if not shown.edit:
        return None
    said = shown.judge.verdict(compute_results(shown.edit.many), compute_results(shown.edit.own)).kind
    was, now = compute_results(fresh.edit.many)
    p, is_worse = rank_sum(*(fresh.judge.badness(each).tolist() for each in (was, now)))
    return said, "same" if was.paths == now.paths else "unclear" if p >= LEVEL else ("better", "worse")[is_worse]


def measure():
    pairs = list(filter(None, run_many(judged, list(edits()))))
    clear = {"better", "worse"}
    without, real = ([pair for pair in pairs if (pair[1] in clear) == has] for has in (False, True))
    false = sum(said in clear for said, _ in without)
    found = sum(said == truth for said, truth in real)
    yield Figure("Edits", len(pairs), f"{len(real)} have an effect, and the sentence finds {found}", at_least=60)
    yield Figure(
        "False claims, in % of edits without an effect",
        100 * false / len(without),
        f"{false} of {len(without)}",
        at_most=2,
    )
    yield Figure("Wrong directions", sum({*pair} == clear for pair in pairs), at_most=0)
    yield Figure("'The very same paths' that are not", sum(said == "same" != truth for said, truth in pairs), at_most=0)
