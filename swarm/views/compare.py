"""The page on which methods run side by side."""

from swarm.scenario.comparison import BUDGET, CLOCK, LETTERS, Comparison
from swarm.scenario.run import ITERATIONS, POPULATION
from swarm.scenario.settings import Settings
from swarm.views.blocks import Blocks
from swarm.views.controls import groups
from swarm.views.controls.items import choice_buttons
from swarm.views.player.players import main_player
from swarm.views.studies.origin import origin_check
from swarm.views.studies.race import race_section
from swarm.views.visit import Visit


def compare_page(visit: Visit) -> Blocks:
    settings: Settings[Comparison] = visit.settings
    comparison = settings.value
    counts = [(POPULATION, 10), (BUDGET, 500)]
    if settings.text("clock") == "iterations" or "iterations" in settings.fields.problems:
        counts.append((ITERATIONS, 10))
    toolbar = groups.toolbar(
        visit,
        groups.scene_buttons(settings),
        groups.panels_menu(settings),
        groups.landscape_list(settings, comparison.place),
        groups.settings_menu(settings, counts, choice_buttons(settings, CLOCK)),
        place=comparison.place,
    )
    return [
        *toolbar,
        *main_player(visit, comparison),
        *race_section(visit, in_more_dimensions=True),
        *origin_check(visit, comparison.panels(), [f"{letter.upper()} · " for letter in LETTERS]),
    ]
