"""What the lesson on the hidden terrain says holds on seeds that had no part in writing it."""

from functools import cache

import numpy as np

from swarm.export.pictures.known import share_looked_at
from swarm.film.payload import make_film
from swarm.lessons.files import shipped_lessons
from swarm.scenario.comparison import read_subject
from swarm.scenario.run import scenario_from
from tests.seeds import reseeded

LESSON = shipped_lessons()["hidden"]


@cache
def films(**changes):
    return [make_film(run) for run in reseeded(read_subject(LESSON.scene.fields_with(changes)), 101)]


def shares(runs):
    return np.array([share_looked_at(film, -1) for film in runs])


def test_they_could_try_every_square_but_settle_in_a_corner():
    runs = films()
    assert LESSON.terrain == "known"
    assert {film["frames"]["evaluations"][-1] for film in runs} == {1620}
    assert (shares(runs) < 0.1).all()
    assert np.mean([(np.abs(film["frames"]["best_x"][-1]) > 5.9).all() for film in runs]) > 0.5


def test_most_evaluations_fall_on_the_same_few_squares():
    for film in films():
        squares = np.minimum(39, np.floor(40 * (film["seen"]["x"] + 6) / 12))
        visits = np.sort(np.unique(squares, axis=0, return_counts=True)[1])
        assert visits[-5:].sum() > visits.sum() / 2


def test_short_strides_and_more_cockroaches_see_more():
    usual = np.median(shares(films()))
    assert np.median(shares(films(step=0.3))) > 2 * usual
    assert np.median(shares(films(population=60))) > 2 * usual


def test_random_search_tries_about_two_thirds():
    run = scenario_from({"method": "random", "landscape": "volcano", "population": 20, "iterations": 80})
    assert abs(np.median(shares(map(make_film, reseeded(run, 101, count=1)))) - 2 / 3) < 0.06
