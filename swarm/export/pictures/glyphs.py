"""The creatures and symbols of `assets/player/stage/glyphs.js`, as layers of paths. Creatures face right, within 16."""

from functools import lru_cache

import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from swarm.export.pictures.canvas import NIGHT, Colour, Layer, mixed

Picture = tuple[Layer, ...]
Stroke = list[tuple[float, float]]

HEADINGS = 36
HALO_LEVELS = 16
_CLEAR = (0.0, 0.0, 0.0, 0.0)
_GLOW_RINGS = 8


def _oval(x: float, y: float, across: float, down: float, fill: Colour, outlined: bool = True) -> Layer:
    path = Path.unit_circle().transformed(Affine2D().scale(across, down).translate(x, y))
    return path, to_rgba(fill), to_rgba(NIGHT) if outlined else _CLEAR, 0.75 * outlined


def _strokes(*lines: Stroke) -> Path:
    return Path.make_compound_path(*(Path(line) for line in lines))


def _pair(lines: list[Stroke], colour: Colour, width: float) -> Layer:
    return _strokes(*lines, *([(x, -y) for x, y in line] for line in lines)), _CLEAR, to_rgba(colour), width


def _glow(colour: Colour, radius: float, alpha: float) -> Picture:
    shares = np.linspace(1, 0.2, _GLOW_RINGS)
    return tuple(_oval(0, 0, s * radius, s * radius, to_rgba(colour, alpha * (1.15 - s)), False) for s in shares)


def _cockroach(colour: Colour) -> Picture:
    legs: list[Stroke] = [
        [(3, 2), (5, 6), (8.5, 7.5)],
        [(0, 3), (0, 7.5), (-3, 10.5)],
        [(-3, 3), (-6, 7.5), (-11.5, 9)],
    ]
    antenna: Stroke = [(7.5, 0.8), (10.6, 1.4), (13, 3.2), (14.3, 6.2)]
    return (
        _pair(legs, NIGHT, 2.4),
        _pair([*legs, antenna], mixed(colour, "white", 35), 1.1),
        _oval(6.4, 0, 2.4, 2.3, mixed(colour, "black", 15)),
        _oval(-2.6, 0, 7.9, 4.6, colour),
        _oval(3.2, 0, 2.9, 3.7, mixed(colour, "white", 30)),
        _pair([[(0, 0), (-10, 0)]], mixed(colour, "black", 55), 0.7),
    )


def _glowworm(colour: Colour) -> Picture:
    body = mixed(colour, "#e8e0c0", 30)
    return (
        *_glow(colour, 13, 0.2)[::2],
        _pair([[(11.5, 0.6), (13.2, 1.4), (14.3, 3.2)]], mixed(colour, "white", 30), 0.9),
        _oval(10.4, 0, 2.2, 2.2, body),
        _oval(7.6, 0, 2.4, 3.1, body),
        _oval(4.6, 0, 2.5, 3.6, body),
        _oval(-0.8, 0, 5.3, 4.2, mixed(colour, "white", 25)),
        _oval(-1, 0, 3.2, 2.3, "#fffef0", False),
    )


def _nest(colour: Colour) -> Picture:
    twig = Path([(6, -6), (10.5, 0), (7.5, 7.5)], [Path.MOVETO, Path.CURVE3, Path.CURVE3])
    twigs = [twig.transformed(Affine2D().scale(0.8 + i % 2 / 5).rotate(i * 5 * np.pi / 7)) for i in range(14)]
    straws = ("#e2c592", "#b58d57", "#cfa96f")
    return (
        _oval(0, 0, 9, 9, "#4b3623"),
        *((Path.make_compound_path(*twigs[i::3]), _CLEAR, to_rgba(straw), 1.2) for i, straw in enumerate(straws)),
        _oval(0, 0, 4.5, 5.8, mixed(colour, "white", 30)),
        _oval(-1.3, 2, 1.2, 1.8, "#ffffffd0", False),
    )


def _dot(colour: Colour) -> Picture:
    return (_oval(0, 0, 5.8, 5.8, mixed(colour, "white", 25)),)


_GLYPHS = {"cockroach": _cockroach, "glowworm": _glowworm, "nest": _nest}
_TURNING = ("cockroach", "glowworm")


@lru_cache(maxsize=1024)
def body(glyph: str, colour: str, heading: int = 0) -> Picture:
    turn = Affine2D().rotate(2 * np.pi * heading / HEADINGS * (glyph in _TURNING))
    layers = _GLYPHS.get(glyph, _dot)(mixed(colour, "white", 12))
    return tuple((path.transformed(turn), fill, outline, width) for path, fill, outline, width in layers)


@lru_cache(maxsize=256)
def halo(colour: str, level: int) -> Picture:
    share = level / HALO_LEVELS
    return _glow(mixed(colour, "white", 12), 14 * (0.8 + 1.9 * share), 0.22 * (0.25 + 0.75 * share))


_SHAPES = {
    "diamond": Path.unit_regular_polygon(4),
    "square": Path.unit_regular_polygon(4).transformed(Affine2D().rotate_deg(45).scale(1.15)),
    "up": Path.unit_regular_polygon(3),
    "down": Path.unit_regular_polygon(3).transformed(Affine2D().rotate_deg(180)),
    "ring": Path.unit_circle(),
    "star": Path.unit_regular_star(5, 0.45),
    "cross": _strokes([(-0.8, -0.8), (0.8, 0.8)], [(-0.8, 0.8), (0.8, -0.8)]),
    "sights": _strokes(*([(0.4 * x, 0.4 * y), (x, y)] for x, y in ((1, 0), (-1, 0), (0, 1), (0, -1)))),
}


def symbol(shape: str, size: float, colour: Colour, width: float = 1.6, alpha: float = 1) -> Picture:
    """A dark edge sets it off from whatever it covers."""
    path = _SHAPES[shape].transformed(Affine2D().scale(size))
    return (path, _CLEAR, to_rgba(NIGHT, 0.7 * alpha), width + 2), (path, _CLEAR, to_rgba(colour, alpha), width)
