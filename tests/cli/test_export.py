"""`swarm-lab export`."""

import pytest

from swarm.cli import main
from swarm.core.fields import read_strictly
from swarm.export.formats import export
from swarm.export.request import ExportRequest
from swarm.scenario.comparison import read_subject
from swarm.scenario.links import repair_link, run_fields_of
from swarm.scenario.run import Scenario, scenario_from
from swarm.scenario.scenes import scenes_of

RUN = ["export", "--method", "gso", "--landscape", "rastrigin", "--seed", "4", "--iterations", "2"]


def test_the_extension_chooses_the_format_in_any_case(tmp_path):
    main([*RUN, "--frame", "3", "--output", str(tmp_path / "my run.PNG")])
    scenario = scenario_from({"method": "gso", "landscape": "rastrigin", "seed": 4, "iterations": 2})
    assert (tmp_path / "my run.PNG").read_bytes() == export(ExportRequest(scenario, frames=(3,)), "png")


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


PAIR = "panels=2&b.method=random&evaluations=80"


@pytest.mark.parametrize(
    ("flags", "fields", "theme"),
    [
        (["--link", f"http://127.0.0.1:8501/compare?{PAIR}&size=large&theme=light&v=1"], PAIR, "light"),
        (["--link", f"{PAIR}&theme=light", "--seed", "3", "--theme", "dark"], f"{PAIR}&seed=3", "dark"),
        (["--set", "b.method=de", "--set", "evaluations=80"], "panels=3&b.method=de&evaluations=80", "dark"),
        (["--link", "/glowworm?iterations=2", "--theme", "light"], "method=gso&iterations=2", "light"),
        (["--link", "/cuckoo"], scenes_of("cuckoo")[0].link, "dark"),
    ],
)
def test_a_link_or_its_fields_give_what_the_page_shows(flags, fields, theme, tmp_path):
    main(["export", *flags, "--output", str(tmp_path / "run.html")])
    request = ExportRequest(read_strictly(read_subject, run_fields_of(repair_link(fields))), theme=theme)
    assert (tmp_path / "run.html").read_bytes() == export(request, "html")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--theme", "pink"], "theme must be"),
        (["--link", "/solar?seed=2"], "one of the pages"),
        (["--link", PAIR, "--frame", "1"], "single run"),
        (["--link", f"{PAIR}&a.stepp=1"], "a.step"),
    ],
)
def test_a_bad_theme_or_link_gets_a_message(flags, message, tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["export", *flags, "--output", str(tmp_path / "run.png")])
    assert message in capsys.readouterr().err
