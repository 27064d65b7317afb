"""The glyphs and shapes that `LOOKS` describes, as layers of matplotlib paths."""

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
_TRANSPARENT = (0.0, 0.0, 0.0, 0.0)
_GLOW_DISCS = 8
_FLIP_Y = Affine2D().scale(1, -1)  # y runs down in LOOKS, and up in a layer
_SEGMENTS = {"M": [Path.MOVETO], "L": [Path.LINETO], "Q": [Path.CURVE3] * 2, "C": [Path.CURVE4] * 3}


@lru_cache(maxsize=1024)
def body(theme: Theme, name: str, colour: str, heading: int = 0) -> Layers:
    """Return the layers of the creature glyph `name`, or of a dot if it is unknown, turned to the angle index
    `heading`.
    """
    glyph = LOOKS["glyphs"].get(name, LOOKS["glyphs"]["dot"])
    if heading and glyph["turns"]:
        turn = Affine2D().rotate(2 * np.pi * heading / _CREATURES["headings"]["count"])
        return tuple(
            (path.transformed(turn), fill, line, width) for path, fill, line, width in body(theme, name, colour)
        )
    return tuple(layer for part in _with_rim(glyph["parts"]) for layer in _part_layers(theme, part, colour))


@lru_cache(maxsize=256)
def halo(theme: Theme, colour: str, level: int, opacity: float = 1) -> Layers:
    """Return the layers of a glowworm's halo, which is larger and more opaque at a higher `level`."""
    look = _CREATURES["halo"]
    size, alpha = (look[name][0] + look[name][1] * level / look["levels"] for name in ("size", "alpha"))
    return tuple(_glow_layers(theme.colour("glow", colour), size * _CREATURES["radius"], alpha * opacity))


def shape(name: str, size: float, colour: Rgba, width: float, alpha: float) -> Layers:
    """Return the outline of a named marker shape, such as a ring or a cross, as a single layer."""
    look, path = LOOKS["shapes"][name], Path.unit_circle()
    if "polygon" in look:
        path = Path([*look["polygon"], (0, 0)], closed=True)
    elif "lines" in look:
        path = Path.make_compound_path(*map(Path, look["lines"]))
    return ((path.transformed(Affine2D().scale(size) + _FLIP_Y), _TRANSPARENT, to_rgba(colour, alpha), width),)


def landmark(theme: Theme, name: str) -> Layers:
    """Return the layers of the symbol "optimum", "best" or "followed", on an edge in the background colour."""
    looks = LOOKS["landmarks"]
    look = looks[name]
    edge = shape(look["shape"], look["size"], theme.colour("night"), **looks["edge"])
    return edge + shape(look["shape"], look["size"], theme.colour(look["colour"]), **looks["line"])


def _with_rim(parts: list[Json]) -> list[Json]:
    """Return a glyph's parts in drawing order, with a rim added for each outlined part.

    The rims go under all the parts but a glow, so that they show only along the whole creature's outline.
    """
    rim = [
        part | {"colour": "rim", "width": _CREATURES["rim"] + part.get("width", 0), "outlined": False}
        for part in parts
        if part.get("outlined")
    ]
    return [*(part for part in parts if "glow" in part), *rim, *(part for part in parts if "glow" not in part)]


def _part_layers(theme: Theme, part: Json, method_colour: str) -> Iterator[Layer]:
    """Yield the layers of one part of a glyph: a glow, an oval or a path, with its outline and mirror image if any."""
    colour, width = theme.colour(part["colour"], method_colour), part.get("width", 0)
    if "glow" in part:
        yield from _glow_layers(colour, part["glow"], 1)
        return
    outline = _oval(*part["oval"]) if "oval" in part else _parse_path(part["path"])
    for side in (1, -1) if part.get("mirrored") else (1,):
        path = outline.transformed(Affine2D().scale(1, side).rotate_deg(part.get("turn", 0)) + _FLIP_Y)
        if part.get("outlined"):
            yield path, _TRANSPARENT, theme.colour("edge"), _CREATURES["outline"] + width
        yield (path, _TRANSPARENT, colour, width) if width else (path, colour, _TRANSPARENT, 0)


def _oval(x: float, y: float, x_radius: float, y_radius: float) -> Path:
    return Path.unit_circle().transformed(Affine2D().scale(x_radius, y_radius).translate(x, y))


def _parse_path(text: str) -> Path:
    """Parse SVG path data. Raise ValueError unless it has only M, L, Q, C and Z, each with one set of points."""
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


def _glow_layers(colour: Rgba, radius: float, alpha: float) -> Iterator[Layer]:
    """Yield concentric discs that imitate a radial gradient, which matplotlib lacks.

    Each smaller disc adds just enough opacity to bring the pile to the glow's opacity at that radius.
    """
    opacities, covered = _CREATURES["glow"], 0.0
    for disc in range(_GLOW_DISCS, 0, -1):
        wanted = alpha * float(np.interp((disc - 0.5) / _GLOW_DISCS, np.linspace(0, 1, len(opacities)), opacities))
        reach, added = radius * disc / _GLOW_DISCS, max(0, wanted - covered) / max(1 - covered, 1e-9)
        yield _oval(0, 0, reach, reach), to_rgba(colour, added), _TRANSPARENT, 0
        covered = max(covered, wanted)
