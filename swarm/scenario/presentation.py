"""The link fields that control how any page looks: size, theme, terrain and hidden controls."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from swarm.core.checks import refusal, shown, suggestion
from swarm.core.fields import Fields
from swarm.core.parameters import Parameter

SCENE = "scene"  # the field that names the scene whose note is shown with the run
DISPLAY_FIELDS = ("size", "theme")  # these are carried from page to page
PRESENTATION_FIELDS = (*DISPLAY_FIELDS, "terrain", "hide", SCENE)
MORE = "more"  # in the `hide` field, this name hides all the secondary controls, such as those under More
STRIPS = "strips"  # there, this one hides the strips, the bands and the verdicts

_SIZE = Parameter("size", "normal", choices=("normal", "large"))
THEME = Parameter("theme", "dark", choices=("light", "dark"))
TERRAIN = Parameter("terrain", "full", choices=("full", "known"))


@dataclass(frozen=True)
class Presentation:
    large: bool
    theme: str | None  # None leaves it to the player
    terrain: str | None  # None leaves it to the page
    hidden: tuple[str, ...]
    view: Mapping[str, Any] = field(default_factory=dict)  # see `scenario.view`

    @property
    def details(self) -> dict[str, Any]:
        """The display options that are set, as keyword arguments for a player."""
        details = {"large": self.large, "theme": self.theme, "terrain": self.terrain}
        return {name: value for name, value in details.items() if value}


def read_presentation(fields: Fields, also_hideable: frozenset[str] = frozenset()) -> Presentation:
    """Read the size, theme, terrain and hide fields.

    Call this after all other fields are read, because `hide` may name only those and the ones in `also_hideable`.
    """
    hideable = {*fields.values, *(name.split(".")[-1] for name in fields.values), *also_hideable, MORE, STRIPS}

    def read_hidden(given: object) -> tuple[str, ...] | None:
        names = given.split(",") if isinstance(given, str) else given
        if not isinstance(names, list | tuple):
            raise refusal("hide", given, "names of fields, such as step,seed")
        names = tuple(dict.fromkeys(name.strip() for name in names if name.strip()))
        for name in names:
            if name not in hideable:
                raise ValueError(f"hide names {shown(name)}, which is no control here.{suggestion(name, hideable)}")
        return names or None

    # These stay out of the link until they are used.
    size = fields.take("size", None, lambda given: None if _SIZE.read(given) == "normal" else "large")
    theme = fields.take("theme", None, lambda given: None if given is None else THEME.read(given))
    terrain = fields.take("terrain", None, lambda given: None if given is None else TERRAIN.read(given))
    hidden = fields.take("hide", None, read_hidden)
    return Presentation(size == "large", theme, terrain, hidden or ())
