"""What surrounds every page: the navigation and the style."""

import streamlit as st

from swarm.paths import ASSETS, ROOT

_IN_SHELL = "in_shell"


def page_file(name: str) -> str:
    return str(ROOT / "pages" / f"{name}.py")


def shell() -> None:
    logo = str(ASSETS / "logo.svg")
    st.set_page_config(page_icon=logo, layout="wide")
    page = st.navigation(
        {
            "": [st.Page(page_file("home"), title="Home", default=True)],
            "Watch": [
                st.Page(page_file("cockroach"), title="Cockroaches"),
                st.Page(page_file("glowworm"), title="Glowworms"),
                st.Page(page_file("cuckoo"), title="Cuckoos"),
            ],
        },
        position="top",
    )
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
