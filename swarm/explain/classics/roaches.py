"""What to draw and say for the phases that set roaches apart from particles."""

from swarm.algorithms.classics.roaches import Forage, Hrio, Rio, Talk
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
    say,
    sentences,
    spot,
)

declare_look(Rio, colour="#c98f63", creature=Creature("roach", "roaches", "cockroach"))
declare_look(Hrio, colour="#ef6f6f")


@explain.register
def _talk(phase: Talk, rows: PhaseRows) -> Explanation:
    talks = phase.partners > 0
    learns = phase.teller != rows.ids

    def caption(talking: int, learning: int) -> str:
        hearing = counted(learning, "hears", "hear")
        return sentences(
            "Roaches nearer to each other than the median distance may swap their best points.",
            f"{counted(talking, 'talks', 'talk')}, and {hearing} of one better than their own.",
        )

    return Explanation(
        captions(caption, talks, learns),
        [
            circle("Within earshot", rows.before, phase.reach, followed_only=True),
            arrow("Tells of better", rows.position_of(phase.teller), rows.before, learns, "guide"),
            spot("Guide q", phase.q, "ring", followed_only=True),
        ],
        [
            say("It talks to nobody, so its guide stays q = {q}.", ~talks, q=phase.q),
            say("Of the {n} it talks to, none knows better than it does.", talks & ~learns, n=phase.partners),
            say("Of the {n} it talks to, roach {j:id} knows best.", learns, n=phase.partners, j=phase.teller),
            say("That best point becomes its guide: q = {q}.", talks, q=phase.q),
        ],
        gist="Neighbours swap their best points.",
    )


@explain.register
def _forage(phase: Forage, rows: PhaseRows) -> Explanation:
    interval = rows.method.hunger_interval
    hungry = phase.hunger == interval
    return Explanation(
        captions(
            lambda n: f"{counted(n, 'is hungry and jumps', 'are hungry and jump')} to food at a random spot.", hungry
        ),
        [spot("Food", phase.food, "diamond", hungry, "good"), arrow("Run for food", rows.before, rows.after, hungry)],
        [
            say("Its hunger stands at {hunger} of {t}, so it stays.", ~hungry, hunger=phase.hunger, t=interval),
            say("Its hunger has reached {t}. It leaves, but remembers its best points.", hungry, t=interval),
            equation("x′", "{food}", {"food": phase.food}, rows.after, hungry),
        ],
        gist="The hungry leave for food.",
        key="Now and then it leaves for {food} at a random spot.",
    )
