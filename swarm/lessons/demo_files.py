"""Read demo files, as docs/demos.md describes them. A demo is a list of links. Nothing in a file is executed."""

import re
from dataclasses import dataclass, replace
from functools import cache

from swarm.core.checks import shown
from swarm.lessons.document import open_document, refuse_for
from swarm.lessons.sections import Section
from swarm.paths import ASSETS
from swarm.scenario.scenes import DEFAULT_METHOD
from swarm.scenario.view import AT, MAX_CAPTION

VERSION = 1
MAX_SLIDES = 100
RUN_PAGES = (*DEFAULT_METHOD, "compare", "tune")
SLIDE_PAGES = (*RUN_PAGES, "lessons", "hunt", "solar")

_MAX_TITLE, _MAX_LINK = 100, 10_000  # characters
_LINK = re.compile(r"(?:[^?]*/)?([a-z]+)/?(?:\?(.*))?", re.DOTALL)  # with or without a host, or a lab file's name


@dataclass(frozen=True)
class Slide:
    """A bad slide keeps its texts as they were written, so that it can be corrected."""

    link: str
    caption: str = ""
    until: int | None = None  # the iteration to which the first click plays
    problems: tuple[str, ...] = ()

    @property
    def page(self) -> str:
        """Empty if the link is to no page that can be a slide."""
        found = _LINK.fullmatch(self.link[:_MAX_LINK])
        return found[1] if found and found[1] in SLIDE_PAGES and len(self.link) <= _MAX_LINK else ""

    @property
    def query(self) -> str:
        return self.link.partition("?")[2]


@dataclass(frozen=True)
class Demo:
    title: str
    slides: tuple[Slide, ...]
    source: str


@cache
def shipped_demos() -> dict[str, Demo]:
    return {file.stem: read_demo(file.read_bytes()) for file in sorted((ASSETS / "demos").glob("*.toml"))}


def read_demo(data: bytes) -> Demo:
    """Parse the bytes of a demo file. A mistake in a slide stays with that slide, and any other is a ValueError."""
    source, top = open_document(data, "demo", VERSION)
    if "question" in top.given and "slide" not in top.given:
        raise ValueError("This is a lesson's file, and not a demo's. Upload it under Lessons.")
    title = top.text("title", _MAX_TITLE, optional=True)
    slides = tuple(map(_read_slide, top.tables("slide", 1, MAX_SLIDES)))
    refuse_for(top.own_mistakes())
    return Demo(title, slides, source)


def _read_slide(section: Section) -> Slide:
    def text(name: str, max_length: int, *, optional: bool) -> str:
        valid, given = section.text(name, max_length, optional=optional), section.given.get(name)
        return valid or (given[: _MAX_LINK + 1].strip() if isinstance(given, str) else "")

    link, caption = text("link", _MAX_LINK, optional=False), text("caption", MAX_CAPTION, optional=True)
    until = section.take("until", None, replace(AT, name="until").read)
    if "link" not in section.problems and not Slide(link).page:
        section.problems["link"] = f"{shown(link)} is no link to a page that can be a slide, such as /cockroach?seed=7."
    elif until is not None and Slide(link).page not in ("", *RUN_PAGES):
        section.problems["until"], until = "until needs a slide that plays a run, and this one does not.", None
    section.note_unknown()
    return Slide(link, " ".join(caption.split()), until, tuple(section.problems.values()))
