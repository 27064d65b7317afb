"""Drive a page without a browser."""

from itertools import count

from streamlit.testing.v1 import AppTest

from swarm.paths import NAVIGATION
from swarm.ui.shell.menus import page_file
from tests.browser.visitor import add_edit, header

_serials = count(1)


def open_page(name, **link):
    app = AppTest.from_file(str(NAVIGATION), default_timeout=120).switch_page(page_file(name))
    app.query_params.update(link)
    for section in ("More", "Settings", "Methods", "Bounds"):
        app.session_state[f"{name}-{section}"] = True
    app.run()
    assert not app.exception
    return app


def payload(app):
    """Exactly what the first player was sent."""
    assert not app.exception
    return app.get("bidi_component")[0].proto.bytes


def link(app):
    return {name: value if isinstance(value, str) else value[0] for name, value in app.query_params.items()}


def notices(app):
    return [element.proto.body for element in app.get("html") if 'class="notice"' in element.proto.body]


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()
    assert not app.exception


def films(app):
    """The first player's films, still squeezed."""
    return payload(app)[4 + int.from_bytes(payload(app)[:4], "little") :]


def controls(app, panel=0):
    """The player's own, by their fields."""
    return {control["name"]: control for control in header(payload(app))["live"]["panels"][panel]["controls"]}


def edit(app, serial=None, **values):
    """As when the player's slider is let go."""
    states = app._tree.get_widget_states()
    add_edit(states, app.get("bidi_component")[0].proto.id, serial or next(_serials), values)
    app._run(states)
    assert not app.exception


def words(app):
    return " ".join(element.proto.body for element in app.get("html"))
