import json
import re
import struct

import numpy as np
import pytest

import swarm
from swarm.algorithms import METHODS
from swarm.algorithms.glowworm import Gso
from swarm.core.fields import read_strictly
from swarm.film.building import film
from swarm.film.packing import pack
from swarm.film.payload import make_film, payload_of
from swarm.scenario.comparison import read_comparison
from swarm.scenario.run import scenario_from


def film_of(**fields):
    scenario = scenario_from(fields)
    return film(scenario.run(record=True), scenario.method, scenario.place.build())


def test_packed_arrays_are_aligned_and_equal_ones_are_sent_once():
    packed = pack({"a": np.array([True, False, True]), "b": np.array([[1.5]]), "c": np.array([1.5]), "text": "é"})
    length = struct.unpack_from("<I", packed)[0]
    header, body = json.loads(packed[4 : 4 + length]), packed[4 + length :]
    assert (4 + length) % 8 == 0
    assert header["b"] == {"$array": 8, "type": "f8", "shape": [1, 1]}
    assert header["c"]["$array"] == 8
    assert body == bytes([1, 0, 1, 0, 0, 0, 0, 0]) + struct.pack("<d", 1.5)


@pytest.mark.parametrize("method", swarm.methods())
def test_every_phase_of_the_first_iterations_has_a_caption_and_something_to_see(method):
    shown = film_of(method=method, landscape="rastrigin", population=100, iterations=5)
    frames = shown["frames"]
    for index, row, caption in list(zip(frames["phase"], frames["row"], frames["caption"], strict=True))[1:]:
        phase = shown["phases"][index]
        assert re.fullmatch(r"[A-Z\d].*\.", caption)
        for_all = [mark for mark in phase["marks"] if not mark["followed_only"]]
        assert any(mark["when"] is None or mark["when"][row].any() for mark in for_all), phase["name"]


def test_captions_count_what_happened():
    scenario = scenario_from({"method": "icso", "iterations": 1})
    result = scenario.run(record=True)
    chase, hunger = film(result, scenario.method, scenario.place.build())["frames"]["caption"][1:3]
    following, hungry = (result.trace[1].phase.leader >= 0).sum(), result.trace[2].phase.hungry.sum()
    assert chase.startswith(f"{following} follow a better neighbour. {40 - following} see nobody better")
    assert hunger.startswith(f"{hungry} are hungry")
    assert hunger.endswith(f" {40 - hungry} stay.")


def test_on_easoms_plain_the_caption_says_why_glowworms_stay():
    easom = swarm.landscape("easom")
    result = swarm.minimize(easom, method="gso", x0=[[90, 90], [91, 90], [90, 91]], maxiter=1, record=True)
    assert film(result, Gso(), easom)["frames"]["caption"][3] == "3 have no brighter neighbour and stay."


def test_the_caption_counts_the_glowworms_that_step():
    sphere = swarm.landscape("sphere")
    result = swarm.minimize(sphere, method="gso", x0=[[2, 0], [1, 0], [0, 0]], maxiter=1, record=True)
    assert film(result, Gso(), sphere)["frames"]["caption"][3].startswith("2 take one step towards")


def test_a_glowworms_links_are_its_chances():
    sphere = swarm.landscape("sphere")  # values 4, 1 and 0, so the first sees leads of 3 and 4
    result = swarm.minimize(sphere, method="gso", x0=[[2, 0], [1, 0], [0, 0]], maxiter=1, record=True)
    look = film(result, Gso(), sphere)["phases"][2]
    links = next(mark for mark in look["marks"] if mark["kind"] == "links")
    assert dict(zip(links["targets"][0, 0], links["weights"][0, 0], strict=True)) == pytest.approx({1: 3 / 7, 2: 4 / 7})
    assert (links["targets"][0, 2] == -1).all()


@pytest.mark.parametrize("change", [{"gamma": 0.2}, {"l0": 1}])
def test_gamma_and_l0_move_the_luciferin_curve_and_nobody_else(change):
    usual, changed = film_of(method="gso"), film_of(method="gso", **change)
    assert usual["id"] != changed["id"]
    assert np.array_equal(usual["frames"]["x"], changed["frames"]["x"])
    assert not np.allclose(usual["curve"]["values"], changed["curve"]["values"])


@pytest.mark.parametrize("method", swarm.methods())
@pytest.mark.parametrize("population", [1, 2, 3])
def test_tiny_swarms_make_a_film(method, population):
    population = max(population, METHODS[method].smallest_population)
    shown = film_of(method=method, population=population, iterations=6)
    assert shown["frames"]["x"].shape[1:] == (population, 2)
    assert pack(shown)


def test_with_every_behaviour_off_only_the_start_is_left():
    shown = film_of(method="cso", chase=False, disperse=False, ruthless=False)
    assert [phase["name"] for phase in shown["phases"]] == ["Start"]


def test_twins_side_by_side_differ_in_colour():
    twins = read_strictly(read_comparison, {"panels": 4, "evaluations": 40, "b.method": "icso", "d.method": "icso"})
    colours = [each["creature"]["colour"] for each in payload_of(twins, make_film)["films"]]
    assert (len(set(colours)), colours[0]) == (4, film_of(method="icso", iterations=1)["creature"]["colour"])
