"""Pick one run out of a chart, by mouse or from a list, and play it."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from swarm.scenario.run import Scenario
from swarm.ui.player.takeaway import exportable_player
from swarm.ui.shell.internals import scroll_to


class Picker:
    """The visitor's choice of one run of a study, kept in the session. It is dropped when the study changes."""

    def __init__(self, key: str, study: object) -> None:
        self._key = key
        if st.session_state.get(f"study:{key}") != study:
            st.session_state.update({f"study:{key}": study, key: None})

    @property
    def chosen(self) -> int | None:
        """The index of the picked run or cell, or None."""
        index: int | None = st.session_state.get(self._key)
        return index

    def chart(self, chart: Any, field: str) -> None:
        """Show a chart on which a click picks a run. It needs a point selection "picked" whose `field` is the index."""
        key = f"{self._key}-chart"

        def pick() -> None:
            points = st.session_state[key].selection.picked
            if points and points[0][field] >= 0:
                st.session_state[self._key] = int(points[0][field])

        st.altair_chart(chart, key=key, on_select=pick, width="stretch")

    def choices(self, label: str, names: Sequence[str], order: Sequence[int] | None = None) -> None:
        """Show a drop-down list that makes the same pick as the chart. `order` lists the indices as they are shown."""
        st.selectbox(
            label,
            order or range(len(names)),
            index=None,
            format_func=names.__getitem__,
            placeholder="Choose a run",
            key=self._key,
        )

    def play(self, scenario: Scenario, description: str, **details: Any) -> None:
        """Show the description and a player for the scenario, and scroll to them."""
        with st.container(key=f"{self._key}-replay"):
            st.markdown(description)
            exportable_player(scenario, f"{self._key}-player", restart_on=repr(scenario), **details)
            scroll_to(f"{self._key}-replay", scenario)
