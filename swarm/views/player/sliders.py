"""The controls of a method's options, described from the parameters' declarations."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from math import floor, log10
from typing import Any

from swarm.algorithms.moves import notes_on_move, offer_for
from swarm.core.fields import as_text
from swarm.core.method import Method
from swarm.core.parameters import Parameter, tidy
from swarm.film.building import Json
from swarm.scenario.comparison import BUDGET, Subject, runs_of
from swarm.scenario.presentation import MORE
from swarm.scenario.run import CHANGES, ITERATIONS, POPULATION, SEED, Scenario, preset_options
from swarm.scenario.scenes import scene_showing_effect
from swarm.studies.tuning import tunable
from swarm.views.controls.items import AnySettings, Item

_MAX_STOPS = 150
_SIZE_PARAMETERS = (
    replace(POPULATION, slider=(4, 100)),
    replace(ITERATIONS, slider=(1, 200)),
    replace(BUDGET, slider=(500, 10_000)),
    replace(SEED, slider=(1, 30)),
)


def live_details(settings: AnySettings, subject: Subject, dial: str | None = None) -> Json:
    """Describe a player's sliders, panel by panel, as a `Live` of `assets/player/live/types.js`.

    `dial` names the parameter that the Tune page is varying. Its slider comes first, and it may be the population.
    """
    panels: list[Json] = []
    for letter, run in runs_of(subject).items():
        prefix = f"{letter}." if letter else ""
        controls = list(_option_controls(settings, run, prefix, dial))
        can_change = not settings.hides("shift") or any(not control["at_start"] for control in controls)
        timed = can_change and not settings.hides(prefix + CHANGES)
        problem = settings.fields.problems.get(prefix + CHANGES, "")
        panels.append({"prefix": prefix, "controls": controls, "timed": timed, "problem": problem})
    panels[0]["controls"] += _size_sliders(settings)
    reseeds = settings.form.offered is None and not settings.hides(SEED.name)
    return {"fields": settings.run_fields(), "panels": panels, "reseeds": reseeds}


def _size_sliders(settings: AnySettings) -> list[Json]:
    """Describe the sliders for population, iterations, evaluations and seed that a lesson offers.

    A lesson has no Settings menu, so these join the method's sliders.
    """
    offered = [p for p in _SIZE_PARAMETERS if p.name in (settings.form.offered or ()) and not settings.hides(p.name)]
    whole_run = {"option": None, "paper": "", "prominent": True, "dial": False, "strip": False, "at_start": True}
    return [_control(settings, p, p.name, settings.fields.values[p.name], 1, 1) | whole_run for p in offered]


def _option_controls(settings: AnySettings, run: Scenario, prefix: str, dial: str | None) -> Iterator[Json]:
    """Describe a control for each option of the run's method, skipping those that are hidden or have no effect now."""
    kind = type(run.method)
    values = run.method.options | {"population": run.population}
    paper = preset_options(kind, "paper", run.place, run.population) | {"population": kind.paper_population}
    declared = {**kind.parameters(), **tunable(kind)}
    idle = run.method.idle_options - {option for _, option, _ in run.changes.entries} - {dial}
    for name in dict.fromkeys([*filter(None, [dial]), *kind.parameters()]):
        p, field = declared[name], prefix + name
        prominent = p.prominent or name == dial or settings.form.offered is not None
        # An invalid value keeps its control, so that it can be corrected.
        if name in idle and field not in settings.fields.problems:
            continue
        if settings.hides(field) or (settings.hides(MORE) and not prominent):
            continue
        yield _control(settings, p, field, values[name], run.place.width, run.population) | {
            "option": name if name in kind.parameters() else None,
            "paper": as_text(paper[name]) if kind.published else "",
            "prominent": prominent,
            "dial": name == dial,
            "strip": name == dial if dial else prominent and p.kind in ("number", "whole"),
            "matters_in": _scene_link_for(settings, kind.family, name),
            "at_start": p.at_start or name == "population",
            # A slider does not switch the curve in a lesson or on Tune, whose text and chart are about one curve.
            "curve": p.curve if settings.form.offered is None and not dial else "",
        }


def _scene_link_for(settings: AnySettings, family: str, option: str) -> Json | None:
    """Return the page and scene in which this option has a clear effect, for its slider to link to.

    Return None if there is no such scene, and in a lesson or an exercise, which should not send the visitor away.
    """
    scene = scene_showing_effect(family, option)
    may_link_away = settings.form.offered is None and not settings.presentation.hidden
    return {"page": family, "scene": scene.name} if scene and may_link_away else None


def option_items(
    settings: AnySettings,
    method: Method[Any],
    names: Iterable[str],
    width: float,
    population: int,
    field_of: Callable[[str], str] = str,
) -> list[Item]:
    """Describe controls for the named options as items for `controls`, for a page that has no player.

    `width` is the box's width, which some sliders' ranges depend on. `field_of` maps an option to its field's name.
    """
    declared, idle = method.parameters(), method.idle_options - settings.fields.problems.keys()
    shown = {name: field_of(name) for name in names if name not in idle and not settings.hides(field_of(name))}
    controls = [
        _control(settings, declared[name], shown[name], method.options[name], width, population) for name in shown
    ]
    return [{"kind": "option", "label": control["title"], "control": control} for control in controls]


def _control(settings: AnySettings, p: Parameter, field: str, value: Any, width: float, population: int) -> Json:
    """Describe one parameter's control: its labels, value and problem, and its slider range or its help for a rule."""
    return {
        "name": field,
        **{detail: getattr(p, detail) for detail in ("label", "symbol", "title", "help", "kind", "choices")},
        "value": settings.text(field) if field in settings.fields.values else as_text(value),
        "problem": settings.fields.problems.get(field, ""),
        **(_slider_scale(p, width, population, value) if p.kind in ("number", "whole") else {}),
        **(_rule_details(settings, p, field, value) if p.kind == "text" else {}),
    }


def _rule_details(settings: AnySettings, p: Parameter, field: str, text: str) -> Json:
    """Return the extra data for a typed rule's input: the words that it may use, and notes on how it was read.

    An invalid rule gets, in place of the notes, an offer of field values that would translate it into our syntax.
    """
    if field not in settings.fields.problems:
        return {"words": p.words, "notes": notes_on_move(text)}
    offer = {field.removesuffix(p.name) + name: to for name, to in offer_for(settings.text(field)).items()}
    return {"words": p.words, "offer": {name: to for name, to in offer.items() if not settings.hides(name)}}


def _slider_scale(p: Parameter, width: float, population: int, value: Any) -> Json:
    """Return a slider's low end, high end and round step. The range is widened to include `value`."""
    low, high = p.slider_range(width, population)
    power = 10.0 ** floor(log10((high - low) / _MAX_STOPS))
    step = next(tidy(n * power) for n in (1, 2, 5, 10) if n * power * _MAX_STOPS >= high - low)
    if abs(low / step - round(low / step)) > 1e-6:  # the stops count from the low end, and should be round numbers
        step = tidy(power)
    # A value from a link may lie beyond the usual range; the slider then reaches out to it.
    return {"low": min(low, value), "high": max(high, value), "step": 1 if p.whole else step}
