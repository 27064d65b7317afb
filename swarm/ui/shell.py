"""What surrounds every page: the navigation and the style."""

import streamlit as st

from swarm.paths import ASSETS, ROOT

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
    st.session_state[_IN_SHELL] = True
    page.run()


def ensure_shell() -> None:
    """When a server's first visit is a deep link, Streamlit runs that page's file without app.py."""
    if not st.session_state.get(_IN_SHELL):
        shell()
        st.stop()
