"""Stored progress, handed-in answers and uploads, with the browser's part played by the test."""

import json

import pytest

from swarm.lessons.files import read_lesson
from swarm.views.visit import Visit
from tests.lessons.samples import EXAMPLE, edited
from tests.ui.app import answer, components, edit, items, link, notices, open_page, press, send, words
from tests.ui.test_lessons import predicted

SOLVED = {"step": 3, "prediction": 1, "solved": True, "arrival": {"step": "0.1"}, "values": {"step": "4"}}


def opened_with(entries, **fields):
    return send(open_page("lessons", **fields), {"kind": "hello"}, stored=entries)


def orders(app):
    return json.loads(components(app, "page_storage")[0].json)


def asks_for_a_prediction(app):
    return any(item["kind"] == "question" for item in items(app).values())


def written(app):
    return {name: write["entry"] for name, write in orders(app)["writes"].items()}


def test_a_new_session_goes_on_where_the_last_one_stopped():
    first = predicted("stride")
    edit(first, step=4)
    press(first, "Explain it")
    app = opened_with(written(first), lesson="stride")
    assert "Not quite." in words(app)
    assert link(app)["step"] == "4"
    assert written(app) == {}
    press(app, "Try the challenge")
    assert link(app)["step"] == "0.1"
    edit(app, step=0.2)
    press(app, "Back")
    assert "starts afresh" not in words(app)
    app = opened_with(written(app), lesson="stride")
    press(app, "Try the challenge")
    assert link(app)["step"] == "0.2"
    press(app, "Start again")
    assert written(app) == {"lesson-stride": None}
    assert asks_for_a_prediction(app)


def test_after_a_lost_session_the_next_click_finds_the_lesson_where_it_was():
    first = predicted("stride")
    edit(first, step=4)
    press(first, "Explain it")
    click = items(first)["Try the challenge"]["command"] | {"form": "lesson-stride"}
    visit = Visit()
    visit.begin_run("lessons", "", answer(first) | {"commands": [click | {"serial": 9}], "stored": written(first)})
    assert visit.course.writes["lesson-stride"]["entry"].items() >= {"step": 3, "values": {"step": "0.1"}}.items()


def test_the_values_of_a_link_come_before_the_stored_ones():
    assert link(opened_with({"lesson-stride": SOLVED}, lesson="stride", step="2"))["step"] == "2"


@pytest.mark.parametrize(
    "damage", [{"step": 9}, {"step": "3"}, {"prediction": 7}, {"values": {"step": "-1"}}, {"values": [4]}]
)
def test_a_damaged_entry_is_left_out(damage):
    app = opened_with({"lesson-stride": SOLVED | damage, "upload": {"source": "["}}, lesson="stride")
    assert (link(app)["step"], notices(app)) == ("0.1", [])
    assert asks_for_a_prediction(app) == ("values" not in damage)


@pytest.mark.parametrize(("step", "verdict"), [("4", "Challenge met!"), ("0.2", "Not met.")])
def test_an_answer_is_checked_afresh_and_stores_nothing(step, verdict):
    app = opened_with({"lesson-stride": SOLVED}, lesson="stride", answer="1", step=step)
    assert verdict in words(app)
    assert "Wrong prediction" in words(app)
    assert (written(app), notices(app)) == ({}, [])
    press(app, "Do this lesson yourself")
    assert (written(app), link(app)["step"], "Challenge met!" in words(app)) == ({}, "4", True)


def test_a_wrong_answer_number_gets_a_message_and_the_link_stays_an_answer():
    app = open_page("lessons", lesson="stride", answer="9", step="4")
    assert "answer must be" in notices(app)[0]
    assert link(app)["answer"] == "0"


def test_an_answer_to_an_uploaded_lesson_waits_for_the_same_file():
    digest = read_lesson(EXAMPLE.encode()).digest
    app = open_page("lessons", lesson="uploaded", file=digest, answer="2", step="2")
    assert "does not hold the file" in notices(app)[0]
    app.file_uploader[0].set_value(("a.toml", edited(("Be bold", "Go")).encode(), "text/plain")).run()
    assert "another file" in notices(app)[-1]
    app.file_uploader[0].set_value(("b.toml", EXAMPLE.replace("\n", "\r\n").encode("utf-16"), "text/plain")).run()
    assert "Challenge met!" in words(app)
    assert written(app) == {}


@pytest.mark.parametrize(("bound", "warned"), [("1e-10", False), ("1000", True)])
def test_an_upload_comes_back_and_is_warned_of_if_its_challenge_is_met_at_once(bound, warned):
    first = open_page("lessons")
    source = edited(("at_most = 1e-10", f"at_most = {bound}"))
    first.file_uploader[0].set_value(("a.toml", source.encode(), "text/plain")).run()
    for app in (first, opened_with(written(first), **link(first))):
        assert "Long strides" in words(app)
        assert ["already met" in message for message in notices(app)] == [True] * warned


def test_an_answer_s_scoreboard_is_not_the_reader_s_own():
    app = open_page("lessons", lesson="stride", answer="1", step="4")
    (board,) = (each.proto.body for each in app.get("html") if "Measured" in each.proto.body)
    assert "their run" in board
    assert "your" not in board.lower()


def test_an_upload_s_author_hears_of_a_guessed_encoding_and_of_a_challenge_that_is_too_slow(monkeypatch):
    monkeypatch.setattr("swarm.studies.cache.estimate_seconds_per_run", lambda _: 1000)
    monkeypatch.delattr("swarm.ui.running.run_many")
    source = edited(("Be bold", "Lévy"), ("[challenge]", "[challenge]\nseeds = 50"))
    app = open_page("lessons")
    app.file_uploader[0].set_value(("a.toml", source.encode("cp1252"), "text/plain")).run()
    encoding, slow = notices(app)
    assert "Windows-1252" in encoding
    assert "cannot be checked. These 50 runs" in slow
