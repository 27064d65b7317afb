"""The player's description of how things look. `assets/player/stage/looktypes.js` says what each entry means."""

import json
from dataclasses import dataclass
from typing import Any

from matplotlib.colors import to_rgba

from swarm.film.building import Json
from swarm.paths import ASSETS

Rgba = tuple[float, float, float, float]
Colour = str | list[Any] | Rgba  # as `LOOKS` writes a colour, or already resolved

LOOKS_FILE = ASSETS / "player" / "stage" / "looks.js"
_PREFIX = "export const LOOKS = "


def read_looks(source: str) -> Json:
    """Parse the JSON object that the source of `looks.js` exports."""
    looks: Json = json.loads(source.partition(_PREFIX)[2].rstrip().removesuffix(";"))
    return looks


LOOKS = read_looks(LOOKS_FILE.read_text("utf-8"))


@dataclass(frozen=True)
class Theme:
    """One of the colour themes in `LOOKS`. Index it to read an entry."""

    name: str

    def __post_init__(self) -> None:
        if self.name not in LOOKS["themes"]:
            raise ValueError(f"There is no theme {self.name!r}. Choose from {', '.join(LOOKS['themes'])}.")

    def __getitem__(self, entry: str) -> Any:
        return LOOKS["themes"][self.name][entry]

    def colour(self, colour: Colour, method_colour: str = "") -> Rgba:
        """Resolve a colour to RGBA.

        It may be a name in the theme, a mix `[first, second, percent]`, "method" for `method_colour`, or any matplotlib
        colour.
        """
        if isinstance(colour, list):
            first, second, percent = colour
            pairs = zip(self.colour(first, method_colour), self.colour(second, method_colour), strict=True)
            red, green, blue, alpha = (a + (b - a) * percent / 100 for a, b in pairs)
            return red, green, blue, alpha
        if colour in self["colours"]:
            return self.colour(self["colours"][colour], method_colour)
        return to_rgba(method_colour if colour == "method" else colour)
