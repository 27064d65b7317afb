"""What a page's main player can do beyond playing."""

from collections.abc import Callable
from typing import Any

from swarm.scenario.run import Place
from swarm.ui.controls.widgets import AnySettings


def main_details(settings: AnySettings, place: Place) -> dict[str, Any]:
    """The details of a page's main player."""
    return {
        "movable": not (settings.hides("shift") or place.build().fixed),
        "exportable": True,
        "restart_on": f"{place.landscape} {place.formula} {place.goal}",
        **settings.presentation,
    }


def shift_handler(settings: AnySettings) -> Callable[[tuple[float, float]], None]:
    return lambda shift: settings.change({"shift": tuple(shift)})
