"""Drive a page without a browser."""

from streamlit.testing.v1 import AppTest

from swarm.paths import NAVIGATION
from swarm.ui.shell.menus import page_file


def open_page(name, **link):
    app = AppTest.from_file(str(NAVIGATION), default_timeout=120).switch_page(page_file(name))
    app.query_params.update(link)
    for section in ("More", "More, for all panels", "Bounds"):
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
