"""Replay a class's hunts as one swarm: the engine runs through the students' tries, so the player can show them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from swarm.core import Floats, Mask
from swarm.core.method import Method
from swarm.core.objective import Objective
from swarm.core.population import Swarm
from swarm.core.run import Monitor, run
from swarm.core.search import Search
from swarm.core.trace import Phase
from swarm.explain.looks import STUDENT_COLOUR, Creature, declare_look
from swarm.explain.vocabulary import Explanation, PhaseRows, arrow, captions, counted, explain, landing, say, sentences
from swarm.film.building import Json, film
from swarm.film.packing import squeeze
from swarm.studies.hunt import Hunt


@dataclass
class Try(Phase):
    name = "Try"
    trying: Mask


# A stand-in for a method: each agent is a student, and follows that student's recorded tries.
@dataclass(frozen=True)
class Hunters(Method[None]):
    id = "class"
    name = "The class"
    family = "hunt"
    source = "the students"
    phases = (Try,)
    published = False
    paths: ClassVar[Sequence[Floats]] = ()  # a ClassVar, since a method's dataclass fields are its options

    def begin(self, swarm: Swarm) -> None:
        return None

    def iterate(self, swarm: Swarm, state: None) -> Iterator[Phase]:
        """Move each student to their next try. One who has no more tries stays at the last."""
        trying = np.array([swarm.iteration < len(path) for path in self.paths])
        swarm.move(np.array([path[min(swarm.iteration, len(path) - 1)] for path in self.paths]), trying)
        yield Try(trying)


declare_look(Hunters, colour=STUDENT_COLOUR, creature=Creature("student", "students"))


@explain.register
def _explain_try(phase: Try, rows: PhaseRows) -> Explanation:
    def caption(trying: int, better: int) -> str:
        return sentences(f"{counted(trying, 'student tries', 'students try')} another point; {landing(better)}")

    story = [say("This student tries another point.", phase.trying), say("This student has stopped.", ~phase.trying)]
    marks = [arrow("Next try", rows.before, rows.after)]
    return Explanation(captions(caption, phase.trying, rows.improved), marks, story, gist="Everyone tries a point.")


def squeezed_replay(hunt: Hunt, hunts: Sequence[Floats], monitor: Monitor | None = None) -> bytes:
    return squeeze(replay(hunt, hunts, monitor))


def replay(hunt: Hunt, hunts: Sequence[Floats], monitor: Monitor | None = None) -> Json:
    """Build a film in which each student is an agent. `hunts` holds each student's tried points, in order."""

    class TheseHunters(Hunters):
        paths = hunts

    method, landscape, rng = TheseHunters(), hunt.place.build(), np.random.default_rng(0)
    objective, starts = Objective(landscape.batch(rng), landscape.bounds, None), np.array([path[0] for path in hunts])
    search = Search(method, objective, rng, len(hunts), max(map(len, hunts)) - 1, starts)
    return film(run(search, record=True, monitor=monitor), method, landscape) | {"title": Hunters.name}
