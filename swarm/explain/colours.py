"""Choose a colour for a method that declares none."""

from functools import lru_cache
from itertools import product

import numpy as np

from swarm.core import Floats

_LEVELS = range(0x22, 0x100, 0x11)
_LIGHTNESS = (0.68, 0.78)  # in Oklab: light enough for the dark terrain, dark enough for a white chart
_MAX_CHROMA = 0.18  # without this limit, the farthest colour is always a neon one

# Björn Ottosson's Oklab, in which distances are roughly as the eye judges them.
_TO_CONES = np.array([[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.6300]])
_TO_OKLAB = np.array([[0.2105, 0.7936, -0.0041], [1.9780, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]])


@lru_cache(maxsize=64)
def most_distinct(taken: tuple[str, ...]) -> str:
    """Return the mid-light colour that is farthest from its nearest `taken` colour. All are written as #rrggbb."""
    rgb = np.array(list(product(_LEVELS, repeat=3)))
    candidates, others = _oklab(rgb), _oklab(np.array([list(bytes.fromhex(colour[1:])) for colour in taken]))
    gap = np.linalg.norm(candidates[:, None] - others, axis=2).min(axis=1)
    usable = (_LIGHTNESS[0] <= candidates[:, 0]) & (candidates[:, 0] <= _LIGHTNESS[1])
    usable &= np.linalg.norm(candidates[:, 1:], axis=1) <= _MAX_CHROMA
    return "#" + bytes(rgb[np.argmax(gap * usable)].tolist()).hex()


def _oklab(rgb: Floats) -> Floats:
    """Convert sRGB colours, with channels from 0 to 255, to Oklab."""
    linear = (rgb / 255) ** 2.2
    lab: Floats = np.cbrt(linear @ _TO_CONES.T) @ _TO_OKLAB.T
    return lab
