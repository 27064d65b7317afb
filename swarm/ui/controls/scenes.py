"""The settings of a page that has scenes, and the pills that choose one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import streamlit as st

from swarm.core.fields import Fields
from swarm.scenario.comparison import Subject, read_subject
from swarm.scenario.scenes import Scene, scenes_of
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.widgets import bound

S = TypeVar("S", bound=Subject)


@dataclass
class _Visit:
    last: Scene | None = None  # where Reset leads
    showing: bool = False


class SceneSettings(Settings[S]):
    """Opens on the page's first scene, unless the link describes a run."""

    def __init__(self, page: str, read_page: Callable[[Fields], S]) -> None:
        self.scenes = scenes_of(page)
        self._visit: _Visit = st.session_state.setdefault(f"scene:{page}", _Visit())
        super().__init__(page, read_page)
        if self.scene and not self.scene.still_describes(self.value, self["preset"]):
            self._visit.showing = False

    @property
    def scene(self) -> Scene | None:
        return self._visit.last if self._visit.showing else None

    @property
    def note(self) -> dict[str, str]:
        """The scene's sentence, as a detail for the player."""
        return {"note": self.scene.note} if self.scene else {}

    def _opening(self, linked: S | None) -> dict[str, object]:
        scene = next((each for each in self.scenes if linked is None or each.is_exactly(linked)), None)
        self._visit.last, self._visit.showing = scene, scene is not None
        return _values(scene) if scene and linked is None else {}

    def show(self, scene: Scene) -> None:
        """For a widget's callback."""
        self._start_from(_values(scene))
        self._visit.last, self._visit.showing = scene, True

    def reset(self) -> None:
        # A link that hides controls is an exercise, and another scene would not fit what it has fixed.
        scene = self.scene if self.hides_any else self._visit.last or next(iter(self.scenes), None)
        if scene:
            self.show(scene)
        else:
            super().reset()


def _values(scene: Scene) -> dict[str, object]:
    fields = Fields(scene.fields)
    read_subject(fields)
    return {name: fields.values[name] for name in scene.fields}


def scene_pills(settings: SceneSettings[S]) -> None:
    if not settings.scenes or settings.hides_any:
        return
    scenes = {scene.name: scene for scene in settings.scenes}
    current = settings.scene.name if settings.scene else None

    def choose(name: str | None) -> None:
        # A click on the chosen pill arrives as None, and sets its scene afresh.
        if name := name or current:
            settings.show(scenes[name])

    st.pills("Scene", list(scenes), wrap=False, **bound(settings, "scene", current, choose, start={"default": current}))
