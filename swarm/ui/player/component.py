"""The players as Streamlit components."""

from swarm.scenario.comparison import Subject
from swarm.ui.player.payloads import payload_for
from swarm.ui.shell.internals import component
from swarm.ui.visit.session import visit


def show_player(subject: Subject, key: str, **details: object) -> None:
    """Draw a player for the subject, without sending films that the player already has.

    Under the same `key`, a new subject keeps the playhead, the view and the selected agent.
    """
    show_payload(*payload_for(subject, visit().sent_before.get(key, ()), **details), key)


def show_payload(payload: bytes, digests: list[str], key: str) -> None:
    """Draw a player from packed data, and record the digests of its films so that they are not sent again."""
    component("page/player.js", "player/style.css")(key=key, data=payload)
    visit().sent[key] = digests


def show_fit(payload: bytes) -> None:
    """Play a packed solar-cell fit."""
    component("solar/main.js", "solar/style.css")(key="solar-player", data=payload)
