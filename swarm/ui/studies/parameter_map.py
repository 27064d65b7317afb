"""The heat map of the Tune page."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from time import monotonic

import streamlit as st

from swarm.core.fields import as_text
from swarm.scenario.settings import Settings
from swarm.studies.outcomes import MEASURES, Outcome, outcome_of
from swarm.studies.tuning import Grid, Tuning, map_of
from swarm.ui.charts.grid import map_chart, written
from swarm.ui.charts.scales import figure
from swarm.ui.shell.notices import notice
from swarm.ui.studies.replay import Picker
from swarm.ui.studies.running import download_table, finished_so_far, run_study, within_limit

_STOPPED = "tune-stopped"
_FIRST_PICTURE_CELLS = 4
_SECONDS_BETWEEN_PICTURES = 1.5


def parameter_map(settings: Settings[Tuning]) -> None:
    try:
        grid = map_of(settings.value)
    except ValueError as error:
        notice(str(error))
        return
    runs = (grid.axes, grid.tuning.scenario, grid.tuning.repeats)  # another measure needs no new ones
    picker = Picker("map-cell", runs)
    picture = st.container(key="map-frame").empty()  # the frame keeps the map's room while the runs are made
    outcomes = _fill(settings, grid, runs, _previewer(grid, picture.altair_chart))
    finished = grid.by_cell(outcomes)
    if not finished:
        picture.caption("No cell of the map has been run.")
        return
    cells, tuning, chosen = list(finished), grid.tuning, picker.chosen
    with picture:
        picker.chart(map_chart(grid, finished, chosen), "cell")
    names = [", ".join(f"{name} {as_text(value)}" for name, value in grid.values(cell).items()) for cell in cells]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        order = sorted(range(len(cells)), key=cells.__getitem__)
        picker.choices("Click a cell to play a typical run from it, or choose it here", names, order)
        download_table("map", grid, outcomes)
    st.caption(f"Each cell sums up {tuning.seeds_in_words}. Yellow is better or closer, and grey has no result.")
    if chosen is not None and chosen < len(cells):
        seed = tuning.measure.typical(finished[cells[chosen]], tuning.tolerance).seed
        scenario = replace(grid.scenario(cells[chosen]), seed=seed)
        picker.play(
            scenario,
            f"Playing **{names[chosen]}**, seed {seed}. {_result(tuning, outcome_of(scenario))}",
            **settings.presentation.details,
        )


def _fill(
    settings: Settings[Tuning], grid: Grid, runs: object, preview: Callable[[list[Outcome]], None]
) -> Sequence[Outcome]:
    """Run what is missing, unless the visitor has stopped these runs."""
    scenarios = grid.scenarios()
    outcomes = finished_so_far(scenarios)
    bar = st.empty()
    if len(outcomes) == len(scenarios):
        return outcomes
    with bar.container(horizontal=True, vertical_alignment="center"):
        if st.session_state.get(_STOPPED) == runs:
            st.button("Continue", on_click=st.session_state.pop, args=(_STOPPED, None))
            st.write(f"Stopped after {len(outcomes):,} of {len(scenarios):,} runs.")
            return outcomes
        if not within_limit(settings, "map", grid):
            return []
        st.button("Stop", on_click=st.session_state.update, args=({_STOPPED: runs},), key="map-stop")
        outcomes = run_study(grid, preview)
    bar.empty()
    return outcomes


def _previewer(grid: Grid, draw: Callable[..., object]) -> Callable[[list[Outcome]], None]:
    """Redraws now and then: a chart costs as much as hundreds of runs."""
    due = 0.0

    def preview(outcomes: list[Outcome]) -> None:
        nonlocal due
        if len(outcomes) >= _FIRST_PICTURE_CELLS * grid.tuning.repeats and monotonic() > due:
            draw(map_chart(grid, grid.by_cell(outcomes)), width="stretch")
            due = monotonic() + _SECONDS_BETWEEN_PICTURES

    return preview


def _result(tuning: Tuning, run: Outcome) -> str:
    ending = f"Its final {'error' if tuning.scenario.place.has_optimum else 'best value'} is **{figure(run.result)}**."
    if tuning.measure.is_rate or tuning.measure is MEASURES["error"]:
        return ending
    return f"{ending} {tuning.measure.label}: **{written(tuning, tuning.measure.of_run(run, tuning.tolerance))}**."
