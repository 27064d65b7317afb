"""A page's main player: the one whose sliders change the page's settings."""

from swarm.scenario.comparison import Subject, runs_of
from swarm.scenario.scenes import text_options_of
from swarm.ui.controls.items import AnySettings
from swarm.ui.player.effects import effects_details
from swarm.ui.player.sliders import live_details
from swarm.ui.player.takeaway import exportable_player
from swarm.ui.visit.session import basis


def main_player(
    settings: AnySettings,
    subject: Subject,
    dial: str | None = None,
    *,
    strips: bool = True,
    measure: str | None = None,
    **details: object,
) -> None:
    """Draw the page's main player, with its sliders, its Take away button and, if `strips` is set, their strips.

    `dial` names the parameter that the Tune page is varying. `measure` overrides what the strips measure.
    """
    live = live_details(settings, subject, dial) | {"basis": basis()}
    if strips:
        live["effects"] = effects_details(settings, subject, live, measure, dial)
    place, runs = subject.place, runs_of(subject)
    rule = text_options_of(runs[""].method) if "" in runs else ()
    scene = {"note": settings.scene.note, "curve": settings.scene.curve} if settings.scene else {}
    exportable_player(
        subject,
        f"{settings.form.name}-player",
        live=live,
        movable=not (settings.hides("shift") or place.build().fixed),
        restart_on=" ".join((place.landscape, place.formula, place.goal, *rule)),
        untitled=settings.form.offered is None,  # the toolbar already shows what is playing
        **scene | ({"layout": "dial"} if dial else {}) | settings.presentation.details | details,
    )
