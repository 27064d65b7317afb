"""The manual is true: its examples run, and its tables of parameters match the declarations."""

import re
import shlex
from dataclasses import replace

import pytest

from swarm.algorithms import METHODS
from swarm.cli import main
from swarm.core.fields import as_text
from swarm.film.building import film
from swarm.paths import ROOT
from swarm.scenario.run import scenario_from

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
REFERENCE = (ROOT / "docs" / "reference.md").read_text("utf-8")


def blocks(language, page=REFERENCE):
    return re.findall(rf"^```{language}\n(.*?)^```", page, re.MULTILINE | re.DOTALL)


def option_rows():
    """A row for each distinct declaration, with the methods that share it."""
    users = {}
    for id, method in METHODS.items():
        for p in method.parameters().values():
            default = "by rule" if p.default is None else as_text(p.default)
            users.setdefault((method.family, f"| `{p.name}` | {p.title} | {default} | {p.allowed} |"), []).append(id)
    return [f"{row} {', '.join(ids)} |" for (_, row), ids in users.items()]


def test_the_table_of_options_is_the_declarations():
    rows = "\n".join(option_rows())
    assert f"|\n{rows}\n\n" in (ROOT / "docs" / "methods.md").read_text("utf-8"), f"It should read:\n{rows}"


@pytest.mark.parametrize("code", blocks("python"), ids=lambda code: code.splitlines()[-1][:40])
def test_a_python_example_runs_and_its_assertions_hold(code):
    assert "assert " in code
    exec(code, {})


@pytest.mark.parametrize("line", [line for block in blocks("sh") for line in block.splitlines()])
def test_a_command_example_runs(line, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    main(shlex.split(line, comments=True)[1:])
    assert capsys.readouterr().out


def test_the_worked_example_adds_a_method_that_runs_and_explains_itself(monkeypatch):
    example = {}
    exec("".join(blocks("python", (ROOT / "docs" / "architecture.md").read_text("utf-8"))), example)
    monkeypatch.setitem(METHODS, "climber", example["Climber"])
    scenario = replace(scenario_from({"landscape": "sphere"}), method=example["Climber"](sigma=5))
    result = scenario.run(record=True)
    assert result.fun < result.history[0]
    assert film(result, scenario.method, scenario.place.build())["frames"]["caption"][1].startswith("Everyone tries")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_files_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
