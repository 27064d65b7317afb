"""Controls as data, for `assets/controls` to draw. Its `types.js` describes each kind. None is a hidden control."""

from collections.abc import Mapping, Sequence
from typing import Any

from swarm.core.parameters import Parameter
from swarm.scenario.commands import Command
from swarm.scenario.links import query_of
from swarm.scenario.settings import Settings
from swarm.ui.shell.internals import component
from swarm.ui.visit.session import basis

Item = dict[str, Any]
AnySettings = Settings[Any]


def show_controls(key: str, *items: Item | None, layout: str = "column", width: int | None = None) -> None:
    """The layouts are "column", "bar" and "toolbar". It always takes one slot, so what follows keeps its place."""
    data = {"basis": basis(), "layout": layout, "items": _present(items)}
    component("controls/main.js", "controls/style.css")(key=key, data=data, width=width or "stretch")


def _present(items: Sequence[Item | None]) -> list[Item]:
    return [item for item in items if item]


def field_item(settings: AnySettings, kind: str, name: str, label: str, **details: object) -> Item | None:
    if settings.hides(name):
        return None
    wrong = {"problem": settings.fields.problems[name]} if name in settings.fields.problems else {}
    return {"kind": kind, "name": name, "label": label, "value": settings.text(name), **wrong, **details}


def choice_list(
    settings: AnySettings, name: str, label: str, titles: Mapping[Any, str], **details: object
) -> Item | None:
    return field_item(settings, "list", name, label, options=[(str(id), titles[id]) for id in titles], **details)


def choice_buttons(settings: AnySettings, p: Parameter, titles: Sequence[str] = ()) -> Item | None:
    options = list(zip(p.choices, titles or map(str.capitalize, p.choices), strict=True))
    return field_item(settings, "choices", p.name, p.title, options=options, help=p.help)


def number_box(settings: AnySettings, p: Parameter, step: int = 0) -> Item | None:
    """With a step, it has buttons that add and subtract it."""
    return field_item(settings, "number", p.name, p.title, help=p.help, step=step, low=p.low)


def number_parts(settings: AnySettings, name: str, labels: Sequence[str], help: str) -> Item | None:
    """A box for each of a field's numbers."""
    if settings.hides(name):
        return None
    parts = enumerate(zip(labels, settings.parts(name), strict=False))
    return row(
        *(field_item(settings, "number", name, label, index=i, value=text, help=help) for i, (label, text) in parts)
    )


def button(label: str, command: Command, **details: object) -> Item:
    return {"kind": "button", "label": label, "command": command, **details}


def go(label: str, page: str, link: Mapping[str, object], **details: object) -> Item:
    """A button that opens a page, as that link would."""
    return {"kind": "go", "label": label, "page": page, "link": query_of(link), **details}


def note(text: str) -> Item:
    return {"kind": "note", "label": text}


def row(*items: Item | None) -> Item | None:
    return _group("row", "", items)


def menu(label: str, *items: Item | None, **details: object) -> Item | None:
    return _group("menu", label, items, **details)


def section(label: str, *items: Item | None) -> Item | None:
    """Closed until it is asked for."""
    return _group("section", label, items)


def _group(kind: str, label: str, items: Sequence[Item | None], **details: object) -> Item | None:
    return {"kind": kind, "label": label, "items": _present(items), **details} if any(items) else None
