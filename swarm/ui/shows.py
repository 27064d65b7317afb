"""Runs, ready for the player."""

from swarm.explain import pack
from swarm.export.films import film_of, whole_show
from swarm.scenario import Scenario
from swarm.studies.comparison import Comparison

__all__ = ["comparison_show", "film_of", "show_of"]


def show_of(scenario: Scenario, layout: str = "full", **details: object) -> bytes:
    return pack(whole_show(scenario) | {"layout": layout, **details})


def comparison_show(comparison: Comparison, **details: object) -> bytes:
    return pack(whole_show(comparison) | details)
