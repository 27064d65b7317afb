"""Controls of the Tune page: the choice of parameters, the map's list of changes, and the sweep's download."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from itertools import starmap

from swarm.algorithms import METHODS
from swarm.core.changes import SHIFT
from swarm.core.fields import as_text
from swarm.effects.samples import SEEDS
from swarm.export.figures.studies import dial_figure
from swarm.scenario.comparison import timing_in_words
from swarm.scenario.run import CHANGES
from swarm.scenario.settings import Settings
from swarm.studies.tuning import Tuning, sweep_of, tunable
from swarm.views.blocks import Blocks, Box, Markdown, Results
from swarm.views.controls.items import Item, button, choice_list, note
from swarm.views.studies.running import command_line_advice, csv_download, figure_download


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


def change_items(settings: Settings[Tuning]) -> list[Item]:
    """Return a note for each mid-run change that says whether the map uses it, and a button that removes it."""
    tuning, scenario = settings.value, settings.value.scenario
    declared, items = scenario.method.parameters(), []
    for when, option, value in scenario.changes.entries:
        what = "Optimum moved" if option == SHIFT else f"{declared[option].short_title} {as_text(value)}"
        words = f"{what} {timing_in_words(when, scenario.iterations)}"
        if option in (tuning.across, tuning.up):
            items.append(note(f"Left out, because an axis sets it for the whole run: {words}."))
        else:
            items.append(note(f"In every cell: {words}."))
        if not settings.hides(CHANGES):
            remove = {"kind": "change", "name": CHANGES, "iteration": when, "option": option, "text": None}
            items.append(button(f"Remove the change: {what} from iteration {when}", remove))
    return items


def sweep_download(settings: Settings[Tuning]) -> Blocks:
    """The buttons that download the sweep as CSV and as a figure, or a notice if its runs would take too long."""
    tuning = settings.value
    sweep = sweep_of(replace(tuning, repeats=max(SEEDS, tuning.repeats)))
    held = (
        f"The dial's chart and its CSV hold each value of `{tuning.dial}` for the whole run. Its changes in "
        "mid-run act only on the run that is playing."
    )
    is_changed = any(option == tuning.dial for _, option, _ in tuning.scenario.changes.entries)
    buttons = [csv_download("sweep", sweep), figure_download("dial", partial(dial_figure, sweep), sweep)]
    advice = command_line_advice(settings, "sweep")
    return [
        Results(sweep, lambda _: [Box("", buttons, "row")], advice, on_request=True),
        Markdown(held, small=True) if is_changed else None,
    ]
