"""What the live socket is asked, and its answers. `assets/player/live/types.js` describes both."""

import json
from typing import Any

from swarm.core.checks import one_of, refusal
from swarm.core.fields import read_strictly
from swarm.core.run import Watch
from swarm.film.building import Json
from swarm.film.packing import pack
from swarm.film.preview import overview, stretched_move
from swarm.scenario.comparison import read_subject, runs_of
from swarm.scenario.run import ITERATIONS, Scenario

_FORM = "a JSON object whose fields and edit hold link fields as text"


def answer(message: str, watch: Watch | None = None) -> bytes:
    """The fields are read as a link's are, so a bad one gets the same message."""
    try:
        return pack(_preview(_question(message), watch))
    except ValueError as error:
        return problem(str(error))


def problem(message: str) -> bytes:
    return pack({"problem": message.encode(errors="replace").decode()})


def _question(message: str) -> Json:
    try:
        question = json.loads(message)
        if all(isinstance(text, str) for part in ("fields", "edit") for text in question[part].values()):
            return dict(question)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    raise refusal("The message", message, _FORM)


def _preview(question: Json, watch: Watch | None) -> Json:
    now = _runs(question["fields"] | question["edit"])
    if question.get("option") is None:
        return {"overviews": [overview(run, len(now), watch) for run in now.values()], "move": None}
    options = [f"{letter}.{name}".lstrip(".") for letter, run in now.items() for name in run.method.options]
    letter, _, option = one_of("option", question["option"], options).rpartition(".")
    iteration = ITERATIONS.check(question.get("iteration"))
    return {
        "overviews": [overview(run, 1, watch) if each == letter else None for each, run in now.items()],
        "move": _move(question["fields"], letter, now[letter], option, iteration, watch),
    }


def _move(
    fields: dict[str, Any], letter: str, now: Scenario, option: str, iteration: int, watch: Watch | None
) -> Json | None:
    try:
        before = _runs(fields)[letter]
    except (ValueError, KeyError):  # the drag is mending a wrong value
        before = now
    return stretched_move(before if before.method.id == now.method.id else now, now, option, iteration, watch)


def _runs(fields: dict[str, str]) -> dict[str, Scenario]:
    return runs_of(read_strictly(read_subject, fields))
