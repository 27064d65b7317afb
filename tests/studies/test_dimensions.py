"""The race in more dimensions: its runs, its sentence, its refusals and its command."""

import csv
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

from swarm.algorithms import METHODS
from swarm.cli import main
from swarm.core.fields import Fields
from swarm.lessons.challenge import Attempt
from swarm.lessons.files import read_lesson
from swarm.studies.dimensions import DIMENSIONS, in_dimensions
from swarm.studies.outcomes import Outcome, outcome_of, outcomes_of, split_into_chunks
from swarm.studies.study import STUDIES
from swarm.ui.charts.dimensions import error_by_dimension
from tests.extent import every
from tests.lessons.samples import edited

SMALL = {"panels": 2, "landscape": "sphere", "population": 6, "evaluations": 18, "a.method": "gso", "b.method": "cs"}


def study_of(**fields):
    return STUDIES["dimensions"](SMALL | fields)


def made_up(study, **by_method):
    """Outcomes whose errors lie round the given one for each dimension, and round 1 for other methods."""
    errors = (
        by_method.get(run.method.id, [1] * 5)[DIMENSIONS.index(run.place.dim)] * (1 + run.seed / 100)
        for run in study.scenarios()
    )
    return [Outcome(1, error, 18, 0, 0, np.zeros(1), np.zeros(1)) for error in errors]


def test_the_command_writes_the_race_s_rows_in_each_dimension(tmp_path, capsys):
    link = "&".join(f"{name}={value}" for name, value in SMALL.items())
    main(["study", "dimensions", link, "--output", str(tmp_path / "d.csv")])
    rows = list(csv.DictReader((tmp_path / "d.csv").read_text("utf-8").splitlines()))
    assert [(row["dim"], row["panel"]) for row in rows[::20]] == [
        (str(dim), panel) for dim in DIMENSIONS for panel in ("A", "B", "Random search")
    ]
    race = STUDIES["race"](SMALL)
    planar = race.table(outcomes_of(race.scenarios()))
    assert list(rows[0]) == ["dim", *planar[0]]
    assert [float(row["error"]) for row in rows[:40]] == [row["error"] for row in planar]
    assert {row["evaluations"] for row in rows} == {"18"}
    assert "random search" in capsys.readouterr().out


def test_random_search_is_added_only_if_no_panel_has_it_and_even_to_four_panels():
    assert study_of(**{"a.method": "random"}).field.names == ["A (RANDOM)", "B (CS)"]
    full = study_of(panels=4, **{"d.method": "pso"})
    assert len(full.table(outcomes := made_up(full))) == 5 * 5 * 20
    assert error_by_dimension(full, full.errors(outcomes)).to_dict()


def test_the_settings_carry_over_as_the_words_say():
    study = study_of(box="-5,5,-9,9", shift="1,2", changes="2:shift=3,4", **{"a.changes": "2:step=1"})
    first, *_, yardstick = study.races[5].panels()
    assert first.place.build().optima.tolist() == [[1, 2, 2, 2, 2]]
    assert first.place.ranges == [(-5, 5), *[(-9, 9)] * 4]
    assert first.shifts == yardstick.shifts == {2: [3, 4, 4, 4, 4]}
    assert replace(first, place=study.comparison.place) == study.comparison.panels()[0]
    assert "(1, 2, 2, …)" in study.terms
    assert "mid-run" in study.terms


def test_the_sentence_follows_the_results_and_mentions_neighbours_only_where_few_see_one():
    results = {"gso": [0.1, 1, 9, 9, 9], "cs": [0.1] * 5}
    study = study_of()
    assert study.verdict(made_up(study, **results)) == (
        "A (GSO) clearly beats random search in 2 dimensions and "
        "clearly loses to it from 10 to 30 dimensions, where none of the creatures start with a neighbour in sight; "
        "B (CS) clearly beats random search from 2 to 30 dimensions."
    )
    assert study.verdict(made_up(study, cs=[0.1, 0.1, 0.1, 1, 1])).endswith(
        "B (CS) clearly beats random search in 2, 5 and 10 dimensions and is not clearly different from it in 20 and "
        "30 dimensions."
    )
    assert ", and from 5 to 30 dimensions at most " in study.verdict(made_up(study, gso=[9] * 5))
    far_sighted = study_of(**{"a.sensor_range": 2000})
    assert "neighbour" not in far_sighted.verdict(made_up(far_sighted, **results))
    assert study.verdict(made_up(study, gso=[0.1] * 5, cs=[0.1] * 5)) == (
        "A (GSO) and B (CS) clearly beat random search from 2 to 30 dimensions."
    )


def test_the_share_with_a_neighbour_is_that_of_the_runs_own_starts():
    study = study_of(**{"a.sensor_range": 120, "b.method": "rule", "b.move": "x + randn"})
    starts = [run.run(record=True).trace[0].x for run in study.races[5].scenarios()[:20]]
    nearest = [(squareform(pdist(x)) + np.diag([np.inf] * 6)).min(axis=1) for x in starts]
    shares = study.neighbour_shares()
    assert list(shares) == ["A (GSO)"]  # this rule looks at nobody
    assert 0 < shares["A (GSO)"][5] == np.mean(np.array(nearest) < 120) < 1


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"landscape": "himmelblau"}, "Himmelblau exists only in the plane. Try landscape=rastrigin"),
        ({"landscape": "formula", "goal": "highest"}, "A typed formula has only x and y"),
        ({"landscape": "dixon_price", "box": "0.6,2"}, "In 5 dimensions, box must hold the optimum"),
        ({"landscape": "dixon_price", "changes": "2:shift=0,-3.6"}, "In 5 dimensions, shift"),
    ],
)
def test_a_landscape_that_lacks_the_dimensions_says_so(fields, message):
    with pytest.raises(ValueError, match=message):
        study_of(**fields)


def test_there_is_no_verdict_if_runs_end_before_a_move():
    study = study_of(changes="8:shift=1,1")
    assert study.verdict(made_up(study)).startswith("No verdict")


@pytest.mark.parametrize("method", every(4, ["rule", *(id for id in METHODS if id != "rule")]))
def test_every_method_runs_in_thirty_dimensions(method):
    rule = {"a.move": "x + v + rand*(leader - own) + levy*abs(other1 - centre) + t*(anywhere - best)"}
    study = study_of(evaluations=60, **{"a.method": method}, **(rule if method == "rule" else {}))
    assert np.isfinite(outcome_of(study.races[30].panels()[0]).error)


def test_runs_that_cannot_share_a_batch_come_in_small_chunks_so_that_they_can_be_stopped():
    chunks = split_into_chunks(study_of(population=40, evaluations=40_000).scenarios(), 1)
    assert max(len(chunk) for chunk in chunks if chunk[0].place.dim > 2) <= 40


def test_a_lesson_s_challenge_can_be_judged_in_more_dimensions():
    in_ten = ('hint = "Be bold."', "dim = 10")
    lesson = read_lesson(edited(in_ten).encode())
    setup = lesson.scene.read(Fields({}))
    assert Attempt(lesson.challenge, setup).scenarios() == [in_dimensions(setup, 10)]
    with pytest.raises(ValueError, match=r"\[challenge\]: dim cannot be 10 for this scene. Easom exists only"):
        read_lesson(edited(in_ten, ('"sphere"', '"easom"')).encode())

    shiftable = read_lesson(edited(in_ten, ('"sphere"', '"dixon_price"'), ('["step"]', '["shift"]')).encode())
    shiftable.scene.read(fields := Fields({"shift": "0,-3.6"}))
    assert fields.problems["shift"].startswith("In 10 dimensions")


@pytest.mark.parametrize("curve", ["new_ground", "moves"])
def test_a_lesson_may_name_the_curves_of_behaviour(curve):
    assert read_lesson(edited(("[scene]", f'[scene]\ncurve = "{curve}"')).encode()).curve == curve
