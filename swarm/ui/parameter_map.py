"""The heat map of the Tune page."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from time import monotonic

import streamlit as st

from swarm.core.fields import as_text
from swarm.scenario.presentation import MORE
from swarm.scenario.settings import Settings
from swarm.studies.cache import Tally
from swarm.studies.formatting import format_measure, format_number
from swarm.studies.outcomes import MEASURES, Outcome, outcome_of
from swarm.studies.tuning import Grid, Tuning, map_of
from swarm.ui.charts.grid import map_chart
from swarm.ui.drawing import clickable_chart, draw, show_controls
from swarm.ui.running import run_study
from swarm.ui.session import visit
from swarm.views.blocks import Box, notice
from swarm.views.controls.groups import measure_list
from swarm.views.player.sliders import option_items
from swarm.views.studies.replay import Picker
from swarm.views.studies.running import command_line_advice, csv_download, median_note
from swarm.views.studies.sweep import change_items, parameter_lists

_STOPPED_KEY = "tune-stopped"
_FIRST_PICTURE_CELLS = 4
_SECONDS_BETWEEN_PICTURES = 1.5


def parameter_map(settings: Settings[Tuning]) -> None:
    """Draw the map, and beside it the controls for its axes, its measure and the other options."""
    tuning, scenario = settings.value, settings.value.scenario
    picture, beside = st.columns([3, 1])
    mapped = {tuning.across, tuning.up} - settings.fields.problems.keys()
    declared = scenario.method.parameters().values()
    names = [p.name for p in declared if p.name not in mapped and (p.prominent or not settings.hides(MORE))]
    options = option_items(settings, scenario.method, names, scenario.place.width, scenario.population)
    with beside:
        axes = parameter_lists(settings, {"across": "Across", "up": "Up"})
        show_controls("tune-map", *axes, measure_list(settings, scenario.place), *change_items(settings), *options)
    with picture:
        _show_map(settings)


def _show_map(settings: Settings[Tuning]) -> None:
    """Run and show the heat map over two parameters, and play a typical run of the cell that the visitor picks."""
    try:
        grid = map_of(settings.value)
    except ValueError as error:
        draw(notice(str(error)))
        return
    study_id = (grid.axes, grid.tuning.scenario, grid.tuning.repeats)  # a new measure needs no new runs
    picture = st.container(key="map-frame").empty()  # the frame keeps the map's room while the runs are made
    outcomes = _run_missing_cells(settings, grid, study_id, _previewer(grid, picture.altair_chart))
    finished = grid.by_cell(outcomes)
    if not finished:
        picture.caption("No cell of the map has been run.")
        return
    cells, tuning = list(finished), grid.tuning
    names = [", ".join(f"{name} {as_text(value)}" for name, value in grid.values(cell).items()) for cell in cells]
    picker = Picker(visit(), "map-cell", study_id, names)
    with picture:
        clickable_chart(map_chart(grid, finished, picker.chosen), "cell", picker.command)
    order = sorted(range(len(cells)), key=cells.__getitem__)
    choices = picker.choices("Click a cell to play a typical run from it, or choose it here", order)
    draw(Box("", [choices, csv_download("map", grid, outcomes)], "row"))
    st.caption(_map_caption(tuning))
    if (chosen := picker.chosen) is not None:
        seed = tuning.measure.typical(finished[cells[chosen]], tuning.tolerance).seed
        scenario = replace(grid.scenario(cells[chosen]), seed=seed)
        description = f"Playing **{names[chosen]}**, seed {seed}. {_result_sentence(tuning, outcome_of(scenario))}"
        draw(picker.replay(scenario, description, **settings.presentation.details))


def _run_missing_cells(
    settings: Settings[Tuning], grid: Grid, study_id: object, preview: Callable[[list[Outcome]], None]
) -> Sequence[Outcome]:
    """Do the map's missing runs with a Stop button on show, and return the outcomes.

    If the visitor has stopped the study with this `study_id`, offer Continue and return the outcomes so far. If it
    would take too long, return none.
    """
    scenarios = grid.scenarios()
    tally = Tally(scenarios)
    outcomes = tally.outcomes
    bar = st.empty()
    if len(outcomes) == len(scenarios):
        return outcomes
    with bar.container(horizontal=True, vertical_alignment="center"):
        if st.session_state.get(_STOPPED_KEY) == study_id:
            st.button("Continue", on_click=st.session_state.pop, args=(_STOPPED_KEY, None))
            st.write(f"Stopped after {len(outcomes):,} of {len(scenarios):,} runs.")
            return outcomes
        if problem := tally.time_limit_message(visit().workers):
            draw(Box("", command_line_advice(settings, "map")(problem)))
            return []
        st.button("Stop", on_click=st.session_state.update, args=({_STOPPED_KEY: study_id},), key="map-stop")
        outcomes = run_study(tally, preview)
    bar.empty()
    return outcomes


def _previewer(grid: Grid, show: Callable[..., object]) -> Callable[[list[Outcome]], None]:
    """Return a callback that draws the unfinished map. It is throttled: a chart costs as much as hundreds of runs."""
    next_draw_at = 0.0

    def preview(outcomes: list[Outcome]) -> None:
        nonlocal next_draw_at
        if len(outcomes) >= _FIRST_PICTURE_CELLS * grid.tuning.repeats and monotonic() > next_draw_at:
            show(map_chart(grid, grid.by_cell(outcomes)), width="stretch")
            next_draw_at = monotonic() + _SECONDS_BETWEEN_PICTURES

    return preview


def _map_caption(tuning: Tuning) -> str:
    """Say what a cell sums up, and what the colours mean for this measure and goal."""
    measure = tuning.measure
    yellow = "higher" if measure.rises_when_better(tuning.scenario.place) else "lower"
    grey = "that most runs did not reach the target" if measure is MEASURES["evaluations"] else "no result"
    caption = f"Each cell sums up {tuning.seeds_in_words}. Yellow is {yellow}, and grey means {grey}."
    return caption if measure.is_rate else f"{caption} {median_note(tuning.repeats)}"


def _result_sentence(tuning: Tuning, run: Outcome) -> str:
    """Describe a run's final error or best value, and its value of the chosen measure where that adds something."""
    quantity = "error" if tuning.scenario.place.has_optimum else "best value"
    ending = f"Its final {quantity} is **{format_number(run.result)}**."
    if tuning.measure.is_rate or tuning.measure is MEASURES["error"]:
        return ending
    measured = format_measure(tuning.measure, tuning.measure.of_run(run, tuning.tolerance))
    return f"{ending} {tuning.measure.label}: **{measured}**."
