"""What to draw and say for the fish swarm."""

from swarm.algorithms.classics.fish import Afsa, Plan, School, Swim
from swarm.explain.looks import Creature, declare_look
from swarm.explain.vocabulary import (
    Explanation,
    PhaseRows,
    arrow,
    captions,
    circle,
    counted,
    equation,
    explain,
    landing,
    say,
    sentences,
    wall,
)

declare_look(Afsa, colour="#4fc2b6", creature=Creature("fish", "fish"))


@explain.register
def _plan(phase: Plan, rows: PhaseRows) -> Explanation:
    goal = "the centre of the fish in sight" if isinstance(phase, School) else "the best fish in sight"
    has_target = phase.joins | phase.preys
    seeks_prey = ~phase.joins
    alone, crowded = seeks_prey & (phase.seen == 0), seeks_prey & (phase.seen > 0) & phase.crowded
    values = {"x": rows.before, "step": rows.method.step}
    approach = values | {"rand": phase.rand, "t": phase.target, "d": phase.distance}

    def caption(joining: int, preying: int, drifting: int) -> str:
        return sentences(
            f"{counted(joining, 'plans', 'plan')} to swim towards {goal}.",
            preying and f"{counted(preying, 'finds', 'find')} prey, a better spot in sight, instead.",
            drifting and f"{counted(drifting, 'finds', 'find')} none and would drift.",
        )

    return Explanation(
        captions(caption, phase.joins, phase.preys, ~has_target),
        [
            circle("Its sight", rows.before, rows.method.visual, followed_only=True),
            arrow("To other fish", rows.before, phase.point, phase.joins, "guide"),
            arrow("To prey", rows.before, phase.point, phase.preys, "good"),
            arrow("Drift", rows.before, phase.point, ~has_target, "bad"),
        ],
        [
            say(f"It sees {{n}} fish. Its target t is {goal}, at distance d.", phase.joins, n=phase.seen),
            say("It sees no other fish.", alone),
            say("It sees {n} fish, which is too crowded.", crowded, n=phase.seen),
            say(sentences(f"{goal} is no better than where it is."), seeks_prey & ~alone & ~crowded),
            say("It finds prey t at distance d.", phase.preys),
            say("It finds no prey, and would drift.", ~has_target),
            equation("plan", "{x} + {step}·{rand}·({t} − {x}) / {d}", approach, phase.aim, has_target),
            equation("plan", "{x} + {step}·{rand}", values | {"rand": phase.drift}, phase.aim, ~has_target),
            wall(phase.aim, phase.point),
        ],
        gist=f"Each aims for {goal}.",
        key=f"It aims up to one {{step}} towards {{t}}, {goal}, {{d}} away. {{rand}} is random.",
    )


@explain.register
def _swim(phase: Swim, rows: PhaseRows) -> Explanation:
    values = {"first": rows.as_shown(phase.school_value), "second": rows.as_shown(phase.follow_value)}

    def caption(first: int, second: int, better: int) -> str:
        return sentences(
            f"Each takes the better of its plans: {first} the first, {second} the second.", landing(better)
        )

    return Explanation(
        captions(caption, phase.schools, ~phase.schools, rows.improved),
        [arrow("Swim", rows.before, rows.after)],
        [
            say("Its first plan leads to a value of {first}, and its second to {second}.", **values),
            equation("x′", "{first}", {"first": rows.after}, rows.after, phase.schools),
            equation("x′", "{second}", {"second": rows.after}, rows.after, ~phase.schools),
        ],
        gist="Each takes the better of its two plans.",
        key="It takes its {first} plan, unless the second is better.",
    )
