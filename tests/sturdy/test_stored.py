"""What users stored with a release opens whole in every later one. Add to `stored/`; never change what is there."""

import json
import re
import tomllib
from dataclasses import astuple
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest

from swarm.classroom.messages import for_teacher, read_activity, restore_classroom
from swarm.core.fields import read_strictly
from swarm.film.payload import make_squeezed_film
from swarm.lessons.files import read_lesson
from swarm.scenario.comparison import read_subject, runs_of
from swarm.scenario.links import repair_link, run_fields_of
from swarm.views.lessons.course import Course
from swarm.views.visit import Visit
from tests import extent
from tests.ui.app import link, notices, open_page, words

STORED = Path(__file__).parent / "stored"


def records(name):
    return [json.loads(line) for file in sorted(STORED.glob(f"*/{name}")) for line in file.read_bytes().splitlines()]


LINKED_RUNS, HAND_INS = records("links.jsonl"), records("hand-ins.jsonl")
LINKS = (STORED / "links-v1.txt").read_text("utf-8").splitlines() + [each["link"] for each in LINKED_RUNS]
OPENED_LINKS = LINKS if extent.ALL else list({urlsplit(line).path: line for line in LINKS}.values())


def numbered(links):
    return [f"{number}-{urlsplit(line).path[1:]}" for number, line in enumerate(links, 1)]


def assert_keeps(written, query):
    fields = {name: text for name, text in parse_qsl(query) if name not in ("ends", "v")}
    assert written.items() >= fields.items()


def opened(address):
    parts = urlsplit(address)
    app = open_page(parts.path[1:], **dict(parse_qsl(parts.query)))
    assert [notice for notice in notices(app) if 'role="alert"' in notice] == []
    assert_keeps(link(app), parts.query)
    return app


@pytest.mark.parametrize("address", LINKS, ids=numbered(LINKS))
def test_a_stored_link_is_read_with_every_value(address):
    parts, visit = urlsplit(address), Visit()
    visit.begin_run(parts.path[1:] or "home", parts.query, None)
    assert visit.settings.problems == []
    assert_keeps(visit.settings.link, parts.query)


@pytest.mark.parametrize("address", OPENED_LINKS, ids=numbered(OPENED_LINKS))
def test_a_stored_link_opens_its_page(address):
    """The quick run takes each page's newest link."""
    opened(address)


@pytest.mark.parametrize("stored", [each for each in LINKED_RUNS if "best" in each and "/tune" not in each["link"]])
def test_a_stored_link_gives_its_run(stored):
    runs = runs_of(read_strictly(read_subject, run_fields_of(repair_link(stored["link"])))).values()
    assert [run.run().fun for run in runs] == pytest.approx(stored["best"], rel=1e-6, abs=1e-12)


@pytest.mark.parametrize("stored", HAND_INS, ids=lambda stored: stored["link"].partition("lesson=")[2][:24])
def test_a_stored_hand_in_gets_its_verdict(stored):
    said = words(opened(stored["link"]))
    assert ("Right prediction" if stored["predicted"] else "Wrong prediction") in said
    assert ("Challenge met!" if stored["met"] else "Not met.") in said


@pytest.mark.parametrize("file", sorted(STORED.rglob("lesson-*.toml")), ids=lambda file: file.stem)
def test_a_stored_lesson_opens_with_every_value(file):
    written, lesson = tomllib.loads(file.read_text("utf-8")), read_lesson(file.read_bytes())
    for name in ("title", "summary", "introduction", "question", "watch", "explanation"):
        assert getattr(lesson, name) == written.get(name, "").strip()
    choices = [
        (each["text"].strip(), each["feedback"].strip(), each.get("correct", False)) for each in written["choice"]
    ]
    assert list(map(astuple, lesson.choices)) == choices
    assert list(lesson.scene.controls) == written["controls"]
    assert (
        vars(lesson.challenge).items()
        >= {k: v if k == "seeds" else v.strip() for k, v in written["challenge"].items()}.items()
    )
    for goal, stored in zip(lesson.challenge.goals, written["goal"], strict=True):
        assert vars(goal).items() >= stored.items()
    assert lesson.terrain == written["scene"].pop("terrain", "full")
    for name, value in written["scene"].items():
        flat = {f"{name}.{key}": each for key, each in value.items()} if isinstance(value, dict) else {name: value}
        for field, each in flat.items():
            read = lesson.scene.opening[field]
            assert (str(read) if field == "changes" else read) == (tuple(each) if isinstance(each, list) else each)
    assert all(map(make_squeezed_film, runs_of(read_subject(lesson.scene.fields_with({}))).values()))


def test_a_stored_class_comes_back_with_its_code_and_every_answer():
    stored = json.loads((STORED / "class-v1.json").read_text("utf-8"))
    classroom = restore_classroom(stored, now=stored["used"])
    assert classroom.code == "G8657V"
    assert json.loads(json.dumps(for_teacher(classroom, {})["rounds"])) == stored["rounds"]


def test_a_browser_s_copy_of_a_lesson_with_single_backslashes_still_opens_and_so_does_its_class():
    source = (STORED / "lesson-v1-formula.toml").read_text("utf-8")
    source = re.sub(r"(?m)^title = .*$", lambda _: r'title = "\beta"', source)
    with pytest.raises(ValueError, match="backslash"):
        read_lesson(source.encode())
    course = Course()
    course.load({"upload": {"source": source}})
    assert course.own.source == source
    assert read_activity("lesson=uploaded", source).source == source
