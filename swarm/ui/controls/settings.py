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
from swarm.scenario.presentation import DISPLAY_FIELDS, PRESENTATION_FIELDS, Presentation, read_presentation
from swarm.scenario.run import CHANGES
from swarm.ui.controls.room import room
from swarm.ui.shell.internals import add_style

T = TypeVar("T")

_CHOSEN_LANDSCAPE = "chosen-landscape"
_LAST_PAGE = "last-page-with-settings"
_MOST_OUTDATED = 20
_LANDSCAPE_FIELDS = ("landscape", "formula", "goal")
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
    # What edits have replaced, as the browser may not know yet: links, and the keys and values of widgets.
    outdated: list[dict[str, str]] = field(default_factory=list)
    replaced: list[tuple[str, object]] = field(default_factory=list)
    link_problems: list[str] = field(default_factory=list)
    edited: bool = False
    landscape_edited: bool = False
    landscape_seen: object = None  # the last choice of landscape, on any page, that this one has dealt with


def _pair_in(text: str) -> tuple[float, ...]:
    return tuple(map(float, text.split(",")))


def _browser_s_link() -> dict[str, str]:
    return {name: ",".join(dict.fromkeys(st.query_params.get_all(name))) for name in st.query_params}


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
        link = _browser_s_link()
        is_new = self._is_new(link)
        has_run = bool(link)
        if not memory.edited and (not memory.written or is_new):
            memory.chosen, memory.link_problems = open_link(read, link)
            linked = Fields(memory.chosen)
            value = read_page(linked)
            has_run = not linked.values.keys().isdisjoint(link)
            memory.chosen |= self._opening(value if has_run else None)
            memory.last_good = dict(memory.chosen)
        self._follow_landscape(read, free=not has_run and not memory.edited)
        for name in DISPLAY_FIELDS:
            if name in memory.chosen and (memory.edited or link.get(name)):
                room()[name] = memory.chosen[name]
        memory.chosen |= room()
        memory.last_good |= room()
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
            if memory.landscape_edited:
                choice = {name: good.values[name] for name in _LANDSCAPE_FIELDS if name in good.values}
                st.session_state[_CHOSEN_LANDSCAPE] = memory.landscape_seen = choice
                memory.landscape_edited = False

        self._hidden = presentation.hidden
        self.large, self.theme, self.terrain = presentation.large, presentation.theme, presentation.terrain
        if presentation.large:
            add_style("large")

        if edited:
            memory.outdated = [*memory.outdated[-_MOST_OUTDATED:], link, memory.written]
        memory.written = spell_link(good)
        if edited or link != memory.written:  # the player writes its edits there itself, right or wrong
            st.query_params.from_dict(memory.written)

    def _is_new(self, link: dict[str, str]) -> bool:
        """Just after an edit the browser may still report an earlier link, and opening that would undo the edit."""
        memory = self._memory
        if link == memory.written or st.session_state.get(_LAST_PAGE) != self.page:
            memory.outdated, memory.replaced = [], []
        st.session_state[_LAST_PAGE] = self.page
        return bool(link) and link != memory.written and link not in memory.outdated

    def note_replaced(self, key: str, value: object) -> None:
        """The page has given this widget another value than the one it had."""
        if (key, value) not in self._memory.replaced:
            self._memory.replaced.append((key, value))

    def is_echo(self, key: str, value: object) -> bool:
        """Every click reports all the widgets, and with their old values until the last answer has arrived."""
        return (key, value) in self._memory.replaced and _browser_s_link() != self._memory.written

    def _opening(self, linked: T | None) -> dict[str, object]:
        """Fields to add to those of a link that has just been opened. `linked` is None if it describes no run."""
        return {}

    def _follow_landscape(self, read: Callable[[Fields], tuple[T, Presentation]], free: bool) -> None:
        """Take up a landscape that was chosen on another page, once, and only if no link speaks for this one."""
        memory, choice = self._memory, st.session_state.get(_CHOSEN_LANDSCAPE)
        seen, memory.landscape_seen = memory.landscape_seen, choice
        if not free or not choice or choice is seen:
            return
        now = Fields(memory.chosen)
        if "landscape" in read(now)[1].hidden or "landscape" not in now.values:
            return
        if now.values["landscape"] != choice["landscape"]:
            memory.chosen = {name: value for name, value in memory.chosen.items() if name not in ("box", "shift")}
        memory.chosen |= choice

    @property
    def presentation(self) -> dict[str, Any]:
        """The details for a player."""
        details = {"large": self.large, "theme": self.theme, "terrain": self.terrain}
        return {name: value for name, value in details.items() if value}

    @property
    def hides_any(self) -> bool:
        return bool(self._hidden)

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
        memory.landscape_edited |= not values.keys().isdisjoint(_LANDSCAPE_FIELDS)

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
        self._start_from({})

    def _start_from(self, values: Mapping[str, object]) -> None:
        """What is hidden was set by whoever made the link, and could not be set again."""
        self.change(
            {name: value for name, value in values.items() if not self.hides(name)},
            forget=[name for name in self.chosen if name not in PRESENTATION_FIELDS and not self.hides(name)],
        )
        if "landscape" in self.fields.values:  # the visitor has given up the one that they chose
            st.session_state.pop(_CHOSEN_LANDSCAPE, None)
            self._memory.landscape_edited = False

    @property
    def chosen(self) -> Mapping[str, object]:
        return self._memory.chosen

    @property
    def link(self) -> str:
        address = (st.context.url or f"/{self.page}").partition("?")[0]
        return f"{address}?{urlencode(self._memory.written, safe=',:;=')}"
