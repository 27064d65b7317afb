"""The glyphs and shapes of the description, as layers of matplotlib paths."""

import re
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from swarm.export.pictures.canvas import Layer
from swarm.export.pictures.looks import LOOKS, Rgba, Theme
from swarm.film.building import Json

Layers = tuple[Layer, ...]

_CREATURES = LOOKS["creatures"]
_CLEAR = (0.0, 0.0, 0.0, 0.0)
_GLOW_DISCS = 8
_UPRIGHT = Affine2D().scale(1, -1)  # the description's y runs down, and a layer's up
_SEGMENTS = {"M": [Path.MOVETO], "L": [Path.LINETO], "Q": [Path.CURVE3] * 2, "C": [Path.CURVE4] * 3}


@lru_cache(maxsize=1024)
def body(theme: Theme, name: str, colour: str, heading: int = 0) -> Layers:
    glyph = LOOKS["glyphs"].get(name, LOOKS["glyphs"]["dot"])
    if heading and glyph["turns"]:
        turn = Affine2D().rotate(2 * np.pi * heading / _CREATURES["headings"]["count"])
        return tuple(
            (path.transformed(turn), fill, line, width) for path, fill, line, width in body(theme, name, colour)
        )
    return tuple(layer for part in _with_rim(glyph["parts"]) for layer in _part(theme, part, colour))


@lru_cache(maxsize=256)
def halo(theme: Theme, colour: str, level: int, opacity: float = 1) -> Layers:
    look = _CREATURES["halo"]
    size, alpha = (look[name][0] + look[name][1] * level / look["levels"] for name in ("size", "alpha"))
    return tuple(_glow(theme.colour("glow", colour), size * _CREATURES["radius"], alpha * opacity))


def shape(name: str, size: float, colour: Rgba, width: float, alpha: float) -> Layers:
    look, path = LOOKS["shapes"][name], Path.unit_circle()
    if "polygon" in look:
        path = Path([*look["polygon"], (0, 0)], closed=True)
    elif "lines" in look:
        path = Path.make_compound_path(*map(Path, look["lines"]))
    return ((path.transformed(Affine2D().scale(size) + _UPRIGHT), _CLEAR, to_rgba(colour, alpha), width),)


def landmark(theme: Theme, name: str) -> Layers:
    looks = LOOKS["landmarks"]
    look = looks[name]
    edge = shape(look["shape"], look["size"], theme.colour("night"), **looks["edge"])
    return edge + shape(look["shape"], look["size"], theme.colour(look["colour"]), **looks["line"])


def _with_rim(parts: list[Json]) -> list[Json]:
    """The rim goes under all the parts but a glow, so that it follows only the whole creature's outline."""
    rim = [
        part | {"colour": "rim", "width": _CREATURES["rim"] + part.get("width", 0), "outlined": False}
        for part in parts
        if part.get("outlined")
    ]
    return [*(part for part in parts if "glow" in part), *rim, *(part for part in parts if "glow" not in part)]


def _part(theme: Theme, part: Json, method: str) -> Iterator[Layer]:
    colour, width = theme.colour(part["colour"], method), part.get("width", 0)
    if "glow" in part:
        yield from _glow(colour, part["glow"], 1)
        return
    outline = _oval(*part["oval"]) if "oval" in part else _path(part["path"])
    for side in (1, -1) if part.get("mirrored") else (1,):
        path = outline.transformed(Affine2D().scale(1, side).rotate_deg(part.get("turn", 0)) + _UPRIGHT)
        if part.get("outlined"):
            yield path, _CLEAR, theme.colour("edge"), _CREATURES["outline"] + width
        yield (path, _CLEAR, colour, width) if width else (path, colour, _CLEAR, 0)


def _oval(x: float, y: float, across: float, down: float) -> Path:
    return Path.unit_circle().transformed(Affine2D().scale(across, down).translate(x, y))


def _path(text: str) -> Path:
    points, codes = [], []
    for letter, operands in re.findall(r"([A-Za-z])([^A-Za-z]*)", text):
        numbers = [float(number) for number in re.findall(r"-?\d*\.?\d+", operands)]
        segment = _SEGMENTS.get(letter, [])
        if letter == "Z":
            numbers, segment = [0, 0], [Path.CLOSEPOLY]
        if not segment or len(numbers) != 2 * len(segment):
            raise ValueError(f"A glyph's path takes M, L, Q, C and Z, each with its own points: {letter}{operands}")
        points += numbers
        codes += segment
    return Path(np.reshape(points, (-1, 2)), codes)


def _glow(colour: Rgba, radius: float, alpha: float) -> Iterator[Layer]:
    """Matplotlib has no gradients. Each smaller disc adds what brings the pile to the glow's opacity there."""
    opacities, covered = _CREATURES["glow"], 0.0
    for disc in range(_GLOW_DISCS, 0, -1):
        wanted = alpha * float(np.interp((disc - 0.5) / _GLOW_DISCS, np.linspace(0, 1, len(opacities)), opacities))
        reach, added = radius * disc / _GLOW_DISCS, max(0, wanted - covered) / max(1 - covered, 1e-9)
        yield _oval(0, 0, reach, reach), to_rgba(colour, added), _CLEAR, 0
        covered = max(covered, wanted)
