import pytest

from swarm.core.fields import Fields
from swarm.scenario.links import open_link, versioned_fields
from swarm.scenario.run import read_scenario, scenario_from


@pytest.mark.parametrize(
    ("fields", "box", "options"),
    [
        ({"method": "cso"}, (-10, 10), {"visual": 2, "dispersal": 0.4, "step": 2}),
        ({"method": "cso", "box": "100"}, (-100, 100), {"visual": 20, "dispersal": 4}),
        ({"method": "cso", "preset": "paper"}, (-100, 100), {"visual": 5, "dispersal": 1}),
        ({"method": "gso", "landscape": "schaffer_f7"}, (-20, 20), {"step": 0.4, "sensor_range": 12, "beta": 0.32}),
        ({"method": "cs", "landscape": "rastrigin"}, (-5.12, 5.12), {"alpha": 0.5, "discovery": "nest"}),
        ({"method": "cs", "preset": "paper", "pa": "0.6"}, (-100, 100), {"alpha": 0.01, "pa": 0.6}),
    ],
)
def test_what_is_left_out_comes_from_the_preset_and_the_box(fields, box, options):
    scenario = scenario_from(fields)
    assert scenario.place.box == box
    assert scenario.method.options.items() >= options.items()


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"population": 1001}, "population must be a whole number from 1 to 1,000, not 1001"),
        ({"iterations": 1001}, "iterations must be a whole number from 1 to 1,000"),
        ({"population": 101, "iterations": 1000}, "at most 100,000"),
        ({"box": "5,-5"}, "box must be a low end and a clearly higher one"),
        ({"box": "-1,1"}, "box must hold the optimum of Easom"),
        ({"shift": "8,0"}, "must keep the optimum of Easom within -10 to 10"),
        ({"method": "cs", "step": 1}, "There is no setting 'step'"),
        ({"landscape": "rastrign"}, "Did you mean 'rastrigin'"),
    ],
)
def test_a_bad_field_is_named(fields, message):
    with pytest.raises(ValueError, match=message):
        scenario_from(fields)


def test_a_box_away_from_the_origin_is_fine_if_the_optimum_goes_along():
    place = scenario_from({"landscape": "sphere", "box": "10,20", "shift": "15"}).place
    assert place.build().optimum_x.tolist() == [15, 15]


def test_a_link_spells_out_every_value_and_its_version():
    fields = Fields({"method": "cs", "seed": 7})
    read_scenario(fields)
    assert versioned_fields(fields) == {
        "method": "cs", "preset": "classroom", "landscape": "easom", "box": "-10,10", "shift": "0,0",
        "population": "40", "iterations": "60", "seed": "7",
        "pa": "0.25", "alpha": "0.5", "beta": "1.5", "flight": "levy", "discovery": "nest", "v": "1",
    }  # fmt: skip


@pytest.mark.parametrize("bad", ["7", "hello", "nan", "", "0.2,0.3"])
def test_a_bad_field_of_a_link_gets_its_range_and_the_others_are_kept(bad):
    chosen, (problem,) = open_link(read_scenario, {"method": "cs", "pa": bad, "seed": "7", "alpha": "1"})
    assert chosen == {"method": "cs", "seed": 7, "alpha": 1}
    assert "pa must be a number from 0 to 1" in problem


def test_a_link_from_a_later_release_says_so():
    chosen, (problem,) = open_link(read_scenario, {"v": "2", "seed": "7"})
    assert chosen == {"seed": 7}
    assert "format version '2'" in problem
