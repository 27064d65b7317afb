"""What is asked for: a run or a comparison, and the moment of it that is on the screen."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from swarm.export.python import python_code
from swarm.film.building import Json
from swarm.film.cache import film_of
from swarm.film.payload import payload_of
from swarm.scenario.comparison import Subject, runs_of
from swarm.scenario.run import Scenario

View = tuple[tuple[float, float], tuple[float, float]]
Progress = Callable[[int, int], None]  # done, of how many

DEFAULT_THEME = "dark"


@dataclass(frozen=True, kw_only=True)
class Exportable(ABC):
    """All that a format needs to know, whether the runs are yet to be made or were recorded elsewhere."""

    frames: tuple[int, ...] | None = None  # one for each film; None for the last
    view: View | None = None  # None for the whole box
    followed: int | None = None
    panel: int = 0  # where the followed creature is
    tick: int | None = None  # where a player opens, paused; None plays from the start
    theme: str = DEFAULT_THEME  # one of those in assets/player/stage/looks.js
    terrain: str = "full"  # or only what is "known"

    @abstractmethod
    def payload(self, prepared: Callable[[Json], Json] = dict) -> Json:
        """What a player is given. Each film first passes through `prepared`."""

    @property
    @abstractmethod
    def method_ids(self) -> list[str]: ...

    @property
    @abstractmethod
    def code(self) -> str:
        """Python that repeats the runs."""

    @property
    @abstractmethod
    def setting(self) -> str: ...

    @property
    def films(self) -> list[Json]:
        return list(self.payload()["films"])

    @property
    def shown_frames(self) -> tuple[int, ...]:
        return self.frames or tuple(len(film["frames"]["x"]) - 1 for film in self.films)

    @property
    def shown_view(self) -> View:
        return self.view or self._whole_view

    @property
    def _whole_view(self) -> View:
        """The square round the box, so that both axes have one scale."""
        box = self.films[0]["terrain"]["box"]
        side = max(high - low for low, high in box)
        across, up = ((low - spare, high + spare) for low, high in box for spare in [(side - (high - low)) / 2])
        return across, up

    @property
    def zoomed(self) -> bool:
        whole = self._whole_view
        return not np.allclose(self.shown_view, whole, rtol=0, atol=np.ptp(whole[0]) / 20)


@dataclass(frozen=True)
class ExportRequest(Exportable):
    subject: Subject

    def payload(self, prepared: Callable[[Json], Json] = dict) -> Json:
        return payload_of(self.subject, lambda run: prepared(film_of(run)))

    @property
    def method_ids(self) -> list[str]:
        return [run.method.id for run in runs_of(self.subject).values()]

    @property
    def code(self) -> str:
        return python_code(self.subject)

    @property
    def setting(self) -> str:
        """Where the run took place, in one line."""
        subject, place = self.subject, self.subject.place
        where = place.build().name
        if place.formula:
            where = f"The {place.goal} point of {' '.join(place.formula.split())}"
        moved = f", moved by ({place.shift[0]:g}, {place.shift[1]:g})" if any(place.shift) else ""
        line = f"{where}{moved} · population {subject.population:,} · seed {subject.seed}"
        if isinstance(subject, Scenario):  # a comparison's changes are in its panels' subtitles
            line = " · ".join([line, *subject.changes.in_words()])
        elif (shifts := subject.changes[0].shifts) and all(each.shifts == shifts for each in subject.changes):
            line += f" · the optimum moves at iteration {', '.join(map(str, shifts))}"
        return line

    @property
    def stem(self) -> str:
        """A file name without its extension. Nothing typed goes into it."""
        methods = "-".join(self.method_ids)
        return f"{methods}-{self.subject.place.landscape}-seed{self.subject.seed}"


def request_from(subject: Subject, screen: Mapping[str, Any]) -> ExportRequest:
    """The request for the place that a player reported."""
    (left, right), (bottom, top) = screen["view"]
    request = ExportRequest(
        subject,
        view=((float(left), float(right)), (float(bottom), float(top))),
        followed=None if screen["followed"] is None else int(screen["followed"]),
        panel=int(screen["panel"]),
        tick=int(screen["tick"]),
        theme=str(screen.get("theme", DEFAULT_THEME)),
        terrain=str(screen.get("terrain", "full")),
    )
    # The settings may have changed while the report was on its way.
    if len(screen["frames"]) != len(request.shown_frames):
        return request
    return replace(request, frames=tuple(map(min, map(int, screen["frames"]), request.shown_frames)))
