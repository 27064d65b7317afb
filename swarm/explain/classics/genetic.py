"""What to draw and say for the genetic algorithm."""

from swarm.algorithms.classics.genetic import Breed, Ga, Select
from swarm.explain.looks import declare_look
from swarm.explain.vocabulary import (
    Explanation,
    PhaseRows,
    arrow,
    captions,
    counted,
    equation,
    explain,
    say,
    sentences,
    spot,
    wall,
)

declare_look(Ga, colour="#b9a97a")


@explain.register
def _select(phase: Select, rows: PhaseRows) -> Explanation:
    replaced = ~phase.elite

    def caption(staying: int, others: int) -> str:
        return (
            f"The best {counted(staying, 'lives', 'live')} on. For {counted(others, 'other place', 'other places')}, "
            "two parents are picked, each the better of a random pair."
        )

    return Explanation(
        captions(caption, phase.elite, replaced),
        [
            spot("Lives on", rows.before, "up", phase.elite, "good"),
            arrow("Its parents", rows.position_of(phase.a), rows.position_of(phase.b), replaced, "guide"),
        ],
        [
            say("It is among the best tenth, so it lives on.", phase.elite),
            say("Its place goes to a child of {a:id} (a) and {b:id} (b).", replaced, a=phase.a, b=phase.b),
        ],
        gist="The best live on, and parents are picked for the rest.",
    )


@explain.register
def _breed(phase: Breed, rows: PhaseRows) -> Explanation:
    born, a, b = ~phase.parents.elite, rows.position_of(phase.parents.a), rows.position_of(phase.parents.b)
    blends, mutates = born & phase.blend.any(axis=2), born & phase.noise.any(axis=2)

    def caption(blending: int, copying: int, mutating: int) -> str:
        return sentences(
            f"{counted(blending, 'child blends its', 'children blend their')} parents;",
            f"{counted(copying, 'copies', 'copy')} one parent.",
            mutating and f"{counted(mutating, 'also mutates', 'also mutate')}.",
        )

    return Explanation(
        captions(caption, blends, born & ~blends, mutates),
        [arrow("Parent to child", a, rows.after, born), spot("Mutated", rows.after, "ring", mutates, "bad")],
        [
            say("It lives on where it is.", ~born),
            say("The child blends its parents, with u between −0.5 and 1.5 for each axis.", blends),
            say("The child copies parent a, so u is 0.", born & ~blends),
            equation(
                "x′",
                "{a} + {u}·({b} − {a}) + {noise}",
                {"a": a, "u": phase.blend, "b": b, "noise": phase.noise},
                phase.aim,
                born,
            ),
            wall(phase.aim, rows.after, born),
        ],
        jump=True,
        gist="Each pair of parents has a child.",
        key="A child lies a random share {u} of the way from parent {a} to parent {b}. {noise} is a rare mutation.",
    )
