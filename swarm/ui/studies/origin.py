"""The check whether a method finds the optimum, or only the origin."""

from collections.abc import Sequence

import streamlit as st

from swarm.explain.looks import title_of
from swarm.scenario.run import Scenario
from swarm.studies.origin import FLAGGED_ABOVE, SEEDS, OriginCheck
from swarm.ui.charts.scales import format_number
from swarm.ui.controls.items import AnySettings
from swarm.ui.studies.running import check_time_limit, csv_download_button, run_study, start_button


def origin_check(settings: AnySettings, subjects: Sequence[Scenario], prefixes: Sequence[str] = ("",)) -> None:
    """Show the section that runs the origin check on request, and its table of results.

    `prefixes` go before the methods' names. Nothing is shown if the optimum is unknown or cannot be moved.
    """
    if not subjects[0].place.has_optimum or subjects[0].place.build().fixed:
        return
    st.subheader("Does it find the optimum, or only the origin?", anchor=False)
    moves = " The optimum stays there: its moves in mid-run are left out." if any(s.shifts for s in subjects) else ""
    st.write(
        "Some methods do well only when the optimum lies at (0, 0). This check runs the same "
        f"{SEEDS} seeds with the optimum at the origin, then a tenth of the box away.{moves}"
    )
    if not start_button("Check for a pull to the origin", f"{settings.form.name}-origin"):
        return
    check = OriginCheck(tuple(subjects))
    if not check_time_limit(settings, "origin", check):
        return
    outcomes = run_study(check)
    pulls = check.pulls(outcomes)
    rows = [
        {
            "Method": prefix + title_of(subject.method),
            "Error, centred": format_number(pull.centred),
            "Error, shifted": format_number(pull.shifted),
            "Ratio": format_number(pull.ratio),
            "Verdict": "**⚑ Flagged**" if pull.flagged else "Not flagged",
        }
        for prefix, subject, pull in zip(prefixes, subjects, pulls, strict=False)
    ]
    st.table(rows, hide_index=True)
    typed = any(subject.method.id == "rule" for subject in subjects)
    culprits = "Rules such as `0.9*x`" if typed else "MCSO, ICSO, SCCSO and PGSO"
    st.write(
        f"{culprits} multiply the position itself by a number below 1, which draws every agent towards "
        "(0, 0) wherever the optimum is. That is a real help when the optimum happens to lie there, as in most test "
        "functions, so it is easy to miss, and a hindrance anywhere else."
    )
    st.caption(
        f"Median errors, floored at 1e-12, and flagged when their ratio exceeds {FLAGGED_ABOVE} (adapted from Kudela "
        "2023). On a landscape with many traps, luck alone can raise a flag; Sphere is the clean test."
    )
    csv_download_button("origin", check, outcomes)
