"""The curve that the visitor chose, and its fit."""

from dataclasses import dataclass, replace
from functools import lru_cache

from swarm.film.packing import pack
from swarm.solar.choices import Choices
from swarm.solar.curve import Curve
from swarm.solar.examples import EXAMPLES
from swarm.solar.film import film_of_fit
from swarm.solar.fit import Fit, Fitting
from swarm.solar.reading.curve_file import read_curve
from swarm.ui.solar.controls import uploaded


@dataclass(frozen=True)
class Source:
    curve: Curve
    title: str
    points: str  # what the legend calls them
    truth: tuple[float, ...] | None = None


def source_of(choices: Choices) -> Source | None:
    if example := EXAMPLES.get(choices.curve):
        comparable = (choices.fitting.model, choices.fitting.device) == ("single", example.device)
        return Source(example.curve, example.name, "Synthetic points", example.parameters if comparable else None)
    if upload := uploaded():
        curve = read_curve(upload.data, choices.columns, choices.sweep, choices.sheet)
        return Source(curve, upload.name, "Measured points")
    return None


@lru_cache(maxsize=8)
def fitted(fitting: Fitting, source: Source, large: bool, theme: str | None) -> tuple[Fit, bytes]:
    fit = fitting.run(source.curve, record=True)
    details = {"title": source.title, "pointsName": source.points, "truth": source.truth, "large": large}
    if theme:
        details["theme"] = theme
    return replace(fit, result=replace(fit.result, trace=None)), pack(film_of_fit(fitting, fit) | details)
