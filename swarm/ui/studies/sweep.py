"""Controls of the Tune page: the choice of parameters, and the download of a sweep's runs."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import starmap

from swarm.algorithms import METHODS
from swarm.effects.samples import SEEDS
from swarm.scenario.settings import Settings
from swarm.studies.tuning import Tuning, sweep_of, tunable
from swarm.ui.controls.items import Item, choice_list
from swarm.ui.studies.running import check_time_limit, csv_download_button


def parameter_lists(settings: Settings[Tuning], pickers: Mapping[str, str]) -> list[Item | None]:
    """Return a drop-down list of the method's parameters for each of `pickers`, which maps fields to labels.

    Parameters that currently have no effect are left out, unless they are already chosen.
    """
    tuning, parameters = settings.value, tunable(METHODS[settings.fields.values["method"]])

    def picker(field: str, label: str) -> Item | None:
        idle = tuning.scenario.method.idle_options - {settings.text(field)}
        return choice_list(
            settings, field, label, {name: p.title for name, p in parameters.items() if name not in idle}
        )

    return list(starmap(picker, pickers.items()))


def sweep_download(settings: Settings[Tuning]) -> None:
    """Show the button that downloads the sweep as CSV, or a notice if its runs would take too long."""
    sweep = sweep_of(replace(settings.value, repeats=max(SEEDS, settings.value.repeats)))
    if check_time_limit(settings, "sweep", sweep):
        csv_download_button("sweep", sweep)
