"""Rewrite the tables of methods and options in docs/methods.md from the declarations."""

import re

from swarm.algorithms import METHODS
from swarm.core.fields import as_text
from swarm.paths import ROOT

COMMAND = "python -m tests.algorithms.method_tables"
PAGE = ROOT / "docs" / "methods.md"
UNITS = {"plain": "", "length": " W", "agents": " N"}
UNLIMITED = 1e9  # from here on, a limit only guards the arithmetic


def method_rows():
    yield "Method", "Name", "Source", "Paper's population"
    for id, method in METHODS.items():
        name = method.name + (" (reconstruction)" if method.reconstruction else "")
        yield f"[`{id}`](../assets/families/{method.family}.md)", name, method.source, str(method.paper_population)


def allowed(p):
    if p.kind == "text":
        return "[a rule](formulas.md#rules)"
    if p.kind == "choice":
        return " or ".join(f"`{choice}`" for choice in p.choices)
    if p.kind == "switch":
        return "true/false"
    if p.low <= -UNLIMITED:
        return "any number"
    low = as_text(p.low)
    if p.high >= UNLIMITED:
        span = f"above {low}" if p.above_low else f"{low} or more"
    else:
        span = f"{'above ' * p.above_low}{low} to {as_text(p.high)}"
    return f"{span}, whole" if p.whole else span


def slider(p):
    return " to ".join(map(as_text, p.slider)) + UNITS[p.scale] if p.kind in ("number", "whole") else ""


def option_rows():
    """A row for each distinct declaration, with the methods that share it."""
    yield "Option", "Meaning", "Default", "Classroom", "Paper", "Slider", "Allowed", "Methods"
    users = {}
    for id, method in METHODS.items():
        for p in method.parameters().values():
            default = "by rule" if p.default is None else as_text(p.default)
            if p.kind == "text":
                default = f"`{default}`"
            unit = UNITS[p.scale] if isinstance(p.classroom, float) else ""
            classroom = "" if p.classroom is None else as_text(p.classroom) + unit
            paper = "" if p.paper is None else as_text(p.paper)
            row = (f"`{p.name}`", p.title, default, classroom, paper, slider(p), allowed(p))
            users.setdefault((method.family, row), []).append(id)
    for (_, row), ids in users.items():
        yield *row, ", ".join(ids)


def rewritten(page):
    """Each table is found by the first word of its header."""
    for header, *rows in (method_rows(), option_rows()):
        lines = [f"| {' | '.join(row)} |\n" for row in (header, *rows)]
        lines.insert(1, "|---" * len(header) + "|\n")
        before, after = re.split(rf"(?m)^\| {header[0]} \|.*\n(?:\|.*\n)*", page)
        page = before + "".join(lines) + after
    return page


if __name__ == "__main__":
    PAGE.write_text(rewritten(PAGE.read_text("utf-8")), "utf-8")
