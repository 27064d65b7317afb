"""What to draw and say where the four rival cuckoo searches differ from the plain one."""

import numpy as np

from swarm.algorithms.cuckoo_rivals import Acs, Acsa, Gbcs, Imcs, MixedFlight, Opposition, ScaledFlight
from swarm.explain.cuckoo import FLIGHT_GIST, FLIGHT_RULE, flight_captions, flight_key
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
    spot,
    trial_marks,
    trial_story,
)

declare_look(Acs, colour="#6f93f2")
declare_look(Imcs, colour="#c583e6")
declare_look(Gbcs, colour="#5cc6e8")
declare_look(Acsa, colour="#8ea9cf")


@explain.register
def _scaled_flight(phase: ScaledFlight, rows: PhaseRows) -> Explanation:
    rule = FLIGHT_RULE.replace("{L}·", "") if isinstance(rows.method, Acs) else FLIGHT_RULE
    values = {"x": rows.before, "α": phase.scale, "L": phase.length, "Z": phase.normal, "best": phase.best[:, None]}
    why = "A worse nest gets a smaller α, and more so late in the run."
    if isinstance(rows.method, Acsa):
        why = "Among the better than average, a better nest gets a smaller α. The others' α shrinks as the run goes on."
    return Explanation(
        flight_captions("Each cuckoo flies with a scale of its own, set by how good its nest is.", rows, phase.trial),
        trial_marks("Flight", rows, phase.trial),
        [say(why), equation("x′", rule, values, phase.trial.aim), *trial_story(rows, phase.trial)],
        gist=FLIGHT_GIST,
        key=flight_key(rows.method),
    )


@explain.register
def _mixed_flight(phase: MixedFlight, rows: PhaseRows) -> Explanation:
    trial, best, gaussian = phase.trial, phase.best[:, None], phase.gaussian
    values = {"x": rows.before, "α": rows.method.alpha, "L": phase.length, "Z": phase.normal, "best": best}
    bare_bones = {"x": rows.before, "Z": phase.normal, "best": best, "gap": np.abs(rows.before - best)}
    return Explanation(
        flight_captions(
            "Each cuckoo tosses a coin: the usual flight, or a draw halfway to the best nest.", rows, trial
        ),
        [spot("Draws halfway", rows.before, "square", gaussian), *trial_marks("Flight", rows, trial)],
        [
            say("The coin says: the usual flight.", ~gaussian),
            equation("x′", FLIGHT_RULE, values, trial.aim, ~gaussian),
            say("The coin says: a normal draw round the midpoint, as wide as its gap to the best.", gaussian),
            equation("x′", "({x} + {best}) / 2 + {gap}·{Z}", bare_bones, trial.aim, gaussian),
            *trial_story(rows, trial),
        ],
        gist=FLIGHT_GIST,
        key=f"{flight_key(rows.method)} Half try a point midway to the best instead.",
    )


@explain.register
def _opposition(phase: Opposition, rows: PhaseRows) -> Explanation:
    taken = phase.taken
    values = {"centre": phase.centre[:, None], "rand": phase.rand, "xⱼ": rows.position_of(phase.source)}

    def caption(replaced: int) -> str:
        moves = counted(replaced, "nest gives", "nests give")
        return f"Each nest also tries a point across the centre, and the best half of all stay. {moves} way."

    return Explanation(
        captions(caption, taken),
        [
            spot("Gives way", rows.before, "cross", taken, "bad"),
            arrow("To the opposite", values["xⱼ"], rows.after, taken, "guide"),
        ],
        [
            say("It is among the best half of the nests and their opposites, so it stays.", ~taken),
            say("It is in the worse half, and gives way to the opposite of nest {j:id}.", taken, j=phase.source),
            equation("x′", "{centre} + {rand}·({centre} − {xⱼ})", values, phase.aim, taken),
        ],
        jump=True,
        gist="At the start, the worst give way to opposite points.",
        key="At the start, a poor nest gives way to a point across the {centre} from nest {xⱼ}. {rand} is random.",
    )
