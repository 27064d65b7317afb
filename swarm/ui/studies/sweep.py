"""What stands round Tune's picture: the choice of parameters, and the dial's runs as a table."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import starmap

from swarm.algorithms import METHODS
from swarm.effects.samples import SEEDS
from swarm.scenario.settings import Settings
from swarm.studies.tuning import Tuning, sweep_of, tunable
from swarm.ui.controls.items import Item, choice_list
from swarm.ui.studies.running import download_table, within_limit


def parameter_lists(settings: Settings[Tuning], pickers: Mapping[str, str]) -> list[Item | None]:
    """`pickers` are the fields that name a parameter, with their labels."""
    tuning, parameters = settings.value, tunable(METHODS[settings.fields.values["method"]])

    def picker(field: str, label: str) -> Item | None:
        idle = tuning.scenario.method.idle_options - {settings.text(field)}
        return choice_list(
            settings, field, label, {name: p.title for name, p in parameters.items() if name not in idle}
        )

    return list(starmap(picker, pickers.items()))


def sweep_download(settings: Settings[Tuning]) -> None:
    sweep = sweep_of(replace(settings.value, repeats=max(SEEDS, settings.value.repeats)))
    if within_limit(settings, "sweep", sweep):
        download_table("sweep", sweep)
