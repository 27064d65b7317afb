"""What Take away offers for teaching and for reports, in both hosts: a figure, a worksheet and a lesson file."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from swarm.export.figures.curves import curve_figure
from swarm.export.request import ExportRequest
from swarm.export.worksheet.page import MOST_AGENTS, TooManyAgentsError, worksheet_html
from swarm.lessons.writing import lesson_file
from swarm.scenario.commands import Command, set_command
from swarm.scenario.run import POPULATION, Scenario
from swarm.views.visit import Visit

SHRINK = f"Shrink the swarm to {MOST_AGENTS}"
_LOOKS = {"footprints": "the footprints", "seeds": "the nine seeds"}


@dataclass(frozen=True)
class Document:
    """A text file, or else the `problem` that prevents it. The commands in `shrink`, if any, would remove that."""

    name: str
    purpose: str
    file_name: str
    content: str = ""
    problem: str = ""
    shrink: tuple[Command, ...] = ()

    @property
    def extension(self) -> str:
        return self.file_name.rpartition(".")[2]


def documents(visit: Visit, request: ExportRequest) -> list[Document]:
    after = int(request.films[0]["frames"]["iteration"][request.shown_frames[0]])

    def made(name: str, purpose: str, ending: str, make: Callable[[], str]) -> Document:
        document = Document(name, purpose, f"{request.stem}-{ending}")
        try:
            return replace(document, content=make())
        except TooManyAgentsError as error:
            return replace(document, problem=str(error), shrink=_shrinking(visit))
        except ValueError as error:
            return replace(document, problem=str(error))

    return [
        made("Figure", "The curve on show, with all its settings.", "curve.svg", lambda: curve_figure(request)),
        made("Make a lesson from this run", "Add your words, then upload it.", "lesson.toml", lambda: _lesson(request)),
        made(
            "Worksheet",
            f"Iteration {after + 1:,} to work by hand, and its solution.",
            f"worksheet{after + 1}.html",
            lambda: worksheet_html(request.subject, after, request.terrain),
        ),
    ]


def look_note(request: ExportRequest, extension: str) -> str:
    """What the app's file with this extension shows in place of the player's look, if it cannot show that."""
    if extension == "html":
        return f"It shows the map, not {_LOOKS['seeds']}." if request.look == "seeds" else ""
    if request.look in _LOOKS:
        return f"It shows the flat map, not {_LOOKS[request.look]}."
    return "It shows the flat map, even if the player is in 3-D."


def _shrinking(visit: Visit) -> tuple[Command, ...]:
    """The commands that shrink the swarm and open the dialog again, or none if the visitor cannot set its size."""
    settings, opening = visit.settings, visit.export or {}
    is_main_player = opening.get("player") == f"{settings.form.name}-player"
    if not is_main_player or POPULATION.name not in settings.link or settings.hides(POPULATION.name):
        return ()
    place: Command = {**opening["place"], "followed": None, "terms": []}
    return (
        {**set_command(population=str(MOST_AGENTS)), "form": settings.form.name},
        {"kind": "export", "player": opening["player"], "place": place},
    )


def _lesson(request: ExportRequest) -> str:
    subject, frames = request.subject, request.films[0]["frames"]
    if isinstance(subject, Scenario) and subject.budget:  # a run from a race; a lesson's single run has no budget
        subject = replace(subject, budget=None, iterations=max(1, int(frames["iteration"][-1])))
    landscape = subject.place.build()
    result = landscape.sign * float(landscape.error(frames["best"][-1]))
    return lesson_file(subject, result, request.terrain, request.curve)
