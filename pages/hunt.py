"""The page on which the student searches by hand, or a teacher looks at a hunt that was handed in."""

from swarm.core import Floats
from swarm.scenario.run import SEED
from swarm.scenario.settings import Settings
from swarm.studies.hunt import BUDGET, LEVEL, LEVELS, TRIES_FIELD, Hunt, path_text
from swarm.ui.controls.groups import toolbar
from swarm.ui.controls.items import choice_list, field_item, menu, number_box
from swarm.ui.controls.sharing import ask_the_class, hand_in_menu
from swarm.ui.hunt.board import hunt_board
from swarm.ui.hunt.ending import show_hunt_results
from swarm.ui.visit.session import page_settings, visit

settings: Settings[tuple[Hunt, Floats | None]] = page_settings()
hunt, handed_in = settings.value
own_points = hunt.points_in(visit().finished_hunt) if handed_in is None else None

toolbar(
    settings,
    choice_list(settings, LEVEL.name, LEVEL.label, {id: level.title for id, level in LEVELS.items()}),
    field_item(settings, "next", SEED.name, "New hunt", step=1, low=SEED.low),
    menu("Settings", number_box(settings, BUDGET, 10), number_box(settings, SEED, 1), icon="settings"),
    None
    if own_points is None
    else hand_in_menu(hunt.link | {TRIES_FIELD: path_text(own_points)}, "this hunt, with all your tries"),
    ask_the_class(hunt.link, of_settings=True),
)
hunt_board(hunt, handed_in, reported=own_points is not None, **settings.presentation.details)
if (points := own_points if handed_in is None else handed_in) is not None:
    show_hunt_results(hunt, points, settings.presentation.details, who="You" if handed_in is None else "They")
