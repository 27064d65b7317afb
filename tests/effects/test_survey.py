"""Strips, bands and verdicts on real runs."""

from statistics import median_low

import numpy as np
import pytest
from cachetools import LRUCache

from swarm.effects import samples
from swarm.effects.survey import STEPS, survey_of
from swarm.film.packing import pack
from swarm.scenario.run import scenario_from
from swarm.scenario.scenes import scenes_of
from swarm.studies.outcomes import repeated

SMALL = {"method": "mcso", "landscape": "sphere", "population": "8", "iterations": "6"}
CLAIMS = [
    (scene, option)
    for page in ("cockroach", "glowworm", "cuckoo", "classics")
    for scene in scenes_of(page)
    for option in scene.matters
]


@pytest.fixture(autouse=True)
def _nothing_known(monkeypatch):
    monkeypatch.setattr(samples, "_cache", LRUCache(10**4))


def worked_out(survey, steps=4):
    for step in range(steps):
        for job in survey.jobs(step):
            samples.cache_results(job.tasks, samples.compute_results(job.tasks))
    return survey.answer()


def singles(**fields):
    return [run.run() for run in repeated(scenario_from(SMALL | fields), 20)]


def test_a_strip_and_a_band_are_those_of_twenty_single_runs():
    found = worked_out(survey_of(SMALL | {"seed": "77"}, {}, ["w"]))
    strip, (bands,) = found["strips"]["w"], found["bands"]
    assert (strip["stops"][0], strip["stops"][10], strip["stops"][-1], strip["ready"]) == (0, 1, 1.2, True)
    errors = sorted(run.fun for run in singles(w=1))
    assert [strip[part][10] for part in ("low", "middle", "high")] == [errors[5], median_low(errors), errors[14]]
    histories = np.sort([run.history for run in singles()], axis=0)
    assert bands["error"]["times"].tolist() == list(range(7))
    np.testing.assert_array_equal([bands["error"]["low"], bands["error"]["high"]], histories[[5, 14]])
    assert bands.keys() == {"error", "spread", "moves", "new_ground", "own", "visual", "w"}


def test_strips_come_coarse_first_and_an_edit_leaves_its_own_strip_standing():
    survey = survey_of(SMALL, {}, ["w", "step"])
    coarse = worked_out(survey, steps=2)
    assert (len(coarse["strips"]["w"]["stops"]), coarse["strips"]["w"]["ready"], coarse["next"]) == (5, False, 2)
    assert worked_out(survey)["next"] is None
    after = survey_of(SMALL | {"step": "1.23", "seed": "5"}, {}, ["w", "step"]).answer()["strips"]
    assert (after["w"], after["step"]["ready"]) == (None, True)


def test_the_dial_adds_stops_between_those_of_the_strip():
    strip = worked_out(survey_of(SMALL, {}, ["step"]))["strips"]["step"]
    dial = survey_of(SMALL, {"dial": "step"}, ["step"])
    assert sum(len(job.tasks) for job in dial.jobs(3)) == 12
    assert worked_out(dial)["strips"]["step"]["middle"][::2].tolist() == strip["middle"].tolist()


@pytest.mark.parametrize(
    ("before", "edit", "title"),
    [
        (SMALL, {"w": "1"}, "Inertia weight (w) 0.618 → 1"),
        (SMALL, {"changes": "3:w=1"}, "Inertia weight (w) 1 from iteration 3"),
        (SMALL | {"changes": "3:w=1"}, {"changes": ""}, "Without Inertia weight (w) 1 from iteration 3"),
        (SMALL, {"shift": "3,3"}, ""),
        ({"panels": "2", "evaluations": "80"}, {"b.rho": "0.9"}, "B · Luciferin decay (ρ) 0.4 → 0.9"),
        (SMALL, {"seed": "2"}, None),
        (SMALL, {"landscape": "ackley"}, None),
        (SMALL, {"w": "1", "step": "1"}, None),
        (SMALL, {"w": "0.618"}, None),
        (SMALL | {"w": "wrong"}, {"w": "1"}, None),
        ({"panels": "2", "evaluations": "80"}, {"population": "9"}, None),
    ],
)
def test_one_change_to_one_run_gets_a_verdict(before, edit, title):
    verdict = worked_out(survey_of(before | edit, {}, [], before), steps=1)["verdict"]
    assert (verdict and verdict["title"]) == title


def test_cliques_that_merge_are_named_where_the_error_stays_as_it_was():
    before = dict(scenes_of("cockroach")[0].fields) | {"iterations": "15"}
    survey = survey_of(before | {"visual": "12"}, {"seed": "101"}, [], before)
    assert worked_out(survey, steps=1)["verdict"]["words"].startswith("No clear difference in the error")
    assert "But cliques fell from about" in worked_out(survey)["verdict"]["words"]


def test_gamma_changes_no_path_and_is_flat():
    before = SMALL | {"method": "gso"}
    verdict = worked_out(survey_of(before | {"gamma": "0.1"}, {}, ["gamma"], before))["verdict"]
    assert (verdict["kind"], verdict["flat"]) == ("same", True)


def test_a_large_swarm_waits_to_be_asked_and_never_uses_the_sliders_workers():
    before = {"population": "500"}
    assert survey_of(before, {}, ["step"]).answer() == {
        "next": None, "on_request": True, "strips": {"step": None}, "bands": [None], "habits": [None], "verdict": None
    }  # fmt: skip
    survey = survey_of(before | {"w": "1"}, {}, ["step"], before, requested=True)
    assert min(job.priority for step in STEPS for job in survey.jobs(step)) >= 2
    assert [len(job.tasks) for job in survey.jobs(3)] == [1] * (5 + 1)  # stops, and the bands


@pytest.mark.parametrize(("scene", "option"), CLAIMS, ids=lambda each: getattr(each, "name", each))
def test_a_slider_matters_in_the_scene_that_it_offers(scene, option):
    survey = survey_of(scene.fields, {"measure": scene.measure, "seed": "101"}, [option])
    assert not survey.judge.is_flat(samples.compute_results([*survey.strips[option].samples(5).values()]))


@pytest.mark.parametrize("measure", ["error", "spread"])
@pytest.mark.parametrize("formula", ["sqrt(-1)", "1/x", "0", "ln(x)"])
def test_undefined_and_level_ground_can_be_surveyed(formula, measure):
    before = {"formula": formula, "goal": "highest", "population": "5", "iterations": "2"}
    found = worked_out(survey_of(before | {"step": "1"}, {"measure": measure}, ["step"], before))
    assert found["next"] is None
    assert "nan" not in found["verdict"]["words"]
    assert pack(found)


def test_a_change_cannot_override_the_dial():
    changed, plain = (
        worked_out(survey_of(SMALL | fields, {"dial": "w"}, ["w"]), steps=2)["strips"]["w"]["middle"].tolist()
        for fields in ({"changes": "1:w=1"}, {})
    )
    assert changed == plain


def test_no_verdict_compares_runs_that_met_a_move_with_runs_that_did_not():
    moving = SMALL | {"changes": "5:shift=2,1"}
    assert survey_of(moving, {}, [], SMALL).edit is None
    verdict = worked_out(survey_of(moving | {"iterations": "4"}, {}, [], moving), steps=1)["verdict"]
    assert verdict["words"] == "No verdict: some of the runs end before the optimum moves."


def test_a_strip_leaves_out_the_stops_whose_budget_ends_before_the_move():
    fields = {"panels": "2", "a.method": "icso", "population": "8", "evaluations": "120", "changes": "7:shift=1,1"}
    survey = survey_of(fields, {}, ["a.hunger_threshold"])
    stops = worked_out(survey, steps=2)["strips"]["a.hunger_threshold"]["stops"]
    assert (0 in stops, 1 in stops) == (False, True)


def test_a_formula_s_strip_does_not_magnify_rounding_noise():
    fields = SMALL | {"landscape": "formula", "formula": "x^2 + y^2", "box": "1e-6", "iterations": "12"}
    assert set(worked_out(survey_of(fields, {}, ["w"]), steps=2)["strips"]["w"]["middle"]) == {0}
