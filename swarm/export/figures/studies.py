"""A race, and the sweep behind Tune's dial, as figures."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from swarm.explain.looks import colour_of, panel_colours, title_of
from swarm.export.figures.axes import Axis, linear_axis, log_axis, named_axis
from swarm.export.figures.svg import DASHES, GREY, Pen, Plot, figure_svg
from swarm.export.words import place_in_words, run_in_words, value_in_words
from swarm.scenario.run import Place
from swarm.studies.formatting import NOT_REACHED, measure_label
from swarm.studies.outcomes import ERROR_FLOOR, MEASURES, Measure, Outcome, quartiles
from swarm.studies.race import Race
from swarm.studies.tuning import Grid, value_of, without_changes_of

_CHECKPOINTS = 200


def race_figure(race: Race, outcomes: Sequence[Outcome]) -> str:
    """Each panel's median curve, a dot for each run's result, and the verdict."""
    comparison, runs = race.comparison, race.by_panel(outcomes)
    place, measure = comparison.place, MEASURES[comparison.measure]
    pens = [
        Pen(f"{name[0]} · {title_of(run.method)}: {run_in_words(run, max(r.iterations for r in group))}", colour, dash)
        for (name, group), run, colour, dash in zip(
            runs.items(), race.panels(), panel_colours(comparison.methods), DASHES, strict=False
        )
    ]
    results = [[measure.of_run(run, comparison.tolerance) for run in group] for group in runs.values()]
    y = _measure_axis(measure_label(measure, place).replace("Median", "Final"), measure, place, results)
    dots = Plot(named_axis("A dot for each seed", comparison.names), y, height=260)
    for index, (values, pen) in enumerate(zip(results, pens, strict=True)):
        dots.dots(index + np.linspace(-0.3, 0.3, len(values)), values, pen)
    plots, notes = [dots], [race.verdict(outcomes), *race.notes(outcomes)]
    if comparison.measure not in ("spread", "optima"):  # curves of the error would not match those two
        plots.insert(0, _median_curves(race, list(runs.values()), pens))
        notes.append("Lines are medians, and bands hold the middle half of the runs.")
    settings = f"{place_in_words(place)} · population {comparison.population:,}{_target(place, comparison.tolerance)}"
    return figure_svg(f"A race over {comparison.repeats:,} seeds", plots, pens, [settings, race.terms, *notes])


def _median_curves(race: Race, groups: Sequence[Sequence[Outcome]], pens: Sequence[Pen]) -> Plot:
    place = race.comparison.place
    start = race.comparison.population if race.clock == "evaluations" else 0
    times = np.unique(np.linspace(start, race.length, _CHECKPOINTS).round())
    by_seed = [[run.sign * run.errors_at(times, race.clock) for run in group] for group in groups]
    curves = [np.quantile(each, [0.25, 0.5, 0.75], axis=0, method="lower") for each in by_seed]  # as on the page
    title = "Best error so far" if place.has_optimum else "Best value so far"
    plot = Plot(
        linear_axis(race.clock.capitalize(), [0, race.length], whole=True, tight=True),
        _measure_axis(title, MEASURES["error"], place, curves),
    )
    for (low, middle, high), pen in zip(curves, pens, strict=True):
        plot.band(times, low, high, pen)
        plot.line(times, middle, pen)
    return plot


def dial_figure(sweep: Grid, outcomes: Sequence[Outcome]) -> str:
    """The measure against the dial's parameter, with a mark at the dial's own value."""
    tuning, (axis,) = sweep.tuning, sweep.axes
    run, measure, title = without_changes_of(tuning.scenario, [axis.name]), tuning.measure, axis.parameter.title
    cells = [runs for _, runs in sorted(sweep.by_cell(outcomes).items())]
    results = np.array([[measure.of_run(each, tuning.tolerance) for each in runs] for runs in cells], float)
    low, middle, high = [results.mean(axis=1)] * 3 if measure.is_rate else quartiles(results)
    label = measure_label(measure, run.place)
    y = _measure_axis(label, measure, run.place, [low, high], ERROR_FLOOR)
    words = f"{title_of(run.method)}: {run_in_words(run, run.iterations, without=axis.name)}"
    pen, setting = Pen(words, colour_of(run.method.id)), value_of(run, axis.name)
    if axis.parameter.kind in ("switch", "choice"):
        places = np.arange(len(cells), dtype=float)
        plot = Plot(named_axis(title, list(map(value_in_words, axis.values))), y)
        for at in range(len(cells)):
            plot.band([at - 0.2, at + 0.2], low[at], high[at], pen)
    else:
        places = np.array(axis.values, float)
        plot = Plot(linear_axis(title, places, whole=axis.parameter.whole, tight=True), y)
        plot.band(places, low, high, pen)
        plot.line(places, middle, pen)
    plot.dots(places, middle, pen)
    plot.upright(places[axis.values.index(setting)], Pen("", GREY))
    population = "" if axis.name == "population" else f" · population {run.population:,}"
    notes = [
        f"{place_in_words(run.place)}{population} · {run.iterations:,} iterations"
        + _target(run.place, tuning.tolerance),
        f"Each dot is the {'success rate' if measure.is_rate else 'median'} of {tuning.seeds_in_words}."
        + ("" if measure.is_rate else " The band holds their middle half."),
        f"The upright dashed line marks the dial's setting, {value_in_words(setting)}.",
    ]
    return figure_svg(f"{label} against {title}", [plot], [pen], notes)


def _measure_axis(title: str, measure: Measure, place: Place, values: ArrayLike, least: float = 0) -> Axis:
    if measure.is_rate:
        return Axis(title, [(share / 4, f"{share / 4:.0%}") for share in range(5)], lambda some: some)
    if measure.is_logarithmic(place):
        return log_axis(title, values, least)
    if measure is MEASURES["error"]:
        return linear_axis(title, values)
    return linear_axis(title, np.append(values, 0), whole=True, beyond=NOT_REACHED)


def _target(place: Place, tolerance: float) -> str:
    return f" · target error {tolerance:g}" if place.has_optimum else ""
