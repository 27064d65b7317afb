"""Turn recorded runs into a `Recording`, which every export format can write."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from hashlib import sha256

import numpy as np

from swarm.core import Floats
from swarm.core.fields import as_text
from swarm.core.function import OwnFunction
from swarm.export.request import Exportable
from swarm.film.building import Json, film
from swarm.film.packing import pack
from swarm.film.payload import side_by_side
from swarm.film.terrain import terrain_of
from swarm.landscapes import Landscape
from swarm.notebook.runs import Run
from swarm.notebook.sampling import grids_of, values_at
from swarm.notebook.script import script_of

_CHECK_POINTS = 8  # how many of a run's points are evaluated again to recognise its function
_MAX_ASPECT_RATIO = 20  # a box that is thinner than this gets a warning in the description


@dataclass(frozen=True)
class Recording(Exportable):
    """The films of one to four recorded runs on one terrain, ready to be shown or exported."""

    runs: list[Run]
    run_films: list[Json]  # one for each run, without a panel's title and colour
    landscape_description: str  # the landscape's name, and any warnings about how it is drawn
    clock: str

    def payload(self, prepared: Callable[[Json], Json] = dict) -> Json:
        """Return the player's data: one film, or several side by side. Each film first passes through `prepared`."""
        # The terrain stays outside each film's own packing, so that a page holds its samples only once.
        films = [prepared(each | {"terrain": None}) | {"terrain": each["terrain"]} for each in self.run_films]
        if len(films) == 1:
            return {"layout": "full", "films": films}
        return side_by_side(films, [run.call.method for run in self.runs], _subtitles(self.runs), self.clock)

    @property
    def method_ids(self) -> list[str]:
        return [run.call.method.id for run in self.runs]

    @property
    def code(self) -> str:
        return script_of([run.call for run in self.runs])

    @property
    def summary_line(self) -> str:
        """A one-line description of the landscape and of the settings that all the runs share."""
        first, *others = map(_setting_phrases, self.runs)
        shared = [words for words in first if all(words in other for other in others)]
        return " · ".join([self.landscape_description, *shared])


def recording_of(runs: list[Run], clock: str) -> Recording:
    """Build the terrain and a film for each run. Runs that searched different functions are refused.

    A user's own function is sampled on grids to draw its terrain.
    """
    f, box = runs[0].call.f, runs[0].call.bounds
    for number, run in enumerate(runs[1:], 2):
        if not _shares_function(run, runs[0]):
            raise ValueError(
                f"Runs side by side share one terrain, but run {number} searched another function than run 1. "
                "Show them one at a time."
            )
    if isinstance(f, Landscape):
        landscape = _with_box(f, box)
        terrain = terrain_of(landscape)
        landscape_description = f.name if f.shift is None else f"{f.name}, moved by ({f.shift[0]:g}, {f.shift[1]:g})"
    else:
        landscape = Landscape(_function_title(f), f, box)
        grids = grids_of(f, box, [run.result.x for run in runs])
        terrain = terrain_of(landscape, [("samples", *grids)]) | {"id": sha256(pack(grids)).hexdigest()[:16]}
        landscape_description = "{}, drawn from {} × {} samples".format(landscape.name, *grids[0]["values"].shape)
        if not all(_reproduces_values(f, run) for run in runs):
            landscape_description += ". It now gives other values than in the run: it is noisy, or it has changed"
    if np.ptp(box, axis=1).max() > _MAX_ASPECT_RATIO * np.ptp(box, axis=1).min():
        landscape_description += ". Both axes have one scale: rescale a variable to see more than a sliver"
    return Recording(
        runs, [film(run.result, run.call.method, landscape, terrain) for run in runs], landscape_description, clock
    )


def _with_box(landscape: Landscape, box: Floats) -> Landscape:
    """Return the landscape with `box` as its bounds, dropping its known optimum if that does not hold there."""
    try:
        return landscape.placed(box, landscape.shift)
    except ValueError:  # the known optimum is not that of this box
        return replace(landscape, bounds=box, known_optima=None, optimum_value=None)


def _function_title(function: OwnFunction) -> str:
    """Return a title for a user's function, which includes its name if it has one."""
    name = getattr(function.f, "__name__", "")
    return f"Your function {name}" if isinstance(name, str) and name.isidentifier() else "Your function"


def _shares_function(run: Run, first: Run) -> bool:
    """Whether both runs searched the same function."""
    one, other = first.call.f, run.call.f
    if isinstance(one, Landscape) and isinstance(other, Landscape):
        return one.function == other.function and np.array_equal(one.shift, other.shift)  # type: ignore[arg-type]
    if isinstance(one, Landscape):
        return _reproduces_values(OwnFunction(one, vectorized=True), run)
    # Two lambdas may be one function, and one function may be two if its data has changed, so the values decide.
    # A noisy function never repeats its values, so it is recognised by being the same object.
    return _reproduces_values(one, run) or (one.f is getattr(other, "f", None) and not _reproduces_values(one, first))


def _reproduces_values(function: OwnFunction, run: Run) -> bool:
    """Whether the function still returns the values that the run recorded at a few of its starting points."""
    points, recorded = run.first_evaluations(_CHECK_POINTS)
    recomputed = values_at(function, points)
    return np.allclose(np.where(np.isfinite(recomputed), recomputed, np.inf), recorded, rtol=1e-6, atol=0)


def _setting_phrases(run: Run) -> list[str]:
    """Return phrases for the run's population, its seed, and any changes of options during the run."""
    settings = run.call.settings
    seed = [f"seed {settings['seed']}"] if isinstance(settings["seed"], int) and settings["seed"] < 2**64 else []
    changes = settings["changes"].in_words() if settings["changes"] else []
    return [f"population {settings['population']:,}", *seed, *changes]


def _subtitles(runs: list[Run]) -> list[str]:
    """Return a subtitle for each run, which says how it differs from the others.

    It lists the options that differ between runs of the same method, and the settings that not all runs share.
    """
    subtitles = []
    for run in runs:
        options = run.call.method.options
        same_method_options = [
            other.call.method.options for other in runs if other.call.method.id == run.call.method.id
        ]
        words = [
            f"{name} {'by default' if value is None else as_text(value)}"
            for name, value in options.items()
            if any(other_options[name] != value for other_options in same_method_options)
        ]
        words += [each for each in _setting_phrases(run) if not all(each in _setting_phrases(other) for other in runs)]
        subtitles.append(", ".join(words))
    return subtitles
