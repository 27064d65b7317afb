"""Scenes, and what follows the visitor from page to page."""

import pytest

from swarm.lessons.files import shipped_lessons
from swarm.scenario.scenes import scenes_of
from swarm.ui.shell.menus import page_file
from tests.browser.visitor import header
from tests.ui.app import edit, link, notices, open_page, payload, press


def details(app):
    return header(payload(app))


def go_to(app, page, **fields):
    app.query_params.clear()
    app.query_params.update(fields)
    app.switch_page(page_file(page)).run()
    assert not app.exception


@pytest.mark.parametrize("page", ["cockroach", "glowworm", "cuckoo", "compare"])
def test_a_page_opens_on_its_first_scene_and_each_other_is_a_click_away(page):
    app = open_page(page, theme="light")
    assert details(app)["note"] == scenes_of(page)[0].note
    for scene in scenes_of(page)[1:]:
        app.pills(f"{page}-scene").set_value(scene.name).run()
        assert (details(app)["note"], notices(app)) == (scene.note, [])
        assert link(app) == link(open_page(page, **scene.fields, theme="light"))
    assert details(open_page(page, **link(app)))["note"] == scene.note


def test_a_link_with_a_run_field_keeps_the_preset_s_numbers():
    app = open_page("cockroach", seed="1")
    assert link(app).items() >= {"w": "0.618", "hunger_threshold": "0.5"}.items()
    assert "note" not in details(app)


@pytest.mark.parametrize(("field", "value"), [("method", "mcso"), ("landscape", "sphere")])
def test_the_sentence_outlasts_sliders_but_not_another_method_or_landscape_and_reset_brings_it_back(field, value):
    app = open_page("cockroach")
    app.pills("cockroach-scene").set_value("Hunger").run()
    before, note = link(app), details(app)["note"]
    edit(app, w=0.7, seed=5)
    assert details(app)["note"] == note
    app.selectbox(f"cockroach-{field}").set_value(value).run()
    assert "note" not in details(app)
    press(app, "Reset")
    assert (link(app), details(app)["note"]) == (before, note)


def test_a_chosen_landscape_follows_but_not_over_a_link_s_own():
    app = open_page("cockroach")
    app.selectbox("cockroach-landscape").set_value("ackley").run()
    go_to(app, "glowworm")
    assert (link(app)["landscape"], details(app).get("note")) == ("ackley", None)
    go_to(app, "cuckoo", landscape="sphere")
    go_to(app, "cuckoo")
    assert link(app)["landscape"] == "sphere"
    app.selectbox("cuckoo-landscape").set_value("formula").run()
    app.text_input("cuckoo-formula").set_value("x+y").run()
    go_to(app, "cockroach")
    assert link(app)["formula"] == "x+y"


def test_the_projector_button_sets_light_and_large_for_every_page_and_back():
    app = open_page("cuckoo")
    press(app, "Projector")
    assert link(app).items() >= {"theme": "light", "size": "large"}.items()
    for page, fields in [("home", {}), ("lessons", {}), ("solar", {"iterations": "2"}), ("glowworm", {})]:
        go_to(app, page, **fields)
        assert (details(app)["theme"], link(app)["theme"]) == ("light", "light"), page
    press(app, "Projector")
    go_to(app, "cuckoo")
    assert not {"theme", "size"} & link(app).keys()
    assert not {"theme", "large"} & details(app).keys()


def test_a_theme_alone_is_not_large_and_a_wrong_one_gets_a_message():
    assert not details(open_page("solar", iterations="2", theme="light"))["large"]
    for page in ("home", "cuckoo"):
        assert "theme must be" in notices(open_page(page, theme="pink"))[0]


def test_the_list_has_a_picture_of_each_lesson():
    components = open_page("lessons").get("bidi_component")
    assert sum(each.proto.component_name == "swarm_player" for each in components) == len(shipped_lessons())
