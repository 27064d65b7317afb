"""A page's settings, kept in its link and remembered while the visitor is on other pages."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar
from urllib.parse import urlencode

import streamlit as st

from swarm.algorithms import METHODS
from swarm.core.fields import Fields, as_text
from swarm.scenario.comparison import LETTERS, read_subject
from swarm.scenario.links import open_link, spell_link
from swarm.scenario.presentation import PRESENTATION_FIELDS, Presentation, read_presentation
from swarm.scenario.run import CHANGES
from swarm.ui.shell.internals import add_style

T = TypeVar("T")

_SIZE = "size"
_PAGE_S_OWN_DEFAULTS = ("method", "landscape", "panels")
_OPTIONS = frozenset(
    prefix + name
    for method in METHODS.values()
    for name in (*method.parameters(), CHANGES)
    for prefix in ("", *(f"{letter}." for letter in LETTERS))
) | {"formula", "goal"}


@dataclass
class _Memory:
    # Only what the visitor set: the rest follows the preset and the box. Other variants' options stay here too.
    chosen: dict[str, object] = field(default_factory=dict)
    last_good: dict[str, object] = field(default_factory=dict)
    written: dict[str, str] = field(default_factory=dict)
    link_problems: list[str] = field(default_factory=list)
    edited: bool = False


def _pair_in(text: str) -> tuple[float, ...]:
    return tuple(map(float, text.split(",")))


def has_settings(page: str) -> bool:
    """Whether the visitor has been there."""
    return f"settings:{page}" in st.session_state


class Settings(Generic[T]):
    """`value` is what the fields describe. While an edit is wrong, it is the last one that was right."""

    def __init__(self, page: str, read_page: Callable[[Fields], T]) -> None:
        def read(fields: Fields) -> tuple[T, Presentation]:
            # An option stays hidden while another variant, which lacks it, is on show.
            return read_page(fields), read_presentation(fields, _OPTIONS)

        self.page = page
        self._memory: _Memory = st.session_state.setdefault(f"settings:{page}", _Memory())
        memory = self._memory
        link = {name: ",".join(dict.fromkeys(st.query_params.get_all(name))) for name in st.query_params}
        # During quick edits the browser may still report the link before last.
        if link and link != memory.written and not memory.edited:
            memory.chosen, memory.link_problems = open_link(read, link)
            memory.last_good = dict(memory.chosen)
        # Large type is for the room, so it goes along to every page until it is switched off.
        if "size" in memory.chosen and (memory.edited or link.get("size")):
            st.session_state[_SIZE] = memory.chosen["size"]
        if _SIZE in st.session_state:
            memory.chosen["size"] = memory.last_good["size"] = st.session_state[_SIZE]
        edited, memory.edited = memory.edited, False

        self.fields = Fields(memory.chosen)
        self.value, presentation = read(self.fields)
        self.problems = [*memory.link_problems, *self.fields.problems.values()]
        self._wrong = {name: memory.chosen[name] for name in self.fields.problems if name in memory.chosen}
        good = self.fields
        if good.problems:
            good = Fields(memory.last_good)
            self.value, presentation = read(good)
        else:
            memory.last_good = dict(memory.chosen)

        self._hidden = presentation.hidden
        self.presentation: dict[str, Any] = {"large": True} if presentation.large else {}  # details for a player
        if presentation.large:
            add_style("large")

        memory.written = spell_link(good)
        if edited or link != memory.written:  # the player writes its edits there itself, right or wrong
            st.query_params.from_dict(memory.written)

    def __getitem__(self, name: str) -> Any:
        """What a field's widget shows: a wrong value stays there to be mended."""
        return self._wrong.get(name, self.fields.values[name])

    def hides(self, name: str) -> bool:
        """Hiding "step" hides it in every panel."""
        return name in self._hidden or name.rsplit(".", maxsplit=1)[-1] in self._hidden

    def change(self, values: Mapping[str, object], forget: Iterable[str] = ()) -> None:
        """For a widget's callback. Forgotten fields follow the preset again."""
        memory = self._memory
        for name in list(forget):
            memory.chosen.pop(name, None)
        memory.chosen.update(values)
        memory.link_problems, memory.edited = [], True

    def change_as_written(self, texts: Mapping[str, str]) -> None:
        """For the player's edits, which are link fields. A wrong one stays, to be mended where it was typed."""
        self.change({name: _pair_in(text) if name == "shift" else text for name, text in texts.items()})

    def offers(self, name: str) -> bool:
        """Whether the page puts that field in plain sight, whatever its declaration says."""
        return False

    def run_fields(self) -> dict[str, str]:
        """The fields that describe the runs. What the visitor has not set is left out, to follow the others."""
        known = Fields(self.fields.values)
        read_subject(known)
        given = {name: self.fields.values.get(name) for name in _PAGE_S_OWN_DEFAULTS} | dict(self.chosen)
        return {name: as_text(value) for name, value in given.items() if name in known.values and value is not None}

    def reset(self) -> None:
        """What is hidden was set by whoever made the link, and could not be set again."""
        self.change(
            {}, forget=[name for name in self.chosen if name not in PRESENTATION_FIELDS and not self.hides(name)]
        )

    @property
    def chosen(self) -> Mapping[str, object]:
        return self._memory.chosen

    @property
    def link(self) -> str:
        address = (st.context.url or f"/{self.page}").partition("?")[0]
        return f"{address}?{urlencode(self._memory.written, safe=',:;=')}"
