"""The page on which the student searches by hand, or a teacher looks at a hunt that was handed in."""

from collections.abc import Sequence
from functools import partial

from swarm.core import Floats
from swarm.film.behaviour import GRID
from swarm.film.packing import digest
from swarm.film.terrain import terrain_of
from swarm.scenario.run import SEED
from swarm.scenario.settings import Settings
from swarm.studies.formatting import format_number
from swarm.studies.hunt import (
    BUDGET,
    LEVEL,
    LEVELS,
    NEARBY_SHARE,
    RIVALS,
    SWARM_SIZE,
    TRIES_FIELD,
    Hunt,
    path_text,
    runs_beaten,
)
from swarm.studies.outcomes import Outcome
from swarm.studies.race import Race
from swarm.views.blocks import Blocks, Columns, Component, Markdown, RaceChart, Results, heading, notice
from swarm.views.controls.groups import toolbar
from swarm.views.controls.items import choice_list, field_item, menu, number_box
from swarm.views.controls.sharing import ask_the_class, hand_in_menu
from swarm.views.studies.race import run_names
from swarm.views.studies.replay import Picker
from swarm.views.visit import Visit


def hunt_page(visit: Visit) -> Blocks:
    settings: Settings[tuple[Hunt, Floats | None]] = visit.settings
    hunt, handed_in = settings.value
    own_points = hunt.points_in(visit.finished_hunt) if handed_in is None else None
    bar = toolbar(
        visit,
        choice_list(settings, LEVEL.name, LEVEL.label, {id: level.title for id, level in LEVELS.items()}),
        field_item(settings, "next", SEED.name, "New hunt", step=1, low=SEED.low),
        menu("Settings", number_box(settings, BUDGET, 10), number_box(settings, SEED, 1), icon="settings"),
        None
        if own_points is None
        else hand_in_menu(
            visit.host, hunt.link | {TRIES_FIELD: path_text(own_points)}, "this hunt, with all your tries"
        ),
        ask_the_class(visit.host, hunt.link, of_settings=True),
    )
    return [*bar, *hunt_without_toolbar(visit)]


def hunt_without_toolbar(visit: Visit, *, on_slide: bool = False) -> Blocks:
    """The board and, once the tries are spent, the ranking. A hunt on a slide starts afresh each time."""
    hunt, handed_in = visit.settings.value
    own_points = hunt.points_in(visit.finished_hunt) if handed_in is None else None
    details = visit.settings.presentation.details | ({"slide": visit.opening} if on_slide else {})
    page = [_board(hunt, handed_in, reported=own_points is not None, **details)]
    if (points := own_points if handed_in is None else handed_in) is None:
        return page
    who = "You" if handed_in is None else "They"
    ranking = Results(Race(hunt.rivals), partial(_ranking, visit, hunt, points, who), lambda why: [notice(why)])
    return [*page, ranking, *_two_names(hunt, points, who)]


def _board(hunt: Hunt, handed_in: Floats | None, **details: object) -> Component:
    """The board on which a student tries points. `handed_in` holds the tries of a hand-in to show instead."""
    data = {"name": hunt.name, "budget": hunt.budget, "terrain": terrain_of(hunt.place.build())}
    if handed_in is not None:
        data |= {"name": digest(hunt.name, handed_in.tobytes()), "handed_in": handed_in.tolist()}
    return Component("hunt/main.js", "hunt/style.css", "hunt-board", data | details)


def _ranking(visit: Visit, hunt: Hunt, points: Floats, who: str, outcomes: Sequence[Outcome]) -> Blocks:
    """Compare a finished hunt with the swarm methods. `who` is "You", or "They" for a hunt that was handed in."""
    race, error = Race(hunt.rivals), float(hunt.errors_at(points).min())
    runs = dict(zip(RIVALS.values(), race.by_panel(outcomes).values(), strict=True))
    picker = Picker(visit, "hunt-run", race, run_names(runs))
    words = Markdown(
        f"{who} ended **{format_number(error)}** above the lowest value. "
        f"Each swarm of {SWARM_SIZE} had this terrain and "
        f"{hunt.budget} evaluations too, on {race.comparison.repeats} seeds. {who} beat:\n\n"
        + "\n".join(f"- **{runs_beaten(error, group)}** of {len(group)} · {name}" for name, group in runs.items())
    )
    columns: list[Blocks] = [[words], [picker.choices("Play one of their runs")]]
    if visit.host.is_app:
        chart = RaceChart(race, runs, picker.command, picker.chosen, own=(who, error))
        columns = [[chart], [words, picker.choices("Click a dot to play that run, or choose it here")]]
    replay = None
    if (chosen := picker.chosen) is not None:
        result = format_number(outcomes[chosen].error)
        description = f"Playing **{picker.names[chosen]}**. It ends **{result}** above the lowest value."
        replay = picker.replay(race.scenarios()[chosen], description, **visit.settings.presentation.details)
    return [heading(f"{who} and the swarms"), Columns([3, 2], columns, "large"), replay]


def _two_names(hunt: Hunt, points: Floats, who: str) -> Blocks:
    """Count a finished hunt's exploring and exploiting tries."""
    near = hunt.count_exploiting_tries(points)
    exploring = f"**Exploring** is trying somewhere new. {who} did that with **{hunt.budget - near}** tries."
    exploiting = f"**Exploiting** is searching close to the best so far. {who} did that with **{near}**."
    close = (
        f"A try counts as close if it lay within {NEARBY_SHARE:.0%} of the box's side from the best one before it. "
        "A swarm makes thousands of tries, so its Exploring curve is stricter: a try explores only if it is the first "
        f"in its square of a {GRID} × {GRID} grid."
    )
    return [
        heading(f"What {who.lower()} just did has two names"),
        Columns([1, 1], [[Markdown(exploring)], [Markdown(exploiting)]], "large"),
        Markdown(f"{LEVELS[hunt.level].moral} Every swarm method is a recipe for sharing a budget between the two."),
        Markdown(close, small=True),
    ]
