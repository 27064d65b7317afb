import csv
import errno
import io
import json
import re
import sys

import pytest
from streamlit.config import get_config_options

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
        ("run --box -5 5", "write a list with commas"),
        ("run --sede 1", "'--sede 1' was not understood"),
        ("--server.address 127.0.0.1", "'--server.address' was not understood. Did you mean '--address'?"),
        ("--seed 3 run", "'--seed' was not understood. Add --help"),
        ("run --set step=-1", "to 1,000,000,000,000, not -1"),
        ("--address=", "--address must be an address alone"),
        ("--address 127.0.0.1:8501", "the port goes in --port"),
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


@pytest.mark.parametrize("given", ["--formula -x^2-y^2", "--box -5,5", "--shift -1e-1,-.5", "--formula -(x+y)"])
def test_a_value_may_start_with_a_minus_sign(command, given):
    line = "run --iterations 2 --json"
    assert command(f"{line} {given}") == command(f"{line} {given.replace(' ', '=')}") != command(line)


def test_a_flag_is_not_taken_for_a_missing_value(command, capsys):
    with pytest.raises(SystemExit):
        command("run --formula --json")
    assert "expected one argument" in capsys.readouterr().err


@pytest.mark.parametrize(("encoding", "degrees"), [("ascii", "25 deg C"), ("cp1252", "25 °C"), ("utf-8", "25 °C")])
def test_what_the_output_cannot_encode_is_spelt_out(tmp_path, monkeypatch, encoding, degrees):
    rows = (f"{step / 20},{0.03 - 1e-9 * 3.6**step}\n" for step in range(14))
    (tmp_path / "cell.csv").write_text("V,I\n" + "".join(rows))
    monkeypatch.setattr("sys.stdout", io.TextIOWrapper(io.BytesIO(), encoding, write_through=True))
    main(["fit-pv", str(tmp_path / "cell.csv"), "--temperature", "25", "--iterations", "2"])
    print("5 μA, 2 Ω, i₀, 光")
    printed = sys.stdout.buffer.getvalue().decode(encoding)
    assert degrees in printed
    assert ("5 μA, 2 Ω, i₀, 光" if encoding == "utf-8" else "5 uA, 2 ohm, i0, \\u5149") in printed


@pytest.fixture
def started(monkeypatch):
    """What Streamlit would have been started with."""
    arguments = []
    monkeypatch.setattr("sys.argv", [])
    monkeypatch.setattr("runpy.run_module", lambda *_, **__: arguments.extend(sys.argv))
    return arguments


def test_streamlits_variables_outrank_our_settings_but_not_a_flag(command, started, monkeypatch):
    command("")
    for flag in started[3:]:
        monkeypatch.setenv(get_config_options()[flag[2:].partition("=")[0]].env_var, "theirs")
    started.clear()
    command("--address ::1")
    assert started[3:] == ["--server.address=::1"]


def test_an_address_of_another_computer_is_named(command, started, monkeypatch, capsys):
    def fail(*_, **__):
        raise OSError(errno.EADDRNOTAVAIL, "Cannot assign requested address")

    monkeypatch.setattr("runpy.run_module", fail)
    with pytest.raises(SystemExit):
        command("--address 192.0.2.7")
    assert "192.0.2.7 is not an address of this computer" in capsys.readouterr().err


def test_the_app_is_started_on_loopback_with_no_prompt_and_no_telemetry(command, started, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_ADDRESS", "")
    command("--port 8600")
    assert {flag.lower() for flag in started} >= {
        "--server.address=127.0.0.1",
        "--server.port=8600",
        "--server.showemailprompt=false",
        "--browser.gatherusagestats=false",
    }


def test_the_behaviour_study_adds_three_figures_to_a_races_rows(tmp_path):
    link, tables = "panels=2&a.method=gso&b.method=random&landscape=himmelblau&evaluations=400", {}
    for kind in ("race", "behaviour"):
        main(["study", kind, link, "--output", str(tmp_path / kind)])
        tables[kind] = list(csv.DictReader((tmp_path / kind).read_text("utf-8-sig").splitlines()))
    figures = [
        [float(row.pop(name)) for name in ("median_move", "new_ground", "on_wall")] for row in tables["behaviour"]
    ]
    assert tables["behaviour"] == tables["race"]
    assert figures[0][0] == pytest.approx(0.01)
    assert figures[-1] == pytest.approx([0.51, 0.88, 0], abs=0.06)
