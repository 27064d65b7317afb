"""One HTML file that holds the player and its films."""

import json
from html import escape
from string import Template

from swarm.export.player_files import browser_script, gzip_base64, modules_of, style_of
from swarm.export.request import Exportable
from swarm.film.packing import pack, squeeze
from swarm.film.payload import film_entry
from swarm.paths import ASSETS


def html_page(request: Exportable) -> str:
    """Return a self-contained HTML page with the player's scripts, its styles and the request's films."""
    payload = request.payload(lambda film: film_entry(squeeze(film)))
    payload |= {"theme": request.theme, "terrain": request.terrain, "untitled": True}
    if request.look == "footprints":  # nine seeds would need an engine
        payload["look"] = request.look
    if request.curve:
        payload["curve"] = request.curve
    if request.tick is not None:
        payload |= {"start": request.tick, "view": request.view}
    if request.view is not None:  # the request comes from a player, so keep its choice of creature, even None
        payload |= {"followed": request.followed, "panel": request.panel}
    films = request.films
    return Template((ASSETS / "export.html").read_text("utf-8")).substitute(
        title=escape(films[0]["title"] if len(films) == 1 else f"{len(films)} swarms side by side"),
        setting=escape(request.summary_line),
        notice=browser_script("notice"),
        style=style_of("player/style.css"),
        modules=gzip_base64(json.dumps(modules_of("player")).encode()),
        payload=gzip_base64(pack(payload)),
    )
