"""Every theme can be read from the back of a bright room."""

from itertools import combinations

import numpy as np
import pytest

from swarm.export.pictures import glyphs
from swarm.export.pictures.canvas import Canvas
from swarm.export.pictures.looks import LOOKS, Theme
from swarm.export.pictures.terrain import TerrainImage
from swarm.film.cache import film_of
from swarm.scenario.run import scenario_from

pytestmark = pytest.mark.parametrize("theme", [Theme(name) for name in LOOKS["themes"]], ids=lambda theme: theme.name)

# How red- and green-blind viewers see linear RGB: each has one channel in place of red and green.
EYES = [
    np.eye(3),
    np.array([[0.11, 0.89, 0], [0.11, 0.89, 0], [0, 0, 1]]),
    np.array([[0.29, 0.71, 0], [0.29, 0.71, 0], [-0.02, 0.02, 1]]),
]


def linear(colours):
    channels = np.asarray(colours)[..., :3]
    return np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)


def lightness(colours):
    """WCAG's contrast is the ratio of two of these."""
    return linear(colours) @ [0.2126, 0.7152, 0.0722] + 0.05


def contrast(first, second):
    return np.maximum(first / second, second / first)


def film(**fields):
    return film_of(scenario_from({"method": "cs", "iterations": 1} | fields))


@pytest.mark.parametrize("landscape", ["easom", "rastrigin", "schaffer_f6", "himmelblau"])
def test_the_terrain_runs_from_dark_to_light(theme, landscape):
    terrain = film(landscape=landscape)["terrain"]
    ground = lightness(TerrainImage(terrain, terrain["box"], 300, theme).pixels / 255)
    assert ground.max() / ground.min() > (2.4 if landscape == "easom" else 9)  # a plain is kept well short of black


def test_low_ground_is_the_brightest_in_every_theme(theme):
    steps = np.diff(lightness(np.array(theme["ramp"]) / 255))
    assert (steps < 0).all()


@pytest.mark.parametrize("method", ["cso", "icso", "gso", "cs", "acs", "pso", "hrio"])
def test_a_creature_stands_out_on_any_ground(theme, method):
    creature = film(method=method)["creature"]
    for ground in np.linspace(0, 1, 12):
        canvas = Canvas(40, 40, 72, theme)
        canvas.figure.set_facecolor((ground,) * 3)
        canvas.stamp([glyphs.body(theme, creature["glyph"], creature["colour"])], [(20, 20)])
        canvas.draw_all()
        seen = lightness(np.asarray(canvas.raster.buffer_rgba()) / 255)
        assert (contrast(seen, seen[0, 0]) >= 3).sum() >= 20, ground


def test_words_and_lines_stand_out_on_the_screen(theme):
    night = lightness(theme.colour("night"))
    for name in ("ink", "faint", "good", "bad", "best", "bright", "creature", "cloud", *(f"term{i}" for i in range(4))):
        for method in ("#e3c03f", "#f0703c", "#6f93f2"):
            assert contrast(lightness(theme.colour(name, method)), night) >= 4.5, name


def test_the_terms_differ_for_colour_blind_viewers(theme):
    for eye in EYES:
        seen = [(eye @ linear(theme.colour(f"term{i}"))).clip(0, 1) ** (1 / 2.2) for i in range(4)]
        assert min(np.linalg.norm(first - second) for first, second in combinations(seen, 2)) > 0.2
