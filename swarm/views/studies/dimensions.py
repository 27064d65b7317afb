"""The part of the Compare page that asks whether a result holds in more than two dimensions."""

from collections.abc import Sequence
from functools import partial
from statistics import median_low

from swarm.landscapes import CATALOGUE
from swarm.scenario.commands import set_command
from swarm.studies.dimensions import DIMENSIONS, OFFERED_PLACE, DimensionStudy, is_only_planar
from swarm.studies.formatting import format_number
from swarm.studies.outcomes import Outcome
from swarm.views.blocks import Blocks, Box, DimensionChart, Markdown, Results, Scroll, Table, heading, notice
from swarm.views.controls.items import AnySettings, Item, button, controls
from swarm.views.studies.running import command_line_advice, csv_download, median_note, start_button
from swarm.views.visit import Visit


def _key(visit: Visit) -> str:
    """The study's name among `Visit.started`. Each page has its own, so that Compare does not start a lesson's."""
    return f"{visit.settings.form.name}-dimensions"


def dimensions_button(visit: Visit) -> Item | None:
    """The button that starts the study, unless it has been started."""
    return None if _key(visit) in visit.started else start_button("In more dimensions?", _key(visit))


def dimensions_section(visit: Visit) -> Box:
    """Once the study is started: how the settings carry over and its results, or the reason why it has none."""
    key, settings = _key(visit), visit.settings
    if key not in visit.started:
        return Box("dimensions", [])
    study = DimensionStudy(settings.value)
    problem = study.problem or study.refusal()
    stop = button("Close" if problem else "Stop and close", {"kind": "stop", "study": key})
    results = Results(study, partial(_results, visit, study), command_line_advice(settings, "dimensions"))
    blocks = [
        heading(f"The same race in {DIMENSIONS[0]} to {DIMENSIONS[-1]} dimensions"),
        notice(problem) if problem else Markdown(study.terms),
        controls("dimensions-actions", _offer(settings, key), stop, layout="bar"),
        _scroll(visit, "started"),
        None if problem else results,
    ]
    return Box("dimensions", blocks)


def _scroll(visit: Visit, stage: str) -> Box:
    """Bring the section into view if it was just asked for. It is done again for the results, which need more room."""
    is_new = visit.started[_key(visit)] == visit.applied
    return Box("", [Scroll("dimensions", (visit.applied, stage))] if is_new else [])


def _offer(settings: AnySettings, key: str) -> Item | None:
    """A button that swaps a landscape of the plane for one with more dimensions, if the visitor may choose one."""
    if not is_only_planar(settings.value.place) or settings.hides("landscape"):
        return None
    values = {name: text for name, text in OFFERED_PLACE.items() if not settings.hides(name)}
    command = {**set_command(**values), "study": key}
    return button(f"Race on {CATALOGUE[values['landscape']].name} instead", command, primary=True)


def _results(visit: Visit, study: DimensionStudy, outcomes: Sequence[Outcome]) -> Blocks:
    """The sentence on what happened, the chart where the host has charts, and the table."""
    if refusal := study.refusal(outcomes):
        return [notice(refusal)]
    errors = study.errors(outcomes)
    rows = [
        {"Dimensions": f"Median error of {name}"}
        | {str(dim): format_number(median_low(each)) for dim, each in own.items()}
        for name, own in errors.items()
    ]
    rows += [
        {"Dimensions": f"Share of {name} that start with a neighbour in sight"}
        | {str(dim): f"{share:.0%}" for dim, share in shares.items()}
        for name, shares in study.neighbour_shares().items()
    ]
    notes = [
        "Judged by the final error, with rank-sum tests against random search at the 5% level and Holm's correction.",
        median_note(study.comparison.repeats),
        *study.notes(outcomes),
    ]
    if not study.comparison.place.build().optima[0].any():
        notes.append("The optimum lies at the origin, which flatters a method that drifts there.")
    return [
        _scroll(visit, "finished"),
        Markdown(f"**{study.verdict(outcomes)}**"),
        DimensionChart(study, errors) if visit.host.is_app else None,
        Table(rows),
        Markdown(" ".join(notes), small=True),
        csv_download("dimensions", study, outcomes),
    ]
