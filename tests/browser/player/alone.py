"""The player alone on a blank page, without the app's server."""

import base64
from functools import cache

from playwright.sync_api import Locator, Page

from swarm.film.building import Json, film
from swarm.film.packing import pack
from swarm.paths import PLAYER
from swarm.scenario.run import scenario_from
from tests.browser.hands import next_frames
from tests.browser.server import serve_files

# The margin leaves the room that the app's navigation bar leaves.
_PAGE = """<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
<style>body { margin: 8px } @media (width > 1000px) { body { margin: 56px 14px 0 } }
@media (prefers-color-scheme: dark) { body { background: #10161d } }</style>
<link rel="stylesheet" href="style.css">"""

MOUNT = """async () => {
  const [{ mount, unpack }, { CommandQueue }] = await Promise.all([import("./main.js"), import("./live/queue.js")]);
  const queue = new CommandQueue();
  window.commands = [];
  queue.addEventListener("send", () => (window.commands = queue.unanswered));
  const { show, destroy } = mount(document.body, queue);
  window.player = { show: (bytes) => show(unpack(bytes)), destroy };
}"""


@cache
def _address() -> str:
    return serve_files(_PAGE, PLAYER)


def open_blank(page: Page) -> None:
    """A page that can import the player's modules."""
    page.goto(_address())


def film_of(**fields: object) -> Json:
    scenario = scenario_from({"method": "icso", "landscape": "rastrigin", "seed": 1, **fields})
    return film(scenario.run(record=True), scenario.method, scenario.place.build())


def race_of(*panels: Json, clock: str = "evaluations", **shared: object) -> Json:
    """A compare show. Each panel gives the scenario fields in which it differs."""
    films = [film_of(**shared, **fields) for fields in panels]
    for letter, each, fields in zip("ABCD", films, panels, strict=False):
        subtitle = ", ".join(f"{name} {value}" for name, value in fields.items() if name != "method")
        each.update(title=f"{letter} · {each['title']}", subtitle=subtitle)
    return {"layout": "compare", "clock": clock, "films": films}


def dial_of(**fields: object) -> Json:
    return {"layout": "dial", "films": [film_of(**fields)]}


def show(page: Page, shown: Json, layout: str = "full", **options: object) -> Locator:
    """Send one film to the page's player."""
    return send(page, {"layout": layout, "films": [shown], **options})


def send(page: Page, whole: Json) -> Locator:
    """Send a show to the page's player, mounting one first if need be."""
    if not page.evaluate("'player' in window"):
        open_blank(page)
        page.evaluate(MOUNT)
    payload = base64.b64encode(pack(whole)).decode()
    page.evaluate("text => player.show(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)))", payload)
    return page.get_by_test_id("swarm-player")


def settle(page: Page) -> None:
    """Wait until the terrain is drawn in full."""
    next_frames(page)
    page.locator(".plot[aria-busy=false]").first.wait_for()
