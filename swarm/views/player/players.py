"""The players on a page. They get their films' digests here, and the films themselves over the line to the engine."""

from swarm.export.request import request_from
from swarm.film.building import Json
from swarm.film.payload import payload_of
from swarm.line.films import offer_run
from swarm.scenario.comparison import Subject, runs_of
from swarm.scenario.presentation import STRIPS
from swarm.scenario.scenes import text_options_of
from swarm.scenario.view import CAPTION
from swarm.views.blocks import Blocks, Component, TakeAway
from swarm.views.player.effects import effects_details
from swarm.views.player.sliders import live_details
from swarm.views.visit import Visit


def player_of(key: str, show: Json) -> Component:
    """A player for a `Show` of `assets/player/film/types.js`.

    Under the same `key`, new films keep the playhead, the view and the selected agent.
    """
    return Component("page/player.js", "player/style.css", key, show)


def player(subject: Subject, key: str, **details: object) -> Component:
    """A player for a run or a comparison. The details are those of a `Show`."""
    return player_of(key, payload_of(subject, offer_run) | details)


def exportable_player(visit: Visit, subject: Subject, key: str, **details: object) -> Blocks:
    """A player with a Take away button, and the export dialog if that button has been pressed."""
    dialog = None
    if (command := visit.export) and command["player"] == key:
        # Only a live player follows the page's settings. Any other shows a finished study's run.
        dialog = TakeAway(request_from(subject, command["place"]), visit.refusal if "live" in details else "")
    return [player(subject, key, exportable=key, **details), dialog]


def main_player(
    visit: Visit,
    subject: Subject,
    dial: str | None = None,
    *,
    strips: bool = True,
    measure: str | None = None,
    **details: object,
) -> Blocks:
    """The player whose sliders change the page's settings, with its Take away button and, if wanted, `strips`.

    `dial` names the parameter that the Tune page is varying. `measure` overrides what the strips measure.
    """
    settings = visit.settings
    live = live_details(settings, subject, dial)
    if strips and STRIPS not in settings.presentation.hidden:
        live["effects"] = effects_details(settings, subject, live, measure, dial)
    place, runs = subject.place, runs_of(subject)
    rule = text_options_of(runs[""].method) if "" in runs else ()
    scene = {name: getattr(settings.scene, name) for name in ("note", "curve", "look") if settings.scene}
    scene |= view_details(visit)
    return exportable_player(
        visit,
        subject,
        f"{settings.form.name}-player",
        live=live,
        movable=not (settings.hides("shift") or place.build().fixed),
        restart_on=" ".join((place.landscape, place.formula, place.goal, *rule)),
        untitled=settings.form.offered is None,  # the toolbar already shows what is playing
        **scene | ({"layout": "dial"} if dial else {}) | settings.presentation.details | details,
    )


def view_details(visit: Visit) -> Json:
    """What the link says on how to look at the run. The player does that once for each opening of the link."""
    view = dict(visit.settings.presentation.view)
    caption = {"note": view.pop(CAPTION)} if CAPTION in view else {}
    return caption | ({"opening": {"id": visit.opening, **view}} if view else {})
