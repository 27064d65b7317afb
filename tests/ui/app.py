"""Drive a page without a browser, whose part is played here."""

import json
from urllib.parse import urlencode

from streamlit.testing.v1 import AppTest

from swarm.paths import NAVIGATION, page_file
from swarm.scenario.links import parse_own_query
from tests.browser.visitor import OUTBOX, add_report


def open_page(name, **link):
    app = AppTest.from_file(str(NAVIGATION), default_timeout=120).switch_page(page_file(name))
    app.query_params.update(link)
    app.run()
    assert not app.exception
    return app


def components(app, *names):
    assert not app.exception
    return [each.proto for each in app.get("bidi_component") if each.proto.component_name in names]


def answer(app):
    return json.loads(components(app, OUTBOX)[1].json)


def link(app):
    return parse_own_query(answer(app)["link"])


def send(app, *commands, **report):
    """They are numbered from the last one that was answered, unless they have a serial."""
    states, last = app._tree.get_widget_states(), answer(app)
    add_report(states, components(app, OUTBOX)[0].id, last, commands, **report)
    app._run(states)
    assert not app.exception
    return app


def edit(app, **values):
    """As when a slider is let go, a list is chosen from, or a box is left."""
    send(app, {"kind": "set", "values": {name: str(value) for name, value in values.items()}})


def go_to(app, page, **fields):
    """By the navigation, or by a button whose link has these fields."""
    app.switch_page(page_file(page))
    send(app, *([{"kind": "open", "page": page, "link": urlencode(fields)}] if fields else []))


def items(app):
    """The controls round the player, by their labels."""

    def within(group):
        for item in group["items"]:
            yield item
            yield from within(item) if "items" in item else ()

    return {item["label"]: item for each in components(app, "controls_main") for item in within(json.loads(each.json))}


def press(app, label):
    match items(app).get(label):
        case {"kind": "go", "page": page, "link": query}:
            send(app.switch_page(page_file(page)), {"kind": "open", "page": page, "link": query})
        case {"command": command}:
            send(app, command)
        case _:
            next(button for button in app.button if button.label == label).click().run()
    assert not app.exception


def details(app):
    """What the first player was sent."""
    return json.loads(components(app, "page_player", "solar_main")[0].json)


def pick(app, label, index):
    """From the list of a study's runs whose label starts so."""
    [item] = [item for name, item in items(app).items() if name.startswith(label)]
    send(app, item["command"] | {"pick": str(index)})


def films(app):
    """The digests of the first player's."""
    return [film["digest"] for film in details(app)["films"]]


def controls(app, panel=0):
    """The player's own, by their fields."""
    return {control["name"]: control for control in details(app)["live"]["panels"][panel]["controls"]}


def notices(app):
    return [element.proto.body for element in app.get("html") if 'class="notice"' in element.proto.body]


def words(app):
    return " ".join(element.proto.body for element in app.get("html"))
