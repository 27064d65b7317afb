"""Each page as it opens, with its films, made in advance. The lab file shows them while its engine starts."""

import gzip
from collections.abc import Iterator, Mapping, Sequence

from swarm.effects.samples import cache_results, compute_results
from swarm.export.player_files import gzip_base64
from swarm.lab.drawing import Drawing, Node
from swarm.lab.workers import TwoWorkers
from swarm.lessons.demo_files import Demo
from swarm.lessons.lesson import Lesson
from swarm.line.films import recipe_of
from swarm.scenario.links import query_of
from swarm.views.demo.shelf import Shelf
from swarm.views.host import Host
from swarm.views.lessons.course import Course
from swarm.views.openings import opening_jobs
from swarm.views.pages import PAGES
from swarm.views.visit import Visit


def ready_made(lessons: Sequence[Lesson], demos: Mapping[str, Demo]) -> tuple[dict[str, Node], dict[str, str]]:
    """The pages by name, each with the links that lead to it, and their films by digest, in Base64."""
    for job in opening_jobs():
        cache_results(job.tasks, compute_results(job.tasks))
    pages = {name: _opening(name, lessons, demos) for name in PAGES}
    recipes = {name: recipe_of(name) for page in pages.values() for name in _digests_in(page["nodes"])}
    # The app compresses a film in a hurry.
    return pages, {name: gzip_base64(gzip.decompress(make())) for name, make in recipes.items() if make}


def _opening(page: str, lessons: Sequence[Lesson], demos: Mapping[str, Demo]) -> Node:
    visit = Visit(host=Host(is_app=False), course=Course(packed=tuple(lessons)), shelf=Shelf(demos))
    visit.begin_run(page, "", None)
    drawn = Drawing(visit, TwoWorkers(lambda _: None)).page
    first_scene = [query_of(scene.fields) for scene in visit.settings.form.scenes[:1]]
    links = ["", drawn.pop("answer")["link"], *first_scene]
    return drawn | {"links": links, "stamp": drawn["stamp"] | {"drawn": 0}}


def _digests_in(nodes: Sequence[Node | None]) -> Iterator[str]:
    for node in filter(None, nodes):
        yield from (film["digest"] for film in node.get("data", {}).get("films", ()))
        yield from _digests_in(node.get("nodes", ()))
