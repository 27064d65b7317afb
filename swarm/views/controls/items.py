"""Controls as data, for `assets/controls` to draw. Its `types.js` describes each kind. None is a hidden control."""

from collections.abc import Mapping, Sequence
from typing import Any

from swarm.core.parameters import Parameter
from swarm.scenario.commands import Command
from swarm.scenario.links import query_of
from swarm.scenario.settings import Settings
from swarm.views.blocks import Component

Item = dict[str, Any]
AnySettings = Settings[Any]


def controls(key: str, *items: Item | None, layout: str = "column", width: int | None = None) -> Component:
    """The items as one component, without any that are None. The layouts are "column", "bar" and "toolbar".

    There is a component even with no items, so that later blocks keep their position on the page.
    """
    return Component("controls/main.js", "controls/style.css", key, {"layout": layout, "items": _visible(items)}, width)


def _visible(items: Sequence[Item | None]) -> list[Item]:
    return [item for item in items if item]


def field_item(settings: AnySettings, kind: str, name: str, label: str, **details: object) -> Item | None:
    """Describe a control of this `kind` for the field `name`, with its value and any problem. None if it is hidden."""
    if settings.hides(name):
        return None
    problem = {"problem": settings.fields.problems[name]} if name in settings.fields.problems else {}
    return {"kind": kind, "name": name, "label": label, "value": settings.text(name), **problem, **details}


def choice_list(
    settings: AnySettings, name: str, label: str, titles: Mapping[Any, str], **details: object
) -> Item | None:
    """Describe a drop-down list for a field. `titles` maps each value to the text shown for it."""
    return field_item(settings, "list", name, label, options=[(str(id), titles[id]) for id in titles], **details)


def choice_buttons(settings: AnySettings, p: Parameter, titles: Sequence[str] = ()) -> Item | None:
    """Describe a group of buttons, one for each of the parameter's choices."""
    options = list(zip(p.choices, titles or map(str.capitalize, p.choices), strict=True))
    return field_item(settings, "choices", p.name, p.title, options=options, help=p.help)


def number_box(settings: AnySettings, p: Parameter, step: int = 0) -> Item | None:
    """Describe a number input for the parameter. With a `step`, it has buttons that add and subtract that much."""
    return field_item(settings, "number", p.name, p.title, help=p.help, step=step, low=p.low)


def number_parts(settings: AnySettings, name: str, labels: Sequence[str], help: str) -> Item | None:
    """Describe a row of number inputs, one for each number of a field such as the box or the shift."""
    if settings.hides(name):
        return None
    parts = enumerate(zip(labels, settings.parts(name), strict=False))
    return row(
        *(field_item(settings, "number", name, label, index=i, value=text, help=help) for i, (label, text) in parts)
    )


def button(label: str, command: Command, **details: object) -> Item:
    """Describe a button that sends the command when it is clicked."""
    return {"kind": "button", "label": label, "command": command, **details}


def page_button(label: str, page: str, link: Mapping[str, object], **details: object) -> Item:
    """Describe a button that opens another page with these link fields."""
    return {"kind": "go", "label": label, "page": page, "link": query_of(link), **details}


def note(text: str) -> Item:
    return {"kind": "note", "label": text}


def row(*items: Item | None) -> Item | None:
    return _group("row", "", items)


def menu(label: str, *items: Item | None, **details: object) -> Item | None:
    return _group("menu", label, items, **details)


def section(label: str, *items: Item | None) -> Item | None:
    """Describe a collapsible group of controls, which starts closed."""
    return _group("section", label, items)


def _group(kind: str, label: str, items: Sequence[Item | None], **details: object) -> Item | None:
    """Describe a container of the items that are not hidden, or return None if all are hidden."""
    return {"kind": kind, "label": label, "items": _visible(items), **details} if any(items) else None
