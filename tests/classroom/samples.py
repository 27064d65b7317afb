"""Classes for the tests."""

from swarm.classroom.activities import activity_at
from swarm.classroom.register import code_of
from swarm.classroom.rounds import Answer, Classroom
from swarm.scenario.links import parse_own_query

KEY = "ab" * 16
STRIDE, HUNT = "lesson=stride", "level=bowl&seed=3&evaluations=10"
INVENT = "landscape=sphere&box=-10,10&shift=3,4&population=6&iterations=8"


def student(number):
    return f"{number:016x}"


def class_on(link, *steps, own=None, key=KEY):
    classroom = Classroom(key, code_of(key), used=0)
    classroom.open(activity_at(parse_own_query(link), own))
    return steered(classroom, *steps)


def steered(classroom, *steps):
    for step in steps:
        classroom.steer(step, classroom.current.id)
    return classroom


def say(classroom, number, text, serial=1):
    classroom.join(student(number))
    classroom.take(student(number), classroom.current.id, Answer(serial, text))


def texts(classroom):
    return [answer.text for answer in classroom.current.answers.values()]
