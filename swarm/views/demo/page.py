"""The demo's page: the list of its slides, or else one of them, presented."""

from swarm.core.checks import shown, suggestion
from swarm.film.building import Json
from swarm.lessons.demo_files import Demo, Slide
from swarm.views.blocks import Blocks, Box, Component, Upload, heading, notice, notices
from swarm.views.controls.items import Item, controls, page_button
from swarm.views.controls.sharing import projector_button
from swarm.views.demo.shelf import Position
from swarm.views.demo.slides import Content, caption_of, content_of
from swarm.views.visit import Visit


def demo_page(visit: Visit) -> Blocks:
    position: Position = visit.settings.value
    shelf = visit.shelf
    if position.demo is not None and position.demo not in shelf.named:
        hint = suggestion(position.demo, shelf.named) or " A packed demo opens only in its own lab file."
        return [
            heading("No such demo", 1),
            notice(f"There is no demo {shown(position.demo)} here.{hint}"),
            controls("demo-own", page_button("Your own demo", "demo", {}), layout="bar"),
        ]
    return _slide_list(visit, position) if position.slide is None else _presented(visit, position)


def demo_buttons(visit: Visit) -> list[Item]:
    """For Home: the tour, and each demo that a teacher has packed."""
    return [
        page_button(
            demo.title or id if id in visit.shelf.packed else "Start here",
            "demo",
            {"demo": id, "slide": 1},
            icon="play",
            primary=True,
        )
        for id, demo in visit.shelf.named.items()
    ]


def problems_of(visit: Visit, slide: Slide) -> list[str]:
    """All that is wrong with a slide, in its file or in its link."""
    return list(_describe(visit, slide)["problems"])


def _presented(visit: Visit, position: Position) -> Blocks:
    shelf, number = visit.shelf, position.slide or 1
    demo, slide = shelf.demo_at(position), shelf.slide_at(position)
    content = content_of(visit.slide) if visit.slide else Content("")
    problems = [f"Slide {number}: {each}" for each in (*(slide.problems if slide else ()), *content.problems)]
    if not slide and (demo or shelf.revision is not None):
        missing = f"This demo has no slide {number}." if demo else shelf.own_problem or "This browser holds no demo."
        problems.append(missing)
    slides = demo.slides if demo else ()
    neighbours = [visit.visit_of(slides[index]) for index in (number, number - 2) if 0 <= index < len(slides)]
    data = {
        **_shared_data(visit, position, demo),
        "number": number,
        "caption": slide and (slide.caption or (caption_of(visit.slide) if visit.slide else "")),
        "opening": visit.slide and visit.slide.opening,
        "untils": [each.until for each in slides],
        "own_films": _films_of(content),
        "coming_films": [_films_of(content_of(each)) for each in neighbours if each],
    }
    presenter = Component("demo/presenter.js", "demo/style.css", "demo-presenter", data)
    return [
        Box("presenter", [presenter]),
        notices([*visit.settings.problems, *problems], floating=True),
        *content.blocks,
    ]


def _slide_list(visit: Visit, position: Position) -> Blocks:
    shelf = visit.shelf
    demo = shelf.demo_at(position)
    data = {
        **_shared_data(visit, position, demo),
        "slides": [_as_stored(each) | _describe(visit, each) for each in (demo.slides if demo else ())],
    }
    if shelf.uploaded:
        stamp, uploaded = shelf.uploaded
        data["uploaded"] = {"stamp": stamp, "title": uploaded.title, "slides": list(map(_as_stored, uploaded.slides))}
    others = [
        page_button(each.title or id, "demo", {"demo": id}) for id, each in shelf.named.items() if id != position.demo
    ]
    is_own = position.demo is None
    blocks = [
        notices([*visit.settings.problems, *([shelf.own_problem] if is_own and shelf.own_problem else [])]),
        Component("demo/list.js", "demo/list.css", "demo-list", data),
        Upload("Open a demo file in place of this demo", "demo file") if is_own else None,
        *map(notice, shelf.upload_notes),
        heading("More"),
        controls(
            "demo-others",
            None if is_own else page_button("Your own demo", "demo", {}),
            *others,
            projector_button(visit),
            layout="bar",
        ),
    ]
    return [Box("demo", blocks)]


def _shared_data(visit: Visit, position: Position, demo: Demo | None) -> Json:
    return {"demo": position.demo, "title": demo.title if demo else "", "revision": visit.shelf.revision}


def _as_stored(slide: Slide) -> Json:
    return {"link": slide.link, "caption": slide.caption, "until": slide.until}


def _describe(visit: Visit, slide: Slide) -> Json:
    """A slide's entry in the list: what it is, what is wrong with it, and what its small picture needs."""
    opened = visit.visit_of(slide)
    content = content_of(opened) if opened else Content("No page")
    shows = [each for each in content.players if "films" in each]
    return {
        "page": slide.page,
        "label": content.label,
        "hint": caption_of(opened) if opened else "",
        "problems": [*slide.problems, *content.problems],
        "show": shows[0] if shows else None,
    }


def _films_of(content: Content) -> list[Json]:
    return [film for player in content.players[:1] for film in player.get("films") or [player["film"]]]
