"""Keys, codes, and the limits on them."""

from unittest.mock import Mock

import pytest

from swarm.classroom import register
from swarm.classroom.register import ClassEndedError, NoSuchClassError, Register
from swarm.classroom.rounds import Classroom
from tests.classroom.samples import KEY, STRIDE, class_on

ROOM, ELSEWHERE = "192.0.2.1", "192.0.2.2"


@pytest.fixture
def classes():
    return Register(Mock(return_value=0))


def test_a_code_finds_its_own_class_however_it_is_typed_and_steers_nothing(classes):
    ours, theirs = (classes.host(class_on(STRIDE, key=key), ROOM) for key in (KEY, "cd" * 16))
    assert classes.for_student(f" {ours.code[:3].lower()}-{ours.code[3:]}", ROOM) is ours
    assert classes.for_student(theirs.code, ROOM) is theirs
    assert classes.of_teacher(ours.code) is None
    assert classes.current_round(theirs.code, ours.current.id) is None


def test_a_code_in_full_width_characters_is_read_and_an_unreadable_one_is_named(classes):
    ours = classes.host(class_on(STRIDE), ROOM)
    assert ours.code == "G8657V"
    assert classes.for_student("ｇ８６\u3000５７Ｖ", ROOM) is ours
    for typed in ("ЖЖЖ", " - "):
        with pytest.raises(NoSuchClassError, match="cannot be read"):
            classes.for_student(typed, ROOM)


def test_the_server_s_own_class_wins_over_a_stored_copy_and_over_another_key(classes):
    ours = classes.host(class_on(STRIDE, "show"), ROOM)
    assert classes.host(class_on(STRIDE), ROOM) is ours
    with pytest.raises(ClassEndedError):
        classes.host(Classroom("cd" * 16, ours.code, 0), ELSEWHERE)
    assert classes.of_teacher(KEY) is ours


def test_a_class_ends_a_day_after_its_last_step_and_cannot_be_restored(classes):
    ours = classes.host(class_on(STRIDE), ROOM)
    classes.clock.return_value = 24 * 3600
    assert classes.is_alive(ours)
    classes.clock.return_value += 1
    with pytest.raises(NoSuchClassError):
        classes.for_student(ours.code, ROOM)
    with pytest.raises(ClassEndedError, match="24 hours"):
        classes.host(class_on(STRIDE), ROOM)


def test_guessing_stops_for_a_minute_but_not_a_room_s_own_class(classes):
    ours, theirs = classes.host(class_on(STRIDE), ROOM), classes.host(class_on(STRIDE, key="cd" * 16), ELSEWHERE)
    for code in ["SAME"] * 500 + [f"A{number}" for number in range(199)]:  # a whole room may knock with one
        with pytest.raises(NoSuchClassError):
            classes.for_student(code, ROOM)
    with pytest.raises(ValueError, match="Wait a minute"):
        classes.for_student(theirs.code, ROOM)
    assert classes.for_student(ours.code, ROOM) is classes.for_student(ours.code, ELSEWHERE) is ours
    classes.clock.return_value = 61
    assert classes.for_student(theirs.code, ROOM) is theirs


def test_a_full_server_forgets_only_a_class_that_nobody_attends(classes, monkeypatch):
    monkeypatch.setattr(register, "MAX_CLASSES", 2)
    first, second, third = (class_on(STRIDE, key=digit * 32) for digit in "123")
    for each in (first, second):
        classes.host(each, ROOM)
    with pytest.raises(ValueError, match="2 classes at once"):
        classes.host(third, ROOM, attended={first, second})
    classes.host(third, ROOM, attended={first})
    assert list(map(classes.is_alive, (first, second, third))) == [True, False, True]
