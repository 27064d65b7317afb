"""What a player needs to draw strips over its sliders."""

from base64 import b64encode

from swarm.core.fields import as_text
from swarm.effects.samples import SEEDS
from swarm.effects.survey import Survey, survey_of
from swarm.film.building import Json
from swarm.film.packing import pack
from swarm.scenario.comparison import TOLERANCE, Subject
from swarm.scenario.presentation import MORE
from swarm.scenario.run import MEASURE, Place, applicable_measure, measures_for
from swarm.studies.outcomes import ERROR_FLOOR, MEASURES
from swarm.studies.tuning import REPEATS
from swarm.views.controls.items import AnySettings

_MEASURE_NAMES = {
    "success": "success",
    "error": "error",
    "evaluations": "cost",
    "spread": "spread",
    "optima": "optima held",
}
_MEANINGS = {
    "success": "the share of runs that reach the target",
    "error": "the gap to the true optimum",
    "best value": "the best that a run finds",
    "cost": "the evaluations spent to reach the target",
    "spread": "how far apart the swarm ends",
    "optima held": "the optima on which a group ends",
}
_MIN_DECADES = {"error": 2, "spread": 1}


def effects_details(settings: AnySettings, subject: Subject, live: Json, wanted: str | None, dial: str | None) -> Json:
    """Return the data for a player's strips: an `Effects` of `assets/player/effects/types.js`.

    The measure is `wanted` if that is given, or else the link's, or else the scene's. `dial` names the parameter that
    the Tune page is varying.
    """
    place, values = subject.place, settings.fields.values
    measure = applicable_measure(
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
        "measures": [(id, _measure_name(id, place)) for id in (measures_for(place) if choosable else [measure])],
        "gauge": _gauge(measure, place),
        "known": _precomputed_strips(settings, live, asks),
    }


def _measure_name(measure: str, place: Place) -> str:
    return "best value" if measure == "error" and not place.has_optimum else _MEASURE_NAMES[measure]


def _gauge(id: str, place: Place) -> Json:
    """Describe the strips' vertical scale for the measure with this id.

    So that noise is not magnified, the scale includes the values in `holds`, or spans at least `decades` decades.
    """
    measure = MEASURES[id]
    return {
        "log": measure.is_logarithmic(place),
        "floor": ERROR_FLOOR,
        "decades": _MIN_DECADES.get(id, 0),
        "holds": {"optima": [0, len(place.build().optima)], "success": [0, 1], "evaluations": [0]}.get(id, []),
        "rises": measure.rises_when_better(place),
        "better": "tighter" if id == "spread" else "better",
        "meaning": _MEANINGS[_measure_name(id, place)],
    }


def _precomputed_strips(settings: AnySettings, live: Json, asks: dict[str, str]) -> str | None:
    """Return the strips that are already computed for an unedited scene, packed in Base64, to send with the page.

    Otherwise return None: after an edit, the line delivers strips sooner than a rerun of the page does.
    """
    if settings.problems or not (settings.scene and settings.scene.matches(settings.value)):
        return None
    return b64encode(pack(survey_for(live, asks).answer())).decode()


def survey_for(live: Json, asks: dict[str, str]) -> Survey:
    """The survey that a player with these sliders asks for when it opens."""
    sliders = [control["name"] for panel in live["panels"] for control in panel["controls"] if control["strip"]]
    return survey_of(live["fields"], asks, sliders)
