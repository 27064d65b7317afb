"""Options that take new values in mid-run."""

import numpy as np
import pytest

import swarm
from swarm.algorithms import METHODS
from swarm.film.payload import make_film
from swarm.scenario.run import scenario_from

SMALL = {"landscape": "rastrigin", "population": 12, "iterations": 12}
OPTIONS = [(id, name) for id, kind in METHODS.items() for name, p in kind.parameters().items() if not p.at_start]


def other_value(scenario, name):
    p = scenario.method.parameters()[name]
    low, high = p.slider_range(scenario.place.width, scenario.population)
    middle = 0.9 * low + 0.1 * high
    values = p.choices or ((True, False) if p.kind == "switch" else (1, 2) if p.whole else (middle, high))
    return next(value for value in values if value != scenario.method.options[name])


@pytest.mark.parametrize(("method", "name"), OPTIONS)
def test_a_change_keeps_the_past_bit_for_bit_and_at_the_first_iteration_is_the_option_itself(method, name):
    plain = scenario_from({"method": method, **SMALL})
    value = other_value(plain, name)
    changed = scenario_from({"method": method, **SMALL, "changes": f"5:{name}={value}"})
    pasts = [
        [(f.x.tobytes(), f.f.tobytes()) for f in s.run(record=True).trace if f.iteration < 5] for s in (plain, changed)
    ]
    assert pasts[0] == pasts[1]
    assert [(change["iteration"], change["frame"]) for change in make_film(changed)["changes"]] == [(5, len(pasts[0]))]
    at_once, given = (
        scenario_from({"method": method, **SMALL, **how}) for how in ({"changes": f"1:{name}={value}"}, {name: value})
    )
    assert np.array_equal(at_once.run().population, given.run().population)


@pytest.mark.parametrize(
    ("method", "change"),
    [("icso", {"hunger_threshold": 1}), ("gso", {"nt": 0}), ("gso", {"sensor_range": 0.1}), ("abc", {"limit": 1})],
)
def test_a_change_reaches_what_a_method_remembers(method, change):
    plain, changed = (swarm.minimize("rastrigin", method=method, maxiter=9, changes=c) for c in (None, {5: change}))
    assert np.array_equal(plain.history[:5], changed.history[:5])
    assert not np.array_equal(plain.population, changed.population)


def test_a_new_gain_leaves_the_luciferin_that_is_there():
    # One glowworm on a spot of brightness -4: l = 0.5 l + gamma J, from 10.
    options = {"rho": 0.5, "gamma": 1, "l0": 10}
    result = swarm.minimize(
        "sphere", None, "gso", options, x0=[[2, 0]], maxiter=3, record=True, changes={2: {"gamma": 0.25}}
    )
    assert [frame.phase.luciferin[0] for frame in result.trace if frame.phase.name == "Glow"] == [1, -0.5, -1.25]


def test_equations_and_captions_use_the_values_in_force():
    film = make_film(
        scenario_from({"method": "mcso", "w": 1, "step": 2, "iterations": 2, "changes": "2:w=0.5;2:step=3"})
    )
    chases = [phase for phase in film["phases"] if phase["name"] == "Chase"]
    steps = [line["values"]["step"].item() for phase in chases for line in phase["story"] if line["left"]]
    assert steps == [2, 3]
    assert ["weight w" in film["frames"]["caption"][frame] for frame in (1, 4)] == [False, True]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("20", "iteration:option=value"),
        ("0:step=1", "the iteration must be a whole number from 1"),
        ("2:stepp=1", "Did you mean 'step'"),
        ("2:rho=7", "rho must be a number from 0 to 1"),
        ("2:l0=1", "l0 acts only at the start"),
        ("2:rho=0.1;2:rho=0.2", "rho has two values at iteration 2"),
        (";".join(f"{n}:rho=0.1" for n in range(1, 52)), "at most 50"),
    ],
)
def test_a_bad_change_is_named(text, message):
    with pytest.raises(ValueError, match=f"changes.*{message}"):
        scenario_from({"method": "gso", "changes": text})


@pytest.mark.parametrize("changes", ["2:step=1", {2: 1}, {"2": {"step": 1}}, {2: {"step": "1"}}])
def test_minimize_refuses_what_is_no_dict_of_iterations_and_options(changes):
    with pytest.raises(ValueError, match="changes"):
        swarm.minimize("sphere", changes=changes)
