"""What the lesson on inventing says holds on seeds that had no part in writing it."""

import numpy as np

from swarm.lessons.files import shipped_lessons
from swarm.scenario.comparison import read_subject
from swarm.studies.outcomes import outcome_of
from tests.seeds import reseeded


def endings(move):
    scene = shipped_lessons()["invent"].scene
    fields = scene.fields_with({"move": move})
    runs = [outcome_of(run) for run in reseeded(read_subject(fields), 101)]
    return np.array([run.error for run in runs]), np.array([run.spread for run in runs])


def test_the_differential_step_wins_and_each_other_rule_fails_as_the_lesson_says():
    (shrink, _), (gather, heap), (wander, cloud) = map(endings, ("0.9*x", "x + 0.95*(best - x)", "x + randn"))
    best, _ = endings("best + 0.5*(other1 - other2)")
    assert (best < np.min([shrink, gather, wander], axis=0)).mean() >= 0.9
    assert np.median(best) < 1e-9 < 1e-4 < np.median([shrink, gather, wander], axis=1).min()
    assert heap.max() < 1e-6
    assert cloud.min() > 3


def test_the_hint_leads_to_an_answer_and_the_winning_choice_is_none():
    error, spread = endings("best + 3*rand^9*(anywhere - best)")
    assert ((error <= 1e-6) & (spread >= 1)).mean() >= 0.75
    assert endings("best + 0.5*(other1 - other2)")[1].max() < 1
