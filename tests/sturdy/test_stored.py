"""What users stored with a release opens whole in every later one. Add to `stored/`; never change what is there."""

import tomllib
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest

from swarm.lessons.files import read_lesson
from swarm.scenario.comparison import read_subject
from swarm.ui.player.payloads import payload_for
from tests.ui.app import link, notices, open_page

STORED = Path(__file__).parent / "stored"
LINKS = [line for file in sorted(STORED.glob("links-*.txt")) for line in file.read_text("utf-8").splitlines()]


@pytest.mark.parametrize("address", LINKS, ids=[f"{n}-{urlsplit(line).path[1:]}" for n, line in enumerate(LINKS, 1)])
def test_a_stored_link_opens_with_every_value(address):
    parts = urlsplit(address)
    fields = dict(parse_qsl(parts.query))
    app = open_page(parts.path[1:], **fields)
    assert notices(app) == []
    assert link(app).items() >= (fields | {"v": link(app)["v"]}).items()


@pytest.mark.parametrize("file", sorted(STORED.glob("lesson-*.toml")), ids=lambda file: file.stem)
def test_a_stored_lesson_opens_with_every_value(file):
    written, lesson = tomllib.loads(file.read_text("utf-8")), read_lesson(file.read_bytes())
    for name in ("title", "summary", "introduction", "question", "watch", "explanation"):
        assert getattr(lesson, name) == written.get(name, "").strip()
    assert [vars(choice) for choice in lesson.choices] == [{"correct": False} | each for each in written["choice"]]
    assert list(lesson.scene.controls) == written["controls"]
    assert (
        vars(lesson.challenge).items()
        >= {k: v if k == "seeds" else v.strip() for k, v in written["challenge"].items()}.items()
    )
    for goal, stored in zip(lesson.challenge.goals, written["goal"], strict=True):
        assert vars(goal).items() >= stored.items()
    for name, value in written["scene"].items():
        flat = {f"{name}.{key}": each for key, each in value.items()} if isinstance(value, dict) else {name: value}
        for field, each in flat.items():
            assert lesson.scene.opening[field] == (tuple(each) if isinstance(each, list) else each)
    assert payload_for(read_subject(lesson.scene.fields_with({})))
