"""Landscapes typed as formulas. The text is parsed against an allow-list, and never executed."""

import warnings

import numpy as np
from numpy.typing import ArrayLike

from swarm.core.checks import check_bounds, one_of, refusal
from swarm.landscapes.base import Landscape
from swarm.landscapes.typed.parser import notes_on, parse

GOALS = ("lowest", "highest")


def formula(text: str, bounds: object, goal: str = "lowest", shift: ArrayLike | None = None) -> Landscape:
    """A landscape from a formula in x and y, such as "(x-1)^2 + 2sin(y)".

    Every method minimises, so with `goal="highest"` the landscape's values are those of minus the formula.
    A text with a second plausible reading, such as "1/2x", gives a UserWarning that names both.
    """
    landscape = typed_landscape(text, bounds, goal, shift)
    for note in notes_on(text):
        warnings.warn(note, UserWarning, stacklevel=2)
    return landscape


def typed_landscape(text: str, bounds: object, goal: str, shift: ArrayLike | None) -> Landscape:
    """As `formula`, for callers that show the notes in their own way."""
    arithmetic, latex = parse(text)
    box = check_bounds(bounds)
    if len(box) != 2:
        raise refusal("bounds", np.asarray(box), "two (low, high) pairs, for x and for y")
    highest = one_of("goal", goal, GOALS) == "highest"
    return Landscape(
        name="Your formula",
        function=arithmetic.negated() if highest else arithmetic,
        bounds=box,
        latex=f"f(x,y) = {latex}",
        difficulty=f"The swarm looks for its {goal} point. Nobody has told us where that is, so values replace errors.",
        sign=-1 if highest else 1,
    ).placed(shift=shift)
