"""The script that Streamlit runs on every rerun: navigation, style and the visitor's commands, then the page."""

import streamlit as st

from swarm.paths import ASSETS, page_file
from swarm.ui.drawing import draw
from swarm.ui.session import take_commands, visit
from swarm.ui.shell.internals import add_style
from swarm.views.menus import HIDDEN_PAGES, MENUS
from swarm.views.pages import phone_title

logo = str(ASSETS / "logo.svg")
st.set_page_config(page_icon=logo, layout="wide")
# Streamlit puts menus after all single pages, so the three families stand alone to stay in front.
pages = {
    menu: [st.Page(page_file(name), title=title, default=name == "home") for name, title in titles.items()]
    for menu, titles in MENUS.items()
}
pages[""] += [st.Page(page_file(name), title=title, visibility="hidden") for name, title in HIDDEN_PAGES.items()]
page = st.navigation(pages, position="top")
st.set_page_config(page_title=f"{page.title} · Swarm Lab")
st.logo(logo, size="large")
take_commands(page.url_path or "home")
if visit().settings.presentation.large:
    add_style("large")
draw(phone_title(page.url_path))
page.run()
