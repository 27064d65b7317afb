"""The page on which the student searches by hand."""

from swarm.scenario.run import SEED
from swarm.scenario.settings import Settings
from swarm.studies.hunt import LEVEL, LEVELS, TRIES, Hunt
from swarm.ui.controls.groups import toolbar
from swarm.ui.controls.items import choice_list, field_item, menu, number_box
from swarm.ui.hunt.board import hunt_board
from swarm.ui.hunt.ending import ending
from swarm.ui.visit.session import page_settings

settings: Settings[Hunt] = page_settings()
hunt = settings.value

toolbar(
    settings,
    choice_list(settings, LEVEL.name, LEVEL.label, {id: level.title for id, level in LEVELS.items()}),
    field_item(settings, "next", SEED.name, "New hunt", step=1, low=SEED.low),
    menu("Settings", number_box(settings, TRIES, 10), number_box(settings, SEED, 1), icon="settings"),
)
points = hunt_board(hunt, settings.presentation.details)
if points is not None:
    ending(hunt, points, settings.presentation.details)
