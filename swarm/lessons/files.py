"""Read lesson files, as docs/lesson-files.md describes them. Nothing in a file is executed."""

from functools import cache
from math import inf

from swarm.core.checks import one_of, refusal, shown, suggestion
from swarm.core.parameters import CURVES, Parameter
from swarm.lessons.challenge import Challenge, Goal
from swarm.lessons.document import open_document, refuse_for
from swarm.lessons.lesson import Choice, Lesson
from swarm.lessons.scene import LessonScene, possible_controls, size_problem
from swarm.lessons.sections import Section
from swarm.paths import ASSETS
from swarm.scenario.comparison import Subject, read_subject, runs_of
from swarm.scenario.presentation import TERRAIN
from swarm.scenario.run import measures_for
from swarm.studies.dimensions import DIMENSIONS, dimension_problem
from swarm.studies.outcomes import MEASURES

VERSION = 1

_MAX_TITLE, _MAX_LINE, _MAX_PROSE = 100, 500, 5000  # characters
_SEEDS = Parameter("seeds", 1, whole=True, low=1, high=50)
_CURVE = Parameter("curve", "error", choices=CURVES)
_DIM = Parameter("dim", 2, whole=True, low=2, high=DIMENSIONS[-1])
_CORRECT = Parameter("correct", False)


@cache
def shipped_lessons() -> dict[str, Lesson]:
    """The built-in lessons by id, in teaching order. The file 01-needle.toml has the id "needle"."""
    files = sorted((ASSETS / "lessons").glob("*.toml"))
    return {file.stem.partition("-")[2]: read_lesson(file.read_bytes()) for file in files}


def read_lesson(data: bytes, *, stored: bool = False) -> Lesson:
    """Parse and validate the bytes of a lesson file. A ValueError has one line for each mistake."""
    source, top = open_document(data, "lesson", VERSION, stored=stored)
    scene = top.table("scene")
    setup = read_subject(scene)
    if problem := size_problem(setup):
        scene.problems["size"] = problem
    opening = dict(scene.values)
    terrain, curve = scene.take_parameter(TERRAIN), scene.take_parameter(_CURVE)
    lesson = Lesson(
        title=top.text("title", _MAX_TITLE),
        summary=top.text("summary", _MAX_LINE, optional=True),
        introduction=top.text("introduction", _MAX_PROSE),
        question=top.text("question", _MAX_LINE),
        choices=_read_choices(top),
        watch=top.text("watch", _MAX_PROSE),
        explanation=top.text("explanation", _MAX_PROSE),
        challenge=(challenge := _read_challenge(top, setup)),
        scene=LessonScene(opening, _read_controls(top, setup, scene), challenge.dim),
        source=source,
        terrain=terrain,
        curve=curve,
    )
    refuse_for(top.mistakes())
    return lesson


def _read_choices(top: Section) -> tuple[Choice, ...]:
    """Read the [[choice]] tables. Record a problem if none is correct, or if two have the same text."""
    choices = tuple(
        Choice(each.text("text", _MAX_LINE), each.text("feedback", _MAX_LINE), each.take_parameter(_CORRECT))
        for each in top.tables("choice", 2, 6)
    )
    if choices and not any(choice.correct for choice in choices):
        top.problems["choice"] = "At least one [[choice]] must have the line correct = true."
    texts = [" ".join(choice.text.replace("`", "").split()) for choice in choices if choice.text]
    if len(set(texts)) < len(texts):
        top.problems["choice text"] = "Each [[choice]] must have a different text."
    return choices


def _read_controls(top: Section, setup: Subject, scene: Section) -> tuple[str, ...]:
    """Read the names of the fields that students may change. Record a problem for each that the scene lacks."""
    possible = possible_controls(setup)

    def read(given: object) -> tuple[str, ...]:
        if not (isinstance(given, list) and given and all(isinstance(name, str) for name in given)):
            raise refusal("controls", given, 'a list of one or more names, such as ["step", "seed"]')
        # If the method is invalid, its controls are unknown, so the names are not checked.
        if not any(name.endswith("method") for name in scene.problems):
            for name in given:
                if name not in possible:
                    hint = suggestion(name, possible) or f" It has {', '.join(possible)}."
                    top.problems[f"controls {name}"] = f"controls names {shown(name)}, which this scene lacks.{hint}"
        return tuple(dict.fromkeys(given))

    top.require("controls")
    return top.take("controls", (), read)


def _read_challenge(top: Section, setup: Subject) -> Challenge:
    section = top.table("challenge")
    dim = section.take_parameter(_DIM)
    if problem := dimension_problem(setup, dim):
        section.problems["dim"] = f"dim cannot be {dim} for this scene. {problem}"
    return Challenge(
        task=section.text("task", _MAX_PROSE),
        hint=section.text("hint", _MAX_PROSE, optional=True),
        seeds=section.take_parameter(_SEEDS),
        dim=dim,
        goals=tuple(_read_goal(each, setup) for each in top.tables("goal", 1, 6)),
    )


def _read_goal(section: Section, setup: Subject) -> Goal:
    """Read one [[goal]] table: its measure, its bounds and, for a comparison, its panel."""

    def read_measure(given: object) -> str:
        name = one_of("measure", given, MEASURES)
        if name not in measures_for(setup.place):
            raise ValueError(f"measure {name!r} needs a landscape whose optimum is known. Use error or spread.")
        return name

    section.require("measure")
    measure = section.take("measure", "error", read_measure)
    low, high = (0, 1) if MEASURES[measure].is_rate else (-1e300, 1e300)
    at_least = section.take_parameter(Parameter("at_least", -inf, low=low, high=high))
    at_most = section.take_parameter(Parameter("at_most", inf, low=low, high=high))
    if not {"at_least", "at_most"} & section.given.keys():
        section.problems["at_most"] = "A goal needs at_least, at_most or both."
    elif at_least > at_most:
        section.problems["at_most"] = f"at_most ({at_most:g}) must not be below at_least ({at_least:g})."
    panels, panel = tuple(runs_of(setup)), ""
    if len(panels) > 1:
        section.require("panel")
        panel = section.take_parameter(Parameter("panel", panels[0], choices=panels))
    return Goal(measure, at_least, at_most, panel)
