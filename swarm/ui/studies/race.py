"""The part of the Compare page that asks whether the result was luck."""

import re
from collections.abc import Sequence

import streamlit as st

from swarm.explain.looks import title_of
from swarm.scenario.comparison import REPEATS, Comparison
from swarm.scenario.settings import Settings
from swarm.studies.outcomes import MEASURES, Outcome, outcome_of
from swarm.studies.race import Race
from swarm.ui.charts.race import Runs, final_dots, median_curves
from swarm.ui.charts.scales import format_measure, format_number
from swarm.ui.controls.groups import measure_list, tolerance_box
from swarm.ui.controls.items import number_box, row, show_controls
from swarm.ui.shell.internals import scroll_to
from swarm.ui.shell.notices import notice
from swarm.ui.studies.replay import Picker
from swarm.ui.studies.running import (
    check_time_limit,
    csv_download_button,
    median_note,
    run_study,
    start_button,
    was_just_started,
)


def race_section(settings: Settings[Comparison]) -> None:
    """Show the race's controls and, once it is started, its results, or the reason why it has none."""
    comparison, race = settings.value, Race(settings.value)
    st.subheader("One run proves nothing", anchor=False)
    with st.container(key="race", horizontal=True, vertical_alignment="bottom"):
        place = comparison.place
        outcome = measure_list(settings, place, value=comparison.measure)
        if controls := row(outcome, number_box(settings, REPEATS, 10), tolerance_box(settings, place)):
            show_controls(f"{settings.form.name}-race", controls, width=540)
        st.write(race.terms)
        asked = start_button("Was that luck?", "race", primary=True)
    if not (asked and (race.refusal() or check_time_limit(settings, "race", race))):
        return
    outcomes = [] if race.refusal() else run_study(race)
    if refusal := race.refusal(outcomes):
        notice(refusal)
    else:
        _show_results(settings, race, outcomes)
    if was_just_started("race"):
        scroll_to("race")


def _show_results(settings: Settings[Comparison], race: Race, outcomes: Sequence[Outcome]) -> None:
    """Show the race's verdict, its charts, the replay of one run and the summary table."""
    comparison = race.comparison
    runs, picker, scenarios = race.by_panel(outcomes), Picker("race-run", race), race.scenarios()
    st.markdown(f"**{race.verdict(outcomes)}**")
    method = (
        "By rank-sum tests of every pair's results at the 5% level, with Holm's correction for making several. "
        "Results within 1e-12 of each other count as equal."
    )
    if comparison.measure == "error" and not comparison.place.has_optimum:
        method += f" The {comparison.place.goal} value is the best."
    method = " ".join([method, *race.notes(outcomes)])
    dots = st.container()
    if comparison.measure in ("spread", "optima"):  # curves of the error would not match these measures
        dots.caption(method)
    else:
        dots.caption(f"{method} Lines are medians, and bands hold the middle half of the runs.")
        curves, dots = dots.columns(2, gap="medium")
        curves.altair_chart(median_curves(race, runs), width="stretch")
    with dots:
        picker.chart(final_dots(comparison, runs, picker.chosen), "run")
    names = [f"{name}, seed {run.seed}" for name, group in runs.items() for run in group]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        picker.choices("Click a dot to replay that run, or choose it here", names)
        csv_download_button("race", race, outcomes)
    if (chosen := picker.chosen) is not None:
        what = "error" if comparison.place.has_optimum else "best value"
        result = format_number(outcome_of(scenarios[chosen]).result)
        picker.play(
            scenarios[chosen],
            f"Replaying **{names[chosen]}**. Its final {what} is **{result}**.",
            **settings.presentation.details,
        )
    st.table(_summary_rows(comparison, runs), hide_index=True)
    spending = (
        "A run spends less than its budget only if its swarm stops trying, as glowworms do when none sees another."
        if race.clock == "evaluations"
        else "An iteration costs some methods more evaluations than others."
    )
    st.caption(f"{median_note(comparison.repeats)} {spending}")


def _escape_markdown(text: str) -> str:
    """Escape text for a table's cell, where a rule such as a*x*b or [x](x) would become italics or a link."""
    return re.sub(r"[*_\[\]{}|^]", r"\\\g<0>", " ".join(text.split()))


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
