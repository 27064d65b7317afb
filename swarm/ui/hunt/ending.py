"""The results of a finished hunt."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from swarm.core import Floats
from swarm.studies.hunt import LEVELS, NEARBY_SHARE, RIVALS, SWARM_SIZE, Hunt, runs_beaten
from swarm.studies.race import Race
from swarm.ui.charts.race import final_dots
from swarm.ui.charts.scales import format_number
from swarm.ui.studies.replay import Picker
from swarm.ui.studies.running import run_study


def show_hunt_results(hunt: Hunt, points: Floats, details: Mapping[str, Any], who: str) -> None:
    """Compare a finished hunt with the swarm methods, and count its exploring and exploiting tries.

    `points` are the tries. `who` is "You", or "They" for a hunt that was handed in.
    """
    race, error = Race(hunt.rivals), float(hunt.errors_at(points).min())
    outcomes = run_study(race)
    runs = dict(zip(RIVALS.values(), race.by_panel(outcomes).values(), strict=True))
    picker = Picker("hunt-run", race)
    names = [f"{name}, seed {run.seed}" for name, group in runs.items() for run in group]

    st.subheader(f"{who} and the swarms", anchor=False)
    chart, words = st.columns([3, 2], gap="large")
    with chart:
        picker.chart(final_dots(race.comparison, runs, picker.chosen, own=(who, error)), "run")
    with words:
        st.markdown(
            f"{who} ended **{format_number(error)}** above the lowest value. "
            f"Each swarm of {SWARM_SIZE} had this terrain and "
            f"{hunt.budget} evaluations too, on {race.comparison.repeats} seeds. {who} beat:\n\n"
            + "\n".join(f"- **{runs_beaten(error, group)}** of {len(group)} · {name}" for name, group in runs.items())
        )
        picker.choices("Click a dot to play that run, or choose it here", names)
    if (chosen := picker.chosen) is not None:
        description = (
            f"Playing **{names[chosen]}**. It ends **{format_number(outcomes[chosen].error)}** above the lowest value."
        )
        picker.play(race.scenarios()[chosen], description, **details)

    near = hunt.count_exploiting_tries(points)
    st.subheader(f"What {who.lower()} just did has two names", anchor=False)
    exploring, exploiting = st.columns(2, gap="large")
    exploring.markdown(f"**Exploring** is trying somewhere new. {who} did that with **{hunt.budget - near}** tries.")
    exploiting.markdown(f"**Exploiting** is searching close to the best so far. {who} did that with **{near}**.")
    st.markdown(f"{LEVELS[hunt.level].moral} Every swarm method is a recipe for sharing a budget between the two.")
    st.caption(
        f"A try counts as close if it lay within {NEARBY_SHARE:.0%} of the box's side from the best one before it."
    )
