"""Write the whole lab as one web page, which students can open with no server and no Python."""

import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from swarm.cli.output import check_writable, print_notes
from swarm.core.checks import refusal

if TYPE_CHECKING:
    from swarm.lessons.demo_files import Demo
    from swarm.lessons.lesson import Lesson

T = TypeVar("T")

_MAX_FILE_BYTES = 5_000_000


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--output", type=Path, required=True, help="the file to write, such as lab.html")
    parser.add_argument("--lesson", type=Path, action="append", default=[], metavar="FILE", help="a lesson of your own")
    parser.add_argument("--demo", type=Path, action="append", default=[], metavar="FILE", help="a demo of your own")


def execute(options: Namespace) -> None:
    """Check the teacher's files, pack the lab with a line on each step, and print the link to each of them."""
    from swarm.lessons.links import UPLOADED, link_to
    from swarm.pack.page import lab_file
    from swarm.scenario.links import query_of

    if options.output.suffix.lower() not in (".html", ".htm"):
        raise refusal("--output", str(options.output), "a file name that ends in .html")
    lessons = list({lesson.digest: lesson for lesson in map(_read_lesson, options.lesson)}.values())
    demos = _read_demos(options.demo, lessons)
    check_writable(options.output)
    content = lab_file(lessons, lambda step: print(step, file=sys.stderr, flush=True), demos=demos).encode()
    options.output.write_bytes(content)
    print(f"Wrote {options.output} ({len(content) / 1e6:.1f} MB). Put it on a web site, or send it to your students.")
    for lesson in lessons:
        print(f"{lesson.title}: {options.output.name}#/lessons?{query_of(link_to(UPLOADED, lesson))}")
    for id, demo in demos.items():
        print(f"{demo.title or id}: {options.output.name}#/demo?{query_of({'demo': id, 'slide': 1})}")


def _read_file(path: Path, read: Callable[[bytes], T], kind: str) -> tuple[T, str]:
    """Read a file as an upload is read. Return what it holds, and any doubt about its encoding."""
    from swarm.core.text import encoding_doubt

    try:
        with path.open("rb") as file:
            if len(content := file.read(_MAX_FILE_BYTES + 1)) > _MAX_FILE_BYTES:
                raise ValueError(f"It has over {_MAX_FILE_BYTES // 10**6} MB.")
        return read(content), encoding_doubt(content)
    except OSError as error:
        raise ValueError(f"Cannot read {path}: {error.strerror}.") from None
    except ValueError as error:
        raise ValueError(f"{path} is no {kind} that can be opened.\n{error}") from None


def _read_demos(paths: Sequence[Path], lessons: Sequence["Lesson"]) -> dict[str, "Demo"]:
    """Read the demos, by the names of their files, and name each bad slide. The other slides still open."""
    from swarm.lessons.demo_files import read_demo
    from swarm.views.demo.page import problems_of
    from swarm.views.lessons.course import Course
    from swarm.views.visit import Visit

    visit, demos = Visit(course=Course(packed=tuple(lessons))), dict[str, "Demo"]()
    visit.open("demo", {})
    for path in paths:
        demo, doubt = _read_file(path, read_demo, "demo")
        if demos.setdefault(id := re.sub(r"(?i)(?<=.)\.toml$", "", path.name), demo) != demo:
            raise ValueError(f"Two demos are called {id}. Give their files different names.")
        slides = enumerate(demo.slides, 1)
        notes = [doubt, *(f"Slide {n}: {problem}" for n, slide in slides for problem in problems_of(visit, slide))]
        print_notes(f"{path}: {note}" for note in notes if note)
    return demos


def _read_lesson(path: Path) -> "Lesson":
    """Read a lesson file, with the same warnings for its author as an upload gets."""
    from swarm.core.fields import Fields
    from swarm.lessons.challenge import Attempt
    from swarm.lessons.files import read_lesson
    from swarm.studies.outcomes import outcomes_of
    from swarm.views.lessons.page import ALREADY_MET

    lesson, doubt = _read_file(path, read_lesson, "lesson")
    opening = Attempt(lesson.challenge, lesson.scene.read(Fields({})))
    is_met = all(reading.met for reading in opening.readings(outcomes_of(opening.scenarios())))
    print_notes(f"{path}: {note}" for note in (doubt, ALREADY_MET if is_met else "") if note)
    return lesson
