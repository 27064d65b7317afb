"""The player's own controls, described from the parameters' declarations."""

from collections.abc import Iterator
from math import floor, log10
from typing import Any

from swarm.core.fields import as_text
from swarm.core.parameters import Parameter, tidy
from swarm.film.building import Json
from swarm.scenario.comparison import Subject, runs_of
from swarm.scenario.presentation import MORE
from swarm.scenario.run import CHANGES, Scenario, preset_options
from swarm.studies.tuning import tunable
from swarm.ui.controls.widgets import AnySettings

_MOST_STOPS = 150


def live_details(settings: AnySettings, subject: Subject, dial: str | None = None) -> Json:
    """A `Live` of `assets/player/live/types.js`. The `dial` comes first, and may also be the population."""
    panels = []
    for letter, run in runs_of(subject).items():
        prefix = f"{letter}." if letter else ""
        controls = list(_controls(settings, run, prefix, dial))
        timed = not settings.hides(prefix + CHANGES) and any(not control["at_start"] for control in controls)
        problem = settings.fields.problems.get(prefix + CHANGES, "")
        panels.append({"prefix": prefix, "controls": controls, "timed": timed, "problem": problem})
    return {"fields": settings.run_fields(), "panels": panels, "reseeds": not settings.hides("seed")}


def _controls(settings: AnySettings, run: Scenario, prefix: str, dial: str | None) -> Iterator[Json]:
    kind = type(run.method)
    values = run.method.options | {"population": run.population}
    paper = preset_options(kind, "paper", run.place, run.population) | {"population": kind.paper_population}
    declared = {**kind.parameters(), **tunable(kind)}
    idle = run.method.idle_options - {option for _, option, _ in run.changes.entries} - {dial}
    for name in dict.fromkeys([*filter(None, [dial]), *kind.parameters()]):
        p, field = declared[name], prefix + name
        prominent = p.prominent or name == dial or settings.offers(field)
        # A wrong value keeps its control, or it could not be mended.
        if name in idle and field not in settings.fields.problems:
            continue
        if settings.hides(field) or (settings.hides(MORE) and not prominent):
            continue
        value = settings.fields.values.get(field, values[name])
        yield {
            "name": field,
            "option": name if name in kind.parameters() else None,
            **{detail: getattr(p, detail) for detail in ("label", "symbol", "title", "help", "kind", "choices")},
            "value": as_text(settings.chosen[field] if field in settings.fields.problems else value),
            "problem": settings.fields.problems.get(field, ""),
            "paper": as_text(paper[name]) if kind.published else "",
            "prominent": prominent,
            "dial": name == dial,
            "at_start": p.at_start or name == "population",
            **(_track(p, run, values[name]) if p.kind in ("number", "whole") else {}),
            **({"words": p.words, "words_open": settings.page == kind.family} if p.kind == "text" else {}),
        }


def _track(p: Parameter, run: Scenario, value: Any) -> Json:
    low, high = p.slider_range(run.place.width, run.population)
    power = 10.0 ** floor(log10((high - low) / _MOST_STOPS))
    step = next(tidy(n * power) for n in (1, 2, 5, 10) if n * power * _MOST_STOPS >= high - low)
    if abs(low / step - round(low / step)) > 1e-6:  # the stops count from the low end, and should be round numbers
        step = tidy(power)
    # A value from a link may lie beyond the usual range; the slider then reaches out to it.
    return {"low": min(low, value), "high": max(high, value), "step": 1 if p.whole else step}
