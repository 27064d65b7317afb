"""`swarm-lab export`."""

import pytest

from swarm.cli import main
from swarm.export.formats import export
from swarm.export.request import ExportRequest
from swarm.scenario.run import Scenario, scenario_from

RUN = ["export", "--method", "gso", "--landscape", "rastrigin", "--seed", "4", "--iterations", "2"]


def test_the_extension_chooses_the_format_in_any_case(tmp_path):
    main([*RUN, "--frame", "3", "--output", str(tmp_path / "my run.PNG")])
    scenario = scenario_from({"method": "gso", "landscape": "rastrigin", "seed": 4, "iterations": 2})
    assert (tmp_path / "my run.PNG").read_bytes() == export(ExportRequest(scenario, (3,)), "png")


@pytest.mark.parametrize(
    ("name", "message"), [("run.mp4", ".html, .gif"), ("run", ".html, .gif"), ("missing/run.gif", "Cannot write")]
)
def test_a_bad_path_is_refused_before_the_run(name, message, tmp_path, capsys, monkeypatch):
    monkeypatch.delattr(Scenario, "run")
    with pytest.raises(SystemExit, match="2"):
        main([*RUN, "--seed", "99", "--output", str(tmp_path / name)])
    assert message in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("name", "message"), [("run.png", "from 0 to 8"), ("run.csv", "the whole run")])
def test_a_bad_frame_leaves_an_earlier_file_alone(name, message, tmp_path, capsys):
    (tmp_path / name).write_text("earlier")
    with pytest.raises(SystemExit, match="2"):
        main([*RUN, "--frame", "9", "--output", str(tmp_path / name)])
    assert message in capsys.readouterr().err
    assert (tmp_path / name).read_text() == "earlier"
