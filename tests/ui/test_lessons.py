"""The Lessons page, without a browser."""

import pytest

from swarm.lessons.files import shipped_lessons
from tests.ui.app import details, edit, items, link, notices, open_page, press, send, words


def predicted(id, choice=0, **fields):
    return send(open_page("lessons", lesson=id, **fields), {"kind": "predict", "choice": choice}, stored={})


def test_the_list_leads_to_a_lesson_that_waits_for_a_prediction():
    app = open_page("lessons")
    press(app, "Open lesson 3")
    assert link(app) == {"lesson": "stride", "step": "0.1", "v": "1"}
    assert "live" not in details(app)


@pytest.mark.parametrize("id", shipped_lessons())
def test_a_lesson_shows_its_own_controls_and_no_others(id):
    app = predicted(id)
    keys = {item["name"] for item in items(app).values() if item["kind"] == "number"}
    panels = details(app)["live"]["panels"]
    keys |= {control["name"] for panel in panels for control in panel["controls"] if control["prominent"]}
    unmentioned = {"invent": {*"abcd", "visual"}, "particles": {"b", "c"}}.get(id, set())  # by its opening rule
    assert keys == set(shipped_lessons()[id].scene.controls) - unmentioned
    assert not any(panel["timed"] for panel in panels)


def test_a_wrong_prediction_gets_its_feedback_and_the_challenge_starts_afresh():
    app = predicted("stride")
    edit(app, step=4)
    press(app, "Explain it")
    assert "Not quite.</strong> Careful, but so slow" in words(app)
    press(app, "Try the challenge")
    assert "Not yet." in words(app)
    assert "at most 1e-8" in words(app)
    edit(app, step=4)
    assert "Challenge met!" in words(app)
    assert link(app)["step"] == "4"
    press(app, "Next lesson")
    assert link(app)["lesson"] == "magnet"
    press(app, "All lessons")
    assert "Lesson 3 · ✓ Done" in words(app)


def test_a_students_link_shows_that_they_met_the_challenge():
    app = predicted("stride", step="4")
    press(app, "Explain it")
    press(app, "Try the challenge")
    assert "Challenge met!" in words(app)


def test_a_bad_link_falls_back_on_the_lessons_own_values_and_keeps_the_good_ones():
    app = open_page("lessons", lesson="luciferin", rho="7", gamma="0.2", seed="5")
    assert link(app) == {"lesson": "luciferin", "gamma": "0.2", "rho": "0.05", "v": "1"}
    assert len(notices(app)) == 2


def test_an_unknown_lesson_gets_a_suggestion():
    (message,) = notices(open_page("lessons", lesson="magnit"))
    assert "magnet" in message
