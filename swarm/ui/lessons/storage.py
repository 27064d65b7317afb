"""The visitor's browser as a store of named entries. `assets/progress/main.js` is the other end."""

from dataclasses import dataclass, field
from itertools import islice
from uuid import uuid4

import streamlit as st

from swarm.paths import ASSETS

_KEY = "lesson-storage"
_MOST_ENTRIES = 500
# Sent with the page: as a file that failed to load, it would lose the visitor's progress without a word.
_SCRIPT = (ASSETS / "progress" / "main.js").read_text("utf-8")


@dataclass
class Storage:
    entries: dict[str, object] = field(default_factory=dict)  # anything at all: whoever reads one checks it
    loaded: bool = False
    refused: bool = False
    cleared: str = ""
    writes: dict[str, object] = field(default_factory=dict)
    link: dict[str, str] = field(default_factory=dict)  # the last that a click opened
    links: int = 0  # how many have been opened so
    session: str = field(default_factory=lambda: uuid4().hex)

    def write(self, name: str, entry: dict[str, object] | None) -> None:
        """None removes the entry."""
        if entry is None or entry != self.entries.get(name):
            self.entries[name] = entry
            self.writes[name] = {"stamp": uuid4().hex, "entry": entry}

    def clear(self) -> None:
        self.entries, self.writes, self.cleared, self.loaded = {}, {}, uuid4().hex, True

    def receive(self, entries: object) -> None:
        if not isinstance(entries, dict):
            self.refused = True
        elif not self.loaded:
            self.entries = dict(islice(entries.items(), _MOST_ENTRIES)) | self.entries
        self.loaded = True


def storage() -> Storage:
    kept: Storage = st.session_state.setdefault("lesson-entries", Storage())
    return kept


def open_lesson(id: str | None) -> None:
    """None opens the list."""
    kept = storage()
    kept.link = {"lesson": id} if id else {}
    kept.links += 1
    st.query_params.from_dict(kept.link)


def sync_storage() -> None:
    """Call this after the last write. In a new session the browser's answer runs the page again."""
    kept = storage()

    def receive() -> None:
        if isinstance(report := st.session_state.get(_KEY, {}).get("stored"), dict):
            kept.receive(report.get("entries"))
            # A report that crossed a click brings the old link along.
            if report.get("links") != kept.links and kept.link.get("lesson") != st.query_params.get("lesson"):
                st.query_params.from_dict(kept.link)

    # The browser acts only on data that differs, so a new session must not look like the one that was lost.
    known = {"session": kept.session, "read": not kept.loaded, "refused": kept.refused, "links": kept.links}
    orders = known | {"cleared": kept.cleared, "writes": kept.writes}
    component = st.components.v2.component("lesson_storage", js=_SCRIPT)
    component(key=_KEY, data=orders, on_stored_change=receive)
