"""The race over many seeds: its curves and its final errors."""

from collections.abc import Mapping, Sequence
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from swarm.core import Floats
from swarm.explain.looks import STUDENT_COLOUR, panel_colours
from swarm.scenario.comparison import Comparison
from swarm.studies.formatting import format_measure, format_number
from swarm.studies.outcomes import MEASURES, Outcome
from swarm.studies.race import Race
from swarm.ui.charts.scales import ResultScale, error_scale, scale_for, with_large_fonts

Runs = Mapping[str, Sequence[Outcome]]

HEIGHT = 340
_NARROW = 400
_CHECKPOINTS = 50
DASHES = ([1, 0], [8, 4], [2, 3], [10, 3, 2, 3])


def _colours(comparison: Comparison) -> alt.Scale:
    return alt.Scale(domain=comparison.names, range=panel_colours(comparison.methods))


def median_curves(race: Race, runs: Runs) -> Any:
    """Build the chart of each panel's median best error along the race's clock, with a band for the middle half."""
    comparison, unit = race.comparison, race.clock.capitalize()
    start = comparison.population if race.clock == "evaluations" else 0
    times = np.unique(np.linspace(start, race.length, _CHECKPOINTS).round())
    quartiles = {
        name: np.quantile(
            [run.sign * run.errors_at(times, race.clock) for run in group], [0.25, 0.5, 0.75], axis=0, method="lower"
        )
        for name, group in runs.items()
    }
    scale = error_scale("Best error so far", np.ravel(list(quartiles.values())), comparison.place.has_optimum)
    data = pd.DataFrame(
        {
            "Panel": name,
            unit: at,
            "low": scale.position(low),
            "mid": scale.position(mid),
            "high": scale.position(high),
        }
        for name, columns in quartiles.items()
        for at, low, mid, high in zip(times, *columns, strict=True)
    )
    key = "Median of the seeds, and their middle half"
    legend = alt.Legend(orient="top", title=key, titleLimit=0, symbolType="stroke", symbolStrokeWidth=3, symbolSize=500)
    base = alt.Chart(data, height=HEIGHT).encode(
        alt.X(f"{unit}:Q", title=unit, scale=alt.Scale(nice=False), axis=alt.Axis(tickMinStep=1, format=",d"))
    )
    colour = alt.Color("Panel:N").scale(_colours(comparison))
    lines = base.mark_line(strokeWidth=2.5).encode(
        scale.y_encoding("mid"),
        colour.legend(legend),
        alt.StrokeDash("Panel:N", scale=alt.Scale(domain=comparison.names, range=list(DASHES)), legend=legend),
    )
    bands = base.mark_area(opacity=0.2).encode(scale.y_encoding("low"), alt.Y2("high"), colour.legend(None))
    return with_large_fonts(
        alt.layer(bands, lines, readings(unit, times, quartiles), data=data).resolve_scale(
            color="independent", strokeDash="independent"
        )
    )


def readings(unit: str, times: Floats, quartiles: Mapping[str, Floats]) -> Any:
    """Build unseen columns that cover the chart, so that the pointer gives every panel's value wherever it is."""
    edges = [times[0], *(times[1:] + times[:-1]) / 2, times[-1]]
    data = pd.DataFrame({"start": edges[:-1], "end": edges[1:], "time": times})
    tooltips = [alt.Tooltip("time:Q", title=unit, format=",d")]
    for index, (name, columns) in enumerate(quartiles.items()):
        texts = (map(format_number, column) for column in columns.T)
        data[f"panel{index}"] = [f"{mid} (middle half: {low} to {high})" for low, mid, high in texts]
        tooltips.append(alt.Tooltip(f"panel{index}:N", title=name))
    return alt.Chart(data).mark_rect(opacity=0).encode(alt.X("start:Q", title=unit), alt.X2("end"), tooltip=tooltips)


def final_dots(comparison: Comparison, runs: Runs, chosen: int | None, own: tuple[str, float] | None = None) -> Any:
    """Build the chart with a clickable dot for each run's final measure, by panel. The `chosen` dot is enlarged.

    A dot's data field `run` is its index among the race's scenarios. `own` is a student's label and result, drawn as a
    line.
    """
    flat = [(name, offset, run) for name, group in runs.items() for offset, run in enumerate(group)]
    measure, has_optimum = MEASURES[comparison.measure], comparison.place.has_optimum
    values = [float(measure.of_run(run, comparison.tolerance)) for *_, run in flat]
    if comparison.measure == "error":
        value_label = "Final error" if has_optimum else "Final value"
        scale = error_scale(value_label, values + ([] if own is None else [own[1]]), has_optimum)
    elif comparison.measure == "evaluations" and np.inf in values:
        highest = max((value for value in values if value < np.inf), default=flat[0][2].evaluations)
        value_label, scale = measure.label, ResultScale.with_unreached(measure.label, highest)
    else:
        value_label, scale = measure.label, scale_for(measure, comparison.place, values)
    data = pd.DataFrame(
        {"run": index, "Panel": name, "place": offset, "Seed": run.seed}
        | {"y": scale.position(value), value_label: format_measure(measure, value)}
        for index, ((name, offset, run), value) in enumerate(zip(flat, values, strict=True))
    )
    is_chosen = alt.datum.run == (-1 if chosen is None else chosen)
    colours = alt.Scale(domain=list(runs), range=panel_colours(comparison.methods))
    # On a phone, every second name drops to a line of its own.
    staggered = f"width < {_NARROW} && indexof({list(runs)}, datum.value) % 2 ? ['', datum.label] : datum.label"
    dots = (
        alt.Chart(data, height=HEIGHT)
        .mark_circle(opacity=0.9, cursor="pointer", stroke="#777")
        .encode(
            alt.X(
                "Panel:N",
                sort=list(runs),
                axis=alt.Axis(labelAngle=0, labelOverlap=False, labelExpr=staggered),
                scale=alt.Scale(paddingInner=0.3),
                title="A dot for each seed",
            ),
            alt.XOffset("place:Q"),
            scale.y_encoding("y"),
            alt.Color("Panel:N", scale=colours, legend=None),
            size=alt.condition(is_chosen, alt.value(320), alt.value(80)),
            strokeWidth=alt.condition(is_chosen, alt.value(3), alt.value(0)),
            tooltip=["Panel:N", "Seed:N", f"{value_label}:N"],
        )
        .add_params(alt.selection_point("picked", fields=["run"], toggle=False))
    )
    if own is None:
        return with_large_fonts(dots)
    data = pd.DataFrame({"y": [scale.position(own[1])], "own": [format_number(own[1])]})
    level = alt.Chart(data).encode(scale.y_encoding("y"), tooltip=[alt.Tooltip("own:N", title=own[0])])
    label = level.mark_text(
        text=own[0], x="width", dx=4, align="left", fontSize=16, fontWeight="bold", color=STUDENT_COLOUR
    )
    return with_large_fonts(alt.layer(dots, level.mark_rule(strokeWidth=3, color=STUDENT_COLOUR), label))
