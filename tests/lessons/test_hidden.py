"""What the lesson on the hidden terrain says holds on seeds that had no part in writing it."""

import numpy as np

from swarm.export.pictures.known import share_looked_at
from swarm.film.payload import make_film
from swarm.lessons.files import shipped_lessons
from swarm.scenario.comparison import read_subject
from swarm.scenario.run import scenario_from
from swarm.studies.outcomes import repeated

LESSON = shipped_lessons()["hidden"]


def films(**changes):
    return [make_film(run) for run in repeated(read_subject(LESSON.scene.fields_with({"seed": 101} | changes)), 20)]


def shares(runs):
    return np.array([share_looked_at(film, -1) for film in runs])


def test_they_could_try_every_square_but_settle_in_a_corner():
    runs = films()
    assert LESSON.terrain == "known"
    assert {film["frames"]["evaluations"][-1] for film in runs} == {1620}
    assert (shares(runs) < 0.1).all()
    assert sum((np.abs(film["frames"]["best_x"][-1]) > 5.9).all() for film in runs) > 10


def test_short_strides_and_more_cockroaches_see_more():
    usual = np.median(shares(films()))
    assert np.median(shares(films(step=0.3))) > 2 * usual
    assert np.median(shares(films(population=60))) > 2 * usual


def test_random_search_tries_about_two_thirds():
    run = scenario_from({"method": "random", "landscape": "volcano", "population": 20, "iterations": 80, "seed": 101})
    assert abs(share_looked_at(make_film(run), -1) - 2 / 3) < 0.06
