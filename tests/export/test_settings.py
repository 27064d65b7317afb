"""A picture says what sets its run apart."""

import re
from dataclasses import replace

import numpy as np
import pytest

import swarm
from swarm.algorithms import METHODS
from swarm.export.pictures.looks import Theme
from swarm.export.pictures.terrain import TerrainImage
from swarm.export.request import ExportRequest, request_from
from swarm.export.words import formula_in_words
from swarm.film.terrain import terrain_of
from tests.export.test_files import drawn, pair, small, texts

LONG_RULE = "x" + " + 0.125*rand*(best - x)" * 7


def words_on(request):
    return " ".join(" ".join(texts(drawn(request))).split())


def test_a_picture_has_the_main_parameters_and_any_other_that_was_changed():
    words = words_on(ExportRequest(small(method="icso", step=1.3, ruthless=False)))
    assert all(each in words for each in ("step = 1.3", "w = 0.618", "= off"))
    assert "= on" not in words


def test_a_picture_has_the_typed_rule_and_only_the_letters_that_it_uses():
    words = words_on(ExportRequest(small(method="rule", move="best + c*randn # RUDE", c=0.25)))
    assert "x′ = best + c·randn · c = 0.25" in words
    assert not re.search(r"RUDE|\ba =", words)


def test_each_panel_has_its_own_parameters_and_changes():
    fields = {"a.method": "cs", "a.pa": 0.4, "b.method": "gso", "b.changes": "2:step=2;900:step=3"}
    first, second = (" ".join(line.split()) for line in ExportRequest(pair(**fields)).settings_lines)
    assert "= 0.4" in first
    assert second.endswith("step 2 from iteration 2")


@pytest.mark.parametrize(
    "subject",
    [
        small(method="rule", move=LONG_RULE, landscape="formula", formula="x" + " + sin(3x y)" * 14),
        pair(**{"a.method": "rule", "a.move": LONG_RULE, "b.method": "icso"}),
        *(pytest.param(small(method=id, preset="paper"), marks=pytest.mark.long) for id in METHODS),
    ],
)
def test_long_settings_get_room_and_are_not_cut(subject):
    canvas = drawn(ExportRequest(subject), dpi=72).canvas
    heading = [each for each in canvas.axes.texts if each.get_position()[1] < 110 and each.get_text()]
    boxes = [each.get_window_extent() for each in heading]
    assert not any(each.get_text().endswith("…") for each in heading)
    assert all(canvas.figure.bbox.contains(box.x1, box.y1) for box in boxes)
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)


@pytest.mark.parametrize(
    "latex",
    [
        r"-\cos(x)\cos(y)e^{-(x-\pi)^2-(y-\pi)^2}",
        r"\frac{\sin^2\sqrt{x^2+y^2} - 0.5}{\left(1 + \frac{x}{2y}\right)^2}",
        r"\sqrt[3]{x+y} + \left|x\right| \cdot \log_{2}(y) + \lfloor x \rfloor + \operatorname{sign}(y)",
        r"x^{y^{2}} / \frac{1}{x y} - \sqrt[4]{\frac{x}{3}}",
    ],
)
def test_pasted_latex_is_written_as_plain_maths_that_means_the_same(latex):
    request = ExportRequest(small(landscape="formula", formula=latex))
    assert not re.search(r"[\\{}]", request.summary_line)
    place, points = request.subject.place, np.array([[2.5, 1.7], [3.3, 2.9]])
    again = replace(place, formula=formula_in_words(place))
    np.testing.assert_allclose(again.build().values(points), place.build().values(points))


def test_the_terms_that_the_player_reports_are_drawn_with_names_that_do_not_collide():
    terms = [
        {"tag": "(w − 1)·x", "colour": "term0", "arrow": [[0, 0], [1, 0]]},
        {"tag": "step·rand·(p − x)", "colour": "term1", "arrow": [[1, 0], [0, 0.1]]},
        {"tag": "lost", "colour": "term2", "arrow": [[0, 0.1], [None, None]]},
    ]
    place = {"frames": [1], "view": [[-5, 5], [-5, 5]], "followed": 0, "panel": 0, "tick": 1, "terms": terms}
    slide = drawn(request_from(small(), place), dpi=72)
    before = len(slide.canvas.axes.texts)
    slide.draw_terms()
    first, second = slide.canvas.axes.texts[before:]
    assert (first.get_text(), second.get_text()) == ("(w − 1)·x", "step·rand·(p − x)")
    assert not first.get_window_extent().overlaps(second.get_window_extent())
    assert request_from(small(), place | {"frames": [99]}).terms == ()


@pytest.mark.parametrize("fields", [{"landscape": "sphere"}, {"landscape": "formula", "formula": "x y"}])
def test_the_curve_has_round_ticks(fields):
    written = drawn(ExportRequest(small(method="cs", **fields))).canvas.axes.texts
    labels = [each.get_text() for each in written if each.get_position()[0] > 760 and each.get_ha() == "right"]
    assert len(labels) > 1
    assert all(len(re.sub(r"e.*|\D", "", label).strip("0")) <= 2 for label in labels)


@pytest.mark.parametrize("theme", ["dark", "light"])
def test_a_plain_is_well_short_of_the_darkest_colour(theme):
    image = TerrainImage(terrain_of(swarm.landscape("easom")), ((-10, 10), (-10, 10)), 50, Theme(theme))
    assert image.pixels[-1, 0].sum() > sum(Theme(theme)["ramp"][-3])
