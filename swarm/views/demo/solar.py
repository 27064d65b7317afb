"""The solar cell's fit as a slide. It needs none of that page's forms, so the lab file can show it too."""

from functools import partial

from swarm.core.fields import read_strictly
from swarm.core.run import Monitor
from swarm.film.packing import digest, squeeze
from swarm.jobs import TooSlowError
from swarm.line.films import offer
from swarm.scenario.presentation import PRESENTATION_FIELDS
from swarm.scenario.settings import Settings
from swarm.solar.examples import EXAMPLES, SYNTHETIC
from swarm.solar.film import film_of_fit
from swarm.solar.form import SolarRequest, read_solar_request
from swarm.views.blocks import Component


def solar_player(settings: Settings[None]) -> Component:
    """The player for a link of the solar page. Raises a ValueError if the link is bad, or is to an uploaded curve."""
    fields = {name: text for name, text in settings.link.items() if name not in ("v", *PRESENTATION_FIELDS)}
    request = read_strictly(read_solar_request, fields)
    if request.curve not in EXAMPLES:
        raise ValueError("A link does not hold an uploaded curve, so a slide can show only the synthetic ones.")
    data = {"film": offer(digest(request), partial(_make_film, request)), **settings.presentation.details}
    return Component("solar/main.js", "solar/style.css", "solar-player", data)


def _make_film(request: SolarRequest, monitor: Monitor | None = None) -> bytes:
    if monitor:  # a fit always takes longer than a picture may
        raise TooSlowError
    example, config = EXAMPLES[request.curve], request.config
    fit = config.run(example.curve, record=True)
    labels = {"title": example.name, "pointsName": SYNTHETIC, "truth": example.truth_for(config.model, config.device)}
    return squeeze(film_of_fit(config, fit) | labels)
