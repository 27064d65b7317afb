"""`apply`, without Streamlit."""

from copy import deepcopy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from swarm.algorithms import METHODS
from swarm.scenario.commands import apply, set_command
from swarm.scenario.settings import settings_from_link
from swarm.ui.session import APP_FORMS
from swarm.views import forms

FORMS = forms.FORMS | APP_FORMS

RESET = {"kind": "reset"}


def after(page, *commands, **link):
    now = settings_from_link(FORMS[page], link)
    for command in commands:
        now = apply(now, command)
    return now


def scene(name):
    return {"kind": "scene", "name": name}


def part(name, index, text):
    return {"kind": "part", "name": name, "index": index, "text": text}


def change(iteration, option, text):
    return {"kind": "change", "name": "changes", "iteration": iteration, "option": option, "text": text}


def test_the_last_of_two_scenes_is_whole():
    assert after("cockroach", scene("Magnet"), scene("Cliques"), scene("Gather")).link == after("cockroach").link


def test_what_was_set_outlasts_a_variant_and_a_landscape_and_the_rest_follows_the_box():
    without = after("cockroach", set_command(w="0.9"), set_command(method="cso"))
    assert ("w" in without.link, without.problems) == (False, [])
    back = apply(apply(without, set_command(landscape="sphere")), set_command(method="mcso"))
    assert back.link.items() >= {"w": "0.9", "visual": "20", "box": "-100,100"}.items()


def test_choosing_what_is_chosen_already_forgets_nothing():
    now = after("cuckoo", set_command(landscape="easom"), set_command(preset="classroom"), pa="0.6", box="-7,7")
    assert now.link.items() >= {"pa": "0.6", "box": "-7,7"}.items()


def test_a_glowworm_does_not_inherit_a_cockroach_s_step_or_dial():
    now = after("tune", set_command(method="gso"), step="5", dial="w", up="population", changes="3:step=2")
    assert now.link.items() >= {"step": "0.1", "dial": "sensor_range", "up": "population"}.items()
    assert ("changes" in now.link, now.problems) == (False, [])


def test_a_change_is_replaced_removed_and_waits_for_a_variant_that_has_its_option():
    now = after("cockroach", change(9, "w", "0.5"), change(5, "step", "3"), change(5, "step", "1"), change(2, "w", "1"))
    now = apply(apply(now, change(2, "w", None)), set_command(method="cso"))
    assert (now.link["changes"], now.problems) == ("5:step=1", [])
    assert apply(now, set_command(method="mcso")).link["changes"] == "5:step=1;9:w=0.5"


def test_a_preset_sets_the_parameters_afresh_and_reset_sets_everything():
    now = after("cuckoo", set_command(preset="paper"), pa="0.6", seed="7")
    assert now.link.items() >= {"pa": "0.25", "alpha": "0.01", "discovery": "matlab", "seed": "7"}.items()
    assert apply(now, RESET).link == after("cuckoo").link


def test_each_end_of_the_box_is_set_alone():
    now = after("cockroach", part("box", 0, "-11"), part("box", 1, "12"))
    assert now.link["box"] == "-11,12"
    assert apply(apply(now, {"kind": "split", "apart": True}), part("box", 3, "9")).link["box"] == "-11,12,-11,9"


def test_two_doubtful_numbers_are_not_read_as_four():
    now = after("cockroach", part("box", 0, "-1,000"), part("box", 1, "-5,005"))
    assert (now.link["box"], now.parts("box"), len(now.problems)) == ("-10,10", ["-1,000", "-5,005"], 1)


def test_a_mistake_keeps_the_run_and_stays_to_be_mended_but_does_not_hold_up_the_projector():
    now = after("cuckoo", set_command(iterations="600"), set_command(size="large"), population="200", iterations="10")
    assert "at most 100,000" in now.problems[0]
    assert (now.value.iterations, now.text("iterations"), now.presentation.large) == (10, "600", True)
    assert apply(now, set_command(population="5")).link.items() >= {"population": "5", "iterations": "600"}.items()


def test_a_copy_is_a_twin_and_a_removal_moves_the_rest_up():
    commands = {"kind": "copy", "name": "a."}, set_command(**{"d.w": "0.3"}), {"kind": "remove", "name": "b."}
    now = after("compare", *commands, **{"a.w": "0.9", "c.pa": "0.6"})
    assert now.link.items() >= {"panels": "3", "a.w": "0.9", "b.pa": "0.6", "c.w": "0.3"}.items()


def test_a_command_goes_to_the_panel_that_the_visitor_saw():
    seen = {"panels": after("compare", panels="4").panel_ids}
    commands = (
        {"kind": "remove", "name": "a."},
        set_command(**{"b.rho": "0.9", "a.step": "5"}),
        {"kind": "remove", "name": "c."},
    )
    now = after("compare", *(each | seen for each in (commands[0], *commands)), panels="4")
    assert [method.id for method in now.value.methods] == ["gso", "random"]
    assert now.link.items() >= {"a.rho": "0.9", "a.step": "0.1"}.items()


@pytest.mark.parametrize(("field", "value"), [("method", "mcso"), ("landscape", "sphere"), ("preset", "paper")])
def test_a_scene_outlasts_sliders_but_not_this_and_reset_brings_it_back(field, value):
    now = after("cockroach", scene("Hunger"), set_command(w="0.7", seed="5"))
    assert now.scene.name == "Hunger"
    now = apply(now, set_command(**{field: value}))
    assert now.scene is None
    assert apply(now, RESET) == after("cockroach", scene("Hunger"))


NAMES = ("step", "w", "seed", "method", "landscape", "preset", "population", "a.method", "b.step", "size", "formula")
TEXTS = ("1", "0.5", "7", "2000", "", "x", "paper", "large", "formula", "sphere", "easom", *METHODS)
commands = st.one_of(
    st.builds(lambda name, text: set_command(**{name: text}), st.sampled_from(NAMES), st.sampled_from([*TEXTS, None])),
    st.builds(part, st.sampled_from(["box", "shift"]), st.integers(0, 3), st.sampled_from(["-9", "1", "20", "x"])),
    st.builds(change, st.integers(1, 3), st.sampled_from(["step", "w", "pa"]), st.sampled_from(["1", "x;", None])),
    st.fixed_dictionaries({"kind": st.sampled_from(["copy", "remove"]), "name": st.sampled_from(["a.", "c.", "d."])}),
    st.fixed_dictionaries({"kind": st.just("split"), "apart": st.booleans()}),
    st.sampled_from([RESET, scene("Magnet"), scene("Paper"), {"kind": "unknown"}]),
)


@pytest.mark.parametrize("page", FORMS)
@settings(max_examples=40)
@given(st.lists(commands, max_size=10))
def test_after_any_commands_the_link_gives_the_same_run_and_nothing_earlier_has_changed(page, series):
    now = settings_from_link(FORMS[page], {})
    for command in series:
        before, chosen = now, deepcopy(now.chosen)
        now = apply(before, command)
        assert (before.chosen, apply(before, command)) == (chosen, now)
    again = settings_from_link(FORMS[page], now.link)
    assert (again.value, again.link, again.problems) == (now.value, now.link, [])
