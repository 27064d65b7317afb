"""Turns the blocks of `swarm/views` into the nodes that `assets/lab/nodes.js` draws."""

from collections.abc import Callable, Sequence
from html import escape
from itertools import chain
from typing import Any

from swarm.core.tables import BYTE_ORDER_MARK
from swarm.export.formats import FORMATS, export
from swarm.export.request import ExportRequest
from swarm.jobs import Workers
from swarm.lab.markup import markdown_html, table_html
from swarm.studies.cache import Tally
from swarm.views import blocks
from swarm.views.blocks import Block, Blocks, Html, PageLink, heading, notice
from swarm.views.menus import TITLES
from swarm.views.pages import PAGES, phone_title
from swarm.views.player.takeaway import SHRINK, Document, documents
from swarm.views.visit import Visit

Node = dict[str, Any]


class Drawing:
    """One drawing of the visit's page. It never waits: a study whose runs are missing is drawn as pending."""

    def __init__(self, visit: Visit, workers: Workers, tallies: Sequence[Tally] = ()) -> None:
        """`tallies` are those of the studies that were pending in the last drawing."""
        self._visit, self._workers, self._earlier = visit, workers, tallies
        self.pending: list[Tally] = []
        self.downloads: dict[str, blocks.Download] = {}  # by file name
        self.is_outdated = False  # some results have changed the visit
        page = PAGES.get(visit.page, _missing_page)
        self.page: Node = {
            "answer": visit.answer(),
            "stamp": visit.stamp(),
            "title": TITLES.get(visit.page, "No such page"),
            "large": visit.settings.presentation.large,
            "theme": visit.settings.presentation.theme,
            "nodes": self._nodes([phone_title(visit.page), *page(visit)]),
        }

    def _nodes(self, page: Blocks) -> list[Node | None]:
        return [self._node(block) if block else None for block in page]

    def _node(self, block: Block) -> Node:
        match block:
            case blocks.Box(name, inside, layout):
                return {"kind": "box", "classes": f"{layout} {name}", "nodes": self._nodes(inside)}
            case blocks.Columns(widths, columns, gap):
                boxes = [{"kind": "box", "classes": "column", "nodes": self._nodes(each)} for each in columns]
                return {"kind": "box", "classes": f"columns {gap}", "nodes": boxes, "widths": widths}
            case blocks.Fold(label, inside):
                return {"kind": "fold", "label": label, "nodes": self._nodes(inside)}
            case blocks.Results():
                return {"kind": "results", **self._results(block)}
            case blocks.Download(label, file_name):
                self.downloads[file_name] = block
                return {"kind": "download", "label": label, "name": file_name}
            case blocks.TakeAway(request, refusal):
                return {"kind": "takeaway", **self._take_away(request, refusal)}
            case blocks.Redraw():
                self.is_outdated = True
                return {"kind": "html", "markup": ""}
        return _LEAVES[type(block)](block)

    def _results(self, block: blocks.Results) -> Node:
        scenarios = block.study.scenarios()
        tally = next((each for each in self._earlier if each.scenarios == scenarios), None) or Tally(scenarios)
        if tally not in self._earlier and (problem := tally.time_limit_message(self._workers)):
            return {"nodes": self._nodes(block.refuse(problem))}
        if block.on_request or tally.done == tally.total:
            return {"nodes": self._nodes(block.show([] if block.on_request else tally.outcomes))}
        self.pending.append(tally)
        return {"progress": [tally.done, tally.total]}

    def _take_away(self, request: ExportRequest, refusal: str) -> Node:
        """The dialog's words and downloads. The browser makes the picture itself, from what the player shows."""
        if refusal:
            return {"nodes": self._nodes([notice(refusal)])}

        def download(extension: str, start: str = "") -> Blocks:
            label, name = f"{FORMATS[extension].name} (.{extension})", f"{request.stem}.{extension}"
            button = blocks.Download(label, name, lambda _: start + export(request, extension).decode())
            return [button, blocks.Markdown(FORMATS[extension].purpose, small=True)]

        def offer(document: Document) -> Blocks:
            if document.problem:
                return [Html(f"<b>{document.name}</b>"), Html(f'<p class="small">{escape(document.problem)}</p>')]
            label = f"{document.name} (.{document.extension})"
            button = blocks.Download(label, document.file_name, lambda _: document.content)
            return [button, blocks.Markdown(document.purpose, small=True)]

        extras = documents(self._visit, request)
        titles = [film["title"] for film in request.films]
        settings = [f"{title}: {line}" for title, line in zip(titles, request.settings_lines, strict=True) if line]
        picture = {"label": f"{FORMATS['png'].name} (.png)", "purpose": FORMATS["png"].purpose}
        return {
            "nodes": self._nodes([*download("csv", BYTE_ORDER_MARK), *download("py"), *chain(*map(offer, extras))]),
            "key": request.summary_line,  # a shrunken swarm gets a new dialog
            "picture": picture | {"name": f"{request.stem}.png", "player": (self._visit.export or {})["player"]},
            "shrink": next(({"label": SHRINK, "commands": each.shrink} for each in extras if each.shrink), None),
            "titles": titles,
            "lines": [request.summary_line, *settings, request.paused_at],
        }


def _missing_page(visit: Visit) -> Blocks:
    if visit.page in TITLES:
        message = f"This link is to “{TITLES[visit.page]}”, which only the app has. Ask your teacher for its address."
    else:
        message = "This file has no such page. A live class is joined in the app, at the address on the projector."
    return [heading("Not in this file", 1), notice(message), PageLink("home", "Home", "home")]


def _html(markup: str, classes: str = "") -> Node:
    return {"kind": "html", "markup": markup, "classes": classes}


_LEAVES: dict[type[Block], Callable[[Any], Node]] = {
    Html: lambda block: _html(block.markup),
    blocks.Markdown: lambda block: _html(markdown_html(block.text), "markdown small" if block.small else "markdown"),
    blocks.Table: lambda block: _html(table_html(block.rows), "markdown table"),
    blocks.Code: lambda block: _html(f"<pre>{escape(block.text)}</pre>", "markdown"),
    PageLink: lambda block: {"kind": "link", "page": block.page, "label": block.title},
    blocks.Component: lambda block: {"kind": "component", **vars(block)},
    blocks.Upload: lambda block: {"kind": "upload", "label": block.label, "command": block.kind},
    blocks.Scroll: lambda block: {"kind": "scroll", "box": block.box, "occasion": str(hash(block.occasion))},
}
