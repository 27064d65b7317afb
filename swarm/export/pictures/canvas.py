"""A canvas on a matplotlib figure. Coordinates are in points from the top left, and figures share no state."""

import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, IdentityTransform, TransformedBbox
from numpy.typing import ArrayLike

from swarm.export.pictures.looks import LOOKS, Colour, Rgba, Theme

Layer = tuple[Path, Rgba, Rgba, float]  # a shape centred on the origin, its fill, outline colour and outline width

_CASING = LOOKS["marks"]["casing"]
_LETTER_WIDTH = 0.55  # of DejaVu Sans, in ems


def format_number(value: float, digits: int = 4) -> str:
    """Write a value to `digits` significant digits, with a true minus sign, or as "undefined" if it is not finite."""
    if not np.isfinite(value):
        return "undefined"
    text = f"{float(f'{value + 0.0:.{digits}g}'):.{max(digits, 6)}g}"
    return text.replace("e-0", "e-").replace("e+0", "e").replace("e+", "e").replace("-", "−")


def fit_text(text: str, width: float, size: float, lines: int = 1) -> str:
    """Wrap text of font `size` to at most `lines` lines of about `width` points. Text that is cut ends with "…"."""
    letters = int(width / (_LETTER_WIDTH * size))
    if lines == 1:
        return text if len(text) <= letters else text[: letters - 1] + "…"
    return textwrap.fill(text, letters, max_lines=lines, placeholder="…")


class Canvas:
    def __init__(self, width: float, height: float, dpi: float, theme: Theme, headroom: float = 0) -> None:
        """`headroom` is added at the top, where y is negative."""
        self.theme = theme
        self.figure = Figure((width / 72, (height + headroom) / 72), dpi, facecolor=theme.colour("night"))
        self.raster = FigureCanvasAgg(self.figure)
        self.axes = self.figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, -headroom), autoscale_on=False)
        self.axes.set_axis_off()
        self._height, self._points = height, Affine2D().scale(1 / 72) + self.figure.dpi_scale_trans
        self._pending: list[Artist] = []
        self._outlined = False
        self._clip_box: TransformedBbox | None = None

    @contextmanager
    def clipped_to(self, left: float, top: float, size: float, outlined: bool = False) -> Iterator[None]:
        """Clip the shapes that are drawn in this context to a square.

        With `outlined`, lines lie on wider ones in the background colour, so that they show on any terrain.
        """
        self._outlined = outlined
        self._clip_box = TransformedBbox(Bbox.from_bounds(left, self._height - top - size, size, size), self._points)
        yield
        self._clip_box, self._outlined = None, False

    def text(self, x: float, y: float, text: str, size: float, colour: Colour = "ink", **style: Any) -> Text:
        """Draw plain text, never parsed as TeX, with its baseline at `y`."""
        plain: dict[str, Any] = {"parse_math": False, "usetex": False, "family": "DejaVu Sans"}
        written = Text(x, y, text, size=size, color=self.theme.colour(colour), **(plain | style))
        self._add(written)
        return written

    def label(self, x: float, y: float, text: str, size: float, colour: Colour = "faint", **style: Any) -> Text:
        """Draw text with its capitals centred vertically on `y`."""
        return self.text(x, y + 0.36 * size, text, size, colour, **style)

    def paragraph(self, x: float, y: float, text: str, size: float, width: float, lines: int) -> None:
        """Draw text below `y`, wrapped to `width` and cut to at most `lines` lines."""
        for index, line in enumerate(fit_text(text, width, size, lines).splitlines()):
            self.text(x, y + size * (1 + 1.4 * index), line, size)

    def tag(self, x: float, y: float, text: str, size: float, ink: Colour, fill: Colour, **style: Any) -> Text:
        """Draw a label in the colour `ink`, on a rounded box in the colour `fill`."""
        box: dict[str, Any] = {"boxstyle": "round,pad=0.35,rounding_size=0.6", "edgecolor": "none"}
        box |= {"facecolor": self.theme.colour(fill)}
        return self.label(x, y, text, size, ink, bbox=box, **style)

    def width_of(self, text: Text) -> float:
        return float(text.get_window_extent().width * 72 / self.figure.dpi)

    def lines(self, lines: Any, colour: Colour, width: Any = 1, alpha: Any = 1, dashes: Sequence[float] = ()) -> None:
        """Draw polylines. `alpha`, and the `width` of solid lines, may be one value for all or one for each."""
        if not len(lines):
            return
        strong = np.greater_equal(alpha, _CASING["from_alpha"])
        if self._outlined and strong.any():
            self._lines(lines, "night", width + _CASING["width"], strong * _CASING["alpha"] * np.asarray(alpha), dashes)
        self._lines(lines, colour, width, alpha, dashes)

    def _lines(self, lines: Any, colour: Colour, width: Any, alpha: Any, dashes: Sequence[float]) -> None:
        channels = np.tile(self.theme.colour(colour)[:3], (len(lines), 1))
        colours = np.column_stack([channels, np.broadcast_to(alpha, len(lines))])
        style: Any = (0, [dash / width for dash in dashes]) if dashes else "solid"
        self._add(LineCollection(lines, colors=colours, linewidths=width, linestyles=[style], joinstyle="round"))

    def polygons(self, corners: Any, colour: Colour, alpha: float) -> None:
        if len(corners):
            self._add(PolyCollection(corners, facecolors=[self.theme.colour(colour)], alpha=alpha, linewidths=0))

    def stamp(self, pictures: Sequence[Sequence[Layer]], positions: ArrayLike, scale: float = 1) -> None:
        """Draw each picture, which is a list of layers, centred on the matching position."""
        if not pictures:
            return
        paths, fills, outlines, widths = zip(*(layer for picture in pictures for layer in picture), strict=True)
        stamps = PathCollection(
            paths, [scale**2], facecolors=np.array(fills), edgecolors=np.array(outlines),
            linewidths=scale * np.array(widths), capstyle="round", joinstyle="round", snap=False,
            offsets=np.repeat(positions, [len(picture) for picture in pictures], axis=0),
            offset_transform=self.axes.transData, transform=IdentityTransform(),
        )  # fmt: skip
        self._add(stamps)

    def rectangle(self, left: float, top: float, width: float, height: float) -> None:
        self._add(Rectangle((left, top), width, height, fill=False, edgecolor=self.theme.colour("rule")))

    def image(self, pixels: ArrayLike, left: float, top: float, width: float, height: float) -> None:
        extent = (left, left + width, top + height, top)
        self.axes.imshow(pixels, extent=extent, aspect="auto", interpolation="none", origin="upper")

    def flush(self) -> None:
        """Paint the pending artists over the present pixels, then remove them from the figure."""
        for artist in self._pending:
            self.axes.draw_artist(artist)
            artist.remove()
        self._pending.clear()

    def draw_all(self) -> None:
        """Paint the whole figure. Everything drawn so far stays in it, and `flush` will not remove it."""
        self.raster.draw()  # type: ignore[no-untyped-call]
        self._pending.clear()

    def _add(self, artist: Artist) -> None:
        """Add an artist on top of the others, clipped unless it is text, and list it as pending for `flush`."""
        artist.set_zorder(1)  # so the order of drawing decides
        self.axes.add_artist(artist)
        artist.set_clip_path(None)
        artist.set_clip_box(None if isinstance(artist, Text) else self._clip_box)  # a tag may overhang its plot
        self._pending.append(artist)
