"""The player alone on a blank page, with no server."""

import base64

from playwright.sync_api import Locator, Page

from swarm.explain import film, pack
from swarm.explain.bundle import player_script, player_style
from swarm.scenario import scenario_from

# The padding leaves the room that the app's sidebar and navigation bar leave.
_PAGE = """<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
<style>body {{ margin: 8px }} @media (width > 1000px) {{ body {{ margin: 64px 20px 0 320px }} }} {style}</style>"""

_MOUNT = """async (script) => {
  const { mount } = await import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  window.player = mount(document.body);
}"""


def film_of(**fields: object) -> dict:
    scenario = scenario_from({"method": "icso", "landscape": "rastrigin", "seed": 1, **fields})
    return film(scenario.run(record=True), scenario.method, scenario.place.build())


def show(page: Page, shown: dict, layout: str = "full") -> Locator:
    """Send a film to the page's player, mounting one first if need be."""
    if not page.evaluate("'player' in window"):
        page.set_content(_PAGE.format(style=player_style()))
        page.evaluate(_MOUNT, player_script())
    payload = base64.b64encode(pack({"layout": layout, "films": [shown]})).decode()
    page.evaluate("text => player.show(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)))", payload)
    return page.get_by_test_id("swarm-player")


def settle(page: Page) -> None:
    """Wait until the terrain is drawn in full."""
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    page.locator(".plot[aria-busy=false]").wait_for()
