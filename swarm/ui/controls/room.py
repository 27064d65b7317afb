"""The size and the theme are for the room, so they go along to every page until they are switched off."""

import streamlit as st

from swarm.core.fields import Fields
from swarm.scenario.presentation import DISPLAY_FIELDS, read_presentation


def room() -> dict[str, object]:
    """The fields that the visitor has set so far."""
    fields: dict[str, object] = st.session_state.setdefault("room", {})
    return fields


def enter_room() -> tuple[dict[str, str], list[str]]:
    """For a page that has no settings: the theme as its players' details, and what is wrong in its link."""
    fields = Fields({name: st.query_params[name] for name in DISPLAY_FIELDS if name in st.query_params})
    read_presentation(fields)
    room().update({name: fields.values[name] for name in fields.given if name not in fields.problems})
    now = Fields(room())
    theme = read_presentation(now).theme
    if missing := {name: text for name, text in now.spelled_out().items() if fields.given.get(name) != text}:
        st.query_params.update(missing)
    problems = [f"In the link: {problem} That field was left out." for problem in fields.problems.values()]
    return {"theme": theme} if theme else {}, problems
