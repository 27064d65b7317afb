"""What to draw and say for random search."""

from swarm.algorithms.classics.random_search import Sample
from swarm.explain.vocabulary import Explanation, Take, captions, equation, explain, landing, say, sentences, spot


@explain.register
def _sample(phase: Sample, take: Take) -> Explanation:
    return Explanation(
        captions(lambda better: sentences("Everyone jumps to a fresh random point.", landing(better)), take.improved),
        [spot("Where it was", take.before, "cross")],
        [
            say("It ignores all that has been found, and draws a point anywhere in the box."),
            equation("x′", "{point}", {"point": phase.point}, take.after),
        ],
        jump=True,
    )
