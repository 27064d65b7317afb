"""What to export: a run or a comparison, and the moment and view of it that the player shows."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from swarm.export.python import python_code
from swarm.export.words import formula_in_words, options_in_words
from swarm.film.building import Json
from swarm.film.cache import film_of
from swarm.film.payload import payload_of
from swarm.scenario.comparison import LETTERS, Subject, runs_of
from swarm.scenario.run import Scenario

View = tuple[tuple[float, float], tuple[float, float]]  # (left, right), (bottom, top)
Progress = Callable[[int, int], None]  # called with the steps done and their total

DEFAULT_THEME = "dark"


class TermArrow(NamedTuple):
    """One term of the followed creature's move, as `assets/player/why/terms.js` lays it out."""

    tag: str
    colour: str  # a name in the theme
    ends: tuple[tuple[float, float], ...]  # from and to, in the landscape


@dataclass(frozen=True, kw_only=True)
class Exportable(ABC):
    """All that a format needs to know, whether the runs are yet to be made or were recorded elsewhere."""

    frames: tuple[int, ...] | None = None  # one for each film; None for the last
    view: View | None = None  # None for the whole box
    followed: int | None = None  # the index of the highlighted creature
    panel: int = 0  # the index of the film that holds the followed creature
    terms: tuple[TermArrow, ...] = ()  # of its move in the shown frame
    tick: int | None = None  # where a player opens, paused; None plays from the start
    theme: str = DEFAULT_THEME  # one of those in assets/player/stage/looks.js
    terrain: str = "full"  # or "known", to show only the ground that the swarm has evaluated
    look: str = "map"  # what the player's stage shows; a picture shows the map whatever this is
    curve: str = ""  # the id of the curve on show, if one was chosen

    @abstractmethod
    def payload(self, prepared: Callable[[Json], Json] = dict) -> Json:
        """Return the data that a player is given. Each film first passes through `prepared`."""

    @property
    @abstractmethod
    def method_ids(self) -> list[str]: ...

    @property
    @abstractmethod
    def code(self) -> str:
        """Python that repeats the runs."""

    @property
    @abstractmethod
    def summary_line(self) -> str: ...

    @property
    def settings_lines(self) -> list[str]:
        """For each film, what sets its run apart, beyond the summary."""
        return [film.get("subtitle", "") for film in self.films]

    @property
    def films(self) -> list[Json]:
        return list(self.payload()["films"])

    @property
    def shown_frames(self) -> tuple[int, ...]:
        """The frame to show of each film: the requested one, or else the last."""
        return self.frames or tuple(len(film["frames"]["x"]) - 1 for film in self.films)

    @property
    def shown_view(self) -> View:
        """The region to show: the requested one, or else the whole box."""
        return self.view or self._whole_view

    @property
    def _whole_view(self) -> View:
        """The smallest square centred on the box that holds it, so that both axes have one scale."""
        box = self.films[0]["terrain"]["box"]
        side = max(high - low for low, high in box)
        x_range, y_range = (
            (low - padding, high + padding) for low, high in box for padding in [(side - (high - low)) / 2]
        )
        return x_range, y_range

    @property
    def zoomed(self) -> bool:
        """Whether an edge of the shown view differs from the whole box's by more than a twentieth of its width."""
        whole = self._whole_view
        return not np.allclose(self.shown_view, whole, rtol=0, atol=np.ptp(whole[0]) / 20)


@dataclass(frozen=True)
class ExportRequest(Exportable):
    """An export of a scenario or a comparison, whose films are computed when they are needed."""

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
    def summary_line(self) -> str:
        """One line that gives the landscape, the population, the seed and the changes that happen in mid-run."""
        subject, place = self.subject, self.subject.place
        where = place.build().name
        if place.formula:
            where = f"The {place.goal} point of {formula_in_words(place)}"
        moved = f", moved by ({place.shift[0]:g}, {place.shift[1]:g})" if any(place.shift) else ""
        line = f"{where}{moved} · population {subject.population:,} · seed {subject.seed}"
        if isinstance(subject, Scenario):  # a comparison's changes are in its settings lines
            line = " · ".join([line, *subject.changes.until(subject.iterations).in_words()])
        elif self._shares_moves:
            line += self._shared_moves_in_words(list(subject.changes[0].shifts))
        return line

    @property
    def settings_lines(self) -> list[str]:
        """For each run, its rule and parameters, and the changes in mid-run that the summary does not give."""
        if isinstance(self.subject, Scenario):
            return [" · ".join(options_in_words(self.subject))]
        lines = []
        for run, film in zip(self.subject.panels(), self.films, strict=True):
            changes = run.changes.of_options if self._shares_moves else run.changes
            made = changes.until(film["frames"]["iteration"][-1])
            lines.append(" · ".join([*options_in_words(run), *made.in_words()]))
        return lines

    @property
    def _shares_moves(self) -> bool:
        """Whether the optimum makes the same moves, if any, in all the runs."""
        first, *others = (run.changes.shifts for run in runs_of(self.subject).values())
        return all(shifts == first for shifts in others)

    def _shared_moves_in_words(self, iterations: list[int]) -> str:
        """Name those of a comparison's moves that any panel's run meets, and the panels that end before one of them."""
        ends = [film["frames"]["iteration"][-1] for film in self.films]
        if not (met := [when for when in iterations if when <= max(ends)]):
            return ""
        early = ", ".join(letter.upper() for letter, end in zip(LETTERS, ends, strict=False) if end < met[-1])
        remark = f" (not reached by {early})" if early else ""
        return f" · the optimum moves at iteration {', '.join(map(str, met))}{remark}"

    @property
    def paused_at(self) -> str:
        """A sentence that names the iteration and phase at which each film is paused."""
        positions = [
            f"iteration {film['frames']['iteration'][frame]}, {film['phases'][film['frames']['phase'][frame]]['name']}"
            for film, frame in zip(self.films, self.shown_frames, strict=True)
        ]
        return f"Paused at {'; '.join(positions)}."

    @property
    def stem(self) -> str:
        """A file name without its extension, from the methods, the landscape and the seed. It holds no typed text."""
        methods = "-".join(self.method_ids)
        return f"{methods}-{self.subject.place.landscape}-seed{self.subject.seed}"


def request_from(subject: Subject, report: Mapping[str, Any]) -> ExportRequest:
    """Return the request to export what a player reports that it shows: its frames, view, creature and theme."""
    (left, right), (bottom, top) = report["view"]
    request = ExportRequest(
        subject,
        view=((float(left), float(right)), (float(bottom), float(top))),
        followed=None if report["followed"] is None else int(report["followed"]),
        panel=int(report["panel"]),
        tick=int(report["tick"]),
        theme=str(report.get("theme", DEFAULT_THEME)),
        terrain=str(report.get("terrain", "full")),
        look=str(report.get("look", "map")),
        curve=str(report.get("curve", "")),
    )
    # The settings may have changed while the report was on its way.
    if len(report["frames"]) != len(request.shown_frames):
        return request
    frames = tuple(map(min, map(int, report["frames"]), request.shown_frames))
    terms = report.get("terms", ()) if list(frames) == report["frames"] else ()
    return replace(request, frames=frames, terms=tuple(map(_term_arrow, terms)))


def _term_arrow(term: Mapping[str, Any]) -> TermArrow:
    """JSON has no NaN, so a coordinate with no value arrives as None."""
    ends = tuple((x, y) for x, y in np.array(term["arrow"], float).tolist())
    return TermArrow(str(term["tag"]), str(term["colour"]), ends)
