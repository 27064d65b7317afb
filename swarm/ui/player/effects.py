"""What a player needs to draw strips over its sliders."""

from swarm.core.fields import as_text
from swarm.effects.samples import SEEDS
from swarm.effects.survey import survey_of
from swarm.film.building import Json
from swarm.scenario.comparison import TOLERANCE, Subject
from swarm.scenario.presentation import MORE
from swarm.scenario.run import MEASURE, Place, measure_on, measures_for
from swarm.studies.outcomes import ERROR_FLOOR, MEASURES
from swarm.studies.tuning import REPEATS
from swarm.ui.controls.items import AnySettings

_NAMES = {"success": "success", "error": "error", "evaluations": "cost", "spread": "spread", "optima": "optima held"}
_LEAST_DECADES = {"error": 2, "spread": 1}


def effects_details(settings: AnySettings, subject: Subject, live: Json, wanted: str | None, dial: str | None) -> Json:
    """An `Effects` of `assets/player/effects/types.js`. The measure is the one `wanted`, the link's or the scene's."""
    place, values = subject.place, settings.fields.values
    measure = measure_on(
        place, wanted or values.get(MEASURE.name) or (settings.scene.measure if settings.scene else None)
    )
    tolerance = values.get(TOLERANCE.name, TOLERANCE.default)
    asks = {MEASURE.name: measure, TOLERANCE.name: as_text(tolerance)}
    if dial:
        asks |= {"dial": dial, "seed": str(subject.seed), REPEATS.name: str(values[REPEATS.name])}
    choosable = MEASURE.name in values and not settings.hides(MEASURE.name) and bool(dial or not settings.hides(MORE))
    return {
        "asks": asks,
        "seeds": max(SEEDS, values[REPEATS.name] if dial else 0),
        "measures": [(id, _name(id, place)) for id in (measures_for(place) if choosable else [measure])],
        "gauge": _gauge(measure, place),
        "known": _known(settings, live, asks),
    }


def _name(measure: str, place: Place) -> str:
    return "best value" if measure == "error" and not place.has_optimum else _NAMES[measure]


def _gauge(id: str, place: Place) -> Json:
    """So that noise is not blown up, a scale covers at least `holds`, or that many `decades`."""
    measure = MEASURES[id]
    return {
        "log": measure.is_logarithmic(place),
        "floor": ERROR_FLOOR,
        "decades": _LEAST_DECADES.get(id, 0),
        "holds": {"optima": [0, len(place.build().optima)], "success": [0, 1], "evaluations": [0]}.get(id, []),
        "rises": measure.rises_when_better(place),
        "better": "tighter" if id == "spread" else "better",
    }


def _known(settings: AnySettings, live: Json, asks: dict[str, str]) -> Json | None:
    """An untouched scene's strips come with its first picture. After an edit, the socket is quicker than the page."""
    if settings.problems or not (settings.scene and settings.scene.is_exactly(settings.value)):
        return None
    sliders = [control["name"] for panel in live["panels"] for control in panel["controls"] if control["strip"]]
    return survey_of(live["fields"], asks, sliders).answer()
