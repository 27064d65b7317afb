"""A worksheet as one printable HTML file: the task, and then its solution on a page of its own."""

from collections.abc import Iterable
from dataclasses import replace
from html import escape

import numpy as np

from swarm.algorithms import METHODS
from swarm.core import Floats
from swarm.core.version import VERSION
from swarm.explain.looks import creature_of, title_of
from swarm.export.words import place_in_words
from swarm.export.worksheet.chart import map_svg
from swarm.export.worksheet.iteration import Iteration, rounded_iteration
from swarm.export.worksheet.rules import describe
from swarm.export.worksheet.step import Columns, Step, written
from swarm.scenario.comparison import Subject
from swarm.scenario.run import Scenario

MOST_AGENTS = 6
WITH_WORKSHEET = [id for id, kind in METHODS.items() if all(phase in describe.registry for phase in kind.phases)]

_STYLE = """
@page { margin: 13mm; }
html { color: #000; background: #fff; font: 9.5pt/1.3 Arial, Helvetica, sans-serif; }
body { margin: 0; }
section { max-width: 184mm; margin: auto; overflow-wrap: break-word; }
h1 { font-size: 14pt; margin: 0 0 1mm; }
h2 { font-size: 10.5pt; margin: 2.5mm 0 1mm; break-after: avoid; }
p, figure, ol { margin: 1mm 0; }
ol { padding-left: 5mm; }
li, table, .step { break-inside: avoid; }
.equation { display: block; margin: 0.5mm 0 0.5mm 5mm; font-family: Georgia, "Times New Roman", serif; }
.beside { display: flex; flex-wrap: wrap; gap: 0 5mm; align-items: start; }
.beside > figure { width: 76mm; margin-top: 3mm; }
svg { overflow: visible; }
.beside > figure + div { flex: 1 1 min-content; }
.numbers { font-weight: bold; stroke: #fff; stroke-width: 3; paint-order: stroke; }
figcaption, small { font-size: 8pt; }
table { border-collapse: collapse; margin: 1mm 0; font-size: 8.5pt; }
th, td { border: 1px solid #999; padding: 0.3mm 1.5mm; text-align: center; }
#solution { break-before: page; }
@media screen {
  section { padding: 8mm 4mm; overflow-x: auto; }
  #solution { border-top: 1px dashed #999; }
}
"""


class TooManyAgentsError(ValueError):
    """A smaller swarm would have a worksheet."""


def worksheet_html(subject: Subject, after: int, terrain: str = "full") -> str:
    """The worksheet for the iteration that follows `after`. A ValueError says why there is none.

    If the `terrain` is "known", the map does not give the landscape away.
    """
    if not isinstance(subject, Scenario):
        raise ValueError("A worksheet is for a single run, not for a comparison. Use the method's own page.")
    if subject.method.id not in WITH_WORKSHEET:
        those = ", ".join(id.upper() for id in WITH_WORKSHEET)
        raise ValueError(f"{subject.method.name} has no worksheet. These methods have one: {those}.")
    if subject.population > MOST_AGENTS:
        plural = creature_of(subject.method).plural
        raise TooManyAgentsError(
            f"A worksheet has room for {MOST_AGENTS} {plural}, and this swarm has {subject.population:,}."
        )
    with np.errstate(all="ignore"):
        iteration = rounded_iteration(subject, after)
        steps, before = [], iteration.start
        for frame, draws in iteration.phases:
            steps.append(Step(iteration, before, frame, draws))
            describe(frame.phase, steps[-1])
            before = frame
        task = _task(subject, iteration, steps, contours=terrain == "full")
    if not steps:
        raise ValueError("Every phase is switched off, so a worksheet would be empty.")
    title = escape(f"{title_of(subject.method)}, iteration {after + 1:,}")
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Worksheet: {title}</title>
<link rel="icon" href="data:,">
<style>{_STYLE}</style>
</head>
<body>
<section id="task">
<h1>Worksheet: {title}</h1>
{task}
</section>
<section id="solution">
<h1>Solution: {title}</h1>
{_solution(subject, iteration, steps)}
</section>
</body>
</html>
"""


def _task(scenario: Scenario, iteration: Iteration, steps: list[Step], *, contours: bool) -> str:
    start, region, sign = iteration.start, iteration.region, iteration.landscape.sign
    noun = creature_of(scenario.method).noun
    state = {"x": start.x, "value": sign * start.f} | iteration.memory
    constants = {name: value for step in steps for name, value in step.constants.items()}
    shared = {name: value for step in steps for name, value in step.shared_draws.items()}
    draws = {name: cells for step in steps for name, cells in step.own_draws.items()}
    values = {name: cells for step in steps for name, cells in step.values.items()}
    place = replace(scenario.place, shift=(start.shift[0], start.shift[1])) if start.shift else scenario.place
    parts = [
        _paragraph(place_in_words(place) + (" · every value has noise added" if iteration.landscape.noisy else "")),
        _paragraph(
            f"Work through one iteration, and give each {noun}'s position after every step. "
            f"A {'lower' if sign > 0 else 'higher'} value is better. Round only what you write down."
        ),
        f'<div class="beside"><figure>{map_svg(iteration, contours=contours)}',
        "<figcaption>The ring is the best point so far.",
        "Darker contour lines are better." if contours else "",
        "</figcaption></figure>",
        "<div><h2>At the start</h2>",
        _table({name: list(map(written, column)) for name, column in state.items()}),
        _paragraph(_best_in_words(iteration, start.best_x, start.best_f)),
        _paragraph(f"The box reaches from {written(region.low)} to {written(region.high)}."),
        _paragraph(_assignments("Parameters", constants)),
        "</div></div><h2>Rules</h2>",
        _paragraph(
            "All take each step at once, from where they stood before it. Points are multiplied coordinate by "
            "coordinate. A coordinate of an aim that lies outside the box is moved to the wall. After each step, "
            "the best point that was tried becomes the best so far, if it is better. A tie goes to the lowest number."
        ),
        f"<ol>{''.join(map(_rules, steps))}</ol>",
        '<div class="beside"><div><h2>Random draws</h2>',
        _table(draws),
        _paragraph(_assignments("For the whole swarm", shared)),
        "</div><div><h2>Values at the points tried</h2>" if values else "",
        _table(values),
        _paragraph("“none” is worse than any value.") if any("none" in cells for cells in values.values()) else "",
        "</div></div>",
    ]
    return "\n".join(filter(None, parts))


def _solution(scenario: Scenario, iteration: Iteration, steps: list[Step]) -> str:
    parts = [
        f'<div class="step"><h2>{number}. {step.name}</h2>{_equations(step.examples)}{_table(step.solution)}</div>'
        for number, step in enumerate(steps, 1)
    ]
    end = steps[-1].after
    source = (
        f"Swarm Lab {VERSION}, seed {scenario.seed}. The method itself made this solution from the printed numbers. "
        "Those are rounded, so it can differ from the run on the screen."
    )
    return "\n".join(
        [
            *parts,
            _paragraph(_best_in_words(iteration, end.best_x, end.best_f, iteration.decimals)),
            f"<small>{source}</small>",
        ]
    )


def _best_in_words(iteration: Iteration, point: Floats, value: float, decimals: int | None = None) -> str:
    shown = written(iteration.landscape.sign * value)
    return f"The best point so far is {written(point, decimals)}, with the value {shown}."


def _rules(step: Step) -> str:
    rules = (_equations([rule]) if is_equation else escape(rule) for rule, is_equation in step.rules)
    return f"<li><b>{step.name}.</b> {' '.join(rules)}</li>"


def _equations(lines: Iterable[str]) -> str:
    return "".join(f'<span class="equation">{escape(line)}</span>' for line in lines)


def _assignments(heading: str, values: dict[str, str]) -> str:
    pairs = (f"{name}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{value}" for name, value in values.items())
    return f"{heading}: {', '.join(pairs)}." if values else ""


def _paragraph(words: str) -> str:
    return words and f"<p>{escape(words)}</p>"


def _table(columns: Columns) -> str:
    """A row for each agent."""
    head = "".join(f'<th scope="col">{escape(name)}</th>' for name in ("No.", *columns))
    rows = [
        f'<tr><th scope="row">{number}</th>{"".join(f"<td>{escape(cell)}</td>" for cell in cells)}</tr>'
        for number, cells in enumerate(zip(*columns.values(), strict=True), 1)
    ]
    return f"<table><tr>{head}</tr>{''.join(rows)}</table>" if columns else ""
