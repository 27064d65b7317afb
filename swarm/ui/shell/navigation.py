"""What Streamlit runs for every visit: the navigation, the style and the visitor's commands, then the page."""

import streamlit as st

from swarm.paths import ASSETS
from swarm.ui.shell.internals import add_style, adjust_page
from swarm.ui.shell.menus import IN_NO_MENU, MENUS, PURPOSES, page_file
from swarm.ui.visit.session import take_commands, visit

logo = str(ASSETS / "logo.svg")
st.set_page_config(page_icon=logo, layout="wide")
# Streamlit puts menus after all single pages, so the three families stand alone to stay in front.
pages = {
    menu: [st.Page(page_file(name), title=title, default=name == "home") for name, title in titles.items()]
    for menu, titles in MENUS.items()
}
pages[""] += [st.Page(page_file(name), title=title, visibility="hidden") for name, title in IN_NO_MENU.items()]
page = st.navigation(pages, position="top")
st.set_page_config(page_title=f"{page.title} · Swarm Lab")
st.logo(logo, size="large")
adjust_page()
take_commands(page.url_path or "home")
if visit().settings.presentation.large:
    add_style("large")
if purpose := PURPOSES.get(page.url_path):
    st.html(f'<p class="phone-title"><b>{page.title}.</b> {purpose}</p>')
page.run()
