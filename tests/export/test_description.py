"""What the description of the looks may hold."""

import pytest

from swarm.export.pictures import glyphs
from swarm.export.pictures.looks import LOOKS, Theme


@pytest.mark.parametrize("name", LOOKS["themes"])
def test_every_theme_is_complete_and_can_colour_every_glyph(name):
    theme, dark = LOOKS["themes"][name], LOOKS["themes"]["dark"]
    assert (theme.keys(), theme["colours"].keys()) == (dark.keys(), dark["colours"].keys())
    for glyph in LOOKS["glyphs"]:
        assert glyphs.body(Theme(name), glyph, "#56aef0")


def test_an_unknown_theme_is_refused_with_the_choices():
    with pytest.raises(ValueError, match="Choose from dark"):
        Theme("sepia")


@pytest.mark.parametrize("path", ["M0 0 H5", "M0 0 l5 5", "M0 0 L1 1 2 2"])
def test_a_path_that_only_a_browser_could_draw_is_refused(monkeypatch, path):
    monkeypatch.setitem(LOOKS["glyphs"], path, {"turns": False, "parts": [{"path": path, "colour": "body"}]})
    with pytest.raises(ValueError, match="M, L, Q, C and Z"):
        glyphs.body(Theme("dark"), path, "#56aef0")
