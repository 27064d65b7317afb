"""The check whether a method finds the optimum, or only the origin."""

from collections.abc import Sequence
from functools import partial

from swarm.explain.looks import title_of
from swarm.scenario.run import Scenario
from swarm.studies.formatting import format_number
from swarm.studies.origin import FLAGGED_ABOVE, SEEDS, OriginCheck
from swarm.studies.outcomes import Outcome
from swarm.views.blocks import Blocks, Markdown, Results, Table, heading
from swarm.views.controls.items import controls
from swarm.views.studies.running import command_line_advice, csv_download, start_button
from swarm.views.visit import Visit


def origin_check(visit: Visit, subjects: Sequence[Scenario], prefixes: Sequence[str] = ("",)) -> Blocks:
    """The section that runs the origin check on request, and its table of results.

    `prefixes` go before the methods' names. It is empty if the optimum is unknown or cannot be moved.
    """
    if not subjects[0].place.has_optimum or subjects[0].place.build().fixed:
        return []
    moves = " The optimum stays there: its moves in mid-run are left out." if any(s.shifts for s in subjects) else ""
    key, check = f"{visit.settings.form.name}-origin", OriginCheck(tuple(subjects))
    return [
        heading("Does it find the optimum, or only the origin?"),
        Markdown(
            "Some methods do well only when the optimum lies at (0, 0). This check runs the same "
            f"{SEEDS} seeds with the optimum at the origin, then a tenth of the box away.{moves}"
        ),
        Results(check, partial(_results, check, prefixes), command_line_advice(visit.settings, "origin"))
        if key in visit.started
        else controls(key, start_button("Check for a pull to the origin", key), layout="bar"),
    ]


def _results(check: OriginCheck, prefixes: Sequence[str], outcomes: Sequence[Outcome]) -> Blocks:
    """The table of each method's errors with the optimum centred and shifted, and what to make of it."""
    subjects, pulls = check.subjects, check.pulls(outcomes)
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
    typed = any(subject.method.id == "rule" for subject in subjects)
    culprits = "Rules such as `0.9*x`" if typed else "MCSO, ICSO, SCCSO and PGSO"
    return [
        Table(rows),
        Markdown(
            f"{culprits} multiply the position itself by a number below 1, which draws every agent towards "
            "(0, 0) wherever the optimum is. That is a real help when the optimum happens to lie there, as in most "
            "test functions, so it is easy to miss, and a hindrance anywhere else."
        ),
        Markdown(
            f"Median errors, floored at 1e-12, and flagged when their ratio exceeds {FLAGGED_ABOVE} (adapted from "
            "Kudela 2023). On a landscape with many traps, luck alone can raise a flag; Sphere is the clean test.",
            small=True,
        ),
        csv_download("origin", check, outcomes),
    ]
