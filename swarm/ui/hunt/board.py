"""The terrain on which the student spends evaluations. `assets/hunt` draws it, and keeps the tries."""

from swarm.core import Floats
from swarm.film.packing import digest
from swarm.film.terrain import terrain_of
from swarm.studies.hunt import Hunt
from swarm.ui.shell.internals import component
from swarm.ui.visit.session import basis


def hunt_board(hunt: Hunt, handed_in: Floats | None, **details: object) -> None:
    """Draw the board on which a student tries points. `handed_in` holds the tries of a hand-in to show instead."""
    data = {"name": hunt.name, "budget": hunt.budget, "terrain": terrain_of(hunt.place.build()), "basis": basis()}
    if handed_in is not None:
        data |= {"name": digest(hunt.name, handed_in.tobytes()), "handed_in": handed_in.tolist()}
    component("hunt/main.js", "hunt/style.css")(key="hunt-board", data=data | details)
