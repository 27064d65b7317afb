import pytest

from swarm.algorithms import METHODS
from swarm.scenario.run import scenario_from
from swarm.ui.player.payloads import payload_for
from tests.ui.app import link, notices, open_page, payload, press


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cockroach", ["step", "visual", "w", "hunger_threshold"]),
        ("glowworm", ["rho", "gamma", "sensor_range", "step"]),
        ("cuckoo", ["pa", "alpha"]),
    ],
)
def test_the_sliders_that_matter_are_in_plain_sight(page, names):
    app = open_page(page)
    hidden = {slider.key for slider in app.sidebar.expander[0].slider}
    assert [slider.key for slider in app.sidebar.slider if slider.key not in hidden] == [f"{page}-{n}" for n in names]
    assert all(slider.help for slider in app.sidebar.slider)


@pytest.mark.parametrize("method", METHODS)
def test_each_slider_sends_the_player_the_run_with_its_value(method):
    page = METHODS[method].family
    fields = {"method": method, "iterations": "6", "population": "10"}
    app = open_page(page, **fields)
    for key in [slider.key for slider in app.sidebar.slider]:
        before, slider, name = payload(app), app.slider(key), key.removeprefix(f"{page}-")
        fields[name] = type(slider.value)(slider.max if slider.value != slider.max else slider.min)
        slider.set_value(fields[name]).run()
        assert (
            payload(app)
            == payload_for(scenario_from(fields), movable=True, exportable=True, restart_on="easom  lowest")
            != before
        ), name
        assert float(link(app)[name]) == fields[name]


def test_what_the_visitor_set_outlasts_a_change_of_variant_and_landscape_and_the_rest_follows_the_box():
    app = open_page("cockroach")
    app.slider("cockroach-w").set_value(0.9).run()
    app.selectbox("cockroach-method").set_value("cso").run()
    assert "w" not in link(app)
    app.selectbox("cockroach-landscape").set_value("sphere").run()
    app.selectbox("cockroach-method").set_value("mcso").run()
    assert link(app).items() >= {"w": "0.9", "visual": "20", "box": "-100,100"}.items()
    assert (app.slider("cockroach-visual").value, app.slider("cockroach-visual").max) == (20, 200)


def test_a_preset_sets_the_parameters_afresh_and_reset_sets_everything():
    app = open_page("cuckoo", pa="0.6", seed="7")
    app.segmented_control("cuckoo-preset").set_value("paper").run()
    assert link(app).items() >= {"pa": "0.25", "alpha": "0.01", "discovery": "matlab", "seed": "7"}.items()
    press(app, "Reset")
    assert link(app) == link(open_page("cuckoo"))


def test_a_run_past_the_limit_is_refused_and_the_numbers_stay_to_be_mended():
    app = open_page("cuckoo", population="200", iterations="10")
    before = payload(app)
    app.number_input("cuckoo-iterations").set_value(600).run()
    assert "at most 100,000" in notices(app)[0]
    assert (payload(app), app.number_input("cuckoo-iterations").value) == (before, 600)
    app.number_input("cuckoo-population").set_value(5).run()
    assert not notices(app)
    assert link(app).items() >= {"population": "5", "iterations": "600"}.items()


def test_a_value_beyond_the_sliders_usual_range_is_kept():
    assert open_page("cockroach", step="9.5").slider("cockroach-step").value == 9.5


def test_new_seed_gives_another_run():
    app = open_page("cuckoo")
    before = payload(app)
    press(app, "New seed")
    assert link(app)["seed"] != "1"
    assert payload(app) != before


def test_a_browser_that_missed_the_first_run_still_draws_every_widget_at_its_value():
    """Only the run that changes a value sends it; any later one sends the widget's default alone."""
    app = open_page("cuckoo", method="agsccs", landscape="rastrigin", pa="0.6", seed="7", guided="true").run()
    assert list(app.slider("cuckoo-pa").proto.default) == [0.6]
    assert app.number_input("cuckoo-seed").proto.default == 7
    assert app.toggle("cuckoo-guided").proto.default
    assert list(app.segmented_control("cuckoo-preset").proto.default) == [0]
    for box in app.selectbox:
        assert box.proto.default == box.index > 0
