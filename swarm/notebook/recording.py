"""Results as something to export."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from hashlib import sha256

import numpy as np

from swarm.core import Floats
from swarm.core.fields import as_text
from swarm.core.function import OwnFunction
from swarm.export.request import Exportable
from swarm.film.building import Json, film
from swarm.film.ground import terrain_of
from swarm.film.packing import pack
from swarm.film.payload import side_by_side
from swarm.landscapes import Landscape
from swarm.notebook.runs import Run
from swarm.notebook.sampling import grids_of, values_at
from swarm.notebook.script import script_of

_WITNESSES = 8
_THINNEST = 20  # a box's length over its breadth


@dataclass(frozen=True)
class Recording(Exportable):
    runs: list[Run]
    lone_films: list[Json]  # before any is given a panel's title and colour
    where: str
    clock: str

    def payload(self, prepared: Callable[[Json], Json] = dict) -> Json:
        # The terrain stays outside each film's own packing, so that a page holds its samples only once.
        films = [prepared(each | {"terrain": None}) | {"terrain": each["terrain"]} for each in self.lone_films]
        if len(films) == 1:
            return {"layout": "full", "films": films}
        return side_by_side(films, [run.call.method for run in self.runs], _differences(self.runs), self.clock)

    @property
    def method_ids(self) -> list[str]:
        return [run.call.method.id for run in self.runs]

    @property
    def code(self) -> str:
        return script_of([run.call for run in self.runs])

    @property
    def setting(self) -> str:
        first, *others = map(_settings, self.runs)
        shared = [words for words in first if all(words in other for other in others)]
        return " · ".join([self.where, *shared])


def recording_of(runs: list[Run], clock: str) -> Recording:
    f, box = runs[0].call.f, runs[0].call.bounds
    for number, run in enumerate(runs[1:], 2):
        if not _shares_function(run, runs[0]):
            raise ValueError(
                f"Runs side by side share one terrain, but run {number} searched another function than run 1. "
                "Show them one at a time."
            )
    if isinstance(f, Landscape):
        landscape = _within(f, box)
        terrain = terrain_of(landscape)
        where = f.name if f.shift is None else f"{f.name}, moved by ({f.shift[0]:g}, {f.shift[1]:g})"
    else:
        landscape = Landscape(_name_of(f), f, box)
        grids = grids_of(f, box, [run.result.x for run in runs])
        terrain = terrain_of(landscape, [("samples", *grids)]) | {"id": sha256(pack(grids)).hexdigest()[:16]}
        where = "{}, drawn from {} × {} samples".format(landscape.name, *grids[0]["values"].shape)
        if not all(_gives_again(f, run) for run in runs):
            where += ". It now gives other values than in the run: it is noisy, or it has changed"
    if np.ptp(box, axis=1).max() > _THINNEST * np.ptp(box, axis=1).min():
        where += ". Both axes have one scale: rescale a variable to see more than a sliver"
    return Recording(runs, [film(run.result, run.call.method, landscape, terrain) for run in runs], where, clock)


def _within(landscape: Landscape, box: Floats) -> Landscape:
    try:
        return landscape.placed(box, landscape.shift)
    except ValueError:  # the known optimum is not that of this box
        return replace(landscape, bounds=box, known_optima=None, optimum_value=None)


def _name_of(function: OwnFunction) -> str:
    name = getattr(function.f, "__name__", "")
    return f"Your function {name}" if isinstance(name, str) and name.isidentifier() else "Your function"


def _shares_function(run: Run, first: Run) -> bool:
    one, other = first.call.f, run.call.f
    if isinstance(one, Landscape) and isinstance(other, Landscape):
        return one.function == other.function and np.array_equal(one.shift, other.shift)  # type: ignore[arg-type]
    if isinstance(one, Landscape):
        return _gives_again(OwnFunction(one, vectorized=True), run)
    # Two lambdas may be one function, and one function may be two if its data has changed, so the values decide.
    # Those of a noisy one cannot.
    return _gives_again(one, run) or (one.f is getattr(other, "f", None) and not _gives_again(one, first))


def _gives_again(function: OwnFunction, run: Run) -> bool:
    points, then = run.witnesses(_WITNESSES)
    now = values_at(function, points)
    return np.allclose(np.where(np.isfinite(now), now, np.inf), then, rtol=1e-6, atol=0)


def _settings(run: Run) -> list[str]:
    settings = run.call.settings
    seed = [f"seed {settings['seed']}"] if isinstance(settings["seed"], int) and settings["seed"] < 2**64 else []
    changes = settings["changes"].in_words() if settings["changes"] else []
    return [f"population {settings['population']:,}", *seed, *changes]


def _differences(runs: list[Run]) -> list[str]:
    """For each run, its settings that not all share, and the options that set it apart from others of its method."""
    subtitles = []
    for run in runs:
        options = run.call.method.options
        twins = [other.call.method.options for other in runs if other.call.method.id == run.call.method.id]
        words = [
            f"{name} {'by default' if value is None else as_text(value)}"
            for name, value in options.items()
            if any(twin[name] != value for twin in twins)
        ]
        words += [each for each in _settings(run) if not all(each in _settings(other) for other in runs)]
        subtitles.append(", ".join(words))
    return subtitles
