"""What each thing on a plot means."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from swarm.export.pictures import glyphs
from swarm.export.pictures.canvas import Canvas, wrapped
from swarm.export.pictures.creatures import BEST, FOLLOWED, OPTIMUM
from swarm.export.pictures.marks import Marking, Scene, arrowheads, creature_tone

Sample = Callable[[float, float], object]  # draws itself at x, y


def draw_legend(scene: Scene, markings: Sequence[Marking], left: float, top: float, width: float, size: float) -> None:
    """In two columns. Long entries come last, with a row each."""
    canvas, creature = scene.plot.canvas, scene.film["creature"]

    def stamp(picture: glyphs.Picture, scale: float) -> Sample:
        return lambda x, y: canvas.stamp([picture], [(x, y)], scale)

    entries: dict[str, Sample] = {
        creature["noun"].capitalize(): stamp(glyphs.body(creature["glyph"], creature["colour"]), 0.8),
        "Trail": lambda x, y: canvas.lines([[(x - 12, y), (x + 12, y)]], creature_tone(scene.film), 1, 0.5),
        "On one spot": lambda x, y: canvas.label(x, y, "×3", 11, "white", ha="center", weight="bold"),
        "Best so far": stamp(BEST, 0.9),
    }
    if scene.film["terrain"]["optima"]:
        entries["Optimum"] = stamp(OPTIMUM, 0.6)
    if scene.followed is not None:
        entries["Chosen"] = stamp(FOLLOWED, 0.5)
    entries |= {each.mark["label"]: partial(_sample, canvas, each) for each in markings if each.mark["label"]}
    cell = 0
    wide = {label: wrapped(label, width / 2 - 24, size) != label for label in entries}
    for label in sorted(entries, key=wide.__getitem__):
        cell += cell % 2 * wide[label]
        x, y = left + cell % 2 * width / 2, top + cell // 2 * 1.65 * size
        entries[label](x + 12, y)
        canvas.label(x + 32, y, wrapped(label, width - 24, size), size)
        cell += 1 + wide[label]


def _sample(canvas: Canvas, marking: Marking, x: float, y: float) -> None:
    kind, ink = marking.mark["kind"], marking.ink(1.5, 1)
    line = np.array([[(x - 12, y), (x + 12, y)]], float)
    if kind == "halo":
        canvas.stamp([glyphs.halo(marking.scene.film["creature"]["colour"], glyphs.HALO_LEVELS)], [(x, y)], 0.33)
    elif kind == "spot":
        canvas.stamp([glyphs.symbol(marking.mark["shape"], 6, ink.colour)], [(x, y)])
    elif kind in ("circle", "box"):
        turn = np.pi / 4 + np.linspace(0, 2 * np.pi, 33 if kind == "circle" else 5)
        line = np.column_stack([x + 8.5 * np.cos(turn), y + 8.5 * np.sin(turn)])[None]
    if kind not in ("halo", "spot"):
        canvas.lines(line, ink.colour, ink.width, 1, ink.dashes)
    if kind == "arrow":
        arrowheads(canvas, line, ink)
