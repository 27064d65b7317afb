"""A class's hunts as one swarm, which the engine walks through its tries so that the player can show it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from swarm.core import Floats, Mask
from swarm.core.method import Method
from swarm.core.objective import Objective
from swarm.core.population import Swarm
from swarm.core.run import run
from swarm.core.search import Search
from swarm.core.trace import Phase
from swarm.explain.looks import STUDENT_COLOUR, Creature, declare_look
from swarm.explain.vocabulary import Explanation, PhaseRows, arrow, captions, explain, landing, say, sentences, some
from swarm.film.building import Json, film
from swarm.studies.hunt import Hunt


@dataclass
class Try(Phase):
    name = "Try"
    trying: Mask


@dataclass(frozen=True)
class Hunters(Method[None]):
    id = "class"
    name = "The class"
    family = "hunt"
    source = "the students"
    phases = (Try,)
    published = False
    paths: ClassVar[Sequence[Floats]] = ()  # no field, since those are options

    def begin(self, swarm: Swarm) -> None:
        return None

    def iterate(self, swarm: Swarm, state: None) -> Iterator[Phase]:
        """A student who has made fewer tries stays at the last."""
        trying = np.array([swarm.iteration < len(path) for path in self.paths])
        swarm.move(np.array([path[min(swarm.iteration, len(path) - 1)] for path in self.paths]), trying)
        yield Try(trying)


declare_look(Hunters, colour=STUDENT_COLOUR, creature=Creature("student", "students"))


@explain.register
def _try(phase: Try, rows: PhaseRows) -> Explanation:
    def caption(trying: int, better: int) -> str:
        return sentences(f"{some(trying, 'student tries', 'students try')} another point; {landing(better)}")

    story = [say("This student tries another point.", phase.trying), say("This student has stopped.", ~phase.trying)]
    marks = [arrow("Next try", rows.before, rows.after)]
    return Explanation(captions(caption, phase.trying, rows.improved), marks, story, gist="Everyone tries a point.")


def replay(hunt: Hunt, hunts: Sequence[Floats]) -> Json:
    class TheseHunters(Hunters):
        paths = hunts

    method, landscape, luck = TheseHunters(), hunt.place.build(), np.random.default_rng(0)
    objective, firsts = Objective(landscape.batch(luck), landscape.bounds, None), np.array([path[0] for path in hunts])
    search = Search(method, objective, luck, len(hunts), max(map(len, hunts)) - 1, firsts)
    return film(run(search, record=True), method, landscape) | {"title": Hunters.name}
