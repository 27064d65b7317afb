"""The lab file itself."""

import json
from base64 import b64encode
from collections.abc import Mapping, Sequence
from html import escape
from importlib.metadata import distribution
from pathlib import Path
from string import Template

from swarm.core.version import VERSION
from swarm.export.player_files import browser_script, gzip_base64, modules_of, style_of
from swarm.lessons.demo_files import Demo
from swarm.lessons.lesson import Lesson
from swarm.pack.parts import NEEDS_EXTRA, NUMPY, PYODIDE, Progress, has_extra
from swarm.paths import ASSETS
from swarm.views.menus import MENUS
from swarm.views.pages import PAGES

_FOLDERS = ("player", "page", "controls", "hunt", "solar", "demo", "lab")
_STYLES = (
    "player/style.css",
    "controls/style.css",
    "hunt/style.css",
    "solar/style.css",
    "demo/style.css",
    "demo/list.css",
)


def lab_file(
    lessons: Sequence[Lesson] = (),
    progress: Progress = lambda _: None,
    *,
    demos: Mapping[str, Demo] | None = None,
    offline: bool = False,
) -> str:
    """Return the lab as one HTML page, with the teacher's own `lessons` and `demos`. A ValueError explains a failure.

    With `offline`, a part that is missing or damaged is a failure, and is not fetched.
    """
    if not has_extra():
        raise ValueError(NEEDS_EXTRA)
    from swarm.pack.licences import licences_text  # noqa: PLC0415  (these need the extra)
    from swarm.pack.openings import ready_made  # noqa: PLC0415
    from swarm.pack.runtime import own_archive, python_archive  # noqa: PLC0415

    for part in (PYODIDE, NUMPY):
        if offline and not part.is_cached():
            raise ValueError(f"{part.title} is not in the cache. Run “swarm-lab pack --output lab.html” once.")
        part.fetch(progress)
    python = python_archive(progress)
    progress("Compiling the lab.")
    packed = {f"lesson-{number:04}.toml": each.source.encode() for number, each in enumerate(lessons)}
    packed["demos.json"] = json.dumps({id: demo.source for id, demo in (demos or {}).items()}).encode()
    own = own_archive(packed)
    progress("Making the opening scenes.")
    modules = modules_of(*_FOLDERS)
    menus = {menu: {page: titles[page] for page in titles if page in PAGES} for menu, titles in MENUS.items()}
    pages, films = ready_made(lessons, demos or {})
    contents = {
        "modules": modules | {"page/host.js": 'export * from "lab/host.js";'},
        "styles": {name: style_of(name) for name in _STYLES},
        "menus": {menu: titles for menu, titles in menus.items() if titles},
        "pages": pages,
    }
    return Template((ASSETS / "lab" / "page.html").read_text("utf-8")).substitute(
        version=VERSION,
        logo=b64encode((ASSETS / "logo.svg").read_bytes()).decode(),
        notice=browser_script("notice"),
        style=_font_face() + style_of("lab/style.css"),
        contents=gzip_base64(json.dumps(contents).encode()),
        films=json.dumps(films),
        licences=escape(licences_text()),
        python=b64encode(python).decode(),
        own=b64encode(own).decode(),
    )


def _font_face() -> str:
    """The rule that embeds the app's typeface, for which the layouts are made. Streamlit ships it."""
    media = Path(str(distribution("streamlit").locate_file("streamlit/static/static/media")))
    return "".join(
        '@font-face { font-family: "Source Sans"; font-weight: 100 900; '
        f"src: url(data:font/woff2;base64,{b64encode(font.read_bytes()).decode()}); }}"
        for font in media.glob("SourceSansVF-Upright*.woff2")
    )
