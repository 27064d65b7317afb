"""What a slide shows. It has a visit of its own, so nothing that is done to it outlasts it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from swarm.film.building import Json
from swarm.lessons.links import why_missing
from swarm.scenario.comparison import Subject
from swarm.scenario.view import CAPTION
from swarm.studies.tuning import Tuning
from swarm.views.blocks import Blocks, Box, Columns, Component
from swarm.views.hunt import hunt_without_toolbar
from swarm.views.lessons.forms import LessonForm
from swarm.views.lessons.steps import lesson_step
from swarm.views.menus import TITLES
from swarm.views.player.players import main_player
from swarm.views.visit import Visit


@dataclass(frozen=True)
class Content:
    label: str  # a few words for the list of slides
    blocks: Blocks = ()
    problems: list[str] = field(default_factory=list)

    @property
    def players(self) -> list[Json]:
        """The data of the components that play films."""
        return [dict(each.data) for each in _components_in(self.blocks) if each.data.keys() & {"films", "film"}]


def content_of(visit: Visit) -> Content:
    """The stage of the page that a slide's visit has open, without its toolbar and its notes."""
    settings, title = visit.settings, TITLES[visit.page]
    if visit.page == "solar":
        from swarm.views.demo.solar import solar_player  # noqa: PLC0415  (it would slow the lab file's start)

        try:
            return Content(title, [solar_player(settings)], settings.problems)
        except ValueError as error:
            return Content(title, problems=[*settings.problems, str(error)])
    if visit.page == "hunt":
        return Content(title, hunt_without_toolbar(visit, on_slide=True), settings.problems)
    if visit.page != "lessons":
        return Content(
            f"{title}: {settings.scene.name}" if settings.scene else title, [_player(visit)], settings.problems
        )
    if isinstance(form := settings.form, LessonForm) and not form.is_answer:
        return Content(f"Lesson: {form.lesson.title}", lesson_step(visit, form))  # it shows its own problems
    return Content(
        title,
        problems=[
            why_missing(settings.link["lesson"])
            if "answer" not in settings.link and "lesson" in settings.link
            else "Its link names no lesson to take."
        ],
    )


def caption_of(visit: Visit) -> str:
    """The words that a link brings with it, for a slide that has none of its own."""
    scene = visit.settings.scene
    return str(visit.settings.presentation.view.get(CAPTION) or (scene.note if scene else ""))


def _player(visit: Visit) -> Component:
    """The player with only the sliders that matter: those that the link or its scene has moved, if there are any.

    Only Tune has a strip, since that is its chart.
    """
    settings = visit.settings
    value: Subject | Tuning = settings.value
    subject, dial = (value.scenario, value.dial) if isinstance(value, Tuning) else (value, None)
    player = main_player(visit, subject, dial, strips=bool(dial))[0]
    assert isinstance(player, Component)
    live = player.data["live"]
    matters = {*settings.chosen, *(settings.scene.matters if settings.scene else ()), dial}
    for panel in live["panels"]:
        usual = [control for control in panel["controls"] if control["prominent"]]
        if any(control["name"] in matters for control in usual):
            for control in usual:
                control["prominent"] = control["name"] in matters or control["kind"] == "text"
    opening = {"id": visit.opening, **player.data.get("opening", {})}
    data = {**player.data, "opening": opening, "presenting": True, "untitled": False, "exportable": None}
    return replace(player, key="slide-player", data=data)


def _components_in(blocks: Blocks) -> Iterator[Component]:
    for block in blocks:
        match block:
            case Component():
                yield block
            case Box():
                yield from _components_in(block.blocks)
            case Columns():
                yield from _components_in([each for column in block.columns for each in column])
