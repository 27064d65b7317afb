"""The answers for the looks that show many seeds."""

import json
from concurrent.futures import Future

import pytest

from swarm.line.seeds import first_of_nine, seeds_reply
from swarm.scenario.run import scenario_from
from tests.browser.visitor import header, in_own_thread


class AtOnce:
    def __init__(self):
        self.jobs = 0

    def submit(self, _, function, *arguments):
        self.jobs += 1
        future = Future()
        future.set_result(function(*arguments))
        return future


def ask(workers, look, **fields):
    return header(in_own_thread(seeds_reply(json.dumps({"look": look, "fields": fields}), workers)))


@pytest.mark.parametrize(
    ("look", "fields", "cause"),
    [
        ("map", {}, "must be a JSON object"),
        ("seeds", {"w": 1}, "must be a JSON object"),
        ("seeds", {"w": "x"}, "w must be"),
    ],
)
def test_a_bad_question_is_told_why(look, fields, cause):
    assert cause in ask(AtOnce(), look, **fields)["problem"]


def test_a_set_of_nine_holds_the_visitors_seed_and_stays_when_one_of_them_is_opened():
    assert [first_of_nine(seed) for seed in (0, 1, 9, 10, 18, 2**32 - 1)] == [0, 1, 1, 10, 10, 2**32 - 9]
    workers, fields = AtOnce(), {"method": "gso", "landscape": "himmelblau", "iterations": "37"}
    ((*tiles,),) = ask(workers, "seeds", **fields, seed="12")["panels"]
    assert [tile["seed"] for tile in tiles] == list(range(10, 19))
    for tile in tiles:
        run = scenario_from(fields | {"seed": tile["seed"]})
        assert tile["held"] == run.place.build().optima_held(run.run().population)
    ask(workers, "seeds", **fields, seed="17")
    assert workers.jobs == 9


def test_twenty_seeds_footprints_come_for_each_panel():
    workers = AtOnce()
    panels = ask(workers, "footprints", panels="2", evaluations="111")["panels"]
    assert ([(each["seeds"], each["duration"]) for each in panels], workers.jobs) == ([(20, 111)] * 2, 40)
