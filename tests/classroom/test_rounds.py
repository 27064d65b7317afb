"""The rules of a class."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from swarm.classroom import rounds
from swarm.classroom.activities import activity_at
from swarm.classroom.messages import for_phone, for_teacher, restore_classroom
from swarm.classroom.rounds import Answer
from swarm.lessons.files import read_lesson, shipped_lessons
from swarm.scenario.links import parse_own_query
from swarm.studies.hunt import Hunt
from tests.classroom.samples import HUNT, INVENT, KEY, STRIDE, class_on, say, steered, student, texts

TO_THE_CHALLENGE = ("show", "play", "explain", "challenge")


@given(st.lists(st.tuples(st.integers(0, 2), st.integers(1, 4))))
def test_in_any_order_and_however_often_they_come_each_student_s_newest_answer_counts_once(sent):
    classroom = class_on(STRIDE)
    for number, serial in sent:
        say(classroom, number, f"answer={serial}", serial)
    newest = {student(who): max(serial for each, serial in sent if each == who) for who, _ in sent}
    assert classroom.current.answers == {who: Answer(serial, f"answer={serial}") for who, serial in newest.items()}
    assert for_teacher(classroom, {})["answered"] == len(newest)


def test_a_closed_round_keeps_its_answers_and_a_late_one_does_not_enter_the_next():
    classroom = class_on(STRIDE)
    say(classroom, 1, "answer=1")
    first = steered(classroom, "show").current
    with pytest.raises(ValueError, match="closed"):
        say(classroom, 1, "answer=3", serial=2)
    steered(classroom, "again")
    with pytest.raises(ValueError, match="closed"):
        classroom.take(student(1), first.id, Answer(3, "answer=3"))
    assert [each.answers for each in classroom.rounds] == [{student(1): (1, "answer=1")}, {}]


def test_a_step_is_taken_once_and_only_in_its_place():
    classroom = class_on(STRIDE)
    for step in ("explain", "challenge", "again"):
        with pytest.raises(ValueError, match="does not offer"):
            steered(classroom, step)
    first = classroom.current.id
    steered(classroom, "show", "show", "again")
    for step in ("show", "again"):
        with pytest.raises(ValueError, match="moved on"):
            classroom.steer(step, first)
    assert [each.status for each in classroom.rounds] == ["shown", "open"]


def test_clearing_takes_the_named_activity_s_answers_and_leaves_the_class_where_it_is():
    classroom = class_on(STRIDE, "show", "again")
    say(classroom, 1, "answer=1")
    first, second = classroom.rounds
    classroom.open(activity_at(parse_own_query(HUNT)))
    say(classroom, 1, "tries=1,2")
    assert for_teacher(classroom, {})["answered_earlier"] == {first.id: 0, second.id: 1}
    for outdated in (first.id, ""):
        with pytest.raises(ValueError, match="moved on"):
            classroom.clear(outdated)
    classroom.clear(second.id)
    with pytest.raises(ValueError, match="moved on"):
        classroom.clear(second.id)
    assert [(each.activity.kind, len(each.answers)) for each in classroom.rounds] == [("predict", 0), ("hunt", 1)]


def test_an_activity_goes_on_where_it_was_left_until_it_is_cleared():
    classroom = class_on(STRIDE, *TO_THE_CHALLENGE)
    say(classroom, 1, "step=4")
    for link in (HUNT, f"{STRIDE}&step=2"):
        classroom.open(activity_at(parse_own_query(link)))
    assert texts(classroom) == ["step=4"]
    classroom.clear(classroom.current.id)
    assert [(each.activity.kind, each.answers) for each in classroom.rounds] == [("hunt", {}), ("predict", {})]


@pytest.mark.parametrize(
    ("link", "steps", "answer", "problem"),
    [
        (STRIDE, (), "answer=5", "from 1 to 4"),
        (STRIDE, (), "answer=<b>", "answer must be"),
        (STRIDE, (), "", "answer must be"),
        (STRIDE, TO_THE_CHALLENGE, "step=rude", "step must be"),
        (HUNT, (), "tries=0,999", "points of the box"),
        (HUNT, (), "tries=nan,0", "points of the box"),
        (HUNT, (), "tries=1,2;3", "points of the box"),
        (HUNT, (), "tries=" + ";".join(["0,0"] * 11), "at most 10"),
        (INVENT, (), "move=__import__('os')", "unknown"),
    ],
)
def test_a_bad_answer_is_refused(link, steps, answer, problem):
    classroom = class_on(link, *steps)
    with pytest.raises(ValueError, match=problem):
        say(classroom, 1, answer)
    assert texts(classroom) == []


def test_only_the_controls_are_taken_from_an_answer():
    classroom = class_on(STRIDE, *TO_THE_CHALLENGE)
    say(classroom, 1, "step=4.0&iterations=999&met=true&name=Hello")
    assert texts(classroom) == ["step=4"]


def test_a_hunt_only_grows_and_counts_as_answered_when_it_is_whole():
    classroom = class_on(HUNT)
    say(classroom, 1, "tries=1,2")
    for serial, other in enumerate(("tries=1,2.5", "tries=0,0;1,2"), 2):
        with pytest.raises(ValueError, match="taken back"):
            say(classroom, 1, other, serial)
    assert classroom.current.finished == 0
    say(classroom, 1, "tries=1.0,2" + ";0,0" * 9, 9)
    assert classroom.current.finished == 1


@pytest.mark.parametrize("id", shipped_lessons())
def test_a_phone_learns_the_right_answer_only_when_the_teacher_shows_it(id):
    lesson, classroom = shipped_lessons()[id], class_on(f"lesson={id}")
    say(classroom, 1, "answer=1")
    say(classroom, 2, "answer=2")
    for step in ("show", "play", "explain"):
        news = for_phone(classroom, student(1))
        assert news["round"]["task"].keys() == {"introduction", "question", "choices"}
        assert not any(secret in json.dumps(news) for secret in (KEY, "answer=2", student(2), f"lesson={id}"))
        steered(classroom, step)
    task = for_phone(classroom, student(1))["round"]["task"]
    assert (task["right"], task["feedback"]) == ([each.correct for each in lesson.choices], lesson.choices[0].feedback)


def test_a_phone_gets_its_own_values_and_the_terrain_only_when_the_hunt_is_over():
    classroom, landscape = class_on(HUNT), Hunt("bowl", 3, 10).place.build()
    say(classroom, 1, "tries=1,2")
    news = for_phone(classroom, student(1))
    assert news["round"]["task"] == {"budget": 10, "box": landscape.bounds.tolist(), "values": [landscape([1, 2])]}
    assert "seed" not in json.dumps(news)
    terrain = for_phone(steered(classroom, "show"), student(1))["round"]["task"]["terrain"]
    assert terrain["optima"] == landscape.optima.tolist()


def backup_of(classroom):
    return json.loads(json.dumps(for_teacher(classroom, {}))) | {"key": KEY}


def test_a_class_is_restored_whole_from_what_its_teacher_was_told():
    own = read_lesson(shipped_lessons()["magnet"].source.replace("title = ", "# Mine\ntitle = ").encode())
    classroom = class_on("lesson=uploaded", own=own)
    say(classroom, 1, "answer=2")
    say(steered(classroom, *TO_THE_CHALLENGE), 2, "w=1&shift=2,-1", 7)
    for link, answer in ((HUNT, "tries=1,2"), (INVENT, "move=x%2Brandn")):
        classroom.open(activity_at(parse_own_query(link)))
        say(classroom, 3, answer)
    again = restore_classroom(backup_of(classroom), now=5)
    assert (again.code, again.students) == (classroom.code, classroom.students)
    assert for_teacher(again, {})["rounds"] == for_teacher(classroom, {})["rounds"]
    assert [each.size for each in again.rounds] == [each.size for each in classroom.rounds]


@pytest.mark.parametrize(
    "damage", [{"answers": {student(1): [1, "answer=9"]}}, {"answers": 3}, {"status": "?"}, {"link": None}, {"id": "<"}]
)
def test_a_damaged_round_costs_only_itself(damage):
    backup = backup_of(class_on(STRIDE, "show", "again"))
    backup["rounds"][0] |= damage
    assert [each.id for each in restore_classroom(backup, now=5).rounds] == [backup["rounds"][1]["id"]]


def test_students_keep_their_numbers_through_a_restart_whoever_answered_first():
    classroom = class_on(STRIDE)
    for number in (1, 2, 3):
        classroom.join(student(number))
    for number in (3, 1):
        say(classroom, number, "answer=1")
    assert restore_classroom(backup_of(classroom), now=5).students == classroom.students
    damaged = backup_of(classroom) | {"students": [None]}
    assert restore_classroom(damaged, now=5).students == {student(3): 1, student(1): 2}


def test_the_teacher_is_sent_only_what_has_changed():
    classroom = class_on(HUNT)
    for number in (1, 2):
        say(classroom, number, "tries=1,2")
    sent = {classroom.current.id: dict(classroom.current.answers)}
    say(classroom, 2, "tries=1,2;3,4", serial=2)
    say(classroom, 3, "tries=5,6")
    news = for_teacher(classroom, sent, students_sent=2)
    changes = {"grown": {student(2): (2, ";3,4")}, "answers": {student(3): (1, "tries=5,6")}}
    assert news["rounds"] == [{"id": classroom.current.id, "status": "open"} | changes]
    assert news["students"] == [student(3)]


def test_a_full_class_refuses_newcomers_but_not_its_own():
    classroom = class_on(STRIDE)
    for number in (*range(1000), 0):
        classroom.join(student(number))
    with pytest.raises(ValueError, match="1,000 students"):
        classroom.join(student(1000))


def test_old_rounds_make_room_and_a_full_round_says_so(monkeypatch):
    assert len(class_on(STRIDE, *["show", "again"] * 40).rounds) == 30
    monkeypatch.setattr(rounds, "MAX_BYTES", 150)
    classroom = class_on(STRIDE)
    say(classroom, 1, "answer=1")
    for number in (1, 2):
        say(steered(classroom, "show", "again") if number == 1 else classroom, number, "answer=2")
    with pytest.raises(ValueError, match="full"):
        say(classroom, 3, "answer=2")
    assert [len(each.answers) for each in classroom.rounds] == [2]
