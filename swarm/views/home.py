"""The first page: a small player for each of the three main families, and links to the other pages."""

from swarm.scenario.scenes import scenes_of
from swarm.views.blocks import Blocks, Box, Columns, Html, Markdown, PageLink, heading, notices
from swarm.views.controls.items import controls, page_button
from swarm.views.demo.page import demo_buttons
from swarm.views.forms import FORMS
from swarm.views.player.players import player
from swarm.views.visit import Visit

_FAMILIES = (
    ("cockroach", "Cockroaches", "chase the best in sight, scatter, and leave when hungry."),
    ("glowworm", "Glowworms", "crawl towards brighter neighbours, and hold many optima at once."),
    ("cuckoo", "Cuckoos", "mix short hops with rare long flights, and keep the better nest."),
)
OTHER_PAGES = (
    ("lessons", "Take a lesson", "school", "Sixteen short ones: predict, watch, then try a challenge."),
    ("classics", "Particle swarms", "scatter_plot", "What most courses teach first, and other classic methods."),
    ("hunt", "Hunt by hand", "my_location", "Search a hidden terrain, then see if you beat the swarms."),
    ("invent", "Invent a swarm", "lightbulb", "Type a move, and watch the swarm obey."),
    ("compare", "Compare methods", "compare_arrows", "Race up to four, and test whether the winner was lucky."),
    ("tune", "Tune a parameter", "tune", "Turn a dial and watch the paths bend, or map two at once."),
    ("demo", "Prepare a demo", "slideshow", "Collect views as slides, and present them with a clicker."),
    ("papers", "Rerun the papers", "fact_check", "Five papers' tables, with our results beside theirs."),
)


def home_page(visit: Visit) -> Blocks:
    lead = (
        '<p class="lead">Watch a swarm search a landscape for its lowest point, one phase at a time.<br>'
        "Pause, click any creature to see why it moved, then change a slider and see what that does.</p>"
    )
    links = [
        Box("", [PageLink(page, title, icon), Markdown(purpose, small=True)], "flush")
        for page, title, icon, purpose in OTHER_PAGES
        if visit.host.is_app or page in FORMS
    ]
    families = Columns([1, 1, 1], [_teaser(visit, *family) for family in _FAMILIES])
    start = controls("home-demos", *demo_buttons(visit), layout="bar")
    top = [heading("Swarm Lab", 1), Columns([3, 1], [[Html(lead)], [start]]), notices(visit.settings.problems)]
    return [Box("home", [*top, families, Box("further", links, "wrap")])]


def _teaser(visit: Visit, page: str, title: str, habit: str) -> Blocks:
    """A family's first scene in a small player, a line on its habit, and the button to its page."""
    scene = scenes_of(page)[0]
    link = {} if visit.has_been_to(page) else scene.fields
    return [
        player(scene.subject, f"{page}-teaser", layout="teaser", **visit.settings.presentation.details),
        Markdown(f"**{title}** {habit}"),
        controls(f"watch-{page}", page_button(f"Watch the {title.lower()}", page, link, icon="play")),
    ]
