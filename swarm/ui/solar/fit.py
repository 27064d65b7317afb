"""The curve that the visitor chose, and its fit."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from swarm.film.packing import digest, squeeze
from swarm.line.films import offer_finished
from swarm.solar.curve import Curve
from swarm.solar.examples import EXAMPLES, SYNTHETIC
from swarm.solar.film import film_of_fit
from swarm.solar.fit import Fit, FitConfig
from swarm.solar.form import SolarRequest
from swarm.solar.reading.curve_file import read_curve
from swarm.ui.solar.controls import uploaded
from swarm.views.blocks import Component


@dataclass(frozen=True)
class CurveSource:
    """A curve to fit, with its labels for the player."""

    curve: Curve
    title: str
    points_label: str  # what the legend calls the points
    true_parameters: tuple[float, ...] | None = None  # an example's, if the model and the device match it


def chosen_curve(request: SolarRequest) -> CurveSource | None:
    """Return the chosen example or the uploaded file's curve, or None if a file is wanted but none is uploaded."""
    if example := EXAMPLES.get(request.curve):
        truth = example.truth_for(request.config.model, request.config.device)
        return CurveSource(example.curve, example.name, SYNTHETIC, truth)
    if upload := uploaded():
        curve = read_curve(upload.data, request.columns, request.sweep, request.sheet)
        return CurveSource(curve, upload.name, "Measured points")
    return None


def fit_and_player(config: FitConfig, source: CurveSource, details: Mapping[str, object]) -> tuple[Fit, Component]:
    """Return the fit without its trace, and a player for its film. `details` are the page's display options."""
    fit, name, squeezed = _fit_and_film(config, source)
    data = {"film": offer_finished(name, squeezed), **details}
    return fit, Component("solar/main.js", "solar/style.css", "solar-player", data)


@lru_cache(maxsize=8)
def _fit_and_film(config: FitConfig, source: CurveSource) -> tuple[Fit, str, bytes]:
    """Run the fit, and return it without its trace, together with its film's digest and that film, compressed."""
    fit = config.run(source.curve, record=True)
    labels = {"title": source.title, "pointsName": source.points_label, "truth": source.true_parameters}
    squeezed = squeeze(film_of_fit(config, fit) | labels)
    return replace(fit, result=replace(fit.result, trace=None)), digest(squeezed), squeezed
