"""The curve that a player shows beside its terrain, as a figure. `assets/player/film/series.js` has the same curves."""

from typing import NamedTuple

import numpy as np

from swarm.core import Floats
from swarm.export.figures.axes import linear_axis, log_axis
from swarm.export.figures.svg import DASHES, GREY, Pen, Plot, figure_svg
from swarm.export.request import ExportRequest
from swarm.export.words import place_in_words, run_in_words
from swarm.film.behaviour import MOVE_LENGTHS, RECENT_TRIES
from swarm.film.building import Json
from swarm.scenario.comparison import Comparison, runs_of


class _Curve(NamedTuple):
    label: str
    values: Floats  # one for each frame
    is_log: bool = False
    beside: Json | None = None  # the label and values of a line to read it against


def curve_figure(request: ExportRequest) -> str:
    """The request's curve over the whole run, with a line for each panel."""
    subject, films = request.subject, request.films
    runs = list(runs_of(subject).values())
    pens = [
        Pen(f"{film['title']}: {run_in_words(run, film['frames']['iteration'][-1])}", film["creature"]["colour"], dash)
        for film, run, dash in zip(films, runs, DASHES, strict=False)
    ]
    length = f"{runs[0].budget:,} evaluations" if runs[0].budget else f"{runs[0].iterations:,} iterations"
    settings = f"{place_in_words(subject.place)} · population {subject.population:,} · {length} · seed {subject.seed}"
    if request.curve == "moves":
        note = "The outermost bars also hold all the moves beyond them."
        return figure_svg("How far they move", [_moves_plot(films, pens)], pens, [settings, note])

    clock = "evaluations" if isinstance(subject, Comparison) and subject.clock == "evaluations" else "iteration"
    curves = [_curve_of(film, request.curve if len(films) == 1 else _common(request.curve)) for film in films]
    lines = [(film, curve.values, pen) for film, curve, pen in zip(films, curves, pens, strict=True)]
    if beside := curves[0].beside:
        pens = [*pens, Pen(_capitalised(beside["label"]), GREY, "16 4")]
        # By the evaluation clock, all panels have the same one.
        others = zip(films[: 1 if clock == "evaluations" else None], curves, strict=False)
        lines += [(film, curve.beside["values"], pens[-1]) for film, curve in others if curve.beside]
    values = np.concatenate([each for _, each, _ in lines])
    plot = Plot(
        linear_axis(clock.capitalize(), [0, *(film["frames"][clock][-1] for film in films)], whole=True, tight=True),
        (log_axis if curves[0].is_log else linear_axis)(curves[0].label, values),
    )
    for film, each, pen in lines:
        # Only the iterations' ends are drawn, or the phases would make a saw-tooth.
        ends = np.diff(film["frames"]["iteration"], append=-1) != 0
        is_stepped = clock == "evaluations" and request.curve == "error"
        shown = slice(None) if is_stepped else ends
        plot.line(film["frames"][clock][shown], each[shown], pen, steps=is_stepped)
    for film, pen in zip(films, pens, strict=False):
        for change in film["changes"]:
            plot.upright(film["frames"][clock][change["frame"] - 1], pen)
    notes = [
        settings,
        "An upright dashed line marks a change in mid-run." if any(film["changes"] for film in films) else "",
        f"Each value is the share of the last {RECENT_TRIES} tries." if request.curve == "new_ground" else "",
    ]
    return figure_svg(curves[0].label, [plot], pens, notes)


def _common(id: str) -> str:
    """The id, if every method has that curve."""
    return id if id in ("spread", "new_ground") else "error"


def _curve_of(film: Json, id: str) -> _Curve:
    """The film's curve with this id, or else that of its best value."""
    frames, terrain, behaviour = film["frames"], film["terrain"], film["behaviour"]
    if own := film["curve"] if id == "own" else film["slider_curves"].get(id):
        return _Curve(_capitalised(own["label"]), own["values"], own["log"], own["beside"])
    if id == "spread":
        return _Curve("Spread of the swarm", frames["spread"], is_log=True)
    if id == "new_ground":
        beside = {"label": "random search", "values": behaviour["random_new_ground"]}
        return _Curve("Tries on new ground (%)", behaviour["new_ground"], beside=beside)
    if terrain["optimum_value"] is None:
        return _Curve("Best value so far", terrain["sign"] * frames["best"])
    return _Curve("Error of the best so far", np.maximum(frames["best"] - terrain["optimum_value"], 0), is_log=True)


def _moves_plot(films: list[Json], pens: list[Pen]) -> Plot:
    """The outline of each film's histogram of moves."""
    half = np.sqrt(MOVE_LENGTHS[1] / MOVE_LENGTHS[0])
    edges = 100 * np.append(MOVE_LENGTHS / half, MOVE_LENGTHS[-1] * half)
    shares = [film["behaviour"]["move_shares"] for film in films]
    plot = Plot(
        log_axis("Length of a move, in % of the box", edges),
        linear_axis("Share of the moves (%)", np.append(shares, 0)),
    )
    for each, pen in zip(shares, pens, strict=True):
        plot.line([edges[0], *edges], [0, *each, 0], pen, steps=True)
    return plot


def _capitalised(label: str) -> str:
    """A label that starts with a Greek symbol keeps it."""
    return label[0].upper() + label[1:] if label[0].isascii() else label
