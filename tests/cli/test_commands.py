import json
import re
import sys

import pytest

import swarm
from swarm.cli import main


@pytest.fixture
def command(capsys):
    """Runs `swarm-lab` with the words of a line, and gives what it printed."""

    def call(line):
        main(line.split())
        return capsys.readouterr().out

    return call


@pytest.mark.parametrize("method", swarm.methods())
def test_the_json_holds_all_that_is_needed_to_repeat_the_run_from_python(command, method):
    report = json.loads(
        command(f"run --method {method} --landscape rastrigin --dim 3 --shift 1 --seed 7 --iterations 9 --json")
    )
    landscape = swarm.landscape("rastrigin", dim=3, shift=1)
    result = swarm.minimize(
        landscape, [report["box"]] * 3, method, report["options"], population=report["population"], maxiter=9, seed=7
    )
    assert (report["method"], report["seed"], report["nit"], report["success"]) == (method, 7, 9, True)
    assert (report["x"], report["fun"], report["nfev"]) == (result.x.tolist(), result.fun, result.nfev)


def test_the_text_tells_the_same_result_as_the_json(command):
    line = "run --method cso --landscape easom --seed 1 --set step=1.5"
    text, report = command(line), json.loads(command(f"{line} --json"))
    assert "Cockroach swarm" in text
    assert float(re.search(r"best value +(\S+)", text)[1]) == pytest.approx(report["fun"])
    assert re.search(rf"evaluations +{report['nfev']:,}\n", text)


def test_set_may_be_repeated_and_outranks_the_preset(command):
    line = "run --method cso --preset paper --set step=1.5 --set ruthless=off --json"
    report = json.loads(command(line))
    assert report["options"].items() >= {"step": 1.5, "ruthless": False, "visual": 5}.items()
    assert (report["box"], report["population"]) == ([-100, 100], 50)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("run --method csoo", "Did you mean 'cso'"),
        ("run --landscape esaom", "Did you mean 'easom'"),
        ("run --method cs --set pa=7", "pa must be a number from 0 to 1, not 7"),
        ("run --method cs --set pa=nan", "pa must be a number from 0 to 1, not nan"),
        ("run --set stpe=1", "Did you mean 'step'"),
        ("run --set step", "--set must be NAME=VALUE"),
        ("run --seed one", "seed must be a whole number"),
        ("run --population 0", "population must be a whole number from 1"),
        ("run --landscape easom --dim 3", "dim must be 2 for easom"),
        ("run --box=5,-5", "box must be"),
        ("run --shift 500", "must keep the optimum"),
        ("--port 70000", "port must be a whole number from 1 to 65,535, not 70000"),
    ],
)
def test_bad_input_ends_with_status_2_and_one_line_of_help(command, capsys, line, message):
    with pytest.raises(SystemExit) as caught:
        command(line)
    printed = capsys.readouterr()
    assert (caught.value.code, printed.out) == (2, "")
    assert message in printed.err
    assert len(printed.err.splitlines()) == 1


def test_the_app_is_started_on_loopback_with_no_prompt_and_no_telemetry(command, monkeypatch):
    started = []
    monkeypatch.setattr("sys.argv", [])
    monkeypatch.setattr("runpy.run_module", lambda *_, **__: started.extend(sys.argv))
    command("--port 8600")
    assert {flag.lower() for flag in started} >= {
        "--server.address=127.0.0.1",
        "--server.port=8600",
        "--server.showemailprompt=false",
        "--browser.gatherusagestats=false",
    }
