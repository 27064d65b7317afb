"""The terrain on which the student spends evaluations. `assets/hunt` draws it, and keeps the tries."""

from collections.abc import Mapping

from swarm.core import Floats
from swarm.film.ground import terrain_of
from swarm.studies.hunt import Hunt
from swarm.ui.shell.internals import component
from swarm.ui.visit.session import basis, visit


def hunt_board(hunt: Hunt, details: Mapping[str, object]) -> Floats | None:
    """The student's tries, once all are spent."""
    points = hunt.points_in(visit().hunted)
    data = {"name": hunt.name, "budget": hunt.budget, "terrain": terrain_of(hunt.place.build()), "basis": basis()}
    board = component("hunt/main.js", "hunt/style.css")
    board(key="hunt-board", data=data | {"reported": points is not None} | dict(details))
    return points
