"""Pick one run out of a study, from a chart or from a list, and play it."""

from collections.abc import Sequence
from typing import Any

from swarm.film.packing import digest
from swarm.scenario.run import Scenario
from swarm.views.blocks import Box, Component, Markdown, Scroll
from swarm.views.controls.items import controls
from swarm.views.player.players import exportable_player
from swarm.views.visit import Visit


class Picker:
    """The visitor's choice of one of a study's runs, which have these `names`. It lapses when the study changes."""

    def __init__(self, visit: Visit, key: str, study: object, names: Sequence[str]) -> None:
        self._visit, self._key, self.names = visit, key, names
        self.command = {"kind": "pick", "among": key, "study": digest(study)}  # it lacks only the `pick`

    @property
    def chosen(self) -> int | None:
        """The index of the picked run or cell, or None."""
        last = self._visit.picks.get(self._key, {})
        indices = {str(index): index for index in range(len(self.names))}
        return indices.get(last["pick"]) if last.get("study") == self.command["study"] else None

    def choices(self, label: str, order: Sequence[int] = ()) -> Component:
        """A drop-down list that makes the same pick as the chart. `order` lists the indices as they are shown."""
        options = [(str(index), self.names[index]) for index in order or range(len(self.names))]
        item = {
            "kind": "list",
            "name": self._key,
            "label": label,
            "value": "" if self.chosen is None else str(self.chosen),
            "options": [("", "Choose a run"), *options],
            "command": self.command,
        }
        return controls(f"{self._key}-list", item)

    def replay(self, scenario: Scenario, description: str, **details: Any) -> Box:
        """The description and a player for the scenario, which the page scrolls to."""
        name = f"{self._key}-replay"
        player = exportable_player(self._visit, scenario, f"{self._key}-player", restart_on=digest(scenario), **details)
        return Box(name, [Markdown(description), Scroll(name, scenario), *player])
