"""Scenes, and what follows the visitor from page to page."""

import pytest

from swarm.lessons.files import shipped_lessons
from swarm.paths import ASSETS
from swarm.scenario.scenes import scenes_of
from tests.ui.app import details, edit, go_to, link, notices, open_page, send


@pytest.mark.parametrize("page", ["cockroach", "glowworm", "cuckoo", "compare"])
def test_a_page_opens_on_its_first_scene_and_each_other_is_a_click_away(page):
    app = open_page(page, theme="light")
    assert details(app)["note"] == scenes_of(page)[0].note
    for scene in scenes_of(page)[1:]:
        send(app, {"kind": "scene", "name": scene.name})
        assert (details(app)["note"], notices(app)) == (scene.note, [])
        assert link(app) == link(open_page(page, **scene.fields, theme="light"))
    assert details(open_page(page, **link(app)))["note"] == scene.note


def test_a_link_with_a_run_field_keeps_the_preset_s_numbers():
    app = open_page("cockroach", seed="1")
    assert link(app).items() >= {"w": "0.618", "hunger_threshold": "0.5"}.items()
    assert "note" not in details(app)


def test_light_and_large_go_to_every_page_and_back():
    app = open_page("cuckoo")
    edit(app, size="large", theme="light")
    assert link(app).items() >= {"theme": "light", "size": "large"}.items()
    for page, fields in [
        ("home", {}),
        ("lessons", {"lesson": "needle"}),
        ("solar", {"iterations": "2"}),
        ("glowworm", {}),
    ]:
        go_to(app, page, **fields)
        assert (details(app)["theme"], link(app)["theme"]) == ("light", "light"), page
    send(app, {"kind": "set", "values": {"size": None, "theme": None}})
    go_to(app, "cuckoo")
    assert not {"theme", "size"} & link(app).keys()
    assert not {"theme", "large"} & details(app).keys()


def test_a_theme_alone_is_not_large_and_a_wrong_one_gets_a_message():
    assert "large" not in details(open_page("solar", iterations="2", theme="light"))
    for page in ("home", "cuckoo"):
        assert "theme must be" in notices(open_page(page, theme="pink"))[0]


def test_a_shared_link_keeps_the_sentence_after_a_slider_has_moved_but_not_on_another_landscape():
    app = open_page("cockroach")
    edit(app, hunger_threshold="0.5", size="large")
    assert details(open_page("cockroach", **link(app)))["note"] == scenes_of("cockroach")[0].note
    edit(app, landscape="ackley")
    assert "scene" not in link(app)
    assert "note" not in details(open_page("cockroach", **link(app)))


def test_a_link_may_be_only_a_scene_s_name_and_an_unknown_one_costs_only_the_sentence():
    scene = scenes_of("cuckoo")[1]
    assert link(open_page("cuckoo", scene=scene.name)) == link(open_page("cuckoo", **scene.fields))
    app = open_page("cuckoo", scene="Gone", pa="0.6")
    assert (link(app)["pa"], notices(app)) == ("0.6", [])


def test_each_lesson_has_a_sketch_of_its_own():
    sketches = {path.stem: path.read_text("utf-8") for path in (ASSETS / "sketches").iterdir()}
    assert sketches.keys() == shipped_lessons().keys()
    assert len(set(sketches.values())) == len(sketches)
