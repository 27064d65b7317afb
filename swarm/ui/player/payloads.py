"""Runs, ready for the player. Workers make them, so that the server stays free to answer drags."""

from collections.abc import Collection
from concurrent.futures import Future

from swarm.film.cache import squeezed_film
from swarm.film.packing import pack
from swarm.film.payload import for_the_wire, make_squeezed_film, payload_of
from swarm.scenario.comparison import Subject, runs_of
from swarm.scenario.run import Scenario
from swarm.ui.shell.waiting import LARGE_RUNS, notice_if_lost
from swarm.workers.hurry import TooSlowError, in_a_hurry
from swarm.workers.pool import submit


def payload_for(subject: Subject, known: Collection[str] = (), /, **details: object) -> tuple[bytes, list[str]]:
    """With its films' digests. The details are those of a `Show` in `assets/player/film/types.js`.

    The player has the `known` films already.
    """
    asked = {run: squeezed_film(run, _quickly) for run in runs_of(subject).values()}
    with notice_if_lost():
        show = payload_of(subject, lambda run: for_the_wire(_awaited(run, asked[run]), known))
    return pack(show | details), [film["digest"] for film in show["films"]]


def _awaited(run: Scenario, quick: Future[bytes]) -> bytes:
    try:
        return quick.result()
    except TooSlowError:
        return LARGE_RUNS.result_of(lambda: squeezed_film(run, _slowly))  # each takes seconds, and 100 MB


def _quickly(run: Scenario) -> Future[bytes]:
    return submit(in_a_hurry, make_squeezed_film, run, urgent=True)


def _slowly(run: Scenario) -> Future[bytes]:
    return submit(make_squeezed_film, run, urgent=False)
