"""What to draw and say for random search."""

from swarm.algorithms.classics.random_search import RandomSearch, Sample
from swarm.explain.looks import declare_look
from swarm.explain.vocabulary import Explanation, PhaseRows, captions, equation, explain, landing, say, sentences, spot

declare_look(RandomSearch, colour="#9aa3ad")


@explain.register
def _sample(phase: Sample, rows: PhaseRows) -> Explanation:
    return Explanation(
        captions(lambda better: sentences("Everyone jumps to a fresh random point.", landing(better)), rows.improved),
        [spot("Where it was", rows.before, "cross")],
        [
            say("It ignores all that has been found, and draws a point anywhere in the box."),
            equation("x′", "{point}", {"point": phase.point}, rows.after),
        ],
        jump=True,
        gist="Each jumps to a random point.",
        key="It jumps to a random {point}.",
    )
