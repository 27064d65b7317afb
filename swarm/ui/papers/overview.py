"""A whole paper at a glance: its claim, our finding, and every figure as a point."""

import streamlit as st

from swarm.papers.journal import shipped_results
from swarm.papers.published import paper
from swarm.papers.rule import RULE, VERDICTS
from swarm.papers.scorecard import Control, Scorecard, scorecard
from swarm.papers.selection import Selection
from swarm.scenario.settings import Settings
from swarm.ui.charts.papers import agreement_charts
from swarm.ui.session import visit
from swarm.ui.shell.internals import scroll_to

_PICKED_KEY = "papers-picked"


@st.cache_resource(show_spinner=False)
def _scorecard_of(id: str) -> Scorecard:
    return scorecard(paper(id), shipped_results())


def overview(settings: Settings[Selection]) -> None:
    """Show the chosen paper's claim, our finding, the charts of its figures against ours, and the verdict counts."""
    chosen = settings.value.paper
    card = _scorecard_of(chosen.id)
    claim, finding = st.columns(2, gap="medium")
    claim.markdown(f"**{chosen.citation} claim:** {chosen.claim}")
    finding.markdown(f"**We find:** {chosen.finding}")

    charts = agreement_charts(card.entries)
    for column, (name, chart) in zip(st.columns(len(charts), gap="medium"), charts.items(), strict=True):
        key = f"papers-{chosen.id}-{name}"

        def go_to_row(key: str = key) -> None:
            """Select the table and row of the clicked point, and ask for a scroll to it."""
            for point in st.session_state[key].selection.picked:
                if "entry" in point:
                    table, found = card.entries[int(point["entry"])]
                    visit().set(table=table.number, row=str(table.rows.index(found.row) + 1))
                    st.session_state[_PICKED_KEY] = point["entry"]

        with column:
            st.markdown(f"**{name}**")
            st.altair_chart(chart, key=key, on_select=go_to_row, width="stretch")
    st.caption(
        "Each point is one published figure; click it to open its row. On the line we match the paper, and below it "
        "we do better. Errors under 1e-8 are drawn at 1e-8, and those over 1e12 at 1e12. "
        + ("" if len(charts) > 1 else "This paper's optima already lie away from the origin, so we did not move them.")
    )
    _show_counts(card)
    with st.expander("How a figure is judged"):
        st.markdown(RULE)
    if (picked := st.session_state.pop(_PICKED_KEY, None)) is not None:
        scroll_to("papers-one-row", picked)


def _show_counts(card: Scorecard) -> None:
    """Show how many figures got each verdict, beside the results of the two control experiments."""
    counts = card.counts
    ours, controls = st.columns(2, gap="medium")
    listed = " · ".join(f"{verdict}: **{counts[verdict]}**" for verdict in VERDICTS if counts[verdict])
    fitted = f" Of the agreements, {card.fitted} rest on settings that we chose for their fit." if card.fitted else ""
    ours.markdown(f"**Its {len(card.entries)} figures.** {listed.capitalize()}.{fitted}")
    controls.markdown(
        "**Would a wrong method agree too?**"
        + _control_sentence("A fake that only evaluates the origin", card.origin)
        + _control_sentence("Our runs of the neighbouring column", card.neighbour)
    )


def _control_sentence(name: str, control: Control) -> str:
    if not control.figures:
        return ""
    return f" {name}: **{control.wrong}** of {control.figures} figures, where the right method has {control.ours}."
