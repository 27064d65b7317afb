"""What the live socket is asked, and its answers. `assets/player/live/types.js` describes both."""

import json
from contextlib import suppress

from swarm.core.checks import one_of, refusal
from swarm.core.fields import read_strictly
from swarm.core.parameters import Parameter
from swarm.core.run import Monitor
from swarm.film.building import Json
from swarm.film.futures import cloud
from swarm.film.packing import pack
from swarm.film.preview import overview, stretched_move
from swarm.scenario.comparison import read_subject, runs_of
from swarm.scenario.run import ITERATIONS, POPULATION, Scenario

_FORM = "a JSON object whose fields and edit hold link fields as text"
_CREATURE = Parameter("creature", 0, whole=True, high=POPULATION.high - 1)
_DRAWS = 160  # for a cloud at rest


def answer(message: str, monitor: Monitor | None = None) -> bytes:
    """The fields are read as a link's are, so a bad one gets the same message."""
    try:
        return pack(_preview(_question(message), monitor))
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


def _preview(question: Json, monitor: Monitor | None) -> Json:
    now = _runs(question["fields"] | question["edit"])
    if "phase" in question:
        prefixed = {f"{letter}.".lstrip("."): run for letter, run in now.items()}
        run = prefixed[one_of("panel", question.get("panel"), prefixed)]
        phase = one_of("phase", question["phase"], [kind.name for kind in run.method.phases])
        moment = ITERATIONS.check(question.get("iteration")), phase, _CREATURE.check(question.get("creature"))
        return {"cloud": cloud(run, moment, {}, _DRAWS, monitor)}
    if question.get("option") is None:
        return {"overviews": [overview(run, len(now), monitor) for run in now.values()], "move": None}

    options = [f"{letter}.{name}".lstrip(".") for letter, run in now.items() for name in run.method.options]
    letter, _, option = one_of("option", question["option"], options).rpartition(".")
    iteration = ITERATIONS.check(question.get("iteration"))
    creature = None if question.get("creature") is None else _CREATURE.check(question["creature"])
    before = _before(question["fields"], letter, now[letter])
    overviews = [overview(run, 1, monitor, option) if each == letter else None for each, run in now.items()]
    return {"overviews": overviews} | stretched_move(before, now[letter], option, iteration, creature, monitor)


def _before(fields: dict[str, str], letter: str, now: Scenario) -> Scenario:
    with suppress(ValueError, KeyError):  # the drag may be mending a wrong value
        if (before := _runs(fields)[letter]).method.id == now.method.id:
            return before
    return now


def _runs(fields: dict[str, str]) -> dict[str, Scenario]:
    return runs_of(read_strictly(read_subject, fields))
