"""The teacher's screen and the workbench, without a browser."""

from time import time

import pytest

from swarm.classroom.register import CLASSES
from swarm.lessons.files import read_lesson, shipped_lessons
from swarm.scenario.links import parse_own_query
from tests.classroom.samples import KEY, class_on, say, steered
from tests.ui.app import controls, notices, open_page, send, words


@pytest.fixture
def teach():
    """Opens the screen of a class, whose browser then brings it to the server."""

    def open_screen(classroom):
        app = open_page("classroom", **parse_own_query(classroom.current.activity.link))
        classroom.used = time()
        CLASSES.host(classroom, "")
        return send(app, {"kind": "hosting", "key": KEY, "stamp": classroom.stamp, "address": "http://class.test/join"})

    yield open_screen
    CLASSES.end(CLASSES.of_teacher(KEY))


def test_every_screen_asks_for_the_highest_point_if_that_is_the_goal(teach):
    classroom = class_on("formula=x&goal=highest&population=4&iterations=2")
    teacher = teach(classroom)
    said = [words(teacher), words(open_page("workbench", code=classroom.code, round=classroom.current.id))]
    say(classroom, 1, "move=x%2B1")
    steered(classroom, "show")
    said.append(words(send(teacher)))
    assert [("highest" in each, "lowest" in each) for each in said] == [(True, False)] * 3


def test_an_uploaded_lesson_that_the_class_holds_needs_no_file(teach):
    first_edit = read_lesson(shipped_lessons()["stride"].source.replace("title = ", "# Mine\ntitle = ").encode())
    teacher = teach(class_on("lesson=uploaded", "show", "play", own=first_edit))
    assert notices(teacher) == []
    assert list(controls(teacher)) == list(first_edit.scene.controls)


def test_too_many_answers_are_refused_before_any_is_run(teach, monkeypatch):
    monkeypatch.setattr("swarm.studies.cache.MAX_STUDY_SECONDS", 0)
    classroom = class_on("lesson=hunger", "show", "play", "explain", "challenge")
    say(classroom, 1, "hunger_threshold=0.123")
    (said,) = notices(teach(steered(classroom, "show")))
    assert "cannot be judged" in said
