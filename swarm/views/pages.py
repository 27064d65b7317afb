"""The function that describes each of a student's pages."""

from collections.abc import Callable

from swarm.scenario.scenes import DEFAULT_METHOD
from swarm.views.blocks import Blocks, Html
from swarm.views.compare import compare_page
from swarm.views.demo.page import demo_page
from swarm.views.family import family_page
from swarm.views.home import home_page
from swarm.views.hunt import hunt_page
from swarm.views.lessons.page import lessons_page
from swarm.views.menus import PURPOSES, TITLES
from swarm.views.tune import tune_page
from swarm.views.visit import Visit

PAGES: dict[str, Callable[[Visit], Blocks]] = {
    "home": home_page,
    **dict.fromkeys(DEFAULT_METHOD, family_page),
    "compare": compare_page,
    "tune": tune_page,
    "lessons": lessons_page,
    "hunt": hunt_page,
    "demo": demo_page,
}


def phone_title(page: str) -> Html | None:
    """The line that says what a page is for, where the navigation is out of sight."""
    return Html(f'<p class="phone-title"><b>{TITLES[page]}.</b> {PURPOSES[page]}</p>') if page in PURPOSES else None
