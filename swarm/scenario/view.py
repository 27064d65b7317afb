"""The link fields that say how to look at a run: the moment, the creature, the look, the curve and a caption."""

from functools import partial
from typing import Any

from swarm.core.checks import refusal
from swarm.core.fields import Fields, parts_of
from swarm.core.parameters import Parameter

CAPTION = "caption"
MAX_CAPTION = 300  # characters
AT = Parameter("at", 0, whole=True, high=10**7)

_SINGLE = (
    AT,
    Parameter("later", 0, whole=True, high=10**7),
    Parameter("creature", 1, whole=True, low=1, high=1000),
    Parameter("panel", "a", choices=tuple("abcd")),
    Parameter("look", "map", choices=("map", "3d", "footprints", "seeds")),
    Parameter("pooled", False),
)
_NUMBER = Parameter("number", 0.0, low=-1e12, high=1e12)
_MAX_NAME = 40

VIEW_FIELDS = (*(each.name for each in _SINGLE), "phase", "curve", "zoom", "angle", CAPTION)


def read_view(fields: Fields) -> dict[str, Any]:
    """Read the view's fields, and return those that are given. The player says if its run lacks what they name."""
    for each in _SINGLE:
        fields.take(each.name, None, each.read)
    for name in ("phase", "curve"):
        fields.take(name, None, partial(_read_text, name, _MAX_NAME))
    fields.take("zoom", None, _read_zoom)
    fields.take(
        "angle", None, lambda given: _read_numbers("angle", given, 2, "a turn and a tilt in degrees, such as -30,40")
    )
    fields.take(CAPTION, None, partial(_read_text, CAPTION, MAX_CAPTION))
    return {name: fields.values[name] for name in VIEW_FIELDS if fields.values[name] is not None}


def _read_text(name: str, max_length: int, given: object) -> str | None:
    if len(text := " ".join(str(given).split())) > max_length:
        raise ValueError(f"{name} may have at most {max_length} characters, not {len(text):,}.")
    return text or None


def _read_zoom(given: object) -> tuple[float, ...]:
    wanted = "the x and y of the view's middle and its width, such as 3,2,0.5"
    if (numbers := _read_numbers("zoom", given, 3, wanted))[2] <= 0:
        raise refusal("zoom", given, wanted)
    return numbers


def _read_numbers(name: str, given: object, count: int, wanted: str) -> tuple[float, ...]:
    try:
        numbers = tuple(float(_NUMBER.read(part)) for part in parts_of(given))
    except ValueError:
        numbers = ()
    if len(numbers) != count:
        raise refusal(name, given, wanted)
    return numbers
