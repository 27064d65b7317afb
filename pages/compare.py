"""The page on which methods run side by side."""

from swarm.scenario.comparison import BUDGET, CLOCK, LETTERS, read_comparison
from swarm.scenario.run import ITERATIONS, POPULATION
from swarm.ui.controls import groups
from swarm.ui.controls.panels import panel_controls
from swarm.ui.controls.scenes import SceneSettings, scene_pills
from swarm.ui.controls.sharing import projector_button, share_button
from swarm.ui.controls.widgets import choice_buttons
from swarm.ui.player.main import main_player
from swarm.ui.shell.notices import notices
from swarm.ui.studies.origin import origin_check
from swarm.ui.studies.race import race_section

settings = SceneSettings("compare", read_comparison)
comparison = settings.value

with groups.toolbar():
    scene_pills(settings)
    panel_controls(settings)
    groups.landscape_choice(settings, comparison.place)
    counts = [(POPULATION, 10), (BUDGET, 500)]
    if settings["clock"] == "iterations" or "iterations" in settings.fields.problems:
        counts.append((ITERATIONS, 10))
    if more := groups.settings_menu(settings, counts):
        with more:
            choice_buttons(settings, CLOCK)
    projector_button(settings)
    share_button(settings)
groups.formula_row(settings, comparison.place)
notices(settings.problems)

main_player(settings, comparison, **settings.note)

race_section(settings)
origin_check(settings, comparison.panels(), [f"{letter.upper()} · " for letter in LETTERS])
