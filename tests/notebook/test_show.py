"""`swarm.show`: what it takes, draws and saves. tests/browser/test_notebook.py plays it."""

import ast
import json
import math
import pickle
import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import optimize

import swarm
from swarm.export.pictures.samples import interpolate_grids
from swarm.paths import ROOT

BOX = [(-5, 5), (0, 4)]
CENTRE = np.array([1.0, 3.0])


@pytest.fixture(autouse=True)
def _coarse_samples(monkeypatch):
    monkeypatch.setattr("swarm.notebook.sampling._GRID_SIDES", (32, 16, 8))
    monkeypatch.setattr("swarm.notebook.sampling._ZOOM_FACTORS", (4, 64))


def bowl(x):
    return (x[0] - 1) ** 2 + (x[1] - 3) ** 2


def recorded(f=bowl, bounds=BOX, method="de", **more):
    return swarm.minimize(f, bounds, method, **{"population": 6, "maxiter": 2, "record": True} | more)


def drawn(player, x, y):
    ((_, *grids),) = player._recording.films[0]["terrain"]["program"]
    return interpolate_grids(grids, np.array([x]), np.array([[y]])).item()


def test_importing_swarm_leaves_out_the_player_and_the_heavy_libraries():
    heavy = "{'swarm.notebook', 'swarm.film', 'matplotlib', 'streamlit', 'pandas', 'scipy.optimize'}"
    subprocess.run([sys.executable, "-c", f"import sys, swarm; assert not {heavy} & set(sys.modules)"], check=True)


def test_the_example_notebook_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names, outputs = {}, []
    for cell in json.loads((ROOT / "docs" / "example.ipynb").read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            *statements, last = ast.parse("".join(cell["source"])).body
            exec(compile(ast.Module(statements, []), "cell", "exec"), names)
            outputs.append(eval(ast.unparse(last), names))
    assert [player._repr_html_()[:7] for player in outputs[:2]] == ["<iframe"] * 2
    assert outputs[2].stat().st_size


def test_an_own_function_is_sampled_finer_near_the_best_point_and_nfev_stays():
    result = recorded()
    player = swarm.show(result)
    assert result.nfev == 18
    assert drawn(player, -4, 0.5) == pytest.approx(bowl([-4, 0.5]), abs=0.1)
    assert drawn(player, *result.x) == pytest.approx(result.fun, abs=1e-5)


def test_where_the_function_fails_there_is_no_terrain():
    result = recorded(lambda x: math.log(x[0]), x0=[[4, 1]] * 6, maxiter=0)
    assert math.isnan(drawn(swarm.show(result), -1, 1))


def test_a_slow_function_gets_few_samples(monkeypatch):
    monkeypatch.setattr("swarm.notebook.sampling._TIME_BUDGET_SECONDS", 0)
    assert "8 × 8 samples" in repr(swarm.show(recorded()))


def test_a_function_that_has_changed_since_the_run_is_pointed_out():
    level = [0]
    before = recorded(lambda x: x[0] + level[0])
    level[0] = 1
    assert "other values than in the run" in repr(swarm.show(before))


def test_a_very_thin_box_is_explained():
    assert "rescale a variable" in repr(swarm.show(recorded(bounds=[(0, 1e-9), (0, 1000)])))


def test_a_page_holds_the_samples_once_for_all_its_runs():
    player = swarm.show(recorded(), recorded())
    first, second = player._recording.payload(lambda film: {})["films"]
    assert first["terrain"] is second["terrain"]


@pytest.mark.parametrize("method", swarm.methods())
def test_every_method_can_be_shown_with_its_default_options(method):
    assert swarm.show(recorded("sphere", method=method, maxfev=15))._recording.films


def test_runs_side_by_side_say_how_they_differ():
    through_scipy = optimize.minimize(
        lambda x: bowl(x), [0, 0], method=swarm.scipy_method("de"), bounds=BOX,  # noqa: PLW0108
        options={"record": True, "maxiter": 2, "population": 9, "cr": 0.2},
    )  # fmt: skip
    films = swarm.show([recorded(), through_scipy])._recording.films
    assert [film["subtitle"] for film in films] == ["cr 0.9, population 6", "cr 0.2, population 9"]


@pytest.mark.parametrize(
    ("extension", "start"), [("html", b"<!doc"), ("gif", b"GIF"), ("PNG", b"\x89PNG"), ("csv", b"panel,method")]
)
def test_save_writes_the_format_that_the_name_asks_for(extension, start, tmp_path):
    player = swarm.show(recorded(maxiter=0), recorded(method="cs", population=4, maxiter=1))
    assert player.save(tmp_path / f"run.{extension}").read_bytes().startswith(start)


def nested(x, scale, power=2):
    return scale * sum(math.fabs(each) ** power for each in x - CENTRE)


@pytest.mark.parametrize(
    "arguments",
    [
        {"f": "rastrigin", "seed": None, "changes": {2: {"f": 0.9}}},
        {"f": swarm.formula("sin(x) y^2", BOX, "highest", shift=1), "maxiter": None, "maxfev": 20},
        {"f": lambda x: nested(x, 2) + CENTRE[0], "x0": [1, 1]},
        {"f": nested, "args": (np.float64(3),), "rng": np.random.default_rng(5)},
    ],
)
def test_the_saved_script_repeats_the_run(arguments, tmp_path, monkeypatch):
    monkeypatch.setattr(nested, "__module__", "__main__")  # as in a notebook
    result, names = recorded(**arguments), {}
    exec(swarm.show(result).save(tmp_path / "run.py").read_text("utf-8"), names)
    assert names["result"].population.tolist() == result.population.tolist()
    assert names["result"].fun == result.fun


def test_a_script_says_when_it_lacks_the_function(tmp_path):
    with pytest.warns(UserWarning, match="put in by hand"):
        swarm.show(recorded(eval("lambda x: x[0]"))).save(tmp_path / "run.py")


@pytest.mark.parametrize(
    ("results", "message"),
    [
        ([], "one result, or up to 4"),
        ([recorded()] * 5, "not 5"),
        ([bowl], "takes what swarm.minimize"),
        ([recorded(record=False)], "This run was not recorded. Run it again with record=True"),
        ([recorded(), recorded(bounds=[(0, 1)] * 3)], "Run 2 is 3-D.*two variables"),
        ([recorded(bounds=[(1, 1), (0, 1)])], "fixed axis"),
        ([recorded(), recorded(bounds=[(0, 1)] * 2)], "run 2 has the bounds"),
        ([recorded(), recorded(sum)], "another function"),
        ([recorded(nested, args=1), recorded(nested, args=2)], "another function"),
        ([recorded("sphere"), recorded("rastrigin")], "another function"),
        ([pickle.loads(pickle.dumps(recorded(lambda x: x[0])))], "lost its function"),
    ],
)
def test_what_cannot_be_shown_is_told_what_to_do(results, message):
    with pytest.raises(ValueError, match=message):
        swarm.show(*results)


@pytest.mark.parametrize(
    ("name", "frame", "message"),
    [
        ("a.mp4", None, "ends in one of"),
        ("no/a.png", None, "no folder"),
        ("a.png", 99, "from 0 to"),
        ("a.csv", 0, "whole"),
    ],
)
def test_a_file_that_cannot_be_saved_is_refused(name, frame, message, tmp_path):
    with pytest.raises(ValueError, match=message):
        swarm.show(recorded()).save(tmp_path / name, frame=frame)


def test_a_player_that_marimo_would_refuse_says_how_to_save_it(monkeypatch):
    player = swarm.show(recorded())
    whole = player._repr_html_()
    assert whole.isascii()
    monkeypatch.setitem(sys.modules, "marimo", SimpleNamespace(running_in_notebook=lambda: True))
    assert player._repr_html_() == whole
    monkeypatch.setitem(sys.modules, "marimo._messaging.streams", SimpleNamespace(output_max_bytes=lambda: len(whole)))
    assert '.save("run.html")' in player._repr_html_()
