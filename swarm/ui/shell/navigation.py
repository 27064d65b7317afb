"""What surrounds every page: the navigation and the style."""

import streamlit as st

from swarm.paths import ASSETS, ROOT
from swarm.ui.shell.internals import tidy_history

_IN_SHELL = "in_shell"
_MENUS = {
    "": {
        "home": "Home",
        "cockroach": "Cockroaches",
        "glowworm": "Glowworms",
        "cuckoo": "Cuckoos",
        "compare": "Compare",
        "tune": "Tune",
        "lessons": "Lessons",
    },
    "Papers": {"papers": "Rerun the tables", "solar": "Solar cell", "classics": "Classic rivals"},
}
# On a phone the navigation is out of sight, so these pages say what they are.
_PURPOSES = {
    "compare": "Several methods search one landscape from the same start.",
    "tune": "See what one parameter does.",
    "solar": "A swarm fits an equation to a cell's current and voltage.",
    "papers": "Published results beside ours. Choose a table in the menu.",
}


def page_file(name: str) -> str:
    return str(ROOT / "pages" / f"{name}.py")


def shell() -> None:
    logo = str(ASSETS / "logo.svg")
    st.set_page_config(page_icon=logo, layout="wide")
    # Streamlit puts menus after all single pages, so the three families stand alone to stay in front.
    pages = {
        menu: [st.Page(page_file(name), title=title, default=name == "home") for name, title in titles.items()]
        for menu, titles in _MENUS.items()
    }
    page = st.navigation(pages, position="top")
    st.set_page_config(page_title=f"{page.title} · Swarm Lab")
    st.logo(logo, size="large")
    st.html(ASSETS / "app.css")
    tidy_history()
    if purpose := _PURPOSES.get(page.url_path):
        st.html(f'<p class="phone-title"><b>{page.title}.</b> {purpose}</p>')
    st.session_state[_IN_SHELL] = True
    page.run()


def ensure_shell() -> None:
    """When a server's first visit is a deep link, Streamlit runs that page's file without app.py."""
    if not st.session_state.get(_IN_SHELL):
        shell()
        st.stop()
