"""The page on which one method's parameters are explored with a live dial. The app adds a map of two."""

from swarm.algorithms import METHODS
from swarm.scenario.run import ITERATIONS, POPULATION
from swarm.scenario.settings import Settings
from swarm.studies.tuning import REPEATS, VIEW, Tuning
from swarm.views.blocks import Blocks, Box, notice
from swarm.views.controls import groups
from swarm.views.controls.items import choice_buttons
from swarm.views.player.players import main_player
from swarm.views.studies.origin import origin_check
from swarm.views.studies.sweep import parameter_lists, sweep_download
from swarm.views.visit import Visit

_NO_MAP = "This link is to the parameter map, which only the app has. Here is the dial for the same settings."


def tune_page(visit: Visit) -> Blocks:
    """The page with the dial."""
    tuning: Tuning = visit.settings.value
    dial = [*main_player(visit, tuning.scenario, dial=tuning.dial), *sweep_download(visit.settings)]
    return [
        *tune_toolbar(visit),
        None if tuning.view == "dial" else notice(_NO_MAP),
        Box("tune-dial-view", dial),
        *origin_check(visit, [tuning.scenario]),
    ]


def tune_toolbar(visit: Visit) -> Blocks:
    settings: Settings[Tuning] = visit.settings
    place, has_map = settings.value.scenario.place, visit.host.is_app
    counts = [(POPULATION, 10), (ITERATIONS, 10), (REPEATS, 1)]
    return groups.toolbar(
        visit,
        choice_buttons(settings, VIEW, ("Live dial", "Parameter map")) if has_map else None,
        groups.method_list(settings, list(METHODS), "Method"),
        *parameter_lists(settings, {} if has_map and settings.value.view == "map" else {"dial": "Parameter"}),
        groups.landscape_list(settings, place),
        groups.settings_menu(settings, counts, groups.tolerance_box(settings, place)),
        place=place,
    )
