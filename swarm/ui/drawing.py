"""Draws the blocks of `swarm/views` with Streamlit."""

from collections.abc import Sequence
from functools import partial
from mimetypes import guess_type
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from swarm.paths import page_file
from swarm.scenario.commands import Command
from swarm.studies.cache import Tally
from swarm.ui.running import run_for_download, run_study
from swarm.ui.session import visit
from swarm.ui.shell.internals import component, scroll_to, scroll_to_top
from swarm.ui.takeaway import take_away_dialog
from swarm.views import blocks
from swarm.views.blocks import Block, Blocks
from swarm.views.controls.items import Item, controls
from swarm.views.pages import PAGES

_LAYOUTS: dict[str, dict[str, Any]] = {
    "column": {},
    "tight": {"gap": "xsmall"},
    "flush": {"gap": None},
    "card": {"gap": "xsmall", "border": True},
    "row": {"horizontal": True, "vertical_alignment": "bottom"},
    "line": {"horizontal": True, "vertical_alignment": "center"},
    "wrap": {"horizontal": True, "gap": "medium"},
}

_Waiting = list[tuple[DeltaGenerator, blocks.Results]]  # the studies that are yet to be run, each with its place


def draw_page() -> None:
    """Draw the visitor's current page, if it is one that the lab file has too."""
    draw(*PAGES[visit().page](visit()))


def show_controls(key: str, *items: Item | None, layout: str = "column", width: int | None = None) -> None:
    draw(controls(key, *items, layout=layout, width=width))


def draw(*page: Block | None) -> None:
    """Draw the blocks, and then make the runs of their studies, so that nothing else waits for those."""
    waiting: _Waiting = []
    _draw_each(page, waiting)
    for place, results in waiting:
        with place:
            tally = Tally(results.study.scenarios())
            if problem := tally.time_limit_message(visit().workers):
                draw(*results.refuse(problem))
            else:
                draw(*results.show([] if results.on_request else run_study(tally)))


def _draw_each(page: Blocks, waiting: _Waiting) -> None:
    """Draw the containers among the blocks, and all that they hold. Studies only get their place."""
    for block in filter(None, page):
        match block:
            case blocks.Box(name, inside, layout):
                with st.container(key=name or None, **_LAYOUTS[layout]):
                    _draw_each(inside, waiting)
            case blocks.Columns(widths, columns, gap):
                for column, inside in zip(st.columns(widths, gap=gap), columns, strict=True):
                    with column:
                        _draw_each(inside, waiting)
            case blocks.Fold(label, inside):
                with st.expander(label):
                    _draw_each(inside, waiting)
            case blocks.Results():
                waiting.append((st.container(), block))
            case _:
                _DRAWERS[type(block)](block)


def _markdown(block: blocks.Markdown) -> None:
    if block.small:
        st.caption(block.text)
    else:
        st.markdown(block.text, anchors=False)


def _component(block: blocks.Component) -> None:
    data = {**block.data, **visit().stamp()}
    component(block.script, block.style)(key=block.key, data=data, width=block.width or "stretch")


def _download(block: blocks.Download) -> None:
    workers = visit().workers  # the file is made in a thread that has no session

    def make() -> str:
        return block.content(run_for_download(block.study, workers) if block.study else [])

    st.download_button(
        block.label,
        make() if block.is_ready else make,
        block.file_name,
        guess_type(block.file_name)[0] or "text/plain",
        icon=":material/download:",
        on_click="ignore",
        key=f"download-{block.file_name.partition('.')[0]}",
    )


def _upload(block: blocks.Upload) -> None:
    key, current = f"{block.kind}-file", visit()

    def send() -> None:
        if file := st.session_state[key]:
            current.take({"kind": block.kind, "content": file.getvalue()})

    # Any extension will do: editors like to add .txt.
    st.file_uploader(block.label, key=key, on_change=send, width=520)


def _race_chart(block: blocks.RaceChart) -> None:
    from swarm.ui.charts.race import final_dots, median_curves  # noqa: PLC0415  (Altair would slow every first visit)

    if block.pick:
        clickable_chart(final_dots(block.race.comparison, block.runs, block.chosen, block.own), "run", block.pick)
    else:
        st.altair_chart(median_curves(block.race, block.runs), width="stretch")


def _dimension_chart(block: blocks.DimensionChart) -> None:
    from swarm.ui.charts.dimensions import error_by_dimension  # noqa: PLC0415  (as above)

    st.altair_chart(error_by_dimension(block.study, block.errors), width="stretch")


def clickable_chart(chart: Any, field: str, pick: Command) -> None:
    """Show a chart on which a click sends `pick`. It needs a point selection "picked" whose `field` is an index."""
    key, current = f"{pick['among']}-chart", visit()

    def send() -> None:
        points: Sequence[Any] = st.session_state[key].selection.picked
        if points and points[0][field] >= 0:
            current.take({**pick, "pick": str(int(points[0][field]))})

    st.altair_chart(chart, key=key, on_select=send, width="stretch")


_DRAWERS: dict[type[Block], Any] = {
    blocks.Html: lambda block: st.html(block.markup),
    blocks.Markdown: _markdown,
    blocks.Table: lambda block: st.table(block.rows, hide_index=True),
    blocks.Code: lambda block: st.code(block.text, language=None, wrap_lines=True),
    blocks.PageLink: lambda block: st.page_link(
        page_file(block.page), label=f"**{block.title}**", icon=f":material/{block.icon}:"
    ),
    blocks.Component: _component,
    blocks.Download: _download,
    blocks.Upload: _upload,
    blocks.Scroll: lambda block: (partial(scroll_to, block.box) if block.box else scroll_to_top)(block.occasion),
    blocks.Redraw: lambda _: st.rerun(),
    blocks.RaceChart: _race_chart,
    blocks.DimensionChart: _dimension_chart,
    blocks.TakeAway: take_away_dialog,
}
