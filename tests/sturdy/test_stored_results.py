"""The same input and seed give what a release gave. Add to `stored/`; never change what is there."""

import csv
import json
import shlex
import shutil
from pathlib import Path

import numpy as np
import pytest

import swarm
from swarm.cli import main
from swarm.core.parameters import number_in

STORED = Path(__file__).parent / "stored"
RUNS = [json.loads(line) for file in sorted(STORED.rglob("results*.jsonl")) for line in file.read_bytes().splitlines()]
COMMANDS = {
    listing.parent / output: command
    for listing in sorted(STORED.glob("commands-*/commands.json"))
    for output, command in json.loads(listing.read_bytes()).items()
}


def assert_holds(found, stored, where=""):
    """A later release may add keys and columns, and another processor may round the last digits differently."""
    if isinstance(stored, dict):
        for name in stored.keys() - {"version"}:
            assert_holds(found[name], stored[name], f"{where} {name}")
    elif isinstance(stored, list):
        for index, (one, other) in enumerate(zip(found, stored, strict=True)):
            assert_holds(one, other, f"{where} {index}")
    else:
        assert found == (pytest.approx(stored, rel=1e-9, abs=1e-13) if isinstance(stored, float) else stored), where


def table(path):
    rows = csv.DictReader(path.read_text("utf-8").splitlines())
    return [{name: number_in(cell) for name, cell in row.items()} for row in rows]


def test_every_method_has_stored_runs_or_is_newer_than_them():
    assert {run["call"]["method"] for run in RUNS} <= set(swarm.methods())
    assert len(RUNS) >= 69


@pytest.mark.parametrize("run", RUNS, ids=lambda run: "{method}-{f}-{0}".format(RUNS.index(run), **run["call"]))
def test_minimize_gives_the_stored_numbers(run):
    changes = {int(iteration): options for iteration, options in run["call"].get("changes", {}).items()}
    result = swarm.minimize(**run["call"] | {"changes": changes}, record=True)
    found = {name: np.asarray(getattr(result, name)).tolist() for name in run["result"]}
    assert found.pop("message").startswith(run["result"]["message"].rstrip("."))
    assert_holds(found, {name: run["result"][name] for name in found})
    assert [frame.phase.name for frame in result.trace[: len(run["phases"])]] == run["phases"]


@pytest.mark.parametrize("stored", COMMANDS, ids=lambda stored: stored.name)
def test_a_command_writes_the_stored_output(stored, tmp_path, monkeypatch, capsys):
    shutil.copy(stored.parent / "curve.csv", tmp_path)
    monkeypatch.chdir(tmp_path)
    main(shlex.split(COMMANDS[stored]))
    if stored.suffix == ".json":
        assert_holds(json.loads(capsys.readouterr().out), json.loads(stored.read_bytes()))
    else:
        found, expected = table(tmp_path / stored.name), table(stored)
        assert [name for name in found[0] if name in expected[0]] == list(expected[0])
        assert_holds(found, expected)


def reproduce(folder):
    main(["reproduce", "--paper", "cso", "--table", "II", "--runs", "1", "--output", str(folder)])
    ours = [name for name in table(STORED / "tables-0.1.0.csv")[0] if name.startswith(("our_", "shifted_"))]
    return [{name: row[name] for name in ours} for row in table(folder / "tables.csv")]


@pytest.mark.parametrize(
    ("journal", "tables"), [("runs-v1.jsonl", "tables-0.1.0.csv"), ("release-2/runs.jsonl", "release-2/tables.csv")]
)
def test_a_stored_journal_resumes_with_nothing_run_again(tmp_path, journal, tables):
    shutil.copy(STORED / journal, tmp_path / "runs.jsonl")
    figures = reproduce(tmp_path)
    assert (tmp_path / "runs.jsonl").read_bytes() == (STORED / journal).read_bytes()
    assert_holds(table(STORED / tables), figures)
    assert table(tmp_path / "tables.csv")[0].keys() >= table(STORED / tables)[0].keys()


def test_a_new_journal_holds_the_stored_one_s_records(tmp_path):
    def records(path):
        lines = [json.loads(line) | {"seconds": 0} for line in path.read_bytes().splitlines()]
        # AFSA's long runs hang on the processor, as docs/papers.md says. Its short ones are among RUNS.
        fish = {line["defines"] for line in lines if line.get("method") == "afsa"}
        return {
            str([line.get(key) for key in ("defines", "protocol", "seed")]): (
                dict.fromkeys(line) if line.get("protocol") in fish else line
            )
            for line in lines
        }

    reproduce(tmp_path)
    assert_holds(records(tmp_path / "runs.jsonl"), records(STORED / "runs-v1.jsonl"))
