"""The page on which methods run side by side."""

from swarm.scenario.comparison import BUDGET, CLOCK, LETTERS, Comparison
from swarm.scenario.run import ITERATIONS, POPULATION
from swarm.scenario.settings import Settings
from swarm.ui.controls import groups
from swarm.ui.controls.items import choice_buttons
from swarm.ui.player.main import main_player
from swarm.ui.studies.origin import origin_check
from swarm.ui.studies.race import race_section
from swarm.ui.visit.session import page_settings

settings: Settings[Comparison] = page_settings()
comparison = settings.value

counts = [(POPULATION, 10), (BUDGET, 500)]
if settings.text("clock") == "iterations" or "iterations" in settings.fields.problems:
    counts.append((ITERATIONS, 10))
groups.toolbar(
    settings,
    groups.scene_buttons(settings),
    groups.panels_menu(settings),
    groups.landscape_list(settings, comparison.place),
    groups.settings_menu(settings, counts, choice_buttons(settings, CLOCK)),
    place=comparison.place,
)
main_player(settings, comparison)

race_section(settings)
origin_check(settings, comparison.panels(), [f"{letter.upper()} · " for letter in LETTERS])
