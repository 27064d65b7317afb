"""What each kind of file holds."""

import csv
import io
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any

import numpy as np
import pytest
from PIL import Image

from swarm.algorithms import METHODS
from swarm.core.fields import read_strictly
from swarm.export.formats import export
from swarm.export.pictures.animation import MAX_LAPSE_PICTURES, plan_pictures
from swarm.export.pictures.looks import Theme
from swarm.export.pictures.slide import Slide
from swarm.export.pictures.terrain import TerrainImage
from swarm.export.request import ExportRequest, request_from
from swarm.film.cache import film_of
from swarm.scenario.comparison import Comparison, read_comparison
from swarm.scenario.run import Scenario, scenario_from
from tests.extent import every

HIGHEST = {"landscape": "formula", "formula": "sqrt(x) − y²", "goal": "highest"}


def small(**fields: object) -> Scenario:
    return scenario_from({"method": "gso", "landscape": "rastrigin", "population": 12, "iterations": 4} | fields)


def pair(**fields: object) -> Comparison:
    return read_strictly(read_comparison, {"panels": 2, "population": 10, "evaluations": 55} | fields)


def executed(subject: Scenario | Comparison) -> dict[str, Any]:
    names: dict[str, Any] = {}
    exec(export(ExportRequest(subject), "py"), names)
    return names


def texts(slide: Slide) -> list[str]:
    return [text.get_text() for text in slide.canvas.axes.texts]


def drawn(request: ExportRequest, dpi: int = 30) -> Slide:
    slide = Slide(request, dpi)
    slide.draw_labels(request.shown_frames)
    slide.draw_swarms(request.shown_frames)
    return slide


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "place", [{}, {"shift": "1,-2", "box": "-3,4"}, {"shift": "30,25", "box": "-10,50"}, HIGHEST | {"shift": "1,2"}]
)
def test_the_python_repeats_the_run_exactly(method, place):
    scenario = replace(small(method=method, seed=7, **place), budget=53)
    repeated, original = executed(scenario)["result"], scenario.run()
    assert (repeated.x.tolist(), repeated.fun, repeated.nfev) == (original.x.tolist(), original.fun, original.nfev)


def test_the_python_repeats_every_panel():
    names = executed(pair())
    assert [names[letter].fun for letter in "ab"] == [panel.run().fun for panel in pair().panels()]


def test_the_table_has_every_digit_of_every_frame():
    trace = small().run(record=True).trace
    rows = list(csv.DictReader(io.StringIO(export(ExportRequest(small()), "csv").decode())))
    assert [[float(row["x"]), float(row["y"])] for row in rows] == [x for frame in trace for x in frame.x.tolist()]
    assert [float(row["value"]) for row in rows] == [f for frame in trace for f in frame.f.tolist()]
    assert (rows[0]["phase"], rows[-1]["iteration"], rows[-1]["agent"]) == ("Start", "4", "12")


def test_the_table_holds_the_formulas_own_values_and_leaves_undefined_ones_empty():
    rows = list(csv.DictReader(io.StringIO(export(ExportRequest(pair(**HIGHEST)), "csv").decode())))
    assert {row["panel"] for row in rows} == {"A", "B"}
    assert {row["value"] for row in rows if float(row["x"]) < 0} == {""}
    for row in rows:
        if row["value"]:
            assert float(row["value"]) == pytest.approx(float(row["x"]) ** 0.5 - float(row["y"]) ** 2)


@pytest.mark.parametrize("method", every(5, METHODS))
def test_every_phase_is_drawn_with_its_caption(method):
    scenario = small(method=method)
    film, slide = film_of(scenario), Slide(ExportRequest(scenario, followed=0), 20)
    slide.canvas.draw_all()
    for frame in np.unique(film["frames"]["phase"], return_index=True)[1]:
        slide.draw_labels([frame])
        slide.draw_swarms([frame])
        assert film["frames"]["caption"][frame] in " ".join(texts(slide))
        slide.canvas.flush()


def test_a_picture_shows_the_frame_and_view_that_were_asked_for():
    scenario = small(method="cs")
    x, y = film_of(scenario)["frames"]["x"][3, 5]
    request = ExportRequest(scenario, frames=(3,), view=((x - 1e-9, x + 3e-9), (y - 1e-9, y + 3e-9)))
    picture = Image.open(io.BytesIO(export(request, "png"))).convert("RGB")
    assert picture.size == (2560, 1440)
    # A quarter of the way into the plot lies an egg, which is brighter than any ground.
    assert picture.getpixel((2 * (76 + 139), 2 * (112 + 417)))[2] > 200
    assert "Iteration 2 of 4" in texts(drawn(request))


def test_a_highest_point_is_shown_with_its_own_sign_and_undefined_ground_is_hatched():
    scenario = small(**HIGHEST | {"formula": "9 + sqrt(x)"})
    assert any(re.search(r"best value 1\d", text) for text in texts(drawn(ExportRequest(scenario))))
    terrain = TerrainImage(film_of(scenario)["terrain"], ((-5, 5), (-5, 5)), 400, Theme("dark"))
    assert len(np.unique(terrain.pixels[:, :190].reshape(-1, 3), axis=0)) == 2
    assert terrain.pixels[0, -1].sum() > terrain.pixels[0, 205].sum()


@pytest.mark.parametrize("formula", ["0x + 3", "sqrt(-1 - x^2)", "exp(exp(x y))", "1/x"])
def test_awkward_ground_can_be_drawn(formula):
    slide = drawn(ExportRequest(small(landscape="formula", formula=formula)))
    slide.canvas.draw_all()
    assert any(formula in text for text in texts(slide))


def test_typed_text_stays_text(monkeypatch):
    typed = r"</title><script>alert(1)</script> $\nonsense{$"
    monkeypatch.setattr(ExportRequest, "summary_line", typed)
    assert b"<script>alert" not in export(ExportRequest(small()), "html")
    slide = drawn(ExportRequest(small()))
    slide.canvas.draw_all()
    assert typed in texts(slide)


def test_the_gif_moves_and_reports_its_progress(monkeypatch):
    monkeypatch.setenv("PATH", "")  # so neither ffmpeg nor ImageMagick can help
    reports = []
    request = ExportRequest(pair())
    with Image.open(io.BytesIO(export(request, "gif", lambda *report: reports.append(report)))) as gif:
        first = np.asarray(gif.convert("RGB"))
        gif.seek(gif.n_frames - 1)
        moved = (np.asarray(gif.convert("RGB")) != first).any(axis=2)
        assert reports == [(done + 1, gif.n_frames) for done in range(gif.n_frames)]
    assert 0.005 < moved[120:450].mean() < 0.5


def test_a_long_run_is_thinned_says_so_and_reaches_its_end():
    request = ExportRequest(small(iterations=500))
    lapse = [plan for plan in plan_pictures(request) if plan.note]
    assert len(lapse) <= MAX_LAPSE_PICTURES
    assert "every 9 iterations" in lapse[0].note
    assert lapse[-1].frames == request.shown_frames


@pytest.mark.parametrize(
    ("extension", "start"),
    every(3, [("pdf", b"%PDF"), ("svg", b"<?xml"), ("gif", b"GIF89a")]),
)
def test_two_visitors_at_once_each_get_their_own_file(extension, start):
    orders = [ExportRequest(small(seed=seed, iterations=1)) for seed in (1, 2)]
    alone = [export(request, extension) for request in orders]
    with ThreadPoolExecutor(2) as pool:
        same = [a == b for a, b in zip(pool.map(export, orders, [extension] * 2), alone, strict=True)]
    assert same == [True, True]
    assert len(set(alone)) == 2
    assert alone[0].startswith(start)


def test_a_reported_place_is_kept_within_a_run_that_has_become_shorter():
    place = {"frames": [99], "view": [[0, 1], [2, 3]], "followed": None, "panel": 0, "tick": 99}
    request = request_from(small(), place)
    assert (request.frames, request.view) == ((16,), ((0, 1), (2, 3)))


def test_exports_carry_a_change_in_mid_run(capsys):
    request = ExportRequest(small(changes="3:step=2"))
    assert request.summary_line.endswith("step 2 from iteration 3")
    exec(export(request, "py"), {})
    assert capsys.readouterr().out.split()[-1] == str(request.subject.run().fun) != str(small().run().fun)
