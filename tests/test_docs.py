"""The manual is true: its examples run, and its tables of parameters match the declarations."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest

from swarm.cli import main
from swarm.paths import ROOT
from tests.algorithms import method_tables

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
REFERENCE = "".join(
    (ROOT / "docs" / f"{name}.md").read_text("utf-8") for name in ("python", "formulas", "command-line")
)


def blocks(language, page=REFERENCE):
    return re.findall(rf"^```{language}\n(.*?)^```", page, re.MULTILINE | re.DOTALL)


def test_the_tables_of_methods_and_options_are_the_declarations():
    page = method_tables.PAGE.read_text("utf-8")
    if page != method_tables.rewritten(page):
        pytest.fail(f"docs/methods.md is out of date. Run: {method_tables.COMMAND}", pytrace=False)


@pytest.mark.parametrize("code", blocks("python"), ids=lambda code: code.splitlines()[-1][:40])
def test_a_python_example_runs_and_its_assertions_hold(code):
    assert "assert " in code
    exec(code, {})


@pytest.mark.parametrize("line", [line for block in blocks("sh") for line in block.splitlines()])
def test_a_command_example_runs(line, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    main(shlex.split(line, comments=True)[1:])
    assert capsys.readouterr().out


@pytest.mark.long
def test_the_guides_two_files_and_one_line_add_a_method_that_obeys_the_rules(tmp_path):
    for folder in ("swarm", "tests", "docs"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copytree(ROOT / "assets", tmp_path / "assets")
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    guide = (ROOT / "docs" / "adding-a-method.md").read_text("utf-8")
    files, [line] = blocks("python", guide), blocks("text", guide)
    for folder, code in zip(("algorithms", "explain"), files, strict=True):
        (tmp_path / "swarm" / folder / "classics" / "climber.py").write_text(code, "utf-8")
    registry = tmp_path / "swarm" / "algorithms" / "__init__.py"
    without = registry.read_text("utf-8").replace(line, "")  # a reader may have followed the guide
    registry.write_text(without.replace("_REGISTRY = (\n", f"_REGISTRY = (\n{line}"), "utf-8")

    def python(command):
        done = subprocess.run([sys.executable, *shlex.split(command)], cwd=tmp_path, capture_output=True, check=False)
        assert done.returncode == 0, (done.stdout + done.stderr).decode(errors="replace")

    python("-m pytest -q -k climber tests/algorithms/test_every_method.py tests/explain tests/film/test_building.py")
    python(method_tables.COMMAND.removeprefix("python "))
    assert "| `sigma` | Hop size (σ) | 1 | 0.05 W |" in (tmp_path / "docs" / "methods.md").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_files_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        headings = re.findall("(?m)^#+ (.*)", target.read_text("utf-8")) if anchor else [""]
        assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings], anchor
