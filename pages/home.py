"""The first page: the three families at work, and a way into each."""

import streamlit as st

from swarm.scenario.scenes import scenes_of
from swarm.ui.controls.room import enter_room
from swarm.ui.controls.settings import has_settings
from swarm.ui.player.component import show_player
from swarm.ui.player.payloads import payload_for
from swarm.ui.shell.menus import page_file
from swarm.ui.shell.notices import notices

_FAMILIES = (
    ("cockroach", "Cockroaches", "chase the best in sight, scatter, and leave when hungry."),
    ("glowworm", "Glowworms", "crawl towards brighter neighbours, and hold many optima at once."),
    ("cuckoo", "Cuckoos", "mix short hops with rare long flights, and keep the better nest."),
)
_FURTHER = (
    ("lessons", "Take a lesson", "school", "Twelve short ones: predict, watch, then try a challenge."),
    ("hunt", "Hunt by hand", "my_location", "Search a hidden terrain, then see if you beat the swarms."),
    ("invent", "Invent a swarm", "lightbulb", "Type a move, and watch the swarm obey."),
    ("compare", "Compare methods", "compare_arrows", "Race up to four, and test whether the winner was lucky."),
    ("tune", "Tune a parameter", "tune", "Turn a dial and watch the paths bend, or map two at once."),
    ("papers", "Rerun the papers", "fact_check", "Five papers' tables, with our results beside theirs."),
)

details, problems = enter_room()

with st.container(key="home"):
    st.title("Swarm Lab", anchor=False)
    st.html(
        '<p class="lead">Watch a swarm search a landscape for its lowest point, one phase at a time.<br>'
        "Pause, click any creature to see why it moved, then change a slider and see what that does.</p>"
    )
    notices(problems)
    for column, (page, title, habit) in zip(st.columns(3, gap="medium"), _FAMILIES, strict=True):
        with column:
            scene = scenes_of(page)[0]
            show_player(payload_for(scene.subject, layout="teaser", **details), key=f"{page}-teaser")
            st.markdown(f"**{title}** {habit}")
            if st.button(f"Watch the {title.lower()}", icon=":material/play_arrow:", width="stretch"):
                opening = {} if has_settings(page) else dict(scene.fields)
                st.switch_page(page_file(page), query_params=opening)
    with st.container(key="further", horizontal=True, gap="medium"):
        for page, title, icon, purpose in _FURTHER:
            with st.container(gap=None):
                st.page_link(page_file(page), label=f"**{title}**", icon=f":material/{icon}:")
                st.caption(purpose)
