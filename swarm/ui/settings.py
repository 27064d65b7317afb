"""A page's settings, kept in its link and remembered while the visitor is on other pages."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar
from urllib.parse import urlencode

import streamlit as st

from swarm.core.fields import Fields
from swarm.links import open_link, spell_link

T = TypeVar("T")


@dataclass
class _Memory:
    # Only what the visitor set: the rest follows the preset and the box. Other variants' options stay here too.
    chosen: dict[str, object] = field(default_factory=dict)
    last_good: dict[str, object] = field(default_factory=dict)
    written: dict[str, str] = field(default_factory=dict)
    link_problems: list[str] = field(default_factory=list)
    edited: bool = False


class Settings(Generic[T]):
    """`value` is what the fields describe. While an edit is wrong, it is the last one that was right."""

    def __init__(self, page: str, read: Callable[[Fields], T]) -> None:
        self.page = page
        self._memory: _Memory = st.session_state.setdefault(f"settings:{page}", _Memory())
        memory = self._memory
        link = {name: ",".join(dict.fromkeys(st.query_params.get_all(name))) for name in st.query_params}
        # During quick edits the browser may still report the link before last.
        if link and link != memory.written and not memory.edited:
            memory.chosen, memory.link_problems = open_link(read, link)
            memory.last_good = dict(memory.chosen)
        memory.edited = False

        self.fields = Fields(memory.chosen)
        self.value = read(self.fields)
        self.problems = [*memory.link_problems, *self.fields.problems.values()]
        self._wrong = {name: memory.chosen[name] for name in self.fields.problems if name in memory.chosen}
        good = self.fields
        if good.problems:
            good = Fields(memory.last_good)
            self.value = read(good)
        else:
            memory.last_good = dict(memory.chosen)

        memory.written = spell_link(good)
        if link != memory.written:
            st.query_params.from_dict(memory.written)

    def __getitem__(self, name: str) -> Any:
        """What a field's widget shows: a wrong value stays there to be mended."""
        return self._wrong.get(name, self.fields.values[name])

    def change(self, values: Mapping[str, object], forget: Iterable[str] = ()) -> None:
        """For a widget's callback. Forgotten fields follow the preset again."""
        memory = self._memory
        for name in list(forget):
            memory.chosen.pop(name, None)
        memory.chosen.update(values)
        memory.link_problems, memory.edited = [], True

    def reset(self) -> None:
        self.change({}, forget=self._memory.chosen)

    @property
    def chosen(self) -> Mapping[str, object]:
        return self._memory.chosen

    @property
    def link(self) -> str:
        address = (st.context.url or f"/{self.page}").partition("?")[0]
        return f"{address}?{urlencode(self._memory.written, safe=',')}"
