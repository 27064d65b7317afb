"""The part of the Compare page that asks whether the result was luck."""

import re
from collections.abc import Mapping, Sequence

from swarm.explain.looks import title_of
from swarm.export.figures.studies import race_figure
from swarm.scenario.comparison import REPEATS, Comparison
from swarm.studies.formatting import format_measure, format_number
from swarm.studies.outcomes import MEASURES, Outcome
from swarm.studies.race import Race
from swarm.views.blocks import Blocks, Box, Columns, Markdown, RaceChart, Results, Scroll, Table, heading, notice
from swarm.views.controls.groups import measure_list, tolerance_box
from swarm.views.controls.items import controls, number_box, row
from swarm.views.studies.dimensions import dimensions_button, dimensions_section
from swarm.views.studies.replay import Picker
from swarm.views.studies.running import command_line_advice, csv_download, figure_download, median_note, start_button
from swarm.views.visit import Visit

Runs = Mapping[str, Sequence[Outcome]]


def race_section(visit: Visit, *, in_more_dimensions: bool = False) -> Blocks:
    """The race's controls and, once it is started, its results, or the reason why it has none.

    With `in_more_dimensions`, that study is offered too.
    """
    settings = visit.settings
    comparison, race = settings.value, Race(settings.value)
    outcome = measure_list(settings, comparison.place, value=comparison.measure)
    terms = row(outcome, number_box(settings, REPEATS, 10), tolerance_box(settings, comparison.place))
    start = None if "race" in visit.started else start_button("Was that luck?", "race", primary=True)
    further = dimensions_button(visit) if in_more_dimensions else None
    width = (130 if start else 0) + (160 if further else 0)
    bar = [
        controls(f"{settings.form.name}-race", terms, width=540) if terms else None,
        Markdown(race.terms),
        controls("race-buttons", start, further, layout="bar", width=width) if width else None,
    ]

    def show(outcomes: Sequence[Outcome]) -> Blocks:
        refusal = race.refusal(outcomes)
        results = [notice(refusal)] if refusal else _results(visit, race, outcomes)
        is_new = visit.started["race"] == visit.applied
        return [Box("", [Scroll("race", visit.applied)] if is_new else []), *results]

    section = [heading("One run proves nothing"), Box("race", bar, "row")]
    results: Blocks = []
    if not start:
        results = show([]) if race.refusal() else [Results(race, show, command_line_advice(settings, "race"))]
    return [*section, Box("", results), dimensions_section(visit) if in_more_dimensions else None]


def _results(visit: Visit, race: Race, outcomes: Sequence[Outcome]) -> Blocks:
    """The race's verdict, its charts, the replay of one run and the summary table."""
    comparison, runs = race.comparison, race.by_panel(outcomes)
    picker = Picker(visit, "race-run", race, run_names(runs))
    method = (
        "By a rank-sum test of each pair's results at the 5% level. "
        "Holm's correction makes the tests stricter, because several tests give luck several chances. "
        "Results within 1e-12 of each other count as equal."
    )
    if comparison.measure == "error" and not comparison.place.has_optimum:
        method += f" The {comparison.place.goal} value is the best."
    method = " ".join([method, *race.notes(outcomes)])
    dots = RaceChart(race, runs, picker.command, picker.chosen)
    charts: Blocks = [dots] if visit.host.is_app else []
    if charts and comparison.measure not in ("spread", "optima"):  # curves of the error would not match those two
        method += " Lines are medians, and bands hold the middle half of the runs."
        charts = [Columns([1, 1], [[RaceChart(race, runs)], [dots]])]
    label = "Click a dot to replay that run, or choose it here" if charts else "Replay one run"
    replay = None
    if (chosen := picker.chosen) is not None:
        what = "error" if comparison.place.has_optimum else "best value"
        replay = picker.replay(
            race.scenarios()[chosen],
            f"Replaying **{picker.names[chosen]}**. Its final {what} is **{format_number(outcomes[chosen].result)}**.",
            **visit.settings.presentation.details,
        )
    figure = figure_download("race", lambda _: race_figure(race, outcomes))
    spending = (
        "A run spends less than its budget only if its swarm stops trying, as glowworms do when none sees another."
        if race.clock == "evaluations"
        else "An iteration costs some methods more evaluations than others."
    )
    return [
        Markdown(f"**{race.verdict(outcomes)}**"),
        Box("", [Markdown(method, small=True), *charts]),
        Box("", [picker.choices(label), csv_download("race", race, outcomes), figure], "row"),
        replay,
        Table(_summary_rows(comparison, runs)),
        Markdown(f"{median_note(comparison.repeats)} {spending}", small=True),
    ]


def run_names(runs: Runs) -> list[str]:
    """A name for each of a race's runs, in the order of its scenarios."""
    return [f"{name}, seed {run.seed}" for name, group in runs.items() for run in group]


def _escape_markdown(text: str) -> str:
    """Escape text for a table's cell, where a rule such as a*x*b or [x](x) would become italics or a link."""
    return re.sub(r"[*_\[\]{}|^<>$\\`&:~]", r"\\\g<0>", " ".join(text.split()))


def _summary_rows(comparison: Comparison, runs: Runs) -> list[dict[str, str]]:
    """Return a table row for each panel, with its measures summed up over all seeds."""
    rows = []
    notes = comparison.differences([max(run.iterations for run in group) for group in runs.values()])
    for (name, group), method, note in zip(runs.items(), comparison.methods, notes, strict=True):
        measured = {id: measure.summary(group, comparison.tolerance) for id, measure in MEASURES.items()}
        row = {"Panel": f"{name[0]} · {title_of(method)}" + (f", {_escape_markdown(note)}" if note else "")}
        if comparison.place.has_optimum:
            row["Median error"] = format_number(measured["error"])
            row["Success rate"] = f"{measured['success']:.0%}"
            row["Evaluations to target"] = format_measure(MEASURES["evaluations"], measured["evaluations"])
            row["Distinct optima held"] = f"{measured['optima']:.0f} of {len(comparison.place.build().optima)}"
        else:
            row["Median value"] = format_number(measured["error"])
        row["Final spread"] = format_number(measured["spread"])
        row["Fewest evaluations spent"] = f"{min(run.evaluations for run in group):,}"
        rows.append(row)
    return rows
