"""The first page: a small player for each of the three main families, and links to the other pages."""

import streamlit as st

from swarm.scenario.scenes import scenes_of
from swarm.ui.controls.items import page_button, show_controls
from swarm.ui.player.component import show_player
from swarm.ui.shell.menus import page_file
from swarm.ui.shell.notices import notices
from swarm.ui.visit.session import visit

_FAMILIES = (
    ("cockroach", "Cockroaches", "chase the best in sight, scatter, and leave when hungry."),
    ("glowworm", "Glowworms", "crawl towards brighter neighbours, and hold many optima at once."),
    ("cuckoo", "Cuckoos", "mix short hops with rare long flights, and keep the better nest."),
)
_OTHER_PAGES = (
    ("lessons", "Take a lesson", "school", "Fourteen short ones: predict, watch, then try a challenge."),
    ("classics", "Particle swarms", "scatter_plot", "What most courses teach first, and other classic methods."),
    ("hunt", "Hunt by hand", "my_location", "Search a hidden terrain, then see if you beat the swarms."),
    ("invent", "Invent a swarm", "lightbulb", "Type a move, and watch the swarm obey."),
    ("compare", "Compare methods", "compare_arrows", "Race up to four, and test whether the winner was lucky."),
    ("tune", "Tune a parameter", "tune", "Turn a dial and watch the paths bend, or map two at once."),
    ("papers", "Rerun the papers", "fact_check", "Five papers' tables, with our results beside theirs."),
)

settings = visit().settings

with st.container(key="home"):
    st.title("Swarm Lab", anchor=False)
    st.html(
        '<p class="lead">Watch a swarm search a landscape for its lowest point, one phase at a time.<br>'
        "Pause, click any creature to see why it moved, then change a slider and see what that does.</p>"
    )
    notices(settings.problems)
    for column, (page, title, habit) in zip(st.columns(3, gap="medium"), _FAMILIES, strict=True):
        with column:
            scene = scenes_of(page)[0]
            show_player(scene.subject, f"{page}-teaser", layout="teaser", **settings.presentation.details)
            st.markdown(f"**{title}** {habit}")
            link = {} if visit().has_been_to(page) else scene.fields
            show_controls(f"watch-{page}", page_button(f"Watch the {title.lower()}", page, link, icon="play"))
    with st.container(key="further", horizontal=True, gap="medium"):
        for page, title, icon, purpose in _OTHER_PAGES:
            with st.container(gap=None):
                st.page_link(page_file(page), label=f"**{title}**", icon=f":material/{icon}:")
                st.caption(purpose)
