"""Write the whole lab as one web page, which students can open with no server and no Python."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from swarm.cli.output import check_writable, print_notes
from swarm.core.checks import refusal

if TYPE_CHECKING:
    from swarm.lessons.lesson import Lesson

_MAX_FILE_BYTES = 5_000_000


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--output", type=Path, required=True, help="the file to write, such as lab.html")
    parser.add_argument("--lesson", type=Path, action="append", default=[], metavar="FILE", help="a lesson of your own")


def execute(options: Namespace) -> None:
    """Check the teacher's files, pack the lab with a line on each step, and print the link to each of their lessons."""
    from swarm.lessons.links import UPLOADED, link_to
    from swarm.pack.page import lab_file
    from swarm.scenario.links import query_of

    if options.output.suffix.lower() not in (".html", ".htm"):
        raise refusal("--output", str(options.output), "a file name that ends in .html")
    lessons = list({lesson.digest: lesson for lesson in map(_read_lesson, options.lesson)}.values())
    check_writable(options.output)
    content = lab_file(lessons, lambda step: print(step, file=sys.stderr, flush=True)).encode()
    options.output.write_bytes(content)
    print(f"Wrote {options.output} ({len(content) / 1e6:.1f} MB). Put it on a web site, or send it to your students.")
    for lesson in lessons:
        print(f"{lesson.title}: {options.output.name}#/lessons?{query_of(link_to(UPLOADED, lesson))}")


def _read_lesson(path: Path) -> "Lesson":
    """Read a lesson file as an upload is read, with the same warnings for its author."""
    from swarm.core.fields import Fields
    from swarm.core.text import encoding_doubt
    from swarm.lessons.challenge import Attempt
    from swarm.lessons.files import read_lesson
    from swarm.studies.outcomes import outcomes_of
    from swarm.views.lessons.page import ALREADY_MET

    try:
        with path.open("rb") as file:
            if len(content := file.read(_MAX_FILE_BYTES + 1)) > _MAX_FILE_BYTES:
                raise ValueError(f"It has over {_MAX_FILE_BYTES // 10**6} MB.")
        lesson = read_lesson(content)
    except OSError as error:
        raise ValueError(f"Cannot read {path}: {error.strerror}.") from None
    except ValueError as error:
        raise ValueError(f"{path} is no lesson that can be opened.\n{error}") from None
    opening = Attempt(lesson.challenge, lesson.scene.read(Fields({})))
    is_met = all(reading.met for reading in opening.readings(outcomes_of(opening.scenarios())))
    print_notes(f"{path}: {note}" for note in (encoding_doubt(content), ALREADY_MET if is_met else "") if note)
    return lesson
